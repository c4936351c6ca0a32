// The form: the event's fields follow from the core's list of events.

import { calculate } from "../../app/calculation.js";
import { edit, on, rewrite, setEventType, state, valueAt } from "../../app/state.js";
import { say, sayFirst } from "../../app/words.js";
import { byId, el, refill } from "../../controls/dom.js";
import { showAllErrors, showErrors } from "../../controls/errors.js";
import { choice, disclosed, disclosure, input, labelled } from "../../controls/fields.js";
import { focusResult } from "../../controls/sections.js";
import { compactFields } from "../../embed/compact-form.js";
import { frame } from "../../embed/frame.js";
import site from "../../site.js";
import { contractFields } from "./contracts.js";

/**
 * @param {{name: string, options: string[]}} field
 * @returns {HTMLElement}
 */
function term({ name, options }) {
  const [path, { type }] = [`event.${name}`, state.form.event];
  const listed = options.map((option) => [option, say(`option.${option}`)]);
  const control = options.length ? choice(path, [["", say("ui.choose")], ...listed]) : input(path);
  const [label, hint] = ["field", "hint"].map((kind) => sayFirst(`ui.${kind}.${type}.${name}`, `ui.${kind}.${name}`));
  return labelled(control, label, hint);
}

/** @returns {HTMLElement} */
function eventFields() {
  const { fields, close } = site.events[state.form.event.type];
  const types = Object.keys(site.events).map((type) => [type, say(`event.${type}`)]);
  const optional = fields.filter((field) => !field.required);
  const filled = optional.some((field) => valueAt(`event.${field.name}`));
  const awaited = Boolean(valueAt("around") || (state.notice && !valueAt(`event.${close}`)));
  return el(
    "fieldset",
    {},
    el("legend", {}, say("ui.event")),
    labelled(choice("event.type", types), say("ui.field.type")),
    el("div", { class: "grid" }, fields.filter((field) => field.required).map(term)),
    optional.length > 0 &&
      disclosure(
        "more-terms",
        sayFirst(`ui.more.${state.form.event.type}`, "ui.more"),
        filled,
        el("div", { class: "grid" }, optional.map(term)),
      ),
    close &&
      disclosure(
        "no-close",
        say("ui.no_close"),
        awaited,
        labelled(input("around"), say("ui.field.around"), say("ui.hint.around")),
      ),
  );
}

/** @returns {HTMLElement} */
function ruleFields() {
  const { form } = state;
  const rules = site.rules.map((name) => [name, say(`rules.${name}`)]);
  const treatments = site.lot_treatments.map((name) => [name, say(`option.${name}`)]);
  const filled = [form.effective_date, form.overrides.ratio_decimals, form.overrides.lot_treatment].some(Boolean);
  return disclosure(
    "rules-and-date",
    say("ui.rules_and_date"),
    filled || (form.rules ?? site.rules[0]) !== site.rules[0],
    labelled(input("effective_date", { inputmode: null }), say("label.effective_date"), say("ui.hint.effective_date")),
    labelled(choice("rules", rules), say("label.rules")),
    labelled(
      choice("overrides.lot_treatment", [["", say("ui.as_rulebook")], ...treatments]),
      say("label.lot_treatment"),
    ),
    labelled(
      input("overrides.ratio_decimals", { inputmode: "numeric" }),
      say("label.ratio_decimals"),
      say("ui.hint.as_rulebook"),
    ),
  );
}

/** @param {() => HTMLElement} bookFields */
function drawForm(bookFields) {
  const submit = el("button", { type: "submit", class: "primary", id: "calculate" }, say("ui.calculate"));
  const fields = frame.compact
    ? compactFields()
    : [eventFields(), contractFields(), el("div", { class: "extras" }, bookFields(), ruleFields())];
  refill(byId("form"), fields, el("div", { class: "submit" }, submit, el("p", { class: "hint" }, say("ui.private"))));
  showErrors();
}

/** @param {() => HTMLElement} bookFields */
export const setUpForm = (bookFields) => on("structure", () => drawForm(bookFields));

on("replaced", () => disclosed.clear());
on("answer", ({ rewrites = {} }) => {
  for (const [path, text] of Object.entries(rewrites)) {
    rewrite(path, text);
    if (byId(path)) byId(path).value = text;
  }
});

byId("form").addEventListener("input", ({ target }) => {
  if (target.name === "event.type") return setEventType(target.value);
  if (!target.name) return;
  if (target.name !== state.form.asks) target.parentElement.querySelector(".tag")?.remove();
  edit(target.name, target.value);
});

byId("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  await calculate();
  if (showAllErrors()) byId("summary").focus();
  else focusResult();
});
