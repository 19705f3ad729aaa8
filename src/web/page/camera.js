/* exported camera */

/** @typedef {{sight: string, notices: string[], board?: Board}} Sighting The board is the last that was in view. */

// Loops the board that the camera shows.
const camera = {
  id: "/camera",
  dialog: document.body.appendChild(make("dialog", { id: "looking", "aria-label": "The camera" })),
  video: make("video", { playsinline: true, "aria-label": "What the camera sees" }),
  shown: make("div"),

  async open() {
    synth.wake();
    if (!navigator.mediaDevices) return say("A browser lends its camera only to an address that starts with https.");
    const wanted = { video: { facingMode: "environment", width: { ideal: 1280 } } };
    const stream = await navigator.mediaDevices.getUserMedia(wanted).catch(({ name }) => {
      say(
        name === "NotAllowedError"
          ? "This page may not use the camera. Allow it in the browser's settings, and try again."
          : "There is no camera, or another program is using it.",
      );
    });
    if (!stream) return;
    if (this.dialog.open) return stream.getTracks().forEach(track => track.stop());
    player.stop();
    Object.assign(this.video, { srcObject: stream, muted: true });
    this.dialog.append(this.video, this.shown);
    this.draw({ sight: "Starting the camera\u2026", notices: [] });
    this.dialog.showModal();
    try {
      await this.video.play();
      await this.watch(stream);
    } catch (error) {
      say(/** @type {Error} */ (error).message);
    }
    stream.getTracks().forEach(track => track.stop());
    if (player.asked === this.id) player.stop();
    view.unlisted = [];
    this.dialog.close();
  },

  /** @param {number} longestSide */
  frame(longestSide) {
    const { videoWidth, videoHeight } = this.video;
    const scale = Math.min(1, longestSide / Math.max(videoWidth, videoHeight));
    const canvas = make("canvas", { width: Math.round(videoWidth * scale), height: Math.round(videoHeight * scale) });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { willReadFrequently: true }));
    pen.drawImage(this.video, 0, 0, canvas.width, canvas.height);
    return pen;
  },

  /** @param {MediaStream} stream One frame at a time, so that a slow device skips some and never falls behind. */
  async watch(stream) {
    for (let count = 0; this.dialog.open; ++count) {
      if (!stream.active) throw new Error("The camera has stopped.");
      const pen = this.frame(1280);
      const { width, height } = pen.canvas;
      const pixels = pen.getImageData(0, 0, width, height).data.buffer;
      // Safari counts a canvas against its limit for long after it was dropped.
      pen.canvas.width = 0;
      const query = { width: `${width}`, seconds: `${performance.now() / 1000}`, ...(count === 0 && { first: "" }) };
      /** @type {Sighting} */
      const seen = await (await server.fetch("frame", query, pixels)).json();
      if (seen.board && this.dialog.open) this.loop(seen.board);
      this.draw(seen);
      await new Promise(resume => setTimeout(resume, 30));
    }
  },

  /** @param {Board} board */
  loop(board) {
    const piece = { id: this.id, name: "The board in view", audio: this.id, boards: [board], order: [0] };
    view.unlisted = [/** @type {Piece} */ (piece)];
    if (player.asked === this.id) looper.takeChanges();
    else player.play(this.id, [this.id]);
  },

  keep() {
    const save = (/** @type {Blob | null} */ blob) => blob && upload([new File([blob], "image.jpg")]);
    this.frame(Infinity).canvas.toBlob(save, "image/jpeg", 0.92);
    this.dialog.close();
  },

  drawnFrom: "",

  /** @param {Sighting} seen */
  draw(seen) {
    if (this.drawnFrom === JSON.stringify(seen)) return;
    this.drawnFrom = JSON.stringify(seen);
    const { sight, notices, board } = seen;
    const piece = view.piece(this.id);
    redraw(
      this.shown,
      make("h2", { "aria-live": "polite" }, sight),
      piece && board && boardView(piece, board, "", null),
      make("p", {}, [...(board ? board.doubts.map(doubt => doubt.text) : []), ...notices].join(" ")),
      make(
        "div",
        { class: "buttons" },
        button("Keep this board", () => this.keep(), { class: "main", disabled: !board }),
        button("Close", () => this.dialog.close()),
      ),
    );
  },
};
