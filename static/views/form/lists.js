// What the form's lists have in common: a contract's series, a package's shares, and dividends.

import { changed, state, valueAt } from "../../app/state.js";
import { say } from "../../app/words.js";
import { button, byId, el } from "../../controls/dom.js";

/** These need letters or a minus sign, which a phone's figure pad lacks. */
const NOT_FIGURES = ["expiry", "position", "account", "name", "date", "rate_percent"];

/**
 * @param {string} key
 * @returns {Record<string, any>} Attributes for its input.
 */
export const keyboardFor = (key) => (NOT_FIGURES.includes(key) ? { inputmode: null } : {});

/**
 * @param {string} path Of the list.
 * @param {number} index
 * @param {string} focus The id of the control that gets the focus.
 */
export function removeItem(path, index, focus) {
  const { form } = state;
  valueAt(path).splice(index, 1);
  // The labels of made-up figures are kept by path, and the later items move up.
  const place = (other) => (other.startsWith(`${path}[`) ? Number.parseInt(other.slice(path.length + 1), 10) : -1);
  form.illustrative = form.illustrative
    ?.filter((other) => place(other) !== index)
    .map((other) =>
      place(other) > index ? other.replace(`${path}[${place(other)}]`, `${path}[${place(other) - 1}]`) : other,
    );
  changed(true);
  byId(focus).focus();
}

/**
 * One item's fields in a frame, with a way to remove it.
 * @param {string} title
 * @param {HTMLElement[]} fields
 * @param {() => void} remove
 * @returns {HTMLElement}
 */
export const itemFields = (title, fields, remove) =>
  el(
    "fieldset",
    { class: "row" },
    el("legend", {}, title),
    el("div", { class: fields.length > 4 ? "grid narrow" : "grid" }, fields),
    button(say("ui.remove"), remove, { class: "link", "aria-label": `${say("ui.remove")}: ${title}` }),
  );
