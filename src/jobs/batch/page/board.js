/* exported boardId, boardView, showPlayhead, placeStyle */

/**
 * @param {string} pieceId
 * @param {Board} board
 */
function boardId(pieceId, board) {
  return `board:${pieceId}:${board.bar}`;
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
  const notes = board.notes.map(note => {
    const attributes = { class: "note", "data-step": note.step, "data-end": note.step + note.length };
    const style = placeStyle(board, note, Math.max(1, note.length));
    return make("span", { ...attributes, style }, make("b", {}, note.name));
  });
  const doubts = board.doubts.flatMap(doubt =>
    doubt.places.map(place => make("span", { class: "doubt", style: placeStyle(board, place) })),
  );
  const tune = board.notes.map(note => note.name).join(" ") || "no notes";
  const shape = `--steps:${board.steps};--rows:${rows};--aspect:${board.aspect || Math.max(1, board.steps / rows)}`;
  return make(
    "div",
    {
      class: "board",
      id: boardId(piece.id, board),
      style: shape,
      role: "group",
      "aria-label": `The board: ${tune}`,
      tabindex: controls ? false : 0,
    },
    make("div", { class: "names", "aria-hidden": "true" }, ...board.rows.map(name => make("span", {}, name))),
    make(
      "div",
      { class: picture ? "sheet" : "sheet ruled" },
      picture && make("img", { src: picture, alt: "", loading: "lazy" }),
      make("div", { "aria-hidden": "true" }, ...doubts, ...notes, make("span", { class: "playhead", hidden: true })),
      controls,
    ),
  );
}

/**
 * @param {HTMLElement} element From boardView.
 * @param {Board} [board] Without it, the playhead is hidden.
 * @param {number} steps
 */
function showPlayhead(element, board, steps = -1) {
  const playhead = /** @type {HTMLElement} */ (element.querySelector(".playhead"));
  playhead.hidden = !board;
  for (const note of Array.from(element.querySelectorAll(".note"))) {
    const sounds = Number(note.getAttribute("data-step")) <= steps && steps < Number(note.getAttribute("data-end"));
    note.classList.toggle("sounding", sounds);
  }
  if (!board) return;
  playhead.style.left = `${100 * across(board, steps)}%`;
  const seen = playhead.offsetLeft - element.scrollLeft;
  if (seen < 0 || seen > 0.75 * element.clientWidth)
    element.scrollLeft = playhead.offsetLeft - 0.1 * element.clientWidth;
}
