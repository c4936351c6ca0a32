// The event's part of the form. Its fields follow from the core's list of events.

import { changed, state, valueAt } from "../../app/state.js";
import { say, sayFirst } from "../../app/words.js";
import { button, byId, el } from "../../controls/dom.js";
import { choice, disclosure, input, labelled, select } from "../../controls/fields.js";
import site from "../../site.js";
import { itemFields, keyboardFor, removeItem } from "./lists.js";
import { fieldsOf, layout, WAYS, wayOf, wordsFor } from "./ways.js";

/**
 * @param {{name: string, required: boolean, options: string[]}} field
 * @returns {HTMLElement}
 */
function term({ name, required, options }) {
  const [path, { type }] = [`event.${name}`, state.form.event];
  const listed = options.map((option) => [option, say(`option.${option}`)]);
  if (!(required && valueAt(path))) listed.unshift(["", say("ui.choose")]);
  const control = options.length ? choice(path, listed) : input(path, keyboardFor(name));
  return labelled(control, wordsFor("field", type, name), wordsFor("hint", type, name));
}

/** @returns {HTMLElement} */
export const dateField = () =>
  labelled(input("effective_date", { inputmode: null }), say("label.effective_date"), say("ui.hint.effective_date"));

/** @returns {boolean} Whether the date is one of the event's terms, and not a detail. */
export const asksForDate = () => site.events[state.form.event.type].method === "close_out";

/**
 * @param {string} situation
 * @returns {HTMLElement}
 */
function situationField(situation) {
  const situations = new Set(Object.values(WAYS).map((way) => way.situation));
  const options = [...situations].map((name) => [name, sayFirst(`ui.situation.${name}`, `event.${name}`)]);
  return labelled(select({ id: "event.type", name: "event.type" }, options, situation), say("ui.field.type"));
}

/**
 * @param {string} situation
 * @returns {?HTMLElement}
 */
function wayFields(situation) {
  const ways = Object.keys(WAYS).filter((name) => WAYS[name].situation === situation);
  if (ways.length < 2) return null;
  const radio = (name) =>
    el(
      "label",
      { class: "check" },
      el("input", { type: "radio", id: `way-${name}`, name: "way", value: name, checked: name === wayOf() }),
      say(`ui.way.${name}`),
    );
  return el(
    "fieldset",
    { class: "radios", "aria-describedby": "ways-hint" },
    el("legend", {}, say(`ui.ways.${situation}`)),
    el("p", { class: "hint", id: "ways-hint" }, say(`ui.ways.${situation}.hint`)),
    ways.map(radio),
  );
}

/**
 * @param {string} name "components" or "dividends".
 * @returns {HTMLElement}
 */
function listFields(name) {
  const { event } = state.form;
  const [path, keys] = [`event.${name}`, site.listed_keys[name]];
  const item = (_, index) => {
    const field = (key) => labelled(input(`${path}[${index}].${key}`, keyboardFor(key)), say(`ui.${name}.${key}`));
    const title = say(`ui.${name}.item`, { number: index + 1 });
    return itemFields(title, keys.map(field), () => removeItem(path, index, path));
  };
  const add = () => {
    event[name] = [...(event[name] ?? []), {}];
    changed(true);
    byId(`${path}[${event[name].length - 1}].${keys[0]}`).focus();
  };
  // The button carries the list's path, so that an error about the whole list leads to it.
  return el(
    "div",
    { class: "field" },
    el("p", { class: "hint", id: `${path}-hint` }, say(`ui.${name}.hint`)),
    event[name]?.map(item),
    el(
      "div",
      { class: "buttons" },
      button(say(`ui.${name}.add`), add, { id: path, "aria-describedby": `${path}-hint ${path}-error` }),
    ),
    el("div", { class: "error", id: `${path}-error` }),
  );
}

/**
 * @param {string} close The name of the term that awaits the close.
 * @returns {HTMLElement}
 */
function roughPriceFields(close) {
  const awaited = Boolean(valueAt("around") || (state.notice && !valueAt(`event.${close}`)));
  const field = labelled(input("around"), say("ui.field.around"), say("ui.hint.around"));
  return disclosure("no-close", say("ui.no_close"), awaited, field);
}

/** @returns {HTMLElement} */
export function eventFields() {
  const { type, situation, asks } = WAYS[wayOf()];
  const { close, listed } = site.events[type];
  const isUsed = (name) => layout() !== "intrinsic" || !site.market_keys.includes(name);
  const fields = fieldsOf(wayOf()).filter(({ name }) => isUsed(name));
  const asked = fields.filter(({ required }) => required || asks);
  const folded = fields.filter((field) => !asked.includes(field));
  const parts = [
    el("div", { class: "grid" }, asked.map(term), asksForDate() && dateField()),
    listed && isUsed(listed) && listFields(listed),
  ];
  return el(
    "fieldset",
    {},
    el("legend", {}, say("ui.event")),
    situationField(situation),
    wayFields(situation),
    asked.some(({ required }) => required) ? parts : parts.toReversed(),
    folded.length > 0 &&
      disclosure(
        "more-terms",
        sayFirst(`ui.more.${type}`, "ui.more"),
        folded.some(({ name }) => valueAt(`event.${name}`)),
        el("div", { class: "grid" }, folded.map(term)),
      ),
    fields.some(({ name }) => name === close) && roughPriceFields(close),
  );
}
