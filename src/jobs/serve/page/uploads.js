/* exported photoButtons, acceptDrops */

/**
 * One after another, so that they keep their order. The last is played.
 * @param {File[]} files
 */
async function upload(files) {
  const problems = [];
  let last = "";
  for (const file of files) {
    say(`Sending ${file.name}\u2026`);
    try {
      if (file.size > live().uploadMegabytes * 2 ** 20)
        throw new Error(`A photo may have at most ${live().uploadMegabytes} MB.`);
      // Outside the queue, so that taps need not wait for a slow network.
      last = (await (await server.fetch("photos", { name: file.name }, file)).json()).live.added;
      view.onlyToCheck = false;
      await server.refresh();
    } catch (error) {
      problems.push(`${file.name}: ${/** @type {Error} */ (error).message}`);
    }
  }
  say(problems.join(" "));
  if (!last) return;
  const card = document.getElementById(`piece:${last}`);
  if (card) card.scrollIntoView({ block: "nearest" });
  hear(last);
}

/** @param {Record<string, string | boolean>} attributes */
function photoInput(attributes) {
  const input = make("input", { type: "file", accept: "image/*", hidden: true, ...attributes });
  input.addEventListener("change", () => {
    upload(Array.from(input.files || []));
    input.value = "";
  });
  document.body.append(input);
  return input;
}

const cameraInput = photoInput({ id: "camera", capture: "environment" });
const filesInput = photoInput({ id: "files", multiple: true });

/** @returns {Child[]} */
function photoButtons() {
  const opening = (/** @type {HTMLElement} */ input) => () => {
    player.wake();
    input.click();
  };
  const hasCamera = matchMedia("(pointer: coarse)").matches;
  return [
    hasCamera && button("Take a photo", opening(cameraInput), { class: "main" }),
    button("Add photos", opening(filesInput), { class: !hasCamera && "main" }),
  ];
}

function acceptDrops() {
  document.addEventListener("dragover", event => event.preventDefault());
  document.addEventListener("drop", event => {
    event.preventDefault();
    if (event.dataTransfer) upload(Array.from(event.dataTransfer.files));
  });
}
