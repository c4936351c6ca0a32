// Errors beside their fields, and a summary that links to each. A field is not scolded while it is being typed.

import { edit, emit, on, state } from "../app/state.js";
import { say, sayFirst } from "../app/words.js";
import { frame } from "../embed/frame.js";
import site from "../site.js";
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

/** @param {?HTMLElement} control */
function unfold(control) {
  for (let holder = control; holder; holder = holder.parentElement) if (holder.matches("details")) holder.open = true;
}

/**
 * @param {string} field
 * @returns {string}
 */
function nameOf(field) {
  const control = byId(field);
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
  const control = byId(field);
  unfold(control);
  control?.focus();
}

/**
 * @param {FieldError} error
 * @returns {?HTMLElement}
 */
function remedies({ field, code, choices }) {
  const buttons = choices.map(({ label, text }) => button(label, () => settle(field, text)));
  if (code === "strikes_are_table") buttons.push(button(say("ui.read_as_table"), () => emit("read-as-table", field)));
  return buttons.length ? el("div", { class: "buttons" }, buttons) : null;
}

/**
 * Take one of an error's choices. Its button goes with the error, so the focus is put somewhere that stays.
 * @param {string} field
 * @param {string} value
 */
function settle(field, value) {
  const [subject, ...path] = field.split(".");
  byId("results").focus({ preventScroll: true });
  if (subject === "series") return emit("book-choice", { name: path[0], value, field });
  if (subject === "notice") return emit("notice-choice", { name: path.join("."), value });
  goTo(field);
  if (byId(field)) byId(field).value = value;
  edit(field, value);
}

/** @param {FieldError[]} visible */
function showBesideFields(visible) {
  for (const control of document.querySelectorAll("[aria-invalid]")) control.removeAttribute("aria-invalid");
  for (const place of document.querySelectorAll(".error:not(:empty)")) fill(place);
  for (const error of visible) {
    const control = byId(error.field);
    const place = control && byId(`${control.id}-error`);
    if (!place || place.childElementCount >= 3) continue;
    control.setAttribute("aria-invalid", "true");
    place.append(el("div", {}, el("p", {}, error.message), remedies(error)));
    if (!showing.has(error.field)) unfold(control);
  }
}

/**
 * @param {FieldError} error
 * @param {string} text
 * @returns {HTMLElement}
 */
function listed(error, text) {
  const { field } = error;
  const onclick = (event) => {
    event.preventDefault();
    goTo(field);
  };
  const reachable = byId(field) || /rows\[|^(series|notice)\./.test(field);
  return el("li", {}, reachable ? el("a", { href: `#${field}`, onclick }, text) : text, remedies(error));
}

/**
 * @param {FieldError} error
 * @returns {string}
 */
function described({ field, message, name }) {
  const label = /^(series|notice|link|request|export|file)\b/.test(field) ? name : nameOf(field);
  return label ? say("format.labelled", { label, text: message }) : message;
}

/**
 * @param {FieldError[]} waiting
 * @returns {FieldError[]} With the rough price as a way out, where the close is all that is lacking.
 */
function withRoughPrice(waiting) {
  const close = `event.${site.events[state.form.event.type].close}`;
  const offered = errors.length === 1 && waiting[0]?.field === close && isEmpty(waiting[0]) && byId("around");
  return offered
    ? [...waiting, { field: "around", code: "missing", choices: [], label: say("ui.waiting.around") }]
    : waiting;
}

/** @param {FieldError[]} visible */
function showSummary(visible) {
  // Before any input, the page says what it does, and not what it lacks.
  const begun = state.edited || state.folded || state.book || frame.compact;
  const awaited = (error) => begun && !visible.includes(error) && (!frame.compact || byId(error.field));
  const waiting = errors.filter(awaited);
  const list = (items, text) =>
    el(
      "ul",
      {},
      items.slice(0, MOST_LISTED).map((error) => listed(error, text(error))),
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
        list(
          withRoughPrice(waiting),
          (error) => error.label ?? (isEmpty(error) ? nameOf(error.field) : described(error)),
        ),
      ),
  );
}

/**
 * @param {boolean} [again] The fields were drawn anew, so that nothing is showing.
 * @returns {boolean} Whether there are errors.
 */
export function showErrors(again = true) {
  const visible = [...[...asides.values()].flat(), ...errors.filter(isVisible)];
  const key = JSON.stringify([visible, errors, state.edited, Boolean(state.book)]);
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
  const place = ({ field }) => controls.indexOf(byId(field)) + 1 || controls.length;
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
