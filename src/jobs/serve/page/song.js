/* exported songButtons, songPanel, playSongButton */

/** @typedef {"song" | "layers"} BarList */

/**
 * @param {BarList} list
 * @param {SongBar[]} bars
 */
function addBars(list, bars) {
  return server.save("choices", {}, () => ({ [list]: [...live.choices[list], ...bars], was: live.choices[list] }));
}

/**
 * @param {Piece} piece
 * @param {Board} board
 */
function songButtons(piece, board) {
  /** @type {(list: BarList, text: string) => HTMLElement} */
  const adder = (list, text) => {
    const times = live.choices[list].filter(entry => entry.id === piece.id && entry.bar === board.bar).length;
    const add = () => addBars(list, [{ id: piece.id, bar: board.bar }]);
    return button(times > 0 ? `${text} (${times})` : text, add, { "data-key": text });
  };
  return [adder("song", "Add to song"), adder("layers", "Play along")];
}

/** @param {SongBar} entry */
function songCue(entry) {
  const piece = view.piece(entry.id);
  const board = piece && piece.audio ? piece.boards.find(other => other.bar === entry.bar) : undefined;
  if (!piece) return { board, name: nameOfAway(entry.id) };
  return { board, name: piece.name + (piece.boards.length > 1 ? `, bar ${entry.bar + 1}` : "") };
}

function playSongButton() {
  return live.choices.song.some(entry => songCue(entry).board) && player.button("Play song", "/song");
}

/**
 * @param {string} name
 * @param {() => Promise<Response>} request
 */
async function download(name, request) {
  try {
    say("Making the file\u2026");
    await server.last;
    const address = URL.createObjectURL(await (await request()).blob());
    make("a", { href: address, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60000);
    say("");
  } catch (error) {
    say(/** @type {Error} */ (error).message);
  }
}

/**
 * @param {BarList} list
 * @param {number} index
 */
function songEntry(list, index) {
  const bars = live.choices[list];
  const { name, board } = songCue(bars[index]);
  const rest = bars.filter((_, other) => other !== index);
  // A change by position means nothing in any song but the one that was shown.
  const replace = (/** @type {SongBar[]} */ changed) => choose({ [list]: changed, was: bars });
  /** @type {(sign: string, label: string, to: number) => HTMLElement} */
  const mover = (sign, label, to) => {
    const move = async () => {
      await replace([...rest.slice(0, to), bars[index], ...rest.slice(to)]);
      const followed = byId("song").querySelector(`[data-key="${sign}${to}"]`);
      if (followed instanceof HTMLElement) followed.focus();
    };
    return button(sign, move, {
      "data-key": sign + index,
      "aria-label": `${label}: ${name}`,
      disabled: to < 0 || to >= bars.length,
    });
  };
  return make(
    "li",
    { "data-key": "entry", class: !board && "missing" },
    make("span", {}, list === "song" && `${index + 1}. `, make("bdi", {}, name), !board && " is left out"),
    list === "song" && mover("\u2191", "Earlier", index - 1),
    list === "song" && mover("\u2193", "Later", index + 1),
    button("\u00d7", () => replace(rest), { "aria-label": `Take out: ${name}` }),
  );
}

function songPanel() {
  const { song, layers } = live.choices;
  const every = () =>
    view.page.pieces.flatMap(piece =>
      piece.audio ? piece.order.map(index => ({ id: piece.id, bar: piece.boards[index].bar })) : [],
    );
  const boards = song.flatMap(entry => songCue(entry).board || []);
  const seconds = boards.reduce((sum, board) => sum + board.steps * stepSeconds(board), 0);
  const length = boards.length > 0 ? `${counted(boards.length, "bar")}, ${clock(seconds)}` : "no bars yet";
  const along = layers.length > 0 ? `, ${counted(layers.length, "layer")}` : "";
  const formats = { MP3: "mp3", WAV: "wav", MIDI: "mid", "Sheet music": "pdf", MusicXML: "musicxml" };
  const clear = () => confirm("Take every bar out of the song?") && choose({ song: [], was: song });
  const editor = make(
    "details",
    {},
    make("summary", {}, make("b", {}, "Song"), `: ${length}${along}`),
    make("ol", { class: "bars-in-order" }, ...song.map((_, index) => songEntry("song", index))),
    layers.length > 0 && make("h2", {}, "Playing along, again and again"),
    layers.length > 0 && make("ol", { class: "layers" }, ...layers.map((_, index) => songEntry("layers", index))),
    make(
      "div",
      { class: "buttons" },
      button("Add every bar", () => addBars("song", every())),
      song.length > 0 && button("Clear", clear),
    ),
    boards.length > 0 &&
      make(
        "div",
        { class: "buttons", "data-key": "downloads" },
        "Download:",
        ...Object.entries(formats).map(
          ([text, ending]) =>
            (ending !== "pdf" || server.host.engraves) &&
            button(text, () => download(`${view.page.title}.${ending}`, () => server.fetch(`song.${ending}`))),
        ),
      ),
  );
  return make("section", { id: "song", "aria-label": "The song and its sound" }, soundChoices(), editor);
}
