"use strict";
/* exported make, button, byId, say, clock, counted, redraw */

/** @typedef {Node | string | false | null | undefined} Child */
/** @typedef {Record<string, string | number | boolean | ((event: any) => unknown)>} Attributes */

const handlerNames = ["onclick", "onchange", "onkeydown", "onfocus", "onpointerdown", "onpointerup", "onpointermove"];

/**
 * A new element. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes One that is false is left out, and a function is one of `handlerNames`.
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") Reflect.set(element, name, value);
    else if (value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children) {
    if (child) element.append(child);
  }
  return element;
}

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {Attributes} attributes `data-key` tells it from its neighbours when its text changes.
 */
function button(text, action, attributes = {}) {
  return make("button", { type: "button", "data-key": text, onclick: () => void action(), ...attributes }, text);
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Shows a message until it is dismissed or replaced.
 * @param {string} text
 * @param {Child[]} buttons
 */
function say(text, ...buttons) {
  redraw(byId("message"), ...(text ? [text, ...buttons, button("OK", () => say(""))] : []));
}

/** @param {number} seconds */
function clock(seconds) {
  const whole = Math.max(1, Math.round(seconds));
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {Node} node */
function roleOf(node) {
  return node instanceof Element ? `${node.tagName} ${node.getAttribute("data-key") || node.classList[0]}` : "text";
}

/**
 * @param {Node} old
 * @param {Node} fresh Of the same role.
 */
function update(old, fresh) {
  if (!(old instanceof HTMLElement && fresh instanceof HTMLElement)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of Array.from(fresh.attributes)) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  for (const name of handlerNames) Reflect.set(old, name, Reflect.get(fresh, name));
  const value = Reflect.get(fresh, "value");
  redraw(old, ...Array.from(fresh.childNodes));
  // What is half typed must not be lost to someone else's change.
  const isTyped = old instanceof HTMLInputElement && old === document.activeElement;
  if ((old instanceof HTMLInputElement || old instanceof HTMLSelectElement) && !isTyped) old.value = value;
}

/**
 * Makes `parent` hold what `children` are. An element that is there already stays, and is only changed: one that was
 * replaced between a press and its release would lose the click, and with it go the focus and the scrolling.
 * @param {HTMLElement} parent
 * @param {Child[]} children
 */
function redraw(parent, ...children) {
  const wanted = Array.from(make("div", {}, ...children).childNodes);
  /** @type {Node | null} */
  let next = parent.firstChild;
  for (const fresh of wanted) {
    let old = next;
    while (old && roleOf(old) !== roleOf(fresh)) old = old.nextSibling;
    if (!old) {
      parent.insertBefore(fresh, next);
      continue;
    }
    while (old.previousSibling && next !== old) {
      const gone = /** @type {Node} */ (next);
      next = gone.nextSibling;
      parent.removeChild(gone);
    }
    update(old, fresh);
    next = old.nextSibling;
  }
  while (next && parent.lastChild !== next) parent.removeChild(/** @type {Node} */ (parent.lastChild));
  if (next) parent.removeChild(next);
}
