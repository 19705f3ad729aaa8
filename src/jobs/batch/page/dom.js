"use strict";
/* exported make, button, byId, say, clock, counted, keepingFocus */

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * A new element. Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean>} attributes One that is false is left out.
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children) {
    if (child) element.append(child);
  }
  return element;
}

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {Record<string, string | number | boolean>} attributes `data-key` lets it keep the focus when it is made anew.
 */
function button(text, action, attributes = {}) {
  const element = make("button", { type: "button", "data-key": text, ...attributes }, text);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Shows a message until it is dismissed or replaced.
 * @param {string} text
 */
function say(text) {
  byId("message").textContent = "";
  if (text)
    byId("message").append(
      text,
      button("OK", () => say("")),
    );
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

/**
 * Replaces what `parent` holds. The keyboard's focus and the scrolling of boards stay where they were.
 * @param {HTMLElement} parent
 * @param {Child[]} children
 */
function keepingFocus(parent, ...children) {
  const focused = document.activeElement;
  const had = focused instanceof HTMLElement && parent.contains(focused) ? focused.dataset.key : undefined;
  const scrolled = Array.from(parent.querySelectorAll(".board"), board => board.scrollLeft);
  const unfolded = Array.from(parent.querySelectorAll("details"), details => details.open);
  parent.textContent = "";
  parent.append(...Array.from(make("div", {}, ...children).childNodes));
  parent.querySelectorAll(".board").forEach((board, index) => (board.scrollLeft = scrolled[index] || 0));
  parent.querySelectorAll("details").forEach((details, index) => (details.open = unfolded[index] || false));
  if (had === undefined) return;
  const usable = Array.from(parent.querySelectorAll("[data-key]:not(:disabled)"));
  const next = usable.find(element => element.getAttribute("data-key") === had) || usable[0];
  if (next instanceof HTMLElement) next.focus({ preventScroll: true });
}
