// What the company is doing decides the method. Where that leaves a choice, each way is an event type with its fields.

import { changed, state } from "../../app/state.js";
import { sayFirst } from "../../app/words.js";
import site from "../../site.js";

/**
 * @typedef {object} Way
 * @property {string} type Its event type.
 * @property {string} situation What the company is doing: the event type that stands for it in the form's list.
 * @property {object} [start] Values that its event starts with.
 * @property {boolean} [asks] Whether its optional fields are asked for at once, or not at all. Else they are folded.
 */

/** @type {Record<string, Way>} */
export const WAYS = {
  ...Object.fromEntries(Object.keys(site.events).map((type) => [type, { type, situation: type }])),
  package: { type: "package", situation: "demerger", start: { components: [{ shares: "1" }, {}] }, asks: true },
  merger: { type: "merger", situation: "merger", asks: false },
  both: { type: "merger", situation: "merger", asks: true },
  cash: { type: "close_out", situation: "merger", start: { basis: "fair_value" }, asks: true },
  close_out: { type: "close_out", situation: "close_out", start: { basis: "intrinsic" }, asks: true },
};

/**
 * An event from a link, a file or a notice names no way, and its terms tell.
 * @param {Record<string, any>} event
 * @returns {string}
 */
export function wayOf({ type, way, basis, cash, acquirer_price } = state.form.event) {
  if (type === "merger") return way === "both" || cash || acquirer_price ? "both" : "merger";
  if (WAYS[way]?.type === type) return way;
  return type === "close_out" && basis !== "intrinsic" ? "cash" : type;
}

/** @returns {string} The key of the form's fields in `site.row_keys` and `site.contract_keys`. */
export function layout() {
  const { type, basis } = state.form.event;
  const { method } = site.events[type];
  if (method in site.row_keys) return method;
  return basis === "intrinsic" ? "intrinsic" : "fair_value";
}

/**
 * @param {string} way
 * @returns {{name: string, required: boolean, options: string[]}[]}
 */
export const fieldsOf = (way) =>
  site.events[WAYS[way].type].fields.filter(({ required }) => required || WAYS[way].asks !== false);

/**
 * @param {"field" | "hint"} kind
 * @param {string} type
 * @param {string} name
 * @returns {string | undefined}
 */
export const wordsFor = (kind, type, name) => sayFirst(`ui.${kind}.${type}.${name}`, `ui.${kind}.${name}`);

/**
 * Keep the terms of the old way for a return to it, and carry over the figures that have the same label in the new one.
 * A figure that one way requires is never carried into another's optional field: a split is no consolidation.
 * @param {string} way
 * @param {Record<string, any>} [given] Terms that take the place of those.
 */
export function setWay(way, given = {}) {
  const { form } = state;
  const { type, start = {} } = WAYS[way];
  const { [wayOf()]: _, ...others } = form.shelved ?? {};
  form.shelved = { ...others, [wayOf()]: form.event };
  const event = { ...structuredClone(form.shelved[way] ?? start), type, way };
  event.typed_in ??= {};
  for (const { name, required } of fieldsOf(way).filter(({ name }) => !(name in start))) {
    const label = wordsFor("field", type, name);
    const has = ([other, { type }]) =>
      fieldsOf(other).some((one) => one.name === name && one.required === required) &&
      wordsFor("field", type, name) === label;
    const [, latest] = Object.entries(form.shelved).findLast(has) ?? [];
    event[name] = name in given ? given[name] : latest?.[name];
    event.typed_in[name] = (name in given ? given : latest)?.typed_in?.[name];
  }
  form.event = { ...event, ...given, typed_in: event.typed_in };
  changed(true);
}
