// Starts the page that has no server.

/** @param {string} name */
async function sample(name) {
  const response = await fetch(`samples/${name}`);
  if (!response.ok) throw new Error(name);
  return new File([await response.blob()], name);
}

async function addSamples() {
  synth.wake();
  try {
    const photos = await Promise.all(sampleFiles.map(sample));
    present((await server.afterPhotos(() => sendPhotos(photos, "")))[0]);
  } catch (_offline) {
    say("The samples did not arrive. Check the connection, and try again.");
  }
}

function welcome() {
  return make(
    "section",
    { id: "welcome", "aria-label": "How it works" },
    make(
      "p",
      {},
      "Draw a grid, put magnets on it, and take a photo. Columns are beats, and rows are notes. ",
      "Your photos never leave this device.",
    ),
    make(
      "div",
      { class: "buttons" },
      button("Try some sample boards", addSamples, { class: "main" }),
      make("a", { href: "blank-board.pdf", download: "blank-board.pdf" }, "Print a blank board"),
    ),
  );
}

function storeWarning() {
  const cause =
    device.trouble === "full"
      ? "This browser has no more room for notebar. Delete a class, or free some space. Until then,"
      : "This browser does not let notebar keep anything, as happens in a private window. So";
  const text = `${cause} new work is lost when this page closes, unless you save it as a zip. `;
  return make("p", { class: "problem", role: "alert" }, text, classes.saveButton());
}

/** Two pages would each write over the other's work. Resolves once this is the only one. */
function beAlone() {
  return new Promise(resolve => {
    if (!navigator.locks) return resolve(undefined);
    // A page that is reloaded holds on for a moment.
    const telling = setTimeout(() => say("notebar is open in another tab or window. Close that to go on here."), 1500);
    const settle = () => resolve(clearTimeout(telling));
    navigator.locks.request("notebar", () => new Promise(settle)).catch(settle);
  });
}

/** @type {Host} */
const deviceHost = {
  fetch: (address, body) => device.fetch(address, body),
  link: (address, isPicture) => device.link(address, isPicture),
  engraves: false,
  state: () => [device.trouble, classes.names],
  buttons: () => [button("Play what the camera sees", () => camera.open())],
  panels: () => [device.trouble && storeWarning(), live.ids.length === 0 && welcome(), classes.panel()],
  takes(file) {
    const isZip = /\.zip$/i.test(file.name);
    if (isZip) classes.bringIn(file);
    return isZip;
  },
};

async function startDevicePage() {
  redraw(byId("title"), "notebar");
  if (location.protocol === "file:") return say("This page must come from a web server. Any will do.");
  redraw(byId("panels"), make("p", { class: "facts" }, "Getting ready\u2026"));
  server.host = deviceHost;
  device.start();
  await beAlone();
  say("");
  startLivePage(deviceHost, await classes.first());
  // While the person is still looking round, so that their first photo is read twice as fast.
  sample(sampleFiles[0]).then(
    photo => device.fetch("rehearse", photo),
    () => undefined,
  );
  // What is read in the background may be the first not to fit.
  setInterval(drawPanels, 1000);
  addEventListener("beforeunload", event => device.trouble && live.ids.length > 0 && event.preventDefault());
  if (navigator.serviceWorker) navigator.serviceWorker.register("offline.js").catch(() => undefined);
  // Some browsers ask the person, so it waits until there is something to keep.
  if (navigator.storage && live.ids.length > 0) navigator.storage.persist().catch(() => undefined);
}

startDevicePage().catch(error => say(error.message));
