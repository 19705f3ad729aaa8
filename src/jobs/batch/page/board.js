/* exported boardId, boardElements, boardView, stepsOf, showPlayhead, placeStyle */

/**
 * @param {string} pieceId
 * @param {Board} board
 */
function boardId(pieceId, board) {
  return `board:${pieceId}:${board.bar}`;
}

/**
 * A board may be on its card and on the stage.
 * @param {string} id
 * @param {ParentNode} within
 */
function boardElements(id, within = document) {
  return /** @type {HTMLElement[]} */ (Array.from(within.querySelectorAll(`[data-board="${CSS.escape(id)}"]`)));
}

/**
 * How many places it takes.
 * @param {{length: number}} note
 */
function stepsOf(note) {
  return Math.max(1, Math.floor(note.length));
}

/**
 * "C4, rest, C4 and E4 together, G4 for 2 steps".
 * @param {Board} board
 */
function spoken(board) {
  if (board.notes.length === 0) return "no notes";
  const words = [];
  for (let step = 0; step < board.steps; ++step) {
    const struck = board.notes.filter(note => note.step === step);
    const names = struck.map(note => note.name + (stepsOf(note) > 1 ? ` for ${stepsOf(note)} steps` : ""));
    if (struck.length > 0) words.push(names.join(" and ") + (struck.length > 1 ? " together" : ""));
    else if (!board.notes.some(note => note.step < step && step < note.step + stepsOf(note))) words.push("rest");
  }
  return words.join(", ");
}

/**
 * How far across the board a moment lies, from 0 to 1.
 * @param {Board} board
 * @param {number} steps
 */
function across(board, steps) {
  const edges = board.edges;
  if (!edges) return Math.min(1, steps / board.steps);
  const step = Math.floor(steps);
  return step >= board.steps ? 1 : edges[step] + (edges[step + 1] - edges[step]) * (steps - step);
}

/**
 * @param {Board} board
 * @param {Place} place
 * @param {number} steps
 */
function placeStyle(board, place, steps = 1) {
  const left = across(board, place.step);
  const height = 100 / board.rows.length;
  const width = across(board, place.step + steps) - left;
  return `left:${100 * left}%;width:${100 * width}%;bottom:${place.row * height}%;height:${height}%`;
}

/**
 * The flattened photo, with the names of its rows and notes, and its doubts.
 * @param {Piece} piece
 * @param {Board} board
 * @param {string} picture Its address; without one, the board is drawn as a plain grid.
 * @param {Child} controls Laid over the places.
 */
function boardView(piece, board, picture, controls) {
  const rows = board.rows.length;
  const magnets = (picture && board.magnets) || [];
  /** @type {(one: Place, other: Place) => boolean} */
  const same = (one, other) => one.step === other.step && one.row === other.row;
  const notes = board.notes.map(note => {
    const isAdded = !magnets.some(magnet => same(magnet, note) && stepsOf(magnet) >= stepsOf(note));
    const attributes = { "data-step": note.step, "data-end": note.step + note.length };
    const style = placeStyle(board, note, Math.max(1, note.length));
    // A drum's name is wider than its place, and stands at the head of its row anyway.
    const name = (/\d/.test(note.name) || note.name !== board.rows[note.row]) && make("b", {}, note.name);
    return make("span", { class: isAdded ? "note added" : "note", ...attributes, style }, name);
  });
  const removed = magnets
    .filter(magnet => !board.notes.some(note => same(magnet, note)))
    .map(magnet => make("span", { class: "removed", style: placeStyle(board, magnet, stepsOf(magnet)) }));
  const doubts = board.doubts.flatMap(doubt =>
    doubt.places.map(place => make("span", { class: "doubt", style: placeStyle(board, place) })),
  );
  const shape = `--steps:${board.steps};--rows:${rows};--aspect:${board.aspect || Math.max(1, board.steps / rows)}`;
  return make(
    "div",
    {
      class: "board",
      "data-board": boardId(piece.id, board),
      style: shape,
      role: "group",
      "aria-label": `${piece.name}${piece.boards.length > 1 ? `, bar ${board.bar + 1}` : ""}: ${spoken(board)}`,
      tabindex: controls ? false : 0,
    },
    make("div", { class: "names", "aria-hidden": "true" }, ...board.rows.map(name => make("span", {}, name))),
    make(
      "div",
      { class: picture ? "sheet" : "sheet ruled" },
      picture && make("img", { src: picture, alt: "", draggable: "false" }),
      make("div", { class: "marks", "aria-hidden": "true" }, ...removed, ...doubts, ...notes),
      make("span", { class: "playhead", hidden: true }),
      controls,
    ),
  );
}

/**
 * @param {string} id
 * @param {Board} [board] Without it, the playhead is hidden.
 * @param {number} steps
 */
function showPlayhead(id, board, steps = -1) {
  for (const element of boardElements(id)) {
    const playhead = /** @type {HTMLElement} */ (element.querySelector(".playhead"));
    playhead.hidden = !board;
    for (const note of Array.from(element.querySelectorAll(".note"))) {
      const sounds = Number(note.getAttribute("data-step")) <= steps && steps < Number(note.getAttribute("data-end"));
      note.classList.toggle("sounding", sounds);
    }
    if (!board) continue;
    playhead.style.left = `${100 * across(board, steps)}%`;
    const seen = playhead.offsetLeft - element.scrollLeft;
    if (!player.isBeingTouched() && (seen < 0 || seen > 0.75 * element.clientWidth))
      element.scrollLeft = playhead.offsetLeft - 0.1 * element.clientWidth;
  }
}
