/* exported looper, stepSeconds */

/** @param {Board} board */
function stepSeconds(board) {
  return (board.seconds * board.tempo) / live.tempoFor(board.tempo) / board.steps;
}

/**
 * @param {Piece} piece
 * @returns {Tune}
 */
function tuneOf(piece) {
  /** @type {Tune} */
  const tune = { tempo: piece.boards[0].tempo, beats: 0, notes: [], cues: [] };
  for (const board of piece.order.map(index => piece.boards[index])) {
    const beats = (board.seconds * board.tempo) / 60;
    const step = beats / board.steps;
    for (const note of board.notes)
      tune.notes.push({ ...note, at: tune.beats + note.step * step, beats: note.length * step });
    tune.cues.push({ id: piece.id, bar: board.bar, beats });
    tune.beats += beats;
  }
  return tune;
}

/**
 * In beats from its start, until a note is struck again or an open hi-hat is closed.
 * @param {Tune} tune
 * @param {TuneNote} note
 * @param {boolean} loops
 */
function roomFor(tune, note, loops) {
  const [closedHat, pedalHat, openHat] = [42, 44, 46];
  const isDrum = note.instrument === "drums";
  const slack = 1e-6;
  let room = Infinity;
  for (const other of live.facts.sound.fades ? tune.notes : []) {
    const closes = note.pitch === openHat && [closedHat, pedalHat].includes(other.pitch);
    if (!(isDrum ? closes : other.pitch === note.pitch) || other.instrument !== note.instrument) continue;
    const least = isDrum ? slack : note.beats - slack;
    const rounds = loops ? Math.ceil((least - other.at + note.at) / tune.beats) : 0;
    const later = other.at - note.at + rounds * tune.beats;
    if (later >= least) room = Math.min(room, later);
  }
  return room;
}

// Strikes a tune's notes a moment ahead of their time, so that it may change while it plays.
const looper = {
  id: "",
  loops: false,
  /** @type {Tune | undefined} */
  tune: undefined,
  /** @type {GainNode | undefined} Through which its notes go, once it has started. */
  bus: undefined,
  // All notes before this beat have been struck. It comes at `time`, by the context's clock.
  beat: 0,
  time: 0,
  timer: 0,
  songMoment: "",
  ended: () => {},

  /** @type {Engine["play"]} */
  play(id, loops, ended) {
    Object.assign(this, { id, loops, ended, beat: 0, songMoment: "" });
    synth.wake();
    this.takeChanges();
  },

  stop() {
    clearInterval(this.timer);
    const { bus } = this;
    // One that has come to its end rings out.
    if (bus && this.tune) bus.gain.setTargetAtTime(0, bus.context.currentTime, 0.01);
    if (bus) setTimeout(() => bus.disconnect(), 4000);
    Object.assign(this, { id: "", tune: undefined, bus: undefined });
  },

  /** The song is put together by the server, which also makes its downloads. */
  async takeChanges() {
    const { id, ended } = this;
    const piece = view.piece(id);
    if (piece && piece.audio) this.take(tuneOf(piece));
    else if (piece) player.stop();
    if (id !== "/song" || this.songMoment === live.moment) return;
    const moment = (this.songMoment = live.moment);
    try {
      const tune = await (await server.fetch("tune")).json();
      if (this.ended === ended && this.id === id && this.songMoment === moment) this.take(tune);
    } catch (error) {
      if (this.ended !== ended || this.id !== id) return;
      player.stop();
      say(/** @type {Error} */ (error).message);
    }
  },

  /** @param {Tune} tune */
  async take(tune) {
    const isFirst = !this.tune;
    const { ended } = this;
    this.tune = tune;
    if (!isFirst) return;
    await Promise.all(this.clipsAhead(tune).map(clip => clip.arrived));
    if (this.ended !== ended || !this.tune) return;
    const { context, input } = synth.output;
    this.bus = new GainNode(context);
    this.bus.connect(input);
    this.time = context.currentTime + 0.05;
    this.timer = setInterval(() => this.strikeAhead(), 25);
    this.strikeAhead();
  },

  /** @param {Tune} tune */
  beatSeconds(tune) {
    return 60 / live.tempoFor(tune.tempo);
  },

  /** @param {Tune} tune */
  clipsAhead(tune) {
    const secondsAhead = 2;
    const beat = this.beatSeconds(tune);
    return tune.notes
      .filter(note => ((note.at - this.beat + tune.beats) % tune.beats) * beat < secondsAhead)
      .map(note => synth.clip(note, note.beats * beat));
  },

  strikeAhead() {
    const secondsAhead = 0.15;
    const { tune, bus } = this;
    if (!tune || !bus) return;
    const now = bus.context.currentTime;
    const beat = this.beatSeconds(tune);
    // After a stall it goes on from here, and does not catch up in a rush.
    this.time = Math.max(this.time, now);
    while (this.time < now + secondsAhead) {
      if (this.beat >= tune.beats && !this.loops) {
        if (this.time > now + 0.05) return;
        this.tune = undefined;
        return this.ended();
      }
      if (this.beat >= tune.beats) this.beat = 0;
      const until = Math.min(tune.beats, this.beat + secondsAhead / beat / 3);
      for (const note of tune.notes.filter(({ at }) => at >= this.beat && at < until)) {
        const room = roomFor(tune, note, this.loops) * beat;
        synth.strike(note, this.time + (note.at - this.beat) * beat, note.beats * beat, room, bus);
      }
      this.time += (until - this.beat) * beat;
      this.beat = until;
    }
    this.clipsAhead(tune);
  },

  /** @type {Engine["position"]} */
  position() {
    const { tune, bus } = this;
    if (!tune || !bus) return undefined;
    let beat = this.beat - (this.time - bus.context.currentTime) / this.beatSeconds(tune);
    if (beat < 0) beat = player.heard && this.loops ? (beat % tune.beats) + tune.beats : 0;
    for (const cue of tune.cues) {
      if (beat < cue.beats) {
        const board = (view.piece(cue.id) || { boards: [] }).boards.find(other => other.bar === cue.bar);
        return board && { pieceId: cue.id, board, steps: (beat / cue.beats) * board.steps };
      }
      beat -= cue.beats;
    }
    return undefined;
  },
};
