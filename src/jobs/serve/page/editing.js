/* exported placeButtons, acceptButton, editButtons, change, hear */

/**
 * Plays a piece as it now is.
 * @param {string} id
 * @param {number} bar
 * @param {number} step Where in that bar to start.
 */
function hear(id, bar = 0, step = 0) {
  const piece = view.page.pieces.find(other => other.id === id);
  if (!piece || !piece.audio) return;
  const boards = piece.order.map(index => piece.boards[index]);
  const at = Math.max(
    0,
    boards.findIndex(board => board.bar === bar),
  );
  const before = boards.slice(0, at).reduce((sum, board) => sum + board.seconds, 0);
  player.play(id, [trackOf(piece)], before + (boards[at].seconds * step) / boards[at].steps);
}

/**
 * Saves a change, and plays the piece from where it was made.
 * @param {Piece} piece
 * @param {Change} what
 * @param {(text: string) => void} [complain]
 */
async function change(piece, what, complain) {
  player.wake();
  say("");
  const saved = await server.save("change", { piece: piece.id }, () => what, complain);
  if (saved) hear(piece.id, "bar" in what ? what.bar : 0, "step" in what ? what.step : 0);
  return saved;
}

/**
 * The note that starts at a place, or lies across it.
 * @param {Board} board
 * @param {Place} place
 */
function noteAt(board, place) {
  const covering = board.notes.filter(
    note =>
      note.row === place.row &&
      note.step <= place.step &&
      place.step < note.step + Math.max(1, Math.floor(note.length)),
  );
  return covering.sort((a, b) => b.step - a.step)[0];
}

/** @type {Map<string, Change>} */
const tapsUnderWay = new Map();

/**
 * @param {Piece} piece
 * @param {Board} board
 * @param {Place} place
 */
async function tap(piece, board, place) {
  // By what the page shows and this person's taps that are on their way, never by a change that they have not seen.
  const key = `${boardId(piece.id, board)}:${place.step}:${place.row}`;
  const note = noteAt(board, place);
  const before = tapsUnderWay.get(key);
  const adds = before ? before.do === "remove" : !note;
  /** @type {Change} */
  const wanted = {
    do: adds ? "add" : "remove",
    bar: board.bar,
    grid: board.grid,
    step: (note || place).step,
    row: place.row,
  };
  tapsUnderWay.set(key, wanted);
  await change(piece, wanted);
  if (tapsUnderWay.get(key) === wanted) tapsUnderWay.delete(key);
}

/**
 * @param {Piece} piece
 * @param {Board} board
 * @param {ShownDoubt} doubt
 * @param {string} text
 */
function acceptButton(piece, board, doubt, text = "It is right") {
  const accept = () => change(piece, { do: "accept", bar: board.bar, grid: board.grid, doubt: doubt.mark });
  return button(text, accept, {
    "data-key": `${text}${board.bar}${doubt.mark}`,
    "aria-label": `It is right: ${doubt.text}`,
  });
}

/** @type {Map<string, Place>} The place of each board that Tab goes to. */
const lastPlaces = new Map();

/**
 * A button for each place, which the arrow keys move among, and a tick on each doubt.
 * @param {Piece} piece
 * @param {Board} board
 */
function placeButtons(piece, board) {
  const largestBoard = 64 * 64;
  const rows = board.rows.length;
  if (board.steps * rows > largestBoard) return null;
  const memory = boardId(piece.id, board) + board.grid;
  const entry = lastPlaces.get(memory) || { step: 0, row: 0 };
  const buttons = Array.from({ length: board.steps * rows }, (_, index) => {
    const place = { step: Math.floor(index / rows), row: index % rows };
    const element = button("", () => tap(piece, board, place), {
      class: "place",
      style: placeStyle(board, place),
      tabindex: place.step === entry.step && place.row === entry.row ? 0 : -1,
      "data-key": `${board.bar}:${place.step}:${place.row}`,
      "aria-label": `Step ${place.step + 1}, ${board.rows[place.row]}`,
      "aria-pressed": String(noteAt(board, place) !== undefined),
    });
    element.addEventListener("focus", () => {
      lastPlaces.set(memory, place);
      for (const other of buttons) other.tabIndex = other === element ? 0 : -1;
    });
    element.addEventListener("keydown", event => {
      const way = arrowWay(event);
      if (!way) return;
      buttons[clamp(place.step + way.x, 0, board.steps - 1) * rows + clamp(place.row - way.y, 0, rows - 1)].focus();
    });
    return element;
  });
  const ticks = board.doubts
    .filter(doubt => doubt.places.length > 0)
    .map(doubt => {
      const tick = acceptButton(piece, board, doubt, "\u2713");
      tick.tabIndex = -1;
      const place = doubt.places[doubt.places.length - 1];
      const inward = `${place.step === board.steps - 1 ? " left" : ""}${place.row === rows - 1 ? " low" : ""}`;
      return make("span", { class: `tick${inward}`, style: placeStyle(board, place) }, tick);
    });
  return make("div", {}, ...buttons, ...ticks);
}

/**
 * @param {Piece} piece
 * @returns {Child[]}
 */
function editButtons(piece) {
  const { version, canUndo } = live().pieces[piece.id];
  /** @type {(text: string, what: "turn" | "reset" | "marks") => HTMLElement} */
  const anew = (text, what) => button(text, () => change(piece, { do: what, version }));
  const hasPenMarks = piece.boards.some(board => board.doubts.some(doubt => doubt.kind === "pen_marks"));
  const isPicture = piece.picture !== "" || piece.boards.length > 0;
  const mending = [
    isPicture && anew("Turn", "turn"),
    isPicture && button("Mark the corners", () => markCorners(piece)),
    version !== "" && anew("Start again from the photo", "reset"),
  ];
  const undo = button("Undo", () => change(piece, { do: "undo" }), { disabled: !canUndo });
  if (piece.status === "failed") return [canUndo && undo, ...mending];
  return [
    undo,
    piece.boards.length === 1 && addButton(piece, piece.boards[0]),
    hasPenMarks && anew("Play the pen's marks", "marks"),
    make(
      "details",
      {},
      make("summary", { "data-key": "wrong" }, "Wrong grid, or wrong way up?"),
      make("div", { class: "buttons" }, ...mending),
    ),
  ];
}
