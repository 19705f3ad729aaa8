/* exported markCorners, arrowWay, clamp */

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
function clamp(value, least, most) {
  return Math.min(most, Math.max(least, value));
}

/**
 * Which way an arrow key points on the screen. The key then does nothing else.
 * @param {KeyboardEvent} event
 */
function arrowWay(event) {
  const x = Number(event.key === "ArrowRight") - Number(event.key === "ArrowLeft");
  const y = Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
  if (x === 0 && y === 0) return undefined;
  event.preventDefault();
  return { x, y };
}

/**
 * Clockwise from the top left, however the handles were crossed.
 * @param {number[][]} corners
 */
function inOrder(corners) {
  const middle = [0, 1].map(axis => corners.reduce((sum, corner) => sum + corner[axis], 0) / 4);
  const angle = (/** @type {number[]} */ corner) => Math.atan2(corner[1] - middle[1], corner[0] - middle[0]);
  const round = corners.slice().sort((a, b) => angle(a) - angle(b));
  const sums = round.map(([x, y]) => x + y);
  const first = sums.indexOf(Math.min(...sums));
  return [...round.slice(first), ...round.slice(0, first)];
}

/**
 * @param {string} name
 * @param {number[]} corner Shares of the picture's width and height, which dragging changes.
 * @param {HTMLElement} picture
 * @param {() => void} moved
 */
function cornerHandle(name, corner, picture, moved) {
  const handle = make("button", {
    type: "button",
    class: "handle",
    "aria-label": `${name} corner; the arrow keys move it`,
  });
  /** @type {(x: number, y: number) => void} */
  const moveTo = (x, y) => {
    corner.splice(0, 2, clamp(x, 0, 1), clamp(y, 0, 1));
    handle.style.left = `${100 * corner[0]}%`;
    handle.style.top = `${100 * corner[1]}%`;
    moved();
  };
  handle.addEventListener("pointerdown", event => handle.setPointerCapture(event.pointerId));
  handle.addEventListener("pointermove", event => {
    const box = picture.getBoundingClientRect();
    if (handle.hasPointerCapture(event.pointerId))
      moveTo((event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height);
  });
  handle.addEventListener("keydown", event => {
    const way = arrowWay(event);
    const stride = event.shiftKey ? 0.05 : 0.005;
    if (way) moveTo(corner[0] + way.x * stride, corner[1] + way.y * stride);
  });
  moveTo(corner[0], corner[1]);
  return handle;
}

/** @param {Piece} piece */
function markCorners(piece) {
  const { version, edition } = live.pieces[piece.id];
  const anywhere = [
    [0.2, 0.2],
    [0.8, 0.2],
    [0.8, 0.8],
    [0.2, 0.8],
  ];
  const corners = ((piece.boards[0] && piece.boards[0].corners) || anywhere).map(corner => corner.slice());
  const picture = make("img", {
    src: server.host.link(server.address("photo", { piece: piece.id, v: edition }), true),
    alt: "The photo",
    draggable: "false",
  });
  const area = make("div", { class: "area" });
  const outline = () =>
    (area.style.clipPath = `polygon(${inOrder(corners)
      .map(([x, y]) => `${100 * x}% ${100 * y}%`)
      .join(",")})`);
  const handles = ["Top left", "Top right", "Bottom right", "Bottom left"].map((name, index) =>
    cornerHandle(name, corners[index], picture, outline),
  );
  const [steps, rows] = ["steps", "rows"].map(name =>
    make("input", { name, type: "number", min: 1, max: 64, placeholder: "auto" }),
  );
  const problem = make("p", { role: "alert" });
  const dialog = make("dialog", { "aria-label": "Mark the corners" });
  const read = async () => {
    if (!mayDropTaps(piece)) return;
    const size = { steps: steps.valueAsNumber || null, rows: rows.valueAsNumber || null };
    if (
      await change(
        piece,
        { do: "corners", version, corners: inOrder(corners), ...size },
        text => (problem.textContent = text),
      )
    )
      dialog.close();
  };
  dialog.append(
    make("h2", {}, "Drag a ring to each corner of the grid"),
    make("div", { class: "marking" }, picture, area, ...handles),
    problem,
    make("div", { class: "buttons" }, make("label", {}, "Steps ", steps), make("label", {}, "Rows ", rows)),
    make(
      "div",
      { class: "buttons" },
      button("Read it", read, { class: "main" }),
      button("Cancel", () => dialog.close()),
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
