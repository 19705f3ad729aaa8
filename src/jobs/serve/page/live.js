/* exported addressOf, startLivePage */

// Joins the parts of the live page.

/** @type {Additions["address"]} */
function addressOf(piece, link, isPicture) {
  const { photo, edition } = live.pieces[piece.id];
  const v = isPicture ? photo + piece.boards.map(board => board.grid.slice(0, 6)).join("") : edition;
  return server.host.link(server.address(`files/${link}`, { piece: piece.id, v }), isPicture);
}

/** @type {Additions["standIn"]} */
function standIn(piece) {
  if (live.ids.includes(piece.id))
    return live.pieces[piece.id].edition === "" && make("p", { class: "facts" }, "Reading the photo\u2026");
  return live.away.includes(piece.id)
    ? make("p", { class: "facts" }, "It has been put away.", backButton(piece.id, "Fetch it back"))
    : make("p", { class: "facts" }, "It is no longer in the folder.");
}

/** @param {string} id */
function nameOfAway(id) {
  return (live.choices.boards[id] || {}).title || new URLSearchParams(`name=${id}`).get("name") || id;
}

let panelsDrawnFrom = "";

function drawPanels() {
  const facts = JSON.stringify([live.moment, live.tempo, server.host.state()]);
  if (panelsDrawnFrom === facts) return;
  panelsDrawnFrom = facts;
  const saved = make("span", { id: "saved" }, " Every change is saved.");
  const hint =
    live.ids.length > 0
      ? ["Tap to add or remove a note, and drag for a long one.", saved]
      : [`Take a photo of a board, or drop one here (up to ${live.facts.uploadMegabytes} MB).`];
  redraw(
    byId("panels"),
    live.facts.readOnly && make("p", { class: "problem" }, "This folder is read-only, so no change can be saved."),
    ...server.host.panels(),
    make("div", { class: "buttons" }, ...photoButtons().more, ...server.host.buttons(), stage.button("Stage")),
    songPanel(),
    live.away.length > 0 &&
      make(
        "details",
        { id: "away" },
        make("summary", {}, `Put away: ${live.away.length}. Tap one to fetch it back`),
        make("div", { class: "buttons" }, ...live.away.map(id => backButton(id, nameOfAway(id)))),
      ),
    make("p", { class: "facts" }, ...hint),
  );
}

/** @type {Additions} */
const liveAdditions = {
  address: addressOf,
  state(piece) {
    const { song, layers, boards } = live.choices;
    const own = [song, layers].map(bars => bars.filter(({ id }) => id === piece.id));
    const lists = [live.undoable, live.ids, live.away].map(ids => ids.includes(piece.id));
    return [live.pieces[piece.id], own, boards[piece.id], lists];
  },
  standIn,
  overBoard: placeButtons,
  underBoard: (piece, board) =>
    piece.boards.length > 1 && make("div", { class: "buttons" }, ...songButtons(piece, board)),
  besideDoubt: acceptButton,
  cardButtons: editButtons,
  pageButtons: () => [photoButtons().always, playSongButton()],
  drawn() {
    drawPanels();
    stage.draw();
  },
  sounding: position => stage.follow(position),
};

/**
 * @param {Host} host
 * @param {News} news All of it.
 */
function startLivePage(host, news) {
  server.host = host;
  view.additions = liveAdditions;
  player.start(looper);
  live.take(news);
  view.start(live.page());
  acceptDrops();
  addEventListener("beforeunload", event => server.unsaved > 0 && event.preventDefault());
  server.watch();
}
