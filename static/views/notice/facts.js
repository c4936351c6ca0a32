// A field for each of the notice's values, for those that are missing or wrong.

import { on } from "../../app/state.js";
import { language, say } from "../../app/words.js";
import { arrange, button, byId, el, fill } from "../../controls/dom.js";
import { showErrors } from "../../controls/errors.js";
import { disclosure, labelled, select } from "../../controls/fields.js";
import { correct } from "./correct.js";

/**
 * @typedef {object} Fact
 * @property {string} name
 * @property {string} label
 * @property {string} value
 * @property {[string, string][]} options
 * @property {{label: string, text: string}[]} choices The values between which the notice itself is undecided.
 * @property {boolean} missing
 */

export const facts = el("div", { id: "notice-values" });
/** @type {Map<string, HTMLElement>} By what each shows. */
let fields = new Map();

/**
 * @param {Fact} fact
 * @returns {HTMLElement}
 */
function field({ name, label, value, options, choices, missing }) {
  const attributes = { id: `notice.${name}`, onchange: ({ target }) => correct({ [name]: target.value }) };
  const control = options.length
    ? select(attributes, [["", "–"], ...options], value)
    : el("input", { type: "text", value, ...attributes });
  const buttons = choices.map((choice) => button(choice.label, () => correct({ [name]: choice.text })));
  return el(
    "div",
    {},
    labelled(control, label, missing ? say("ui.facts.missing") : null),
    buttons.length > 0 && el("div", { class: "buttons" }, el("b", {}, say("ui.facts.which")), buttons),
  );
}

/**
 * A field that has not changed keeps its element: the user may already be typing in the next one.
 * @param {Fact[]} read
 */
export function showFacts(read) {
  const before = fields;
  const keyed = read.map((fact) => [JSON.stringify([fact, language()]), fact]);
  fields = new Map(keyed.map(([key, fact]) => [key, before.get(key) ?? field(fact)]));
  if (!keyed.some(([key]) => before.has(key))) {
    const asks = read.some((fact) => fact.choices.length > 0);
    const hint = el("p", { class: "hint" }, say("ui.facts.hint"));
    fill(facts, disclosure("notice-facts", say("ui.facts.title"), asks, hint, el("div", { id: "fact-fields" })));
  }
  if (arrange(byId("fact-fields"), [...fields.values()])) showErrors();
}

on("replaced", () => fields.clear());
