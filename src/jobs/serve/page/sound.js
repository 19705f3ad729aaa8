/* exported soundChoices, boardSoundChoices, choose */

const everydayInstruments = "piano music-box marimba xylophone glockenspiel flute recorder violin trumpet".split(" ");

/** @param {object} choice */
function choose(choice) {
  return server.save("choices", {}, () => choice);
}

/**
 * @param {"instrument" | "scale"} name
 * @param {string} unchosen
 * @param {SoundChoice} chosen
 * @param {(choice: object) => unknown} take
 */
function chooser(name, unchosen, chosen, take) {
  const { instruments, scales } = live.facts;
  const others = instruments.filter(other => !everydayInstruments.includes(other)).sort();
  const words = (/** @type {string} */ value) => value[0].toUpperCase() + value.slice(1).replace(/-/g, " ");
  const select = make(
    "select",
    { name, onchange: ({ currentTarget }) => take({ [name]: currentTarget.value || null }) },
    make("option", { value: "" }, unchosen),
    ...(name === "scale" ? scales : [...everydayInstruments, ...others]).map(value =>
      make("option", { value }, words(value)),
    ),
  );
  select.value = chosen[name] || "";
  return make("label", { "data-key": name }, words(name), select);
}

/**
 * It is heard before the server has it.
 * @param {HTMLInputElement} input
 */
function chooseTempo(input) {
  if (!input.reportValidity()) return;
  const tempo = input.value === "" ? null : input.valueAsNumber;
  live.tempo = tempo;
  live.show();
  const settled = () => {
    if (live.tempo === tempo) live.tempo = undefined;
  };
  server.save("choices", {}, () => ({ tempo }), { settled });
}

function soundChoices() {
  const tempo = make("input", {
    name: "tempo",
    type: "number",
    min: 10,
    max: 1000,
    step: "any",
    value: live.tempoFor(live.facts.usualTempo),
    onchange: ({ currentTarget }) => chooseTempo(currentTarget),
  });
  return make(
    "div",
    { class: "choices" },
    make("label", {}, "Tempo", tempo),
    chooser("instrument", "Usual", live.choices, choose),
    chooser("scale", "As drawn", live.choices, choose),
  );
}

/** @param {Piece} piece */
function boardSoundChoices(piece) {
  const chosen = live.choices.boards[piece.id] || { instrument: null, scale: null };
  const take = (/** @type {object} */ choice) => choose({ boards: { [piece.id]: choice } });
  return make(
    "div",
    { class: "choices" },
    chooser("instrument", "Like the rest", chosen, take),
    chooser("scale", "Like the rest", chosen, take),
  );
}
