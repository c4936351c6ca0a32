// The form: the event, the contracts and the rules.

import { calculate } from "../../app/calculation.js";
import { edit, emit, on, rewrite, state } from "../../app/state.js";
import { say } from "../../app/words.js";
import { byId, el, refill } from "../../controls/dom.js";
import { showAllErrors, showErrors } from "../../controls/errors.js";
import { choice, disclosed, disclosure, input, labelled } from "../../controls/fields.js";
import { focusResult } from "../../controls/sections.js";
import { compactFields } from "../../embed/compact-form.js";
import { frame } from "../../embed/frame.js";
import site from "../../site.js";
import "./again.js";
import { contractFields } from "./contracts.js";
import { asksForDate, dateField, eventFields } from "./event.js";
import { layout, setWay, wayOf } from "./ways.js";

/** @returns {HTMLElement[]} */
function overrideFields() {
  const treatments = site.lot_treatments.map((name) => [name, say(`option.${name}`)]);
  return [
    labelled(
      choice("overrides.lot_treatment", [["", say("ui.as_rulebook")], ...treatments]),
      say("label.lot_treatment"),
    ),
    labelled(
      input("overrides.ratio_decimals", { inputmode: "numeric" }),
      say("label.ratio_decimals"),
      say("ui.hint.as_rulebook"),
    ),
  ];
}

/** @returns {HTMLElement} */
function ruleFields() {
  const { form } = state;
  const rules = site.rules.map((name) => [name, say(`rules.${name}`)]);
  const date = !asksForDate() && form.effective_date;
  const filled = [date, form.overrides.ratio_decimals, form.overrides.lot_treatment].some(Boolean);
  return disclosure(
    "rules-and-date",
    say(asksForDate() ? "label.rules" : "ui.rules_and_date"),
    // What a notice gave is shown in the notice, and would push the result far down a phone.
    !state.notice && (filled || (form.rules ?? site.rules[0]) !== site.rules[0]),
    !asksForDate() && dateField(),
    labelled(choice("rules", rules), say("label.rules")),
    layout() === "ratio" && overrideFields(),
  );
}

function drawForm() {
  const submit = el("button", { type: "submit", class: "primary", id: "calculate" }, say("ui.calculate"));
  const fields = frame.compact
    ? compactFields()
    : [eventFields(), contractFields(), el("div", { class: "extras" }, ruleFields())];
  refill(byId("form"), fields, el("div", { class: "submit" }, submit, el("p", { class: "hint" }, say("ui.private"))));
  showErrors();
}

export const setUpForm = () => on("structure", drawForm);

/** @param {Record<string, any>} event The same event, as another method takes it. */
function switchEvent(event) {
  setWay(wayOf(event), event);
  byId("terms").open = true;
  byId(`way-${wayOf()}`).focus();
}

on("switch-event", switchEvent);
on("replaced", () => disclosed.clear());
on("answer", ({ rewrites = {} }) => {
  for (const [path, text] of Object.entries(rewrites)) {
    rewrite(path, text);
    if (byId(path)) byId(path).value = text;
  }
});

byId("form").addEventListener("input", ({ target }) => {
  if (target.name === "event.type" || target.name === "way") return setWay(target.value);
  if (!target.name) return;
  if (target.name !== state.form.asks) target.parentElement.querySelector(".tag")?.remove();
  const [before, way] = [layout(), wayOf()];
  edit(target.name, target.value);
  if (layout() === before) return;
  state.form.event.way = way;
  emit("structure");
});

byId("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  await calculate();
  if (showAllErrors()) byId("summary").focus();
  else focusResult();
});
