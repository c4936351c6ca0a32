// Ways to begin: an example, a notice, a saved request, or a file dropped anywhere on the page.

import { ask, attempt, calculate } from "../app/calculation.js";
import { blankForm, emit, on, replace, rewrite, state, undo } from "../app/state.js";
import { language, say } from "../app/words.js";
import { button, byId, el, refill } from "../controls/dom.js";
import { setAside, showAllErrors, showErrors } from "../controls/errors.js";
import { disclosure, fileInput, labelled } from "../controls/fields.js";
import { bytesOf } from "../controls/files.js";
import { compacted } from "../embed/compact-form.js";
import { frame } from "../embed/frame.js";
import site from "../site.js";
import { openBook } from "./book.js";
import { noticeFields, openNotice } from "./notice.js";
import { goToResult } from "./report.js";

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
const openRequestFile = async (file) => openRequest(await bytesOf(file), { name: file.name });

function drawStart() {
  if (frame.compact) return;
  const example = ([name, { title }]) => {
    const open = () => {
      openExample(name);
      goToResult();
    };
    return button(title, open, { id: `example-${name}`, "aria-pressed": String(state.example === name) });
  };
  const clear = () => replace({ form: blankForm(), drafts: { notice: "", book: "" } });
  const back = () => {
    undo();
    byId("event.type").focus();
  };
  refill(
    byId("start"),
    el(
      "fieldset",
      { class: "examples" },
      el("legend", {}, say("ui.examples")),
      el("div", { class: "buttons" }, Object.entries(site.examples).map(example)),
    ),
    state.example && el("p", { class: "hint", id: "about-example" }, say(`ui.example.${state.example}`)),
    noticeFields(),
    disclosure(
      "saved",
      say("ui.saved"),
      false,
      labelled(fileInput("request", ".json", openRequestFile), say("ui.saved.file")),
    ),
    el(
      "div",
      { class: "buttons" },
      button(say("ui.clear"), clear, { class: "link", id: "clear" }),
      state.previous.length > 0 && button(say("ui.undo"), back, { class: "link", id: "undo" }),
    ),
  );
  showErrors();
}

/**
 * Where it lands decides what a file is; elsewhere, its name and first words do.
 * @param {File} file
 * @param {Element} target
 */
async function openDropped(file, target) {
  if (target.closest("#book")) return openBook(file);
  if (/\.json$/i.test(file.name)) return openRequestFile(file);
  const start = await file
    .slice(0, 2000)
    .text()
    .catch(() => "");
  return target.closest("#notice-input") || /^%PDF|corporate action notice/i.test(start)
    ? openNotice(file)
    : openBook(file);
}

on("structure", drawStart);
on("change", () => {
  if (state.example) return;
  byId("about-example")?.remove();
  document.querySelector(".examples [aria-pressed=true]")?.setAttribute("aria-pressed", "false");
});
addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  if (!frame.compact) openDropped(file, event.target);
});
