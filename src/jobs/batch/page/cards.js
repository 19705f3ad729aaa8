/* exported view */

/**
 * What a served page adds to the one that is read from a folder.
 * @typedef {object} Additions
 * @property {(piece: Piece, link: string, isPicture: boolean) => string} address Of one of a piece's files.
 * @property {(piece: Piece) => unknown} state What else its card is drawn from.
 * @property {(piece: Piece) => Child} standIn What its card holds while it is being read, or once it has gone.
 * @property {(piece: Piece, board: Board) => Child} overBoard
 * @property {(piece: Piece, board: Board) => Child} underBoard
 * @property {(piece: Piece, board: Board, doubt: ShownDoubt) => Child} besideDoubt
 * @property {(piece: Piece) => Child[]} cardButtons
 * @property {() => Child[]} pageButtons
 * @property {() => void} drawn
 * @property {(position: Position) => void} sounding Another board has begun.
 */

/** @typedef {{element: HTMLElement, drawnFrom: string, isNear: boolean}} ShownCard */

const view = {
  /** @type {{title: string, pieces: Piece[]}} */
  page: { title: "", pieces: [] },
  /** @type {Set<string> | undefined} With "to check" on. A card stays when it is settled, and keeps its Undo. */
  chosen: undefined,
  /** @type {Map<string, ShownCard>} */
  cards: new Map(),
  /** @type {Element | null} What someone is about to tap, which must not move. */
  aimedAt: null,
  /** @type {Piece[]} Those that may be played and have no card. */
  unlisted: [],
  /** @type {Additions} */
  additions: {
    address: (_piece, link) => link,
    state: () => null,
    standIn: () => null,
    overBoard: () => null,
    underBoard: () => null,
    besideDoubt: () => null,
    cardButtons: () => [],
    pageButtons: () => [],
    drawn: () => undefined,
    sounding: () => undefined,
  },

  /** @param {string} id */
  piece(id) {
    return [...this.page.pieces, ...this.unlisted].find(piece => piece.id === id);
  },

  /** @param {{title: string, pieces: Piece[]}} page */
  start(page) {
    for (const type of ["pointermove", "pointerdown", "focusin"]) {
      document.addEventListener(type, ({ target }) => {
        if (target instanceof Element) this.aimedAt = target.closest(".board, article, #panels") || this.aimedAt;
      });
    }
    this.page = page;
    this.draw();
  },

  /** What grows or shrinks above moves the page's ends, and not what is looked at. Safari does not see to that. */
  draw() {
    const isInView = (/** @type {Element} */ element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return bottom > 0 && top < innerHeight;
    };
    const anchor = this.aimedAt && isInView(this.aimedAt) ? this.aimedAt : [...byId("pieces").children].find(isInView);
    const top = anchor ? anchor.getBoundingClientRect().top : 0;
    this.drawCards();
    this.additions.drawn();
    const moved = anchor && anchor.isConnected ? anchor.getBoundingClientRect().top - top : 0;
    if (Math.abs(moved) >= 1) scrollBy(0, moved);
  },

  drawCards() {
    const { page, chosen } = this;
    document.title = `${page.title} - notebar`;
    redraw(byId("title"), page.title);
    const toCheck = page.pieces.filter(piece => piece.status !== "ok");
    if (chosen) toCheck.forEach(piece => chosen.add(piece.id));
    const shown = page.pieces.filter(piece => !chosen || chosen.has(piece.id));
    redraw(byId("actions"), ...this.additions.pageButtons(), ...pageButtons(shown, toCheck.length));

    const ids = new Set(shown.map(piece => piece.id));
    for (const [id, { element }] of this.cards) {
      if (ids.has(id)) continue;
      nearby.unobserve(element);
      element.remove();
      this.cards.delete(id);
    }
    const list = byId("pieces");
    let place = list.firstElementChild;
    shown.forEach((piece, index) => {
      const card = this.cards.get(piece.id) || this.newCard(piece.id, index);
      if (place === card.element) place = place.nextElementSibling;
      else list.insertBefore(card.element, place);
      drawCard(card, piece);
    });
  },

  /**
   * @param {string} id
   * @param {number} index
   */
  newCard(id, index) {
    const surelyInView = 6;
    const card = { element: make("article", { id: `piece:${id}` }), drawnFrom: "", isNear: index < surelyInView };
    this.cards.set(id, card);
    nearby.observe(card.element);
    return card;
  },
};

