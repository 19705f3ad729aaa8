// What serving adds to the page.

const hint = make("p", { class: "facts" });

/** @type {Additions} */
const liveAdditions = {
  address(piece, link, isPicture) {
    const { photo, edition } = live().pieces[piece.id];
    const v = isPicture ? photo + piece.boards.map(board => board.grid.slice(0, 6)).join("") : edition;
    return server.address(`files/${link}`, { piece: piece.id, v });
  },
  state: piece => [live().pieces[piece.id], live().choices.song.filter(entry => entry.id === piece.id)],
  isPending: piece => live().pieces[piece.id].edition === "",
  overBoard: placeButtons,
  underBoard: (piece, board) => piece.boards.length > 1 && make("div", { class: "buttons" }, addButton(piece, board)),
  besideDoubt: acceptButton,
  cardButtons: editButtons,
  pageButtons: photoButtons,
  shown() {
    showSong();
    hint.textContent =
      view.page.pieces.length > 0
        ? "Tap a place to add or remove a note. Every change is saved."
        : `Take a photo of a board, or drop one here (up to ${live().uploadMegabytes} MB).`;
    byId("panels").append(hint);
  },
};

view.additions = liveAdditions;
acceptDrops();
server.watch();
