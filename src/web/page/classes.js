/* exported classes */

// A device keeps any number of classes, each a folder as `serve` has it. One is open.
const classes = {
  /** @type {string[]} */
  names: [],
  zipInput: document.body.appendChild(
    make("input", { id: "zip", type: "file", accept: ".zip,application/zip", hidden: true }),
  ),

  /** The one that was open last time. */
  async first() {
    this.zipInput.addEventListener("change", () => {
      for (const file of Array.from(this.zipInput.files || [])) this.bringIn(file);
      this.zipInput.value = "";
    });
    await this.list();
    const last = this.remembered();
    try {
      return await this.open(last && this.names.includes(last) ? last : this.names[0] || "My class");
    } catch (error) {
      // The other classes must stay in reach.
      const news = await this.open(this.unusedName("My class"));
      say(`The last class cannot be opened. ${/** @type {Error} */ (error).message}`);
      return news;
    }
  },

  /** @param {string} [name] To remember. */
  remembered(name) {
    try {
      if (name) localStorage.setItem("notebar class", name);
      return localStorage.getItem("notebar class");
    } catch (_noStorage) {
      return null;
    }
  },

  async list() {
    this.names = await (await server.fetch("classes")).json();
    this.names.sort(new Intl.Collator(undefined, { numeric: true }).compare);
  },

  /** @param {string} wished It becomes a folder's name, on whatever system the zip is opened. */
  unusedName(wished) {
    const plain = Array.from(wished.replace(/[/\\:*?"<>|\p{Cc}]/gu, "-")).slice(0, 50).join("");
    const stem = plain.replace(/^[.\s]+|[.\s]+$/g, "") || "Class";
    let name = stem;
    for (let number = 2; this.names.includes(name); ++number) name = `${stem} ${number}`;
    return name;
  },

  /**
   * @param {string} name
   * @returns {Promise<News>}
   */
  async open(name) {
    await server.fetch("open", { class: name }, "");
    this.remembered(name);
    await this.list();
    return (await server.fetch("state", { author: server.author, since: "" })).json();
  },

  /**
   * Resolves to whether it is shown.
   * @param {() => Promise<string> | string} prepare Gives its name, once the class before it has had its last change.
   */
  show(prepare) {
    const request = async () => {
      const news = await this.open(await prepare());
      player.stop();
      Object.assign(live, { moment: "", pieces: Object.create(null), saved: new Map() });
      view.chosen = undefined;
      view.page.pieces = [];
      view.draw();
      return news;
    };
    // Photos that are on their way belong to the class before it.
    return server.afterPhotos(() => server.inTurn(request)).then(
      () => true,
      error => Boolean(say(error.message)),
    );
  },

  /** @param {File} file Always as a new class, so that nothing is replaced. */
  async bringIn(file) {
    say(`Opening ${file.name}\u2026`);
    /** @type {string[]} */
    let notices = [];
    const unzip = async () => {
      const name = this.unusedName(file.name.replace(/\.zip$/i, ""));
      notices = await (await server.fetch("unzip", { class: name }, file)).json();
      return name;
    };
    if (await this.show(unzip)) say(notices.join(" "));
  },

  create() {
    const wished = prompt("What is the new class called?");
    if (wished !== null) this.show(() => this.unusedName(wished));
  },

  async remove() {
    const name = live.facts.title;
    if (!confirm(`Delete ${name} from this device, with all of its photos? Only a zip can bring it back.`)) return;
    if (!(await this.show(() => this.names.find(other => other !== name) || this.unusedName("New class")))) return;
    await server.fetch("delete", { class: name }, "").catch(error => say(error.message));
    await this.list();
    view.draw();
  },

  saveButton() {
    const zip = () => server.afterPhotos(() => server.fetch("class.zip"));
    return button("Save as a zip", () => download(`${live.facts.title}.zip`, zip));
  },

  panel() {
    /** @type {(event: {currentTarget: HTMLSelectElement}) => void} */
    const onchange = ({ currentTarget: { value } }) => void this.show(() => value);
    const select = make("select", { onchange }, ...this.names.map(name => make("option", { value: name }, name)));
    select.value = live.facts.title;
    return make(
      "details",
      { id: "classes" },
      make("summary", {}, make("b", {}, "Classes"), ": kept on this device alone"),
      make(
        "div",
        { class: "buttons" },
        make("label", {}, "Class ", select),
        button("New class", () => this.create()),
        this.saveButton(),
        button("Open a zip", () => this.zipInput.click()),
        button("Delete this class", () => this.remove()),
      ),
      make(
        "p",
        { class: "facts" },
        "A browser may clear what it keeps, so save a zip of work that matters.",
        make("a", { href: "blank-board.pdf", download: "blank-board.pdf" }, "A board to print"),
        make("a", { href: "licences.txt" }, "Licences"),
      ),
    );
  },
};
