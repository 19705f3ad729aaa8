/* exported photoButtons, acceptDrops, retake */

/**
 * @param {File[]} files
 * @param {string} replaces The id of the piece that is taken again, if one is.
 */
function upload(files, replaces = "") {
  if (files.length > 0) server.afterPhotos(() => sendPhotos(files, replaces)).then(ids => present(ids[ids.length - 1]));
}

/**
 * One after another, so that they keep their order. Resolves to the ids of those that arrived.
 * @param {File[]} files
 * @param {string} replaces
 */
async function sendPhotos(files, replaces) {
  const tooLarge = 413;
  const noPhoto = 415;
  const problems = [];
  /** @type {File[]} */
  const failed = [];
  const ids = [];
  for (const file of files) {
    say(`Sending ${file.name}\u2026`);
    try {
      if (file.size > live.facts.uploadMegabytes * 2 ** 20)
        throw { message: `A photo may have at most ${live.facts.uploadMegabytes} MB.`, status: tooLarge };
      // As bytes, since some versions of Safari post a File empty.
      ids.push((await server.ask("photos", { name: file.name, replaces }, await file.arrayBuffer())).added);
    } catch (error) {
      const { message, status } = /** @type {{message: string, status?: number}} */ (error);
      problems.push(`${file.name}: ${message}`);
      if (status !== tooLarge && status !== noPhoto) failed.push(file);
    }
    view.chosen = undefined;
    await server.refresh().catch(() => undefined);
  }
  say(problems.join(" "), failed.length > 0 && button("Try again", () => upload(failed, replaces)));
  return ids;
}

/** @param {string} id */
function present(id = "") {
  const piece = view.piece(id);
  if (!piece) return;
  byId(`piece:${id}`).scrollIntoView({ block: "nearest" });
  if (piece.audio && !player.asked) player.play(id, [id], false);
}

/** A drawing of eight steps by seven rows, which is kept and read like any photo. */
function startEmptyBoard() {
  const [steps, rows, cell] = [8, 7, 100];
  const canvas = make("canvas", { width: (steps + 2) * cell, height: (rows + 2) * cell });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = "#f8f8f5";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.fillStyle = "#444";
  for (let line = 1; line <= steps + 1; ++line) pen.fillRect(line * cell - 2, cell - 2, 4, rows * cell + 4);
  for (let line = 1; line <= rows + 1; ++line) pen.fillRect(cell - 2, line * cell - 2, steps * cell + 4, 4);
  synth.wake();
  canvas.toBlob(blob => blob && upload([new File([blob], "image.png")]));
}

/** @param {Attributes} attributes */
function photoInput(attributes) {
  const input = make("input", { type: "file", accept: "image/*", hidden: true, ...attributes });
  input.addEventListener("change", () => {
    upload(Array.from(input.files || []), input.dataset.replaces);
    input.value = "";
  });
  return document.body.appendChild(input);
}

const cameraInput = photoInput({ id: "camera", capture: "environment" });
const filesInput = photoInput({ id: "files", multiple: true });
const retakeInput = photoInput({ id: "retake", capture: "environment" });

/** @param {HTMLElement} input */
function pickWith(input) {
  synth.wake();
  input.click();
}

/** @param {Piece} piece */
function retake(piece) {
  retakeInput.dataset.replaces = piece.id;
  pickWith(retakeInput);
}

/** @returns {{always: Child, more: Child[]}} */
function photoButtons() {
  const hasCamera = matchMedia("(pointer: coarse)").matches;
  const files = button("Add photos", () => pickWith(filesInput), { class: !hasCamera && "main" });
  return {
    always: hasCamera ? button("Take a photo", () => pickWith(cameraInput), { class: "main" }) : files,
    more: [hasCamera && files, button("Empty board", startEmptyBoard)],
  };
}

function acceptDrops() {
  document.addEventListener("dragover", event => event.preventDefault());
  document.addEventListener("drop", event => {
    event.preventDefault();
    if (event.dataTransfer) upload(Array.from(event.dataTransfer.files).filter(file => !server.host.takes(file)));
  });
}
