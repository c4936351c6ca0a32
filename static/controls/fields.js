// The form's building blocks. A control's id is the path of its value, which is also the field of its errors.

import { state, valueAt } from "../app/state.js";
import { say } from "../app/words.js";
import { button, el } from "./dom.js";

/** The disclosures that the user has opened or closed, by id. */
export const disclosed = new Map();

/**
 * A label, a hint, a place for errors, and the control.
 * @param {HTMLElement} control
 * @param {string} label
 * @param {?string} [hint]
 * @returns {HTMLElement}
 */
export function labelled(control, label, hint) {
  const { id } = control;
  const madeUp = state.form.illustrative?.includes(id);
  control.setAttribute("aria-describedby", `${hint ? `${id}-hint ` : ""}${id}-error`);
  return el(
    "div",
    { class: "field" },
    el("label", { for: id }, label, madeUp && [" ", el("span", { class: "tag" }, say("ui.illustrative"))]),
    hint && el("p", { class: "hint", id: `${id}-hint` }, hint),
    control,
    el("div", { class: "error", id: `${id}-error` }),
  );
}

/**
 * A text input for a value of the form.
 * @param {string} path
 * @param {Record<string, any>} [attributes] Figures are the default. A phone's figure pad has no minus sign.
 * @returns {HTMLElement}
 */
export const input = (path, attributes = {}) =>
  el("input", {
    type: "text",
    id: path,
    name: path,
    inputmode: "decimal",
    spellcheck: "false",
    value: valueAt(path),
    ...attributes,
  });

/**
 * @param {Record<string, any>} attributes
 * @param {[string, string][]} options Values and labels.
 * @param {string} chosen
 * @returns {HTMLElement}
 */
export const select = (attributes, options, chosen) =>
  el(
    "select",
    attributes,
    options.map(([value, label]) => el("option", { value, selected: value === chosen }, label)),
  );

/**
 * A select for a value of the form.
 * @param {string} path
 * @param {[string, string][]} options
 * @param {Record<string, any>} [attributes]
 * @returns {HTMLElement}
 */
export const choice = (path, options, attributes = {}) =>
  select({ id: path, name: path, ...attributes }, options, valueAt(path));

/**
 * @param {string} id
 * @param {string} label
 * @param {boolean} checked
 * @param {(checked: boolean) => void} onchange
 * @returns {HTMLElement}
 */
export const checkbox = (id, label, checked, onchange) =>
  el(
    "label",
    { class: "check" },
    el("input", { type: "checkbox", id, checked, onchange: (event) => onchange(event.target.checked) }),
    label,
  );

/**
 * What can wait. It starts open where it holds something.
 * @param {string} id
 * @param {string} title
 * @param {boolean} filled
 * @param {...any} children
 * @returns {HTMLElement}
 */
export function disclosure(id, title, filled, ...children) {
  const open = disclosed.get(id) ?? filled;
  const ontoggle = ({ target }) => disclosed.set(id, target.open);
  return el(
    "details",
    { id, open, ontoggle },
    el("summary", { id: `${id}-summary` }, title),
    el("div", { class: "inside" }, children),
  );
}

/**
 * @param {string} id
 * @param {number} page From 0.
 * @param {number} pages
 * @param {(page: number) => void} go Going past either end goes round, so that no button is ever disabled.
 * @returns {?HTMLElement}
 */
export function pager(id, page, pages, go) {
  if (pages < 2) return null;
  return el(
    "div",
    { class: "pager" },
    button(say("ui.previous"), () => go((page + pages - 1) % pages), { id: `${id}-previous` }),
    el("span", {}, say("ui.page", { page: page + 1, pages })),
    button(say("ui.next"), () => go((page + 1) % pages), { id: `${id}-next` }),
  );
}
