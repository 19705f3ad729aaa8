/* exported acceptButton, editButtons, change, mayDropTaps, backButton */

/**
 * @param {Piece} piece
 * @param {Change} what
 * @param {(text: string) => void} [complain]
 */
function change(piece, what, complain) {
  say("");
  return server.save("change", { piece: piece.id }, () => what, { complain });
}

/**
 * Asks first, where reading the photo anew would lose notes that were tapped in or out.
 * @param {Piece} piece
 */
function mayDropTaps(piece) {
  const listed = (/** @type {(Place & {length: number})[]} */ notes) =>
    String(notes.map(({ step, row, length }) => [step, row, length]).sort());
  return (
    piece.boards.every(board => listed(board.notes) === listed(board.magnets || [])) ||
    confirm("This reads the photo again, and the notes that were tapped in or out are lost. Go on?")
  );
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

/**
 * @param {string} id
 * @param {string} text
 */
function backButton(id, text) {
  return button(text, () => server.save("back", { piece: id }, () => ({})), { "data-key": `back${id}` });
}

/**
 * @param {Piece} piece
 * @returns {Child[]}
 */
function editButtons(piece) {
  const { version } = live.pieces[piece.id];
  const canUndo = live.undoable.includes(piece.id);
  /** @type {(text: string, what: "turn" | "reset" | "marks") => HTMLElement} */
  const anew = (text, what) => button(text, () => mayDropTaps(piece) && change(piece, { do: what, version }));
  const hasPenMarks = piece.boards.some(board => board.doubts.some(doubt => doubt.kind === "pen_marks"));
  const isPicture = piece.picture !== "" || piece.boards.length > 0;
  const mending = [
    isPicture && anew("Turn", "turn"),
    isPicture && button("Mark the corners", () => markCorners(piece)),
    version !== "" && anew("Start again from the photo", "reset"),
  ];
  const keeping = [
    button("Take it again", () => retake(piece)),
    button("Put it away", () => server.save("away", { piece: piece.id }, () => ({}))),
  ];
  const undo = button("Undo", () => change(piece, { do: "undo" }), { disabled: !canUndo });
  if (piece.status === "failed") return [canUndo && undo, ...mending, ...keeping];
  const rename = () => {
    const title = prompt("What is this board called?", piece.name);
    if (title !== null) choose({ boards: { [piece.id]: { title } } });
  };
  /** @type {(summary: string, ...content: Child[]) => HTMLElement} */
  const folded = (summary, ...content) =>
    make("details", { "data-key": summary }, make("summary", {}, summary), ...content);
  return [
    undo,
    ...(piece.boards.length === 1 ? songButtons(piece, piece.boards[0]) : []),
    hasPenMarks && anew("Play the pen's marks", "marks"),
    folded(
      "Name, sound and more",
      boardSoundChoices(piece),
      make("div", { class: "buttons" }, button("Name it", rename), stage.button("Show it big", piece.id), ...keeping),
    ),
    folded("Wrong grid, or wrong way up?", make("div", { class: "buttons" }, ...mending)),
  ];
}
