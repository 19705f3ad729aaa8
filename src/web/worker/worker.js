// Answers the page in place of a server. It adds the routes `classes` and `delete` to those of device.h.

const home = "/notebar";
const classesHome = `${home}/classes`;

/** @param {string} address */
async function fetchedBytes(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} is missing from this site`);
  return response.arrayBuffer();
}

async function startProgram() {
  importScripts("borrowed.js", "device.js");
  const data = ["soundfonts/TimGM6mb.sf2", "fonts/dejavu/DejaVuSans-Bold.ttf"];
  const [borrowed, wasmBinary, ...contents] = await Promise.all([
    fetchedBytes("zxing.wasm").then(borrow),
    fetchedBytes("device.wasm"),
    ...data.map(name => fetchedBytes(`data/${name}`)),
  ]);
  const program = await createNotebar({ borrowed, wasmBinary, preRun: [({ ENV }) => (ENV.NOTEBAR_DATA = "/data")] });
  const files = new MemoryFiles(program.FS);
  // With one time for ever, since results are made again when the SoundFont's changes.
  data.forEach((name, index) => files.put(`/data/${name}`, new Uint8Array(contents[index]), 0));
  program.FS.mkdirTree(classesHome);
  return { program, files, store: new Store(files, classesHome) };
}

const started = startProgram();

/** @param {Question} question */
async function askProgram({ path, query, body }) {
  const { program, files } = await started;
  if (body !== undefined) files.put(`${home}/request`, body instanceof ArrayBuffer ? new Uint8Array(body) : body);
  try {
    /** @type {{status: number, type: string, file: string}} */
    const answer = JSON.parse(program.ccall("notebar_answer", "string", ["string"], [JSON.stringify({ path, query })]));
    return { status: answer.status, type: answer.type, body: files.get(answer.file).bytes };
  } finally {
    files.remove(`${home}/request`);
    files.remove(`${home}/answer`);
  }
}

let nextWork = 0;

/** Reads the photos that wait, with a pause after each for the page's questions. */
function work() {
  clearTimeout(nextWork);
  nextWork = setTimeout(async () => {
    if (new TextDecoder().decode((await askProgram({ path: "work", query: {} })).body) !== "true") return;
    await (await started).store.save();
    work();
  });
}

/**
 * @param {Question} question
 * @returns {Promise<Omit<Answer, "id" | "trouble">>}
 */
async function answerTo(question) {
  const { path, query, body } = question;
  const { store } = await started;
  if (path === "delete") await store.remove(query.class);
  if (path === "delete" || path === "classes")
    return { status: 200, type: "application/json", body: JSON.stringify(await store.classNames()) };
  if (path === "open") await store.load(query.class);
  const answer = await askProgram(question);
  if (path === "frame" || path === "rehearse" || body === undefined) return answer;
  // A change is confirmed only when it is kept, or known not to be. A photo sounds while it is being written.
  const saved = store.save();
  if (path !== "photos") await saved;
  work();
  return answer;
}

onmessage = async (/** @type {MessageEvent<Question & {id: number}>} */ { data }) => {
  try {
    const answer = await answerTo(data);
    const moved = answer.body instanceof Uint8Array ? [answer.body.buffer] : [];
    postMessage({ ...answer, id: data.id, trouble: (await started).store.trouble }, moved);
  } catch (error) {
    const what = error instanceof Error ? error.message : "an unknown error";
    const why =
      error instanceof WebAssembly.CompileError
        ? "This browser is too old for notebar. It needs Chrome 95, Firefox 100, Safari 16.4, or a later one."
        : `notebar has stopped (${what}). Reload the page.`;
    postMessage({ id: data.id, status: 500, type: "text/plain", body: why });
  }
};
