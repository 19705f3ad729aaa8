/* exported placeButtons, withTaps */

/** @type {{id: string, tap: Tap, shown: number}[]} Shown and heard at once, until the server has answered. */
const tapsUnderWay = [];

/** @type {{id: string, board: Board, from: Place, to: number} | undefined} */
let drag;

/**
 * The note that starts at a place, or lies across it.
 * @param {Board} board
 * @param {Place} place
 */
function noteAt(board, place) {
  const covers = (/** @type {ShownNote} */ note) => note.step <= place.step && place.step < note.step + stepsOf(note);
  return board.notes.filter(note => note.row === place.row && covers(note)).sort((a, b) => b.step - a.step)[0];
}

/**
 * @param {Board} board
 * @param {Tap} tap
 * @param {number} length
 * @returns {Board}
 */
function tapped(board, tap, length) {
  if (board.bar !== tap.bar || board.grid !== tap.grid) return board;
  const { step, row } = tap;
  const isHit = (/** @type {ShownNote} */ note) =>
    note.row === row && note.step >= step && note.step < step + (tap.length || 1);
  const old = board.notes.find(note => note.row === row && note.step === step);
  const notes = board.notes.filter(note => !isHit(note));
  if (tap.do === "add") notes.push({ ...board.rowSounds[row], name: board.rows[row], ...old, step, row, length });
  return { ...board, notes: notes.sort((a, b) => a.step - b.step || a.row - b.row) };
}

/**
 * @param {Board} board
 * @param {Place} from
 * @param {number} to The step at the note's other end.
 * @returns {Tap}
 */
function longNote(board, from, to) {
  const step = Math.min(from.step, to);
  return { do: "add", bar: board.bar, grid: board.grid, step, row: from.row, length: Math.abs(to - from.step) + 1 };
}

/**
 * @param {Piece} piece
 * @returns {Piece}
 */
function withTaps(piece) {
  const own = tapsUnderWay.filter(({ id }) => id === piece.id);
  if (drag && drag.id === piece.id && drag.to !== drag.from.step) {
    const tap = longNote(drag.board, drag.from, drag.to);
    own.push({ id: piece.id, tap, shown: tap.length || 1 });
  }
  if (own.length === 0) return piece;
  const boards = piece.boards.map(board => own.reduce((sofar, { tap, shown }) => tapped(sofar, tap, shown), board));
  return { ...piece, boards };
}

/**
 * @param {Piece} piece
 * @param {Board} board
 * @param {Tap} tap
 * @param {number} length Of the note, if one is added.
 */
function send(piece, board, tap, length = tap.length || 1) {
  if (tap.do === "add") synth.sound(board.rowSounds[tap.row], length * stepSeconds(board));
  const underWay = { id: piece.id, tap, shown: length };
  tapsUnderWay.push(underWay);
  live.show();
  say("");
  const settled = () => void tapsUnderWay.splice(tapsUnderWay.indexOf(underWay), 1);
  server.save("change", { piece: piece.id }, () => tap, { settled });
}

/**
 * By what the page shows, never by a change that this person has not seen.
 * @param {Piece} piece
 * @param {Board} board
 * @param {Place} place
 */
function toggle(piece, board, place) {
  const where = { bar: board.bar, grid: board.grid, row: place.row };
  const note = noteAt(board, place);
  if (note) return send(piece, board, { do: "remove", ...where, step: note.step });
  const magnet = (board.magnets || []).find(
    ({ step, row, length }) => row === place.row && step <= place.step && place.step < step + stepsOf({ length }),
  );
  // A strip comes back whole wherever it is tapped, unless another note lies on it by now.
  const whole = magnet && !noteAt(board, magnet) ? magnet : undefined;
  send(piece, board, { do: "add", ...where, step: (whole || place).step, magnet: !!whole }, whole && whole.length);
}

/**
 * The place of the same board that the pointer is over.
 * @param {PointerEvent} event
 */
