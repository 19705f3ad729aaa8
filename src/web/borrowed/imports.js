// FluidSynth and zxing-cpp come from npm as WebAssembly programs of their own, each with its own memory. Emscripten
// links these functions in their place. Pointers that are only handed back need no translation; text and samples do.
// A function here is copied into the program as its source text, so it sees no variable of this file.

/** @param {string} name */
function passedOn(name) {
  return [name, `(...values) => Module.borrowed.fluidSynth._${name}(...values)`];
}

addToLibrary({
  ...Object.fromEntries(
    `new_fluid_settings delete_fluid_settings new_fluid_synth delete_fluid_synth fluid_set_log_function
     fluid_synth_noteon fluid_synth_noteoff fluid_synth_all_sounds_off fluid_synth_get_active_voice_count
     fluid_synth_program_select fluid_synth_get_sfont_by_id fluid_sfont_iteration_start fluid_sfont_iteration_next
     fluid_preset_get_banknum fluid_preset_get_num`
      .split(/\s+/)
      .map(passedOn),
  ),

  // That build has no sound drivers to leave out.
  fluid_audio_driver_register: () => 0,

  /** @type {(name: string, owner: number, text: string, value: number) => number} */
  $callWithText: (name, owner, text, value) =>
    Module.borrowed.fluidSynth.ccall(name, "number", ["number", "string", "number"], [owner, text, value]),

  fluid_settings_setint__deps: ["$callWithText"],
  /** @type {(settings: number, name: number, value: number) => number} */
  fluid_settings_setint: (settings, name, value) =>
    callWithText("fluid_settings_setint", settings, UTF8ToString(name), value),

  fluid_settings_setnum__deps: ["$callWithText"],
  /** @type {(settings: number, name: number, value: number) => number} */
  fluid_settings_setnum: (settings, name, value) =>
    callWithText("fluid_settings_setnum", settings, UTF8ToString(name), value),

  fluid_synth_sfload__deps: ["$callWithText", "$FS"],
  /** @type {(synth: number, path: number, resets: number) => number} */
  fluid_synth_sfload: (synth, path, resets) => {
    // By its path, since FluidSynth keeps the samples of each name.
    const copy = `/${encodeURIComponent(UTF8ToString(path))}`;
    Module.borrowed.fluidSynth.FS.writeFile(copy, FS.readFile(UTF8ToString(path)), { canOwn: true });
    return callWithText("fluid_synth_sfload", synth, copy, resets);
  },

  fluid_preset_get_name__deps: ["$stringToNewUTF8"],
  /** @type {(preset: number) => number} */
  fluid_preset_get_name: preset =>
    stringToNewUTF8(Module.borrowed.fluidSynth.ccall("fluid_preset_get_name", "string", ["number"], [preset])),

  /** @type {(synth: number, frames: number, into: number) => number} Only as it is called: for interleaved stereo. */
  fluid_synth_write_float: (synth, frames, into) => {
    const fluid = Module.borrowed.fluidSynth;
    const block = fluid._malloc(8 * frames);
    const status = fluid._fluid_synth_write_float(synth, frames, block, 0, 2, block, 1, 2);
    HEAPU8.set(fluid.HEAPU8.subarray(block, block + 8 * frames), into);
    fluid._free(block);
    return status;
  },

  notebar_decode_qr__deps: ["$stringToUTF8"],
  /** @type {(...values: number[]) => boolean} See decoder.cpp. */
  notebar_decode_qr: (gray, width, height, edge, isMirrored, text, room) => {
    const code = Module.borrowed.decodeQr(HEAPU8.subarray(gray, gray + width * height), width, height);
    if (!code) return false;
    const { topLeft, topRight } = code.position;
    HEAP32.set([topRight.x - topLeft.x, topRight.y - topLeft.y], edge / 4);
    HEAPU8[isMirrored] = Number(code.isMirrored);
    stringToUTF8(code.text, text, room);
    return true;
  },
});
