// Puts an example, a saved request, a book or a notice into the state.
import { setAside, showAllErrors } from "../controls/errors.js";
import { goToResult } from "../controls/sections.js";
import { compacted } from "../embed/compact-form.js";
import { frame } from "../embed/frame.js";
import { engine } from "../python/engine.js";
import site from "../site.js";
import { ask, attempt, calculate } from "./calculation.js";
import { emit, remember, replace, rewrite, snapshot, state, waitingFiles } from "./state.js";
import { language, say } from "./words.js";

/** @typedef {import("../python/protocol.js").FieldError} FieldError */

/** @param {string} name */
export function openExample(name) {
  const form = structuredClone(site.examples[name].forms[language()]);
  state.pendingEdits = null;
  replace({ ...waitingFiles(), form: frame.compact ? compacted(form) : form, example: name, folded: true });
}

/**
 * A very long request comes back as a form and a book.
 * @param {{form: import("./state.js").Form, bytes: Uint8Array}} answer
 * @param {string} name
 * @returns {Partial<import("./state.js").Work>}
 */
function workOf({ form, bytes }, name) {
  const work = { ...waitingFiles(), form: { ...form, typed_in: { around: "en" } }, folded: true };
  if (bytes.length && !frame.compact) work.book = { name, bytes, options: { columns: {} }, ofRequest: true };
  return work;
}

/**
 * Open a link's request. What is typed while Python is still loading is kept.
 * @param {{request: ?string, packed: ?string}} link
 * @param {object} extras Values of the form that a request does not hold.
 * @returns {Promise<void>}
 */
export async function openLink({ request, packed }, extras) {
  const edits = [];
  state.pendingEdits = edits;
  await attempt(async () => {
    const answer = await ask("open_request", { in_link: true, packed }, new TextEncoder().encode(request ?? ""));
    if (state.pendingEdits !== edits) return; // Something else was opened meanwhile.
    state.pendingEdits = null;
    if (answer.errors) {
      setAside("request", answer.errors);
      if (frame.compact) emit("structure");
      return calculate();
    }
    const work = workOf({ ...answer, form: { ...answer.form, ...extras } }, say("ui.book.linked"));
    const form = frame.compact ? compacted(work.form) : work.form;
    const placed = edits.filter(([path, text]) => rewrite(path, text, form));
    // What found no place in the opened form stays within reach of "undo".
    if (edits.length && placed.length === edits.length) state.edited = false;
    replace({ ...work, form, edited: edits.length > 0 });
    if (!edits.length && !frame.compact) goToResult();
    await calculate();
    if (!frame.compact && !edits.length) showAllErrors();
  });
}

/**
 * @param {import("./state.js").Given} request
 * @returns {Promise<FieldError[] | undefined>} Why it was refused.
 */
export async function openRequest(request) {
  const answer = await ask("open_request", {}, request.bytes);
  if (answer.errors) return answer.errors;
  state.pendingEdits = null;
  replace({ ...workOf(answer, request.name), request });
  await calculate();
  showAllErrors();
}

/**
 * @param {string} name
 * @param {?Uint8Array} bytes None closes the book.
 */
export function setBook(name, bytes) {
  if (state.book) remember({ ...snapshot(), form: structuredClone(state.form) });
  state.book = bytes && { name, bytes, options: { columns: {} } };
  Object.assign(state.view, { name: null, queries: {}, pages: {} });
  for (const event of ["structure", "change"]) emit(event);
}

/**
 * @param {import("./state.js").Given & {text: string, corrections?: Record<string, string>}} given
 * @param {?import("./state.js").Attachment} attachment
 * @returns {Promise<FieldError[] | undefined>} Why it was refused.
 */
export async function openNotice(given, attachment) {
  const { name, bytes, corrections = {} } = given;
  const opened = await ask("open_notice", { attachment: attachment?.text }, new TextEncoder().encode(given.text));
  if (opened.errors) return opened.errors;
  const corrected = Object.keys(corrections).length ? await ask("correct_notice", { corrections, changes: {} }) : {};
  const { text, form, corrections: kept = {} } = { ...opened, ...corrected };
  const notice = { name, bytes, text, corrections: kept, form: structuredClone(form), loadedIn: engine.generation };
  state.pendingEdits = null;
  replace({ ...waitingFiles(), form, notice, attachment, folded: true });
}
