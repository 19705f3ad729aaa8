/* exported player */

/**
 * Something to play. Its cues are the boards that it crosses, in order; they start again for as long as it lasts.
 * @typedef {{id: string, source: string, seconds: number, cues: {pieceId: string, board: Board}[]}} Track
 */

// One audio element plays everything, since a phone lets only one that a tap has started go on by itself.
const player = {
  audio: make("audio", { preload: "none" }),
  /** @type {Track[]} The first is playing. */
  tracks: [],
  /** What was asked for: a track's id, or the name of a list of them. */
  asked: "",
  /** @type {HTMLElement | undefined} */
  crossed: undefined,

  /**
   * @param {string} asked
   * @param {Track[]} tracks
   * @param {number} from In seconds.
   */
  play(asked, tracks, from = 0) {
    this.tracks = tracks;
    this.asked = tracks.length > 0 ? asked : "";
    this.audio.pause();
    this.showButtons();
    if (tracks.length === 0) return;
    this.audio.src = tracks[0].source + (from > 0 ? `#t=${from.toFixed(3)}` : "");
    this.audio.play().catch(error => {
      if (error.name === "AbortError" || this.tracks !== tracks) return;
      this.play("", []);
      say(error.name === "NotAllowedError" ? "Press Play to hear it." : "The sound could not be played.");
    });
  },

  /** Call it during a tap, to be allowed to play once something has been fetched. */
  wake() {
    if (!this.audio.src) this.audio.load();
  },

  /**
   * A button that starts and stops.
   * @param {string} text
   * @param {string} asked
   * @param {() => Track[]} tracks
   */
  button(text, asked, tracks) {
    const stops = () => this.asked === asked || (this.tracks.length > 0 && this.tracks[0].id === asked);
    return button(text, () => this.play(asked, stops() ? [] : tracks()), { class: "play", "data-plays": asked });
  },

  showButtons() {
    for (const element of Array.from(document.querySelectorAll("[data-plays]"))) {
      const own = element.getAttribute("data-plays");
      const playing = own === this.asked || (this.tracks.length > 0 && own === this.tracks[0].id);
      element.classList.toggle("playing", playing);
      element.textContent = playing ? "Stop" : element.getAttribute("data-key");
    }
  },

  /** The board that is heard now, and how many of its steps have gone by. */
  position() {
    const track = this.tracks[0];
    if (!track || this.audio.currentTime >= track.seconds) return undefined;
    let time = this.audio.currentTime % track.cues.reduce((sum, cue) => sum + cue.board.seconds, 0);
    for (const { pieceId, board } of track.cues) {
      if (time < board.seconds) return { pieceId, board, steps: (time / board.seconds) * board.steps };
      time -= board.seconds;
    }
    return undefined;
  },

  movePlayhead() {
    const now = this.position();
    const element = (now && document.getElementById(boardId(now.pieceId, now.board))) || undefined;
    if (element !== this.crossed) {
      if (this.crossed) showPlayhead(this.crossed);
      const movesOn =
        element && this.tracks.length > 0 && (this.asked !== this.tracks[0].id || this.tracks[0].cues.length > 1);
      // Not for a song, whose own buttons would then be out of reach.
      if (element && now && movesOn && this.tracks[0].id === now.pieceId) element.scrollIntoView({ block: "nearest" });
      this.crossed = element;
    }
    if (element && now) showPlayhead(element, now.board, now.steps);
  },

  start() {
    const frame = () => {
      this.movePlayhead();
      if (!this.audio.paused) requestAnimationFrame(frame);
    };
    this.audio.addEventListener("playing", frame);
    this.audio.addEventListener("ended", () => this.play(this.asked, this.tracks.slice(1)));
    document.addEventListener("keydown", event => event.key === "Escape" && this.play("", []));
    document.body.append(this.audio);
  },
};
