/* exported server, live */

// What the server has said so far.
const live = {
  moment: "",
  facts: /** @type {Facts} */ ({}),
  choices: /** @type {Choices} */ ({}),
  /** @type {string[]} */
  away: [],
  /** @type {string[]} */
  ids: [],
  /** @type {string[]} */
  undoable: [],
  /** @type {Record<string, LivePiece>} */
  pieces: Object.create(null),
  /** @type {Map<string, Piece>} In the order of their coming, and kept when they go, so that no card ever moves. */
  saved: new Map(),
  /** @type {number | null | undefined} Chosen here, and not yet confirmed. */
  tempo: undefined,

  /** @param {News} news */
  take(news) {
    const { pieces, moment, undoable, facts, choices, away, ids } = news;
    const isNews = moment !== this.moment || String(undoable) !== String(this.undoable);
    Object.assign(this, { moment, undoable, facts: facts || this.facts, choices: choices || this.choices });
    Object.assign(this, { away: away || this.away, ids: ids || this.ids });
    const order = new Map(this.ids.map((id, index) => [id, index]));
    for (const entry of pieces.sort((a, b) => Number(order.get(a.piece.id)) - Number(order.get(b.piece.id)))) {
      const { id } = entry.piece;
      if (entry.live.edition && !(this.pieces[id] && this.pieces[id].edition)) stage.showNew(entry.piece);
      this.saved.set(id, entry.piece);
      this.pieces[id] = entry.live;
    }
    return isNews;
  },

  /** @param {number} own */
  tempoFor(own) {
    return (this.tempo === undefined ? this.choices.tempo : this.tempo) || own;
  },

  /** The page as it is to be shown: with this person's changes that are still on their way. */
  page() {
    const there = new Set(this.ids);
    const pieces = Array.from(this.saved.values(), piece => {
      const name = (this.choices.boards[piece.id] || {}).title || piece.name;
      if (!there.has(piece.id)) return { ...piece, name, audio: "", status: /** @type {"ok"} */ ("ok") };
      const own = piece.boards.length > 0 ? piece.boards[0].tempo : 1;
      return withTaps({ ...piece, name, seconds: (piece.seconds * own) / this.tempoFor(own) });
    });
    return { title: this.facts.title, pieces };
  },

  show() {
    view.page = this.page();
    view.draw();
    looper.takeChanges();
  },
};

// Requests go one after another, so that changes keep their order and no old answer follows a new one.
const server = {
  host: /** @type {Host} */ ({}),
  /** @type {Promise<unknown>} */
  last: Promise.resolve(),
  /** @type {Promise<unknown>} Photos have a queue of their own, so that taps need not wait for a slow network. */
  lastPhotos: Promise.resolve(),
  // Changes and photos that would be lost if the page closed now.
  unsaved: 0,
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
   * @param {RequestBody} [body]
   */
  async fetch(path, query = {}, body) {
    const response = await this.host.fetch(this.address(path, query), body);
    if (!response.ok) throw Object.assign(new Error(await response.text()), { status: response.status });
    return response;
  },

  /**
   * @param {string} path
   * @param {Record<string, string>} query
   * @param {RequestBody} [body]
   * @returns {Promise<News>}
   */
  async ask(path, query = {}, body) {
    return (await this.fetch(path, { ...query, author: this.author, since: live.moment }, body)).json();
  },

  /**
   * Shows the news that it is answered with.
   * @param {() => Promise<News>} request Made when its turn comes.
   * @param {() => void} [settled] Called first, whether or not it succeeds.
   */
  inTurn(request, settled) {
    const done = this.last.then(request).finally(settled);
    const shown = done.then(news => (live.take(news) || settled) && live.show());
    this.last = shown.catch(() => settled && live.show());
    return shown;
  },

  /**
   * @template Result
   * @param {() => Promise<Result>} job
   */
  afterPhotos(job) {
    ++this.unsaved;
    const done = this.lastPhotos.then(job).finally(() => --this.unsaved);
    this.lastPhotos = done.catch(() => undefined);
    return done;
  },

  refresh() {
    return this.inTurn(() => this.ask("state"));
  },

  /**
   * Resolves to whether it was saved. If not, the reason is shown, and the page as it now is.
   * @param {string} path
   * @param {Record<string, string>} query
   * @param {() => object} body
   * @param {{complain?: (text: string) => void, settled?: () => void}} then
   */
  async save(path, query, body, { complain = say, settled = () => undefined } = {}) {
    ++this.unsaved;
    try {
      await this.inTurn(() => this.ask(path, query, JSON.stringify(body())), settled);
      return true;
    } catch (error) {
      complain(/** @type {Error} */ (error).message);
      this.refresh().catch(() => undefined);
      return false;
    } finally {
      --this.unsaved;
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
      // Any other message, with its buttons, is not this one's to take away.
      if (problem !== complaint && (problem || byId("message").textContent === `${complaint}OK`)) say(problem);
      complaint = problem;
      setTimeout(look, !problem && live.ids.some(id => live.pieces[id].busy) ? 300 : 1500);
    };
    setTimeout(look);
  },
};
