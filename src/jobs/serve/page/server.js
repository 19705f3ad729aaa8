/* exported server, live */

function live() {
  return /** @type {Live} */ (view.page.live);
}

// Requests go one after another, so that changes keep their order and no old answer follows a new one.
const server = {
  /** @type {Promise<unknown>} */
  last: Promise.resolve(),
  unreachable: "notebar cannot be reached, so nothing is being saved. Is it still running?",
  // Tells whose changes Undo takes back. It lasts as long as the tab.
  author: (() => {
    const fresh = crypto.getRandomValues(new Uint32Array(2)).join("-");
    try {
      sessionStorage.setItem("author", sessionStorage.getItem("author") || fresh);
      return sessionStorage.getItem("author") || fresh;
    } catch (_noStorage) {
      return fresh;
    }
  })(),

  /**
   * @param {string} path
   * @param {Record<string, string>} query
   */
  address(path, query = {}) {
    return `${path}?${new URLSearchParams(query)}`;
  },

  /**
   * Rejects with a message for the person.
   * @param {string} path
   * @param {Record<string, string>} query
   * @param {BodyInit} [body]
   */
  async fetch(path, query = {}, body) {
    const response = await fetch(this.address(path, { ...query, author: this.author }), {
      method: body === undefined ? "GET" : "POST",
      body,
    }).catch(() => Promise.reject(new Error(this.unreachable)));
    if (!response.ok) throw new Error(await response.text());
    return response;
  },

  /**
   * Shows the page that it is answered with.
   * @param {() => Promise<Response>} request Made when its turn comes.
   */
  inTurn(request) {
    const done = this.last.then(request).then(async response => {
      const page = await response.json();
      if (JSON.stringify(page) !== JSON.stringify(view.page)) view.show(page);
    });
    this.last = done.catch(() => undefined);
    return done;
  },

  refresh() {
    return this.inTurn(() => this.fetch("state"));
  },

  /**
   * Resolves to whether it was saved. If not, the reason is shown, and the page as it now is.
   * @param {string} path
   * @param {Record<string, string>} query
   * @param {() => object} body
   * @param {(text: string) => void} complain
   */
  async save(path, query, body, complain = say) {
    try {
      await this.inTurn(() => this.fetch(path, query, JSON.stringify(body())));
      return true;
    } catch (error) {
      complain(/** @type {Error} */ (error).message);
      this.refresh().catch(() => undefined);
      return false;
    }
  },

  /** Shows other people's changes, and photos that come into the folder. */
  watch() {
    let complaint = "";
    const look = async () => {
      const problem = document.hidden
        ? complaint
        : await this.refresh().then(
            () => "",
            error => String(error.message),
          );
      if (problem !== complaint) say(problem);
      complaint = problem;
      setTimeout(look, !problem && Object.values(live().pieces).some(piece => piece.busy) ? 300 : 1500);
    };
    setTimeout(look);
  },
};
