// The contracts of the form: strikes first, and codes, lots and positions when wanted.

import { changed, emit, on, state, valueAt } from "../../app/state.js";
import { say } from "../../app/words.js";
import { button, byId, el } from "../../controls/dom.js";
import { choice, disclosed, disclosure, input, labelled, pager } from "../../controls/fields.js";
import site from "../../site.js";

const ROWS_SHOWN = 10;
/** @type {WeakMap<object, number>} The page of rows that each contract shows. */
const pages = new WeakMap();

/**
 * @param {"option" | "future"} kind
 * @param {string} [code]
 */
function addContract(kind, code = "") {
  const index = state.form.contracts.push({ kind, code, rows: kind === "future" && !code ? [{}] : [] }) - 1;
  disclosed.set(`contract-${index}`, true);
  changed(true);
  byId(`contracts[${index}].code`).focus();
}

/**
 * Turn to the page of rows that holds a field.
 * @param {string} path
 */
function revealRow(path) {
  const [, index, row] = path.match(/^contracts\[(\d+)\]\.rows\[(\d+)\]/) ?? [];
  if (!row || byId(path)) return;
  pages.set(state.form.contracts[index], Math.floor(row / ROWS_SHOWN));
  emit("structure");
}

/** @param {number} index */
function removeContract(index) {
  const { form } = state;
  form.contracts.splice(index, 1);
  // The labels of made-up figures are kept by path, and the later contracts move up.
  const moved = (path) => path.replace(/^contracts\[(\d+)\]/, (all, n) => (n > index ? `contracts[${n - 1}]` : all));
  form.illustrative = form.illustrative?.filter((path) => !path.startsWith(`contracts[${index}]`)).map(moved);
  changed(true);
  byId("add-option").focus();
}

/**
 * @param {Record<string, any>} contract
 * @param {string} path
 * @param {number} row
 * @returns {HTMLElement}
 */
function rowFields(contract, path, row) {
  const types = [["", "–"], ...["call", "put"].map((type) => [type, say(`option.${type}`)])];
  const control = (key) => {
    const at = `${path}.rows[${row}].${key}`;
    return key === "put_call"
      ? choice(at, types)
      : input(at, key === "expiry" || key === "position" ? { inputmode: null } : {});
  };
  const remove = () => {
    contract.rows.splice(row, 1);
    changed(true);
    byId(`${path}-add-row`).focus();
  };
  return el(
    "fieldset",
    { class: "row" },
    el("legend", {}, say("ui.row", { number: row + 1 })),
    el(
      "div",
      { class: "grid narrow" },
      site.series_keys[contract.kind].map((key) => labelled(control(key), say(`column.${key}`))),
    ),
    button(say("ui.remove"), remove, {
      class: "link",
      "aria-label": `${say("ui.remove")}: ${say("ui.row", { number: row + 1 })}`,
    }),
  );
}

/**
 * @param {Record<string, any>} contract
 * @param {string} path
 * @returns {any[]}
 */
function rowsFields(contract, path) {
  const count = Math.ceil(contract.rows.length / ROWS_SHOWN);
  const page = Math.max(0, Math.min(pages.get(contract) ?? 0, count - 1));
  const shown = [...contract.rows.keys()].slice(page * ROWS_SHOWN, (page + 1) * ROWS_SHOWN);
  const turn = (to) => {
    pages.set(contract, to);
    emit("structure");
  };
  const add = () => {
    const row = contract.rows.push({ expiry: contract.rows.at(-1)?.expiry ?? "" }) - 1;
    pages.set(contract, Math.floor(row / ROWS_SHOWN));
    changed(true);
    byId(`${path}.rows[${row}].expiry`).focus();
  };
  return [
    shown.length > 0 && el("p", { class: "hint" }, say(`ui.hint.rows.${contract.kind}`)),
    shown.map((row) => rowFields(contract, path, row)),
    pager(`${path}-rows`, page, count, turn),
    el("div", { class: "buttons" }, button(say(`ui.add_row.${contract.kind}`), add, { id: `${path}-add-row` })),
  ];
}

/**
 * @param {Record<string, any>} contract
 * @param {number} index
 * @returns {HTMLElement}
 */
function oneContract(contract, index) {
  const path = `contracts[${index}]`;
  const option = contract.kind === "option";
  const keys = ["code", ...(option ? ["new_code"] : []), "lot_size", "standard_lot_size", "price_decimals"];
  const detail = (key) => {
    const attributes = key.endsWith("code") ? { inputmode: null, autocapitalize: "characters" } : {};
    return labelled(input(`${path}.${key}`, attributes), say(`ui.field.${key}`), say(`ui.hint.${key}`));
  };
  const text = valueAt(`${path}.strikes`);
  const rows = Math.min(8, Math.max(2, text.split("\n").length + Math.floor(text.length / 150)));
  const strikes = el("textarea", { id: `${path}.strikes`, name: `${path}.strikes`, rows, spellcheck: "false" }, text);
  const several = state.form.contracts.length > 1;
  const filled = keys.some((key) => contract[key]);
  return el(
    "fieldset",
    { class: "contract" },
    el("legend", {}, several && `${index + 1}. `, say(`ui.contract.${contract.kind}`)),
    option && labelled(strikes, say("ui.field.strikes"), say("ui.hint.strikes")),
    rowsFields(contract, path),
    disclosure(`contract-${index}`, say("ui.codes_and_lot"), filled, el("div", { class: "grid" }, keys.map(detail))),
    several && button(say("ui.remove_contract"), () => removeContract(index), { class: "link" }),
  );
}

/** @returns {any[]} */
export const contractFields = () => [
  state.form.contracts.map(oneContract),
  el(
    "div",
    { class: "buttons" },
    ["option", "future"].map((kind) => button(say(`ui.add.${kind}`), () => addContract(kind), { id: `add-${kind}` })),
  ),
];

on("add-contract", ({ kind, code }) => addContract(kind, code));
on("reveal-field", revealRow);
