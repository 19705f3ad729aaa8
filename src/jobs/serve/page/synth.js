/* exported synth */

// Single notes, which the server makes just as it does for a download.
const synth = {
  /** @type {{context: AudioContext, input: AudioNode} | undefined} */
  started: undefined,
  /** @type {Map<string, {arrived: Promise<void>, sound: Sound, buffer?: AudioBuffer}>} In order of use. */
  clips: new Map(),

  get output() {
    if (this.started) return this.started;
    const context = new AudioContext({ latencyHint: "interactive" });
    // The limiter. A compressor turns everything up by 0.6 of what it takes from full scale, which is taken off again.
    const limit = { threshold: -3, ratio: 20, knee: 0, attack: 0.001, release: 0.15 };
    const input = new DynamicsCompressorNode(context, limit);
    const gain = 10 ** ((0.6 * limit.threshold * (1 - 1 / limit.ratio)) / 20);
    input.connect(new GainNode(context, { gain })).connect(context.destination);
    return (this.started = { context, input });
  },

  /** Call it during a tap, which a browser wants before it makes any sound. */
  wake() {
    // Otherwise an iPhone's silent switch mutes it.
    const session = Reflect.get(navigator, "audioSession");
    if (session) session.type = "playback";
    if (this.output.context.state !== "running") this.output.context.resume();
  },

  /**
   * Fetches it, unless that has been done.
   * @param {Sound} sound
   * @param {number} seconds
   */
  clip(sound, seconds) {
    const mostKept = 160;
    const { edition, rate, channels } = live.facts.sound;
    const { instrument, pitch, velocity } = sound;
    const query = { instrument, pitch: `${pitch}`, velocity: `${velocity}`, seconds: seconds.toFixed(5), edition };
    const key = JSON.stringify(query);
    const clip = this.clips.get(key) || { sound, arrived: Promise.resolve(), buffer: undefined };
    const load = async () => {
      const samples = new Int16Array(await (await server.fetch("sound", query)).arrayBuffer());
      const buffer = new AudioBuffer({ length: samples.length / channels, sampleRate: rate, numberOfChannels: 2 });
      for (const side of [0, 1]) {
        const values = buffer.getChannelData(side);
        for (let i = 0; i < values.length; ++i) values[i] = samples[i * channels + (side % channels)] / 16384;
      }
      clip.buffer = buffer;
    };
    // The page says by itself when the server has gone; a later note tries again.
    if (!this.clips.delete(key)) clip.arrived = load().catch(() => void setTimeout(() => this.clips.delete(key), 1000));
    this.clips.set(key, clip);
    if (this.clips.size > mostKept) this.clips.delete(this.clips.keys().next().value);
    return clip;
  },

  /**
   * What is at hand and most like a note that has yet to arrive, so that a change never leaves a hole.
   * @param {Sound} sound
   */
  likest(sound) {
    const isDrum = sound.instrument === "drums";
    const unlikeness = (/** @type {Sound} */ other) =>
      Math.abs(other.pitch - sound.pitch) + (other.instrument === sound.instrument ? 0 : 12);
    return Array.from(this.clips.values())
      .reverse()
      .filter(clip => clip.buffer && (isDrum ? unlikeness(clip.sound) === 0 : clip.sound.instrument !== "drums"))
      .sort((a, b) => unlikeness(a.sound) - unlikeness(b.sound))[0];
  },

  /**
   * @param {Sound} sound
   * @param {number} when By the context's clock.
   * @param {number} seconds
   * @param {number} room By when it must have ended, as its key is struck again.
   * @param {AudioNode} [into]
   * @returns {boolean} False if there was nothing to play it with.
   */
  strike(sound, when, seconds, room = Infinity, into = undefined) {
    const own = this.clip(sound, seconds);
    const clip = own.buffer ? own : this.likest(sound);
    if (!clip || !clip.buffer) return false;
    const { context } = this.output;
    const playbackRate = 2 ** ((sound.pitch - clip.sound.pitch) / 12);
    const source = new AudioBufferSourceNode(context, { buffer: clip.buffer, playbackRate });
    const sides = source.connect(new ChannelSplitterNode(context, { numberOfOutputs: 2 }));
    const joined = new ChannelMergerNode(context, { numberOfInputs: 2 });
    const end = Math.min(room, clip === own ? Infinity : seconds + 0.2);
    [1 - sound.pan, 1 + sound.pan].forEach((power, side) => {
      const level = new GainNode(context, { gain: Math.sqrt(power) });
      sides.connect(level, side).connect(joined, 0, side);
      if (!clip.buffer || end >= clip.buffer.duration) return;
      // As the mixer has it: over the second half of what is left after the note.
      level.gain.setValueAtTime(Math.sqrt(power), when + end - Math.min(end, Math.max(0.01, (end - seconds) / 2)));
      level.gain.linearRampToValueAtTime(0, when + end);
    });
    joined.connect(into || this.output.input);
    source.onended = () => joined.disconnect();
    source.start(when);
    return true;
  },

  /**
   * At once, or if there is nothing to play it with, as soon as it arrives.
   * @param {Sound} sound
   * @param {number} seconds
   */
  async sound(sound, seconds) {
    this.wake();
    const strike = () => this.strike(sound, this.output.context.currentTime, seconds);
    if (!strike()) this.clip(sound, seconds).arrived.then(strike);
  },
};
