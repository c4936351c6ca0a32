// Puts an example, a saved request, a book or a notice into the state.
import { setAside, showAllErrors } from "../controls/errors.js";
import { disclosed } from "../controls/fields.js";
import { bytesOf } from "../controls/files.js";
import { goToResult } from "../controls/sections.js";
import { compacted } from "../embed/compact-form.js";
import { frame } from "../embed/frame.js";
import { engine } from "../python/engine.js";
import site from "../site.js";
import { ask, attempt, calculate } from "./calculation.js";
import { changed, emit, replace, rewrite, state } from "./state.js";
import { language, say } from "./words.js";

/** @param {string} name */
export function openExample(name) {
  const form = structuredClone(site.examples[name].forms[language()]);
  state.pendingEdits = null;
  replace({ form: frame.compact ? compacted(form) : form, example: name });
}

/**
 * Open a request of a file or a link. What is typed while Python is still loading is kept.
 * @param {Uint8Array} bytes
 * @param {{packed?: ?string, in_link?: boolean, name?: string}} source
 * @param {object} [extras] Values of the form that a request does not hold.
 * @returns {Promise<void>}
 */
export async function openRequest(bytes, source, extras = {}) {
  const edits = [];
  if (source.in_link) state.pendingEdits = edits;
  await attempt(async () => {
    const answer = await ask("open_request", source, bytes);
    if (source.in_link && state.pendingEdits !== edits) return; // Something else was opened meanwhile.
    state.pendingEdits = null;
    if (answer.errors) {
      setAside("request", answer.errors);
      if (frame.compact) emit("structure");
      return calculate();
    }
    const form = { ...answer.form, ...extras, typed_in: { around: "en" } };
    const long = answer.bytes.length > 0 && !frame.compact;
    const book = long
      ? { name: source.name ?? say("ui.book.linked"), bytes: answer.bytes, options: { columns: {} } }
      : null;
    const shown = frame.compact ? compacted(form) : form;
    const placed = edits.filter(([path, text]) => rewrite(path, text, shown));
    // What found no place in the opened form stays within reach of "undo".
    if (edits.length && placed.length === edits.length) state.edited = false;
    replace({ form: shown, book, edited: edits.length > 0 });
    if (!edits.length && !frame.compact) goToResult();
    await calculate();
    if (!frame.compact && !edits.length) showAllErrors();
  });
}

/** @param {File} file */
export const openRequestFile = async (file) => openRequest(await bytesOf(file), { name: file.name });

/**
 * @param {string} name
 * @param {?Uint8Array} bytes
 */
export function setBook(name, bytes) {
  state.book = bytes && { name, bytes, options: { columns: {} } };
  emit("book");
  disclosed.set("book", true);
  changed(true);
}

/** @param {File} file */
export const openBook = async (file) => setBook(file.name, await bytesOf(file));

/** @param {Uint8Array} bytes */
export function readNotice(bytes) {
  return attempt(async () => {
    const { errors, text, form } = await ask("open_notice", {}, bytes);
    if (errors) return setAside("notice", errors);
    const notice = { text, corrections: {}, form: structuredClone(form), loadedIn: engine.generation };
    replace({ form, notice, book: state.book });
    goToResult();
  });
}

/** @param {File} file */
export const openNotice = async (file) => readNotice(await bytesOf(file));