const nearby = new IntersectionObserver(
  entries => {
    for (const { target, isIntersecting } of entries) {
      const card = view.cards.get(target.id.slice("piece:".length));
      if (card) card.isNear = isIntersecting;
    }
    view.draw();
  },
  { rootMargin: "1200px" },
);

/**
 * One that is far from view is only its heading, in the room that it had.
 * @param {ShownCard} card
 * @param {Piece} piece
 */
function drawCard(card, piece) {
  const { element } = card;
  const isWhole = card.isNear || element.contains(document.activeElement);
  const playing = player.queue[0] === piece.id;
  const facts = JSON.stringify(isWhole ? [piece, view.additions.state(piece), playing] : [piece.name, piece.status]);
  if (card.drawnFrom === facts) return;
  const standIn = isWhole && view.additions.standIn(piece);
  element.style.minHeight = isWhole && !standIn ? "" : card.drawnFrom === "" ? "28rem" : `${element.offsetHeight}px`;
  card.drawnFrom = facts;
  const isWide = piece.boards.some(board => board.steps > 11);
  element.className = piece.status + (piece.boards.length > 1 ? " several" : "") + (isWide ? " wide" : "");
  const hadFocus = element.contains(document.activeElement);
  redraw(element, cardHeading(piece), ...(!isWhole ? [] : standIn ? [standIn] : cardContent(piece)));
  // The button that settled a doubt has gone with it.
  const next = hadFocus && element.querySelector('[tabindex="0"], button');
  if (next instanceof HTMLElement && !element.contains(document.activeElement)) next.focus({ preventScroll: true });
}

/**
 * @param {Piece[]} shown
 * @param {number} toCheck
 * @returns {Child[]}
 */
function pageButtons(shown, toCheck) {
  const playable = shown.filter(piece => piece.audio);
  const filter = () => {
    view.chosen = view.chosen ? undefined : new Set();
    view.draw();
  };
  const seconds = playable.reduce((sum, piece) => sum + piece.seconds, 0);
  return [
    playable.length > 0 && player.button("Play all", "/all", () => playable.map(piece => piece.id)),
    (toCheck > 0 || view.chosen !== undefined) &&
      button(`${toCheck} to check`, filter, {
        class: "filter",
        "data-key": "filter",
        "aria-pressed": String(view.chosen !== undefined),
      }),
    playable.length > 0 && make("span", { class: "facts" }, `${counted(playable.length, "piece")}, ${clock(seconds)}`),
  ];
}

/** @param {Piece} piece */
function cardHeading(piece) {
  const badges = { ok: piece.corrected && "Corrected", doubtful: "To check", failed: "Needs another look" };
  return make(
    "div",
    { class: "heading" },
    make("h2", { dir: "auto", title: piece.name }, piece.name),
    badges[piece.status] && make("span", { class: "badge" }, badges[piece.status]),
  );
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
    doubts.length > 0 && make("ul", { class: "doubts" }, ...doubts),
    more.underBoard(piece, board),
  );
}

/**
 * @param {Piece} piece
 * @returns {Child[]}
 */
function cardContent(piece) {
  const more = view.additions;
  /** @type {(text: string, link: string) => Child} */
  const linked = (text, link) => link && make("a", { href: more.address(piece, link, false), "data-key": text }, text);
  const overlays = piece.overlays.map((link, index) =>
    linked(piece.overlays.length > 1 ? `Photo ${index + 1}` : "Photo", link),
  );
  return [
    piece.picture &&
      make("img", { class: "photo", src: more.address(piece, piece.picture, true), alt: "The photo" }),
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
      piece.audio && player.button("Play", piece.id),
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