function stepUnder(event) {
  const place = document.elementFromPoint(event.clientX, event.clientY);
  const isOwn = place instanceof HTMLElement && place.parentElement === event.currentTarget;
  return isOwn && place.dataset.step ? Number(place.dataset.step) : undefined;
}

/**
 * @param {Piece} piece
 * @returns {Attributes}
 */
function dragging(piece) {
  return {
    onpointermove(/** @type {PointerEvent} */ event) {
      const step = stepUnder(event);
      if (!drag || drag.id !== piece.id || step === undefined || step === drag.to) return;
      drag.to = step;
      live.show();
    },
    onpointerup() {
      const done = drag;
      if (!done || done.id !== piece.id || done.to === done.from.step) return;
      drag = undefined;
      dragEnded = true;
      send(piece, done.board, longNote(done.board, done.from, done.to));
    },
  };
}

// A finger's drag may still end in a click on the place where it began.
let dragEnded = false;

for (const type of ["pointerup", "pointercancel"]) {
  document.addEventListener(type, () => {
    const wasShown = drag && drag.to !== drag.from.step;
    drag = undefined;
    if (wasShown) live.show();
    setTimeout(() => (dragEnded = false));
  });
}

/** @type {Map<string, Place>} The place of each board that Tab goes to. */
const lastPlaces = new Map();

/**
 * The arrow keys move among the places. With Shift, left and right shorten and lengthen a note.
 * @param {Piece} piece
 * @param {Board} board
 * @param {Place} place
 * @param {KeyboardEvent} event
 */
function pressArrow(piece, board, place, event) {
  const way = arrowWay(event);
  if (!way) return;
  const note = noteAt(board, place);
  if (event.shiftKey && note && way.x !== 0) {
    const to = clamp(note.step + stepsOf(note) - 1 + way.x, note.step, board.steps - 1);
    return send(piece, board, longNote(board, note, to));
  }
  const rows = board.rows.length;
  const index = clamp(place.step + way.x, 0, board.steps - 1) * rows + clamp(place.row - way.y, 0, rows - 1);
  const places = /** @type {HTMLElement} */ (/** @type {HTMLElement} */ (event.currentTarget).parentElement);
  /** @type {HTMLElement} */ (places.children[index]).focus();
}

/**
 * A button for each place, of which one is a Tab stop, and a tick on each doubt.
 * @param {Piece} piece
 * @param {Board} board
 */
function placeButtons(piece, board) {
  const largestBoard = 64 * 64;
  const rows = board.rows.length;
  if (board.steps * rows > largestBoard) return null;
  // So that the first tap finds its sound at hand. Others stand in for a row beyond these.
  for (const sound of board.rowSounds.slice(0, 12)) synth.clip(sound, stepSeconds(board));
  const memory = boardId(piece.id, board) + board.grid;
  const entry = lastPlaces.get(memory) || { step: 0, row: 0 };
  const buttons = Array.from({ length: board.steps * rows }, (_, index) => {
    const place = { step: Math.floor(index / rows), row: index % rows };
    return button("", () => dragEnded || toggle(piece, board, place), {
      class: "place",
      style: placeStyle(board, place),
      tabindex: place.step === entry.step && place.row === entry.row ? 0 : -1,
      "data-key": `${place.step}:${place.row}`,
      "data-step": place.step,
      "aria-label": `Step ${place.step + 1}, ${board.rows[place.row]}`,
      "aria-pressed": String(noteAt(board, place) !== undefined),
      onpointerdown: () => void (drag = { id: piece.id, board, from: place, to: place.step }),
      onkeydown: (/** @type {KeyboardEvent} */ event) => pressArrow(piece, board, place, event),
      onfocus({ currentTarget }) {
        lastPlaces.set(memory, place);
        for (const other of currentTarget.parentElement.querySelectorAll('[tabindex="0"]')) other.tabIndex = -1;
        currentTarget.tabIndex = 0;
      },
    });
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
  return make("div", { class: "places", ...dragging(piece) }, ...buttons, ...ticks);
}
