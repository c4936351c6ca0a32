// A notice: pasting or dropping it, and each value beside the words that it came from.
import { ask, attempt, loadNotice } from "./calculation.js";
import { button, byId, el, refill } from "./dom.js";
import { engine } from "./engine.js";
import { setAside, showErrors } from "./errors.js";
import { disclosure, fileInput, labelled, select } from "./fields.js";
import { bytesOf, pasteBox } from "./files.js";
import { goToResult, showSections } from "./report.js";
import { changed, emit, on, replace, state } from "./state.js";
import { language, say } from "./words.js";

const facts = el("div", { id: "facts" });
let drawn = "";

/** @param {Uint8Array} bytes */
function read(bytes) {
  return attempt(async () => {
    const { errors, text, form } = await ask("open_notice", {}, bytes);
    if (errors) return setAside("notice", errors);
    const notice = { text, corrections: {}, form: structuredClone(form), loadedIn: engine.generation };
    replace({ form, notice, book: state.book });
    goToResult();
  });
}

/** @param {File} file */
export const openNotice = async (file) => read(await bytesOf(file));

/** @param {string} text */
const readText = (text) => read(new TextEncoder().encode(text));

/**
 * Carry into the form only what a correction changed, so that the user's other work stays.
 * @param {any} form
 * @param {any} before The form that the notice gave until now.
 * @param {any} after
 */
function carry(form, before, after) {
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (key === "typed_in" || JSON.stringify(before[key]) === JSON.stringify(after[key])) continue;
    const alike = [form[key], before[key], after[key]].every((value) => typeof value === "object");
    if (alike && before[key].length === after[key].length) {
      carry(form[key], before[key], after[key]);
    } else if (!Array.isArray(form)) {
      form[key] = structuredClone(after[key]);
      form.typed_in = { ...form.typed_in, [key]: after.typed_in?.[key] };
    }
  }
}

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
  byId("results").focus();
}

on("replaced", () => {
  drawn = "";
});

on("answer", ({ notice }) => {
  showSections(byId("notice-report"), notice?.sections, notice ? [facts] : []);
  const key = JSON.stringify([notice?.facts, language()]);
  if (!notice || key === drawn) return;
  drawn = key;
  const asks = notice.facts.some((fact) => fact.choices.length || !(fact.value || fact.name === "o_class"));
  refill(
    facts,
    disclosure(
      "notice-facts",
      say("section.facts"),
      asks,
      el("p", { class: "hint" }, say("ui.notice.correct")),
      notice.facts.map(factRow),
    ),
    button(say("ui.notice.close"), close, { class: "link" }),
  );
  showErrors();
});
