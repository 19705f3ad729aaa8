/* exported view, trackOf */

/**
 * What a served page adds to the one that is read from a folder.
 * @typedef {object} Additions
 * @property {(piece: Piece, link: string, isPicture: boolean) => string} address Of one of a piece's files.
 * @property {(piece: Piece) => unknown} state What else its card is drawn from.
 * @property {(piece: Piece) => boolean} isPending Whether it has yet to be read.
 * @property {(piece: Piece, board: Board) => Child} overBoard
 * @property {(piece: Piece, board: Board) => Child} underBoard
 * @property {(piece: Piece, board: Board, doubt: ShownDoubt) => Child} besideDoubt
 * @property {(piece: Piece) => Child[]} cardButtons
 * @property {() => Child[]} pageButtons
 * @property {() => void} shown
 */

const view = {
  /** @type {Page} */
  page: { title: "", pieces: [], live: null },
  onlyToCheck: false,
  /** @type {Map<string, {element: HTMLElement, drawnFrom: string}>} */
  cards: new Map(),
  /** @type {Additions} */
  additions: {
    address: (_piece, link) => link,
    state: () => null,
    isPending: () => false,
    overBoard: () => null,
    underBoard: () => null,
    besideDoubt: () => null,
    cardButtons: () => [],
    pageButtons: () => [],
    shown: () => undefined,
  },

  /**
   * Draws only the cards that have changed.
   * @param {Page} page
   */
  show(page) {
    this.page = page;
    document.title = `${page.title} - notebar`;
    byId("title").textContent = page.title;
    const toCheck = page.pieces.filter(piece => piece.status !== "ok");
    this.onlyToCheck = this.onlyToCheck && toCheck.length > 0;
    const shown = this.onlyToCheck ? toCheck : page.pieces;
    keepingFocus(byId("actions"), ...this.additions.pageButtons(), ...pageButtons(shown, toCheck.length));

    const list = byId("pieces");
    for (const [id, { element }] of this.cards) {
      if (shown.some(piece => piece.id === id)) continue;
      element.remove();
      this.cards.delete(id);
    }
    shown.forEach((piece, index) => {
      const card = this.cards.get(piece.id) || { element: make("article", { id: `piece:${piece.id}` }), drawnFrom: "" };
      this.cards.set(piece.id, card);
      if (list.children[index] !== card.element) list.insertBefore(card.element, list.children[index] || null);
      const facts = JSON.stringify([piece, this.additions.state(piece)]);
      if (card.drawnFrom === facts) return;
      card.drawnFrom = facts;
      card.element.className = piece.status + (piece.boards.length > 1 ? " several" : "");
      card.element.classList.toggle(
        "wide",
        piece.boards.some(board => board.steps > 11),
      );
      keepingFocus(card.element, ...cardContent(piece));
    });
    this.additions.shown();
    player.showButtons();
  },
};

/**
 * @param {Piece} piece
 * @returns {Track}
 */
function trackOf(piece) {
  const cues = piece.order.map(index => ({ pieceId: piece.id, board: piece.boards[index] }));
  return { id: piece.id, source: view.additions.address(piece, piece.audio, false), seconds: piece.seconds, cues };
}

/**
 * @param {Piece[]} shown
 * @param {number} toCheck
 * @returns {Child[]}
 */
function pageButtons(shown, toCheck) {
  const playable = shown.filter(piece => piece.audio);
  const filter = () => {
    view.onlyToCheck = !view.onlyToCheck;
    view.show(view.page);
  };
  const seconds = playable.reduce((sum, piece) => sum + piece.seconds, 0);
  return [
    playable.length > 0 && player.button("Play all", "/all", () => playable.map(trackOf)),
    toCheck > 0 &&
      button(`${toCheck} to check`, filter, {
        class: "filter",
        "data-key": "filter",
        "aria-pressed": String(view.onlyToCheck),
      }),
    shown.length > 0 &&
      make("span", { class: "facts" }, counted(shown.length, "piece"), seconds > 0 && `, ${clock(seconds)}`),
  ];
}

/**
 * @param {Piece} piece
 * @param {Board} board
 */
function barView(piece, board) {
  const more = view.additions;
  const doubts = board.doubts.map(doubt =>
    make("li", {}, make("span", {}, doubt.text), more.besideDoubt(piece, board, doubt)),
  );
  return make(
    "div",
    {},
    boardView(
      piece,
      board,
      board.picture ? more.address(piece, board.picture, true) : "",
      more.overBoard(piece, board),
    ),
    doubts.length > 0 && make("ul", {}, ...doubts),
    more.underBoard(piece, board),
  );
}

/**
 * @param {Piece} piece
 * @returns {Child[]}
 */
function cardContent(piece) {
  const more = view.additions;
  const badge = { ok: piece.corrected && "Corrected", doubtful: "To check", failed: "Needs another look" }[
    piece.status
  ];
  const heading = make(
    "div",
    { class: "heading" },
    make("h2", { dir: "auto" }, piece.name),
    badge && make("span", { class: "badge" }, badge),
  );
  if (more.isPending(piece)) return [heading, make("p", { class: "facts" }, "Reading the photo\u2026")];
  /** @type {(text: string, link: string) => Child} */
  const linked = (text, link) => link && make("a", { href: more.address(piece, link, false), "data-key": text }, text);
  const overlays = piece.overlays.map((link, index) =>
    linked(piece.overlays.length > 1 ? `Photo ${index + 1}` : "Photo", link),
  );
  return [
    heading,
    piece.picture &&
      make("img", { class: "photo", src: more.address(piece, piece.picture, true), alt: "The photo", loading: "lazy" }),
    piece.advice &&
      make(
        "div",
        { class: "advice" },
        make("h3", {}, "notebar could not play this one yet"),
        make("p", {}, piece.advice),
      ),
    piece.boards.length > 0 && make("div", { class: "bars" }, ...piece.boards.map(board => barView(piece, board))),
    piece.warnings.length > 0 && make("ul", {}, ...piece.warnings.map(warning => make("li", {}, warning))),
    make(
      "div",
      { class: "buttons" },
      piece.audio && player.button("Play", piece.id, () => [trackOf(piece)]),
      ...more.cardButtons(piece),
    ),
    piece.audio &&
      make(
        "p",
        { class: "facts" },
        make("span", { class: "length" }, `${clock(piece.seconds)}, ${counted(piece.notes, "note")}`),
        ...overlays,
        linked("Audio", piece.audio),
        linked("Score", piece.score),
      ),
  ];
}
