// Errors beside their fields, and a summary that links to each. A field is not scolded while it is being typed.

import { edit, emit, on, valueAt } from "../app/state.js";
import { say, sayFirst } from "../app/words.js";
import { frame } from "../embed/frame.js";
import { button, byId, el, fill } from "./dom.js";

/** @typedef {import("../python/protocol.js").FieldError} FieldError */

const MOST_LISTED = 60;
/** @type {FieldError[]} */
let errors = [];
/** @type {Map<string, FieldError[]>} Errors about something other than the form, by what they are about. */
const asides = new Map();
/** Fields that the user has typed in and left, and those whose error is showing. */
let [left, showing] = [new Set(), new Set()];
let [typing, submitted, pressed, drawn] = [null, false, false, ""];

/** @param {FieldError} error */
const isEmpty = ({ code }) => code === "missing" || code.startsWith("needs_");

/** @param {FieldError} error */
function isVisible(error) {
  if (typing && !showing.has(error.field)) return false;
  return !isEmpty(error) || submitted || left.has(error.field);
}

/**
 * The control of a field, or of the nearest thing that holds it.
 * @param {string} field
 * @returns {?HTMLElement}
 */
const controlOf = (field) => byId(field) ?? (/^(series|notice)\./.test(field) ? byId(field.split(".")[0]) : null);

/**
 * @param {string} field
 * @returns {string}
 */
function nameOf(field) {
  const control = controlOf(field);
  const row = field.match(/rows\[(\d+)\]\.(\w+)$/);
  const unseen = row ? say(`column.${row[2]}`) : (sayFirst(`ui.field.${field.split(".").pop()}`) ?? field);
  const label = control?.labels?.[0]?.firstChild.textContent ?? unseen;
  const groups = [control?.closest(".contract:not(:only-of-type)"), control?.closest(".row")];
  const within = groups.map((group) => group?.querySelector("legend").textContent);
  const several = document.querySelectorAll(".contract").length > 1;
  return [several && within[0], within[1] ?? (row && !control && say("ui.row", { number: Number(row[1]) + 1 })), label]
    .filter(Boolean)
    .join(", ");
}

/** @param {string} field */
function goTo(field) {
  emit("reveal-field", field);
  const control = controlOf(field);
  for (let holder = control; holder; holder = holder.parentElement) if (holder.matches("details")) holder.open = true;
  control?.focus();
}

/**
 * @param {FieldError} error
 * @returns {?HTMLElement}
 */
function remedies({ field, code, choices }) {
  const take = (text) => {
    if (field.startsWith("series.")) return emit("book-choice", { name: field.split(".")[1], value: text });
    byId(field).value = text;
    byId(field).focus();
    edit(field, text);
  };
  const buttons = choices.map(({ label, text }) => button(label, () => take(text)));
  if (code === "strikes_are_table")
    buttons.push(
      button(say("ui.read_as_table"), () => emit("table-among-strikes", { path: field, text: valueAt(field) })),
    );
  return buttons.length ? el("div", { class: "buttons" }, buttons) : null;
}

/** @param {FieldError[]} visible */
function showBesideFields(visible) {
  for (const control of document.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  for (const place of document.querySelectorAll(".error:not(:empty)")) fill(place);
  for (const error of visible) {
    const control = controlOf(error.field);
    const place = control && byId(`${control.id}-error`);
    if (!place || place.childElementCount >= 3) continue;
    control.setAttribute("aria-invalid", "true");
    place.append(el("div", {}, el("p", {}, error.message), remedies(error)));
    if (!showing.has(error.field)) control.closest("details")?.setAttribute("open", "");
  }
}

/**
 * @param {FieldError} error
 * @param {string} text
 * @returns {HTMLElement}
 */
function linkTo({ field }, text) {
  const onclick = (event) => {
    event.preventDefault();
    goTo(field);
  };
  const reachable = controlOf(field) || /rows\[/.test(field);
  return el("li", {}, reachable ? el("a", { href: `#${field}`, onclick }, text) : text);
}

/**
 * @param {FieldError} error
 * @returns {string}
 */
const described = ({ field, message }) =>
  /^(series|notice|link|request|export)\b/.test(field)
    ? message
    : say("format.labelled", { label: nameOf(field), text: message });

/** @param {FieldError[]} visible */
function showSummary(visible) {
  const waiting = errors.filter((error) => !visible.includes(error) && (!frame.compact || controlOf(error.field)));
  const list = (items, text) =>
    el(
      "ul",
      {},
      items.slice(0, MOST_LISTED).map((error) => linkTo(error, text(error))),
    );
  const title = errors.some((error) => visible.includes(error)) ? "ui.errors" : "ui.errors.aside";
  fill(
    byId("summary"),
    visible.length > 0 &&
      el("div", { class: "box bad", role: "alert" }, el("h3", {}, say(title)), list(visible, described)),
    waiting.length > 0 &&
      el(
        "div",
        { class: "box waiting" },
        el("h3", {}, say("ui.waiting")),
        list(waiting, (error) => (isEmpty(error) ? nameOf(error.field) : described(error))),
      ),
  );
}

/**
 * @param {boolean} [again] The fields were drawn anew, so that nothing is showing.
 * @returns {boolean} Whether there are errors.
 */
export function showErrors(again = true) {
  const visible = [...[...asides.values()].flat(), ...errors.filter(isVisible)];
  const key = JSON.stringify([visible, errors]);
  // Redrawing under a pressed pointer would move the button that it is about to click.
  if (again || (key !== drawn && !pressed)) {
    drawn = key;
    showBesideFields(visible);
    showSummary(visible);
    showing = new Set(visible.map((error) => error.field));
  }
  return errors.length > 0;
}

/** @returns {boolean} Whether there are errors. */
export function showAllErrors() {
  [submitted, typing] = [true, null];
  return showErrors();
}

/**
 * Show, or with no errors clear, what went wrong with a link, a file or a notice.
 * @param {string} subject
 * @param {FieldError[]} [found]
 */
export function setAside(subject, found = []) {
  asides.set(subject, found);
  showErrors(false);
}

on("answer", (answer) => {
  const controls = [...byId("form").elements];
  const place = ({ field }) => controls.indexOf(controlOf(field)) + 1 || controls.length;
  errors = answer.errors.toSorted((one, other) => place(one) - place(other));
  showErrors(false);
});
on("replaced", () => {
  [errors, left, showing, typing, submitted] = [[], new Set(), new Set(), null, false];
  asides.clear();
});
byId("form").addEventListener("input", ({ target }) => {
  typing = target.name && !target.matches("select") ? target.name : null;
});
byId("form").addEventListener("focusout", () => {
  if (typing) left.add(typing);
  typing = null;
  // An answer that is on its way will show its own errors; those of the one before may be mended already.
  if (!byId("results").hasAttribute("data-stale")) showErrors(false);
});
addEventListener("pointerdown", () => {
  pressed = true;
});
for (const name of ["pointerup", "pointercancel", "keydown"]) {
  addEventListener(name, () =>
    setTimeout(() => {
      if (!pressed) return;
      pressed = false;
      showErrors(false);
    }),
  );
}
