// The compact form of an embed: the event's terms are fixed, and the reader types one series.

import { state } from "../app/state.js";
import { say, sayFirst } from "../app/words.js";
import { el } from "../controls/dom.js";
import { choice, input, labelled } from "../controls/fields.js";
import site from "../site.js";

/**
 * Keep the event and its first option class (else its first contract), with one empty row.
 * @param {import("../python/protocol.js").Form} form
 * @returns {import("../python/protocol.js").Form}
 */
export function compacted(form) {
  const contract = form.contracts.find(({ kind }) => kind === "option") ?? form.contracts[0] ?? { kind: "option" };
  const { close, fields } = site.events[form.event.type];
  const path = `event.${close}`;
  const matters = fields.some((field) => field.name === close && field.required) || (close && form.event.cash);
  const open = matters && (!form.event[close] || form.illustrative?.includes(path));
  const event = { ...form.event };
  if (open && !event[close] && form.around) {
    Object.assign(event, { [close]: form.around, typed_in: { ...event.typed_in, [close]: "en" } });
  }
  return {
    ...form,
    event,
    around: "",
    asks: open ? path : null,
    illustrative: open ? [path] : [],
    contracts: [{ ...contract, strikes: "", rows: [{}] }],
  };
}

/**
 * What a series is known by. A close-out values it, and so needs more than its strike.
 * @param {Record<string, any>} event
 * @param {Record<string, any>} contract
 * @returns {string[]}
 */
function seriesKeys({ type, basis }, { kind, volatility_percent }) {
  const [closes, fair] = [type === "close_out", type === "close_out" && basis === "fair_value"];
  const keys =
    kind === "option"
      ? ["strike", closes && "put_call", fair && "expiry", fair && !volatility_percent && "volatility_percent"]
      : ["settlement_price", fair && "expiry"];
  return [...keys.filter(Boolean), "position"];
}

/**
 * @param {string} key
 * @returns {HTMLElement}
 */
function seriesField(key) {
  const path = `contracts[0].rows[0].${key}`;
  const types = [["", "–"], ...["call", "put"].map((type) => [type, say(`option.${type}`)])];
  const isText = key === "position" || key === "expiry";
  const control = key === "put_call" ? choice(path, types) : input(path, isText ? { inputmode: null } : {});
  return labelled(control, sayFirst(`ui.compact.${key}`, `column.${key}`), sayFirst(`ui.compact.${key}.hint`));
}

/** @returns {any[]} */
export function compactFields() {
  const { asks, event, contracts } = state.form;
  if (asks === undefined && !state.pendingEdits) return []; // The embed names no event that can be used, and says so.
  const fields = seriesKeys(event, contracts[0]).map(seriesField);
  const price = asks && labelled(input(asks), say("ui.compact.price"), say("ui.compact.price.hint"));
  return [el("div", { class: "grid narrow" }, fields, price)];
}
