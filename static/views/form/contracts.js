// The contracts of the form: strikes first, and codes, lots and positions when wanted.

import { changed, emit, on, state, valueAt } from "../../app/state.js";
import { say, sayFirst } from "../../app/words.js";
import { button, byId, el } from "../../controls/dom.js";
import { choice, disclosed, disclosure, input, labelled, pager } from "../../controls/fields.js";
import site from "../../site.js";
import { itemFields, keyboardFor, removeItem } from "./lists.js";
import { layout } from "./ways.js";

const ROWS_SHOWN = 10;
/** A fair value needs these, so they are not folded away. */
const MODEL_KEYS = ["volatility_percent", "style"];
/** @type {WeakMap<object, number>} The page of rows that each contract shows. */
const pages = new WeakMap();

/** @param {string} name */
const hint = (name) => sayFirst(`ui.hint.${name}.${layout()}`, `ui.hint.${name}`);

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

/**
 * @param {Record<string, any>} contract
 * @param {string} path
 * @param {number} row
 * @returns {HTMLElement}
 */
function rowFields(contract, path, row) {
  const types = [["", "–"], ...["call", "put"].map((type) => [type, say(`option.${type}`)])];
  const field = (key) => {
    const at = `${path}.rows[${row}].${key}`;
    return labelled(key === "put_call" ? choice(at, types) : input(at, keyboardFor(key)), say(`column.${key}`));
  };
  const fields = site.row_keys[layout()][contract.kind].map(field);
  return itemFields(say("ui.row", { number: row + 1 }), fields, () =>
    removeItem(`${path}.rows`, row, `${path}-add-row`),
  );
}

/**
 * @param {string} path Of the contract.
 * @param {string} key
 * @returns {HTMLElement}
 */
function detailField(path, key) {
  const at = `${path}.${key}`;
  const styles = [["", say("ui.style_assumed")], ...site.styles.map((style) => [style, say(`option.${style}`)])];
  const attributes = key.endsWith("code") ? { inputmode: null, autocapitalize: "characters" } : {};
  const control = key === "style" ? choice(at, styles) : input(at, attributes);
  return labelled(control, say(`ui.field.${key}`), sayFirst(`ui.hint.${key}`));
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
    shown.length > 0 && el("p", { class: "hint" }, hint(`rows.${contract.kind}`)),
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
  const keys = site.contract_keys[layout()][contract.kind];
  const [asked, folded] = [true, false].map((wanted) => keys.filter((key) => MODEL_KEYS.includes(key) === wanted));
  const grid = (some) =>
    el(
      "div",
      { class: "grid" },
      some.map((key) => detailField(path, key)),
    );
  const text = valueAt(`${path}.strikes`);
  const rows = Math.min(8, Math.max(2, text.split("\n").length + Math.floor(text.length / 150)));
  const strikes = el("textarea", { id: `${path}.strikes`, name: `${path}.strikes`, rows, spellcheck: "false" }, text);
  const several = state.form.contracts.length > 1;
  const filled = folded.some((key) => contract[key]);
  return el(
    "fieldset",
    { class: "contract" },
    el("legend", {}, several && `${index + 1}. `, say(`ui.contract.${contract.kind}`)),
    option && labelled(strikes, say("ui.field.strikes"), hint("strikes")),
    asked.length > 0 && grid(asked),
    rowsFields(contract, path),
    disclosure(`contract-${index}`, say("ui.codes_and_lot"), filled && !state.notice, grid(folded)),
    several && button(say("ui.remove_contract"), () => removeItem("contracts", index, "add-option"), { class: "link" }),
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
