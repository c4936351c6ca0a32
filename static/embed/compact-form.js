// The compact form of an embed: the event's terms are fixed, and the reader types one series.

import { state } from "../app/state.js";
import { say } from "../app/words.js";
import { el } from "../controls/dom.js";
import { input, labelled } from "../controls/fields.js";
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

/** @returns {any[]} */
export function compactFields() {
  const { asks, event, contracts } = state.form;
  const opened = asks !== undefined;
  if (!opened && !state.pendingEdits) return []; // The embed names no event that can be used, and says so.
  const key = contracts[0].kind === "option" ? "strike" : "settlement_price";
  return [
    opened &&
      el("h2", { class: "compact-title" }, [contracts[0].code, say(`event.${event.type}`)].filter(Boolean).join(" · ")),
    el(
      "div",
      { class: "grid narrow" },
      labelled(input(`contracts[0].rows[0].${key}`), say(`ui.compact.${key}`), say("ui.compact.before")),
      labelled(
        input("contracts[0].rows[0].position", { inputmode: null }),
        say("ui.compact.position"),
        say("ui.compact.sign"),
      ),
      asks && labelled(input(asks), say("ui.compact.price"), say("ui.compact.unknown")),
    ),
  ];
}
