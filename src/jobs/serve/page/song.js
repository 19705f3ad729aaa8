/* exported addButton, showSong */

const songPanel = { element: make("section", { id: "song", "aria-label": "The song and its sound" }), drawnFrom: "" };

/** @param {(song: SongBar[]) => SongBar[]} rearranged */
function changeSong(rearranged) {
  return server.save("choices", {}, () => ({ song: rearranged(live().choices.song), was: live().choices.song }));
}

/**
 * For a change by position, which means nothing in any song but the one that was shown.
 * @param {SongBar[]} was
 * @param {SongBar[]} song
 */
function replaceSong(was, song) {
  return server.save("choices", {}, () => ({ song, was }));
}

/**
 * @param {Piece} piece
 * @param {Board} board
 */
function addButton(piece, board) {
  const times = live().choices.song.filter(entry => entry.id === piece.id && entry.bar === board.bar).length;
  const add = () => changeSong(song => [...song, { id: piece.id, bar: board.bar }]);
  return button(times > 0 ? `Add to song (${times})` : "Add to song", add, { "data-key": `add${board.bar}` });
}

/** @param {SongBar} entry */
function songCue(entry) {
  const piece = view.page.pieces.find(other => other.id === entry.id);
  const board = piece && piece.audio ? piece.boards.find(other => other.bar === entry.bar) : undefined;
  const name = piece ? piece.name + (piece.boards.length > 1 ? `, bar ${entry.bar + 1}` : "") : entry.id;
  return { pieceId: entry.id, board, name };
}

/** @returns {Track} */
function songTrack() {
  const cues = live()
    .choices.song.map(songCue)
    .flatMap(({ pieceId, board }) => (board ? [{ pieceId, board }] : []));
  const source = server.address("song.wav", { at: String(Date.now()) });
  return { id: "/song", source, seconds: cues.reduce((sum, cue) => sum + cue.board.seconds, 0), cues };
}

/** @param {string} ending */
async function download(ending) {
  try {
    say("Making the file\u2026");
    const address = URL.createObjectURL(await (await server.fetch(`song.${ending}`)).blob());
    make("a", { href: address, download: `${view.page.title}.${ending}` }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
    say("");
  } catch (error) {
    say(/** @type {Error} */ (error).message);
  }
}

/** @param {Partial<Choices>} choice */
async function choose(choice) {
  player.play("", []);
  await server.save("choices", {}, () => choice);
  songPanel.drawnFrom = "";
  showSong();
}

/**
 * @param {"instrument" | "scale"} name
 * @param {string} unchosen
 * @param {string[][]} groups
 */
function chooser(name, unchosen, groups) {
  const options = groups
    .flat()
    .map(value => make("option", { value }, value[0].toUpperCase() + value.slice(1).replace(/-/g, " ")));
  const select = make("select", { name, "data-key": name }, make("option", { value: "" }, unchosen), ...options);
  select.value = live().choices[name] || "";
  select.addEventListener("change", () => choose({ [name]: select.value || null }));
  return select;
}

function soundChoices() {
  const { choices, usualTempo, instruments, scales } = live();
  const tempo = make("input", {
    name: "tempo",
    "data-key": "tempo",
    type: "number",
    min: 10,
    max: 1000,
    value: choices.tempo || usualTempo,
  });
  tempo.addEventListener("change", () => choose({ tempo: tempo.value === "" ? null : tempo.valueAsNumber }));
  const everyday = [
    "piano",
    "music-box",
    "marimba",
    "xylophone",
    "glockenspiel",
    "flute",
    "recorder",
    "violin",
    "trumpet",
  ];
  const others = instruments.filter(name => !everyday.includes(name)).sort();
  return make(
    "div",
    { class: "choices" },
    make("label", {}, "Tempo", tempo),
    make("label", {}, "Instrument", chooser("instrument", "Usual", [everyday, others])),
    make("label", {}, "Scale", chooser("scale", "As drawn", [scales])),
  );
}

/**
 * @param {SongBar[]} song
 * @param {number} index
 */
function songEntry(song, index) {
  const { name, board } = songCue(song[index]);
  const rest = song.filter((_, other) => other !== index);
  /** @type {(sign: string, label: string, to: number) => HTMLElement} */
  const mover = (sign, label, to) => {
    const move = async () => {
      await replaceSong(song, [...rest.slice(0, to), song[index], ...rest.slice(to)]);
      const followed = songPanel.element.querySelector(`[data-key="${sign}${to}"]`);
      if (followed instanceof HTMLElement) followed.focus();
    };
    return button(sign, move, {
      "data-key": sign + index,
      "aria-label": `${label}: ${name}`,
      disabled: to < 0 || to >= song.length,
    });
  };
  return make(
    "li",
    { class: !board && "missing" },
    make("span", {}, `${index + 1}. `, make("bdi", {}, name), !board && " cannot be played"),
    mover("\u2191", "Earlier", index - 1),
    mover("\u2193", "Later", index + 1),
    button("\u00d7", () => replaceSong(song, rest), {
      "data-key": `remove${index}`,
      "aria-label": `Take out: ${name}`,
    }),
  );
}

function showSong() {
  const { song } = live().choices;
  const every = view.page.pieces.flatMap(piece =>
    piece.audio ? piece.order.map(index => ({ id: piece.id, bar: piece.boards[index].bar })) : [],
  );
  const length = song.length > 0 ? `${counted(song.length, "bar")}, ${clock(songTrack().seconds)}` : "no bars yet";
  const facts = JSON.stringify([live().choices, every, length]);
  // A number that is half typed must not be lost to someone else's upload.
  const typing =
    songPanel.drawnFrom !== "" &&
    document.activeElement instanceof HTMLInputElement &&
    songPanel.element.contains(document.activeElement);
  if (facts === songPanel.drawnFrom || typing) return;
  songPanel.drawnFrom = facts;
  const formats = [
    ["MP3", "mp3"],
    ["WAV", "wav"],
    ["MIDI", "mid"],
    ["Sheet music", "pdf"],
    ["MusicXML", "musicxml"],
  ];
  const editor = make(
    "details",
    {},
    make("summary", { "data-key": "song" }, make("b", {}, "Song"), `: ${length}`),
    make("ol", {}, ...song.map((_, index) => songEntry(song, index))),
    make(
      "div",
      { class: "buttons" },
      song.length > 0 && player.button("Play song", "/song", () => [songTrack()]),
      button("Add every bar", () => changeSong(old => [...old, ...every]), { disabled: every.length === 0 }),
      song.length > 0 && button("Clear", () => confirm("Take every bar out of the song?") && replaceSong(song, [])),
    ),
    song.length > 0 &&
      make(
        "div",
        { class: "buttons" },
        "Download:",
        ...formats.map(([text, ending]) => button(text, () => download(ending))),
      ),
  );
  keepingFocus(songPanel.element, soundChoices(), editor);
  byId("panels").append(...(songPanel.element.isConnected ? [] : [songPanel.element]));
}
