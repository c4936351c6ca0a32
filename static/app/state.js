// What the user has entered. Views change it through these functions, and follow it through `on`.

/**
 * @typedef {import("../python/protocol.js").Form} Form
 * @typedef {{name: string, bytes?: ?Uint8Array}} Given A file or a paste. A reload keeps a book's bytes only.
 * @typedef {Given & {options: Record<string, any>, ofRequest?: boolean, loadedIn?: number}} Book
 * @typedef {Given & {text: string, corrections: Record<string, string>, form: Form, loadedIn?: number}} Notice
 * @typedef {Given & {text: string}} Attachment
 * @typedef {object} Work
 * @property {Form} form
 * @property {?string} example The example that the form still equals.
 * @property {?Book} book
 * @property {?Notice} notice
 * @property {?Attachment} attachment The notice's table of series, where that is a file of its own.
 * @property {?Given} request The saved request that filled the form.
 * @property {string} pasted The text in the paste box.
 * @property {boolean} folded The terms were not typed, so a summary stands for them.
 * @property {boolean} edited The form holds the user's own work.
 */

const MOST_UNDONE = 10;

/** @returns {Form} */
export const blankForm = () => ({
  event: { type: "special_dividend" },
  overrides: {},
  contracts: [{ kind: "option", rows: [] }],
});

/** @returns {Work} */
const noWork = () => ({
  form: blankForm(),
  example: null,
  book: null,
  notice: null,
  attachment: null,
  request: null,
  pasted: "",
  folded: false,
  edited: false,
});

/** `name` is the view that the user chose. Searches and pages are by section. */
const firstView = () => ({ name: null, queries: {}, pages: {} });

export const state = {
  ...noWork(),
  view: firstView(),
  /** @type {?Record<string, any>} The worker's latest answer about this work. */
  answer: null,
  /** @type {Work[]} What replacements displaced, the latest last. */
  previous: [],
  /** @type {?[string, string][]} Edits made while a link is being opened. */
  pendingEdits: null,
  /** @type {string[]} The names of files that came in and are not open yet. A reload loses them, and says so. */
  unopened: [],
};

const events = new EventTarget();

/**
 * "change": the calculation is out of date. "structure": the form must be drawn again. "replaced": it is another form.
 * "answer": the worker has answered the current state. "draft": text that decides nothing was typed.
 * "files": a file is being read, or was refused. "view": another view is shown.
 * Views ask things of each other with "add-contract", "reveal-field", "book-choice" and "notice-choice".
 * A view that is loaded on use is given the latest answer.
 * @param {string} name
 * @param {(detail: any) => void} listener
 */
export function on(name, listener) {
  events.addEventListener(name, (event) => listener(event.detail));
  if (name === "answer" && state.answer) queueMicrotask(() => listener(state.answer));
}

/**
 * @param {string} name
 * @param {any} [detail]
 */
export const emit = (name, detail) => events.dispatchEvent(new CustomEvent(name, { detail }));

/**
 * @param {string} path Such as `contracts[0].rows[2].strike`.
 * @param {Form} [form]
 * @returns {[any, string]} The object that holds the value, and its key.
 */
function locate(path, form = state.form) {
  const keys = path.split(/[.[\]]+/);
  const key = keys.pop();
  return [keys.reduce((holder, step) => holder?.[step], form), key];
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
 * @param {Form} [form]
 * @returns {boolean} Whether the form has such a field.
 */
export function rewrite(path, text, form = state.form) {
  const [holder, key] = locate(path, form);
  if (!holder) return false;
  holder[key] = text;
  delete holder.typed_in?.[key];
  return true;
}

/**
 * @param {string} path
 * @param {string} text
 */
export function edit(path, text) {
  rewrite(path, text);
  state.pendingEdits?.push([path, text]);
  // A close that is not known yet stays a guess, whoever types it.
  if (state.form.illustrative && path !== state.form.asks)
    state.form.illustrative = state.form.illustrative.filter((other) => other !== path);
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

/** @returns {Work} */
export const snapshot = () => Object.fromEntries(Object.keys(noWork()).map((key) => [key, state[key]]));

/** @returns {Partial<Work>} The files that wait for the next event: the user's book, and an attachment without a notice. */
export const waitingFiles = () => ({
  book: state.book?.ofRequest ? null : state.book,
  attachment: state.notice ? null : state.attachment,
  pasted: state.pasted,
});

/** @param {Work} work Put within reach of `undo`. */
export function remember(work) {
  state.previous = [...state.previous, work].slice(-MOST_UNDONE);
}

/**
 * Put another calculation in the form. The user's own work can be brought back with `undo`.
 * @param {Partial<Work>} next
 */
export function replace(next) {
  if (state.edited || state.notice || (state.book && state.book !== next.book)) remember(snapshot());
  Object.assign(state, noWork(), next, { view: firstView(), answer: null });
  if (!state.form.contracts.length) state.form.contracts = blankForm().contracts;
  for (const name of ["replaced", "structure", "change"]) emit(name);
}

/**
 * Return to earlier work. The worker may have been given other files since.
 * @param {Work} work
 */
export function resume(work) {
  for (const file of [work.book, work.notice]) delete file?.loadedIn;
  state.previous = state.previous.filter(({ form }) => form !== work.form);
  replace(work);
}

/** What this displaces goes to the back of the line, so that undoing again and again comes round to it. */
export function undo() {
  const work = state.previous.pop();
  if (state.edited || state.notice || state.book) state.previous.unshift(snapshot());
  Object.assign(state, { edited: false, notice: null, book: null });
  resume(work);
}

/**
 * Before the language changes: note what each figure was typed in, so that it keeps its meaning.
 * @param {string} lang
 * @param {any} holder
 */
export function markLanguage(lang, holder = [state, ...state.previous].map(({ form }) => form)) {
  for (const [key, value] of Object.entries(holder ?? {})) {
    if (key === "typed_in" || key === "illustrative") continue;
    if (typeof value === "object") markLanguage(lang, value ?? {});
    else if (/[.,]/.test(value)) holder.typed_in = { ...holder.typed_in, [key]: holder.typed_in?.[key] ?? lang };
  }
}
