/* exported stage */

// One board that fills the screen, for a projector: the one that sounds, or the newest photo.
const stage = {
  element: document.body.appendChild(make("dialog", { id: "stage", "aria-label": "The stage" })),
  /** @type {SongBar} */
  shown: { id: "", bar: 0 },

  /**
   * @param {string} text
   * @param {string} [id] Otherwise the last that sounded or came.
   */
  button(text, id) {
    return button(text, () => {
      if (id) this.shown = { id, bar: 0 };
      synth.wake();
      this.element.showModal();
      this.draw();
    });
  },

  /** @param {Position} position */
  follow({ pieceId, board }) {
    this.shown = { id: pieceId, bar: board.bar };
    this.draw();
  },

  /**
   * A board that was looping gives way to it; a song goes on.
   * @param {Piece} piece
   */
  showNew(piece) {
    if (!piece.audio || player.asked.startsWith("/")) return;
    this.shown = { id: piece.id, bar: 0 };
    if (this.element.open && player.asked) setTimeout(() => player.play(piece.id, [piece.id]));
  },

  draw() {
    if (!this.element.open) return redraw(this.element);
    const playable = view.page.pieces.filter(piece => piece.audio);
    const piece = playable.find(({ id }) => id === this.shown.id) || playable[playable.length - 1];
    const board = piece && (piece.boards.find(({ bar }) => bar === this.shown.bar) || piece.boards[0]);
    redraw(
      this.element,
      make(
        "div",
        { class: "buttons" },
        make("h2", { dir: "auto" }, piece ? piece.name : "Take a photo of a board"),
        piece && player.asked !== "/song" && player.button("Play", piece.id),
        playSongButton(),
        button("Close", () => this.element.close()),
      ),
      board &&
        boardView(piece, board, board.picture ? addressOf(piece, board.picture, true) : "", placeButtons(piece, board)),
    );
  },
};

stage.element.addEventListener("close", () => stage.draw());
