/* exported player */

/** @typedef {{pieceId: string, board: Board, steps: number}} Position So many steps have gone by. */

/**
 * What makes the sound: a folder's files, or the served page's notes.
 * @typedef {object} Engine
 * @property {(id: string, loops: boolean, ended: () => void) => void} play A piece, or "/song".
 * @property {() => void} stop
 * @property {() => Position | undefined} position
 */

const player = {
  /** @type {Engine} */
  engine: { play: () => undefined, stop: () => undefined, position: () => undefined },
  /** @type {string[]} The first is playing. */
  queue: [],
  /** What was asked for: one of those, or the name of a list of them. */
  asked: "",
  /** @type {Position | undefined} */
  heard: undefined,
  frame: 0,
  lastTouch: -Infinity,

  /**
   * @param {string} asked
   * @param {string[]} queue
   * @param {boolean} loops Where the engine can.
   */
  play(asked, queue, loops = queue[0] === asked) {
    this.queue = queue;
    this.asked = queue.length > 0 ? asked : "";
    this.engine.stop();
    if (queue.length > 0) this.engine.play(queue[0], loops, () => this.play(asked, queue.slice(1), false));
    view.draw();
    this.movePlayhead();
  },

  stop() {
    this.play("", []);
  },

  /**
   * A button that starts and stops.
   * @param {string} text
   * @param {string} asked
   * @param {() => string[]} queue
   */
  button(text, asked, queue = () => [asked]) {
    const playing = this.asked === asked || this.queue[0] === asked;
    return button(playing ? "Stop" : text, () => this.play(asked, playing ? [] : queue()), {
      class: playing ? "play playing" : "play",
      "data-key": text,
    });
  },

  movePlayhead() {
    cancelAnimationFrame(this.frame);
    if (this.queue.length > 0) this.frame = requestAnimationFrame(() => this.movePlayhead());
    const [before, now] = [this.heard, this.queue.length > 0 ? this.engine.position() : undefined];
    const [was, is] = [before, now].map(position => position && boardId(position.pieceId, position.board));
    this.heard = now;
    if (was && was !== is) showPlayhead(was);
    if (now && was !== is) this.follow(now);
    if (now && is) showPlayhead(is, now.board, now.steps);
  },

  isBeingTouched() {
    const lingersMilliseconds = 3000;
    return performance.now() - this.lastTouch < lingersMilliseconds;
  },

  /**
   * Brings the board that sounds into view, but never from under someone's finger.
   * @param {Position} now
   */
  follow(now) {
    view.additions.sounding(now);
    const card = document.getElementById(`piece:${now.pieceId}`);
    if (!card || this.isBeingTouched()) return;
    (boardElements(boardId(now.pieceId, now.board), card)[0] || card).scrollIntoView({ block: "nearest" });
  },

  /** @param {Engine} engine */
  start(engine) {
    this.engine = engine;
    document.addEventListener("keydown", event => event.key === "Escape" && this.stop());
    document.addEventListener("pointerdown", ({ target }) => {
      this.lastTouch = target instanceof Element && target.closest(".play") ? -Infinity : performance.now();
    });
  },
};
