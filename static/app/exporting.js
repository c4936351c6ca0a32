// Taking the result away as a file, as cells or as a link. Each says what came of it beside the button that asked.
import { announce, el, fill } from "../controls/dom.js";
import { copy, download } from "../controls/files.js";
import { fragmentOf, linkValues } from "./address.js";
import { askAboutForm, attempt } from "./calculation.js";
import { on, state } from "./state.js";
import { language, say } from "./words.js";

const FILES = {
  csv: { ending: ".csv", type: "text/csv" },
  positions: { ending: "-positions.csv", type: "text/csv" },
  xlsx: { ending: ".xlsx", type: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" },
  json: { ending: ".json", type: "application/json" },
};

/** Whether a link holds positions, and the decimal mark of a spreadsheet. */
export const exportOptions = { positions: false, mark: "" };
const outcome = el("div", { id: "shared" });

/** The worker will not write it, and says why. */
class Declined extends Error {}

export const clearOutcome = () => outcome.remove();

/**
 * @param {Element} row The row of buttons.
 * @param {string} text
 * @param {HTMLElement} [more]
 */
function tell(row, text, more) {
  row.after(fill(outcome, el("p", {}, text), more));
  announce(text);
}

/**
 * @param {import("../python/protocol.js").Operation} operation
 * @param {object} asked
 * @returns {Promise<any>} Rejects with `Declined`.
 */
async function fetched(operation, asked) {
  const answer = await askAboutForm(operation, asked);
  if (answer.errors) throw new Declined(answer.errors[0].message);
  return answer;
}

/**
 * @param {(row: Element) => Promise<void>} work
 * @returns {(event: Event) => Promise<void>} A button's listener.
 */
const action =
  (work) =>
  ({ target }) => {
    const row = target.parentElement;
    const explain = (error) => (error instanceof Declined ? tell(row, error.message) : Promise.reject(error));
    return attempt(() => work(row).catch(explain));
  };

/**
 * @param {Element} row
 * @param {Promise<string>} text
 * @param {string} done
 * @param {boolean} shown Show the text even when copying worked.
 */
async function offer(row, text, done, shown) {
  const copied = await copy(text);
  const box = el("textarea", { id: "copied", readonly: true, rows: 2, "aria-label": done });
  if (shown || !copied) box.value = await text;
  tell(row, copied ? done : say("ui.copy_by_hand"), (shown || !copied) && box);
  if (!copied) box.select();
}

/** @param {keyof FILES} format */
export const saveAs = (format) =>
  action(async (row) => {
    const code = state.form.contracts[0]?.code?.replace(/[^\w-]/g, "").slice(0, 20);
    const madeUp = state.form.illustrative?.length > 0 && say("ui.illustrative");
    const name = ["restrike", code, madeUp].filter(Boolean).join("-") + FILES[format].ending;
    const { bytes } = await fetched("export", { format, mark: exportOptions.mark });
    download(name, bytes, FILES[format].type);
    tell(row, say("ui.saved_as", { name }));
  });

export const copyCells = action((row) => {
  const asked = fetched("export", { format: "cells", mark: exportOptions.mark });
  const cells = asked.then(({ bytes }) => new TextDecoder().decode(bytes));
  return offer(row, cells, say("ui.cells_copied"), false);
});

export const copyLink = action((row) => {
  const { positions } = exportOptions;
  const addressOf = ({ link }) => location.href.split("#")[0] + fragmentOf({ ...linkValues(link), lang: language() });
  const address = fetched("link", { positions }).then(addressOf);
  return offer(row, address, say(positions ? "ui.link_copied.positions" : "ui.link_copied"), true);
});

on("change", clearOutcome);
on("replaced", () => {
  exportOptions.positions = false;
});
