// What the user has entered. Views change it through these functions, and follow it through `on`.
import site from "./site.js";

/**
 * @typedef {import("./protocol.js").Form} Form
 * @typedef {{name: string, bytes: ?Uint8Array, options: Record<string, any>, loadedIn?: number}} Book
 * @typedef {{text: string, corrections: Record<string, string>, form: Form, loadedIn?: number}} Notice
 */

/** @returns {Form} */
export const blankForm = () => ({
  event: { type: "special_dividend" },
  overrides: {},
  contracts: [{ kind: "option", rows: [] }],
});

export const state = {
  form: blankForm(),
  /** @type {?string} The example that the form still equals. */
  example: null,
  /** @type {?Book} */
  book: null,
  /** @type {?Notice} */
  notice: null,
  /** Text in the two paste boxes. */
  drafts: { notice: "", book: "" },
  view: { query: "", pages: {} },
  /** @type {?{form: Form, example: ?string, book: ?Book, notice: ?Notice}} What the last replacement displaced. */
  previous: null,
  /** Whether the form holds the user's own work. */
  edited: false,
  /** @type {?[string, string][]} Edits made while a link is being opened. */
  pendingEdits: null,
};

const events = new EventTarget();

/**
 * "change": the calculation is out of date. "structure": the form must be drawn again. "replaced": it is another form.
 * "answer": the worker has answered the current state. "draft": text that decides nothing was typed.
 * @param {"change" | "structure" | "replaced" | "answer" | "draft"} name
 * @param {(detail: any) => void} listener
 */
export const on = (name, listener) => events.addEventListener(name, (event) => listener(event.detail));

/**
 * @param {string} name
 * @param {any} [detail]
 */
export const emit = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

/**
 * @param {string} path Such as `contracts[0].rows[2].strike`.
 * @returns {[any, string]} The object that holds the value, and its key.
 */
function locate(path) {
  const keys = path.split(/[.[\]]+/);
  const key = keys.pop();
  return [keys.reduce((holder, step) => holder?.[step], state.form), key];
}

/**
 * @param {string} path
 * @returns {string}
 */
export function valueAt(path) {
  const [holder, key] = locate(path);
  return holder?.[key] ?? "";
}

/**
 * Store text in the page's language, without counting it as an edit.
 * @param {string} path
 * @param {string} text
 */
export function rewrite(path, text) {
  const [holder, key] = locate(path);
  if (!holder) return;
  holder[key] = text;
  delete holder.typed_in?.[key];
}

/**
 * @param {string} path
 * @param {string} text
 */
export function edit(path, text) {
  rewrite(path, text);
  state.pendingEdits?.push([path, text]);
  if (state.form.illustrative) state.form.illustrative = state.form.illustrative.filter((other) => other !== path);
  changed();
}

/**
 * After any change to the form or the book.
 * @param {boolean} [structure] Fields came or went.
 */
export function changed(structure = false) {
  Object.assign(state, { example: null, edited: true });
  state.view.pages = {};
  if (structure) emit("structure");
  emit("change");
}

/**
 * Keep the terms of the old type for a return to it, and carry over those that mean the same in the new one.
 * @param {string} type
 */
export function setEventType(type) {
  const { form } = state;
  const old = form.event;
  form.shelved = { ...form.shelved, [old.type]: old };
  form.event = { ...form.shelved[type], type, typed_in: { ...form.shelved[type]?.typed_in } };
  for (const { name, required } of site.events[type].fields) {
    if (old[name] && site.events[old.type].fields.some((field) => field.name === name && field.required === required)) {
      form.event[name] = old[name];
      form.event.typed_in[name] = old.typed_in?.[name];
    }
  }
  changed(true);
}

/**
 * Put another calculation in the form. The user's own work can be brought back with `undo`.
 * @param {{form: Form, example?: ?string, book?: ?Book, notice?: ?Notice}} next
 */
export function replace({ form, example = null, book = null, notice = null }) {
  const { edited, ...now } = state;
  if (edited) state.previous = { form: now.form, example: null, book: now.book, notice: now.notice };
  if (!form.contracts.length) form.contracts = blankForm().contracts;
  Object.assign(state, { form, example, book, notice, edited: false, view: { query: "", pages: {} } });
  for (const name of ["replaced", "structure", "change"]) emit(name);
}

export function undo() {
  const { previous } = state;
  for (const file of [previous.book, previous.notice]) delete file?.loadedIn;
  Object.assign(state, { previous: null, edited: false });
  replace(previous);
  state.edited = true;
}

/**
 * Before the language changes: note what each figure was typed in, so that it keeps its meaning.
 * @param {string} lang
 * @param {any} holder
 */
export function markLanguage(lang, holder = [state.form, state.previous?.form]) {
  for (const [key, value] of Object.entries(holder ?? {})) {
    if (key === "typed_in" || key === "illustrative") continue;
    if (typeof value === "object") markLanguage(lang, value ?? {});
    else if (/[.,]/.test(value)) holder.typed_in = { ...holder.typed_in, [key]: holder.typed_in?.[key] ?? lang };
  }
}
