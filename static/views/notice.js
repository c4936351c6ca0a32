// A notice: pasting or dropping it, and each value beside the words that it came from.

import { ask, attempt, loadNotice } from "../app/calculation.js";
import { carry } from "../app/merge-corrections.js";
import { openNotice, readNotice } from "../app/opening.js";
import { changed, emit, on, state } from "../app/state.js";
import { language, say } from "../app/words.js";
import { arrange, button, byId, el, fill } from "../controls/dom.js";
import { setAside, showErrors } from "../controls/errors.js";
import { disclosure, fileInput, labelled, select } from "../controls/fields.js";
import { pasteBox } from "../controls/files.js";
import { focusResult, showSections } from "../controls/sections.js";

const facts = el("div", { id: "facts" });
/** @type {Map<string, HTMLElement>} By what each shows. */
let rows = new Map();

/** @param {string} text */
const readText = (text) => readNotice(new TextEncoder().encode(text));

/**
 * @param {string} name
 * @param {string} text
 */
function correct(name, text) {
  const { notice } = state;
  return attempt(async () => {
    await loadNotice();
    const { errors, form, corrections } = await ask("correct_notice", {
      corrections: notice.corrections,
      changes: { [name]: text },
    });
    setAside(`notice.${name}`, errors);
    if (errors || state.notice !== notice) return;
    carry(state.form, notice.form, form);
    Object.assign(notice, { form, corrections });
    changed(true);
  });
}

/**
 * @param {{name: string, label: string, value: string, options: [string, string][], choices: any[], quotes: [string, string][]}} fact
 * @returns {HTMLElement}
 */
function factRow({ name, label, value, options, choices, quotes }) {
  const attributes = { id: `notice.${name}`, onchange: ({ target }) => correct(name, target.value) };
  const control = options.length
    ? select(attributes, [["", "–"], ...options], value)
    : el("input", { type: "text", value, ...attributes });
  const buttons = choices.map((choice) => button(choice.label, () => correct(name, choice.text)));
  return el(
    "div",
    { class: "fact" },
    labelled(control, label),
    el(
      "div",
      { class: "source" },
      quotes.length ? quotes.map(([lang, quote]) => el("q", { lang }, quote)) : el("span", {}, say("notice.not_found")),
      buttons.length > 0 && el("div", { class: "buttons" }, el("b", {}, say("ui.notice.which")), buttons),
    ),
  );
}

/** @returns {HTMLElement} */
export function noticeFields() {
  const keep = (text) => {
    state.drafts.notice = text;
    emit("draft");
  };
  return disclosure(
    "notice-input",
    say("ui.notice"),
    false,
    labelled(fileInput("notice", ".pdf,.txt,.md", openNotice), say("ui.notice.file"), say("ui.notice.hint")),
    labelled(pasteBox("pasted-notice", state.drafts.notice, keep, readText), say("ui.notice.paste")),
    el(
      "div",
      { class: "buttons" },
      button(say("ui.notice.read"), () => readText(state.drafts.notice), { id: "read-notice" }),
    ),
  );
}

function close() {
  state.notice = null;
  changed();
  focusResult();
}

/**
 * A row that has not changed keeps its element: the user may already be typing in the next one.
 * @param {any[]} read
 */
function showFacts(read) {
  const before = rows;
  rows = new Map(read.map((fact) => [JSON.stringify([fact, language()]), null]));
  for (const [n, key] of [...rows.keys()].entries()) rows.set(key, before.get(key) ?? factRow(read[n]));
  if (![...rows.keys()].some((key) => before.has(key))) {
    const asks = read.some((fact) => fact.choices.length || !(fact.value || fact.name === "o_class"));
    const hint = el("p", { class: "hint" }, say("ui.notice.correct"));
    fill(
      facts,
      disclosure("notice-facts", say("section.facts"), asks, hint, el("div", { id: "fact-rows" })),
      button(say("ui.notice.close"), close, { class: "link" }),
    );
  }
  if (arrange(byId("fact-rows"), [...rows.values()])) showErrors();
}

on("replaced", () => rows.clear());
on("answer", ({ notice }) => {
  showSections(byId("notice-report"), notice?.sections, notice ? [facts] : []);
  if (notice) showFacts(notice.facts);
});
