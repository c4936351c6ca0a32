// The member's own book: choosing or pasting it, and how its columns were understood.

import { openBook, setBook } from "../app/opening.js";
import { changed, emit, on, rewrite, state } from "../app/state.js";
import { say } from "../app/words.js";
import { button, byId, el, refill } from "../controls/dom.js";
import { showErrors } from "../controls/errors.js";
import { disclosure, fileInput, labelled, select } from "../controls/fields.js";
import { pasteBox } from "../controls/files.js";

const SETTINGS = {
  decimal: ["point", "comma"],
  date_order: ["dmy", "mdy"],
  rows: ["positions", "trades", "latest"],
  strikes: ["units", "cents"],
};
/** @type {?Record<string, any>} How the worker last read the book. */
let understood = null;

/** @param {string} text */
const readPasted = (text) => setBook(say("ui.book.pasted"), new TextEncoder().encode(text));

/**
 * Move a table that was pasted among the strikes to the book.
 * @param {string} path
 * @param {string} text
 */
function readAsTable(path, text) {
  rewrite(path, "");
  state.drafts.book = text.length < 50000 ? text : "";
  readPasted(text);
  byId("series").focus();
}

/**
 * @param {string} name A setting, "sheet", "columns" or "classes"; "code" names the first contract that has none.
 * @param {string} value For the last three, a name in the file and the answer, as in "Side=ignored".
 */
function chooseForBook(name, value) {
  const { options } = state.book;
  const [, key, answer] = value.match(/^(.*)=([^=]*)$/s) ?? [];
  const codeless = name === "code" && /^\w{1,6}$/.test(key) && state.form.contracts.find(({ code }) => !code?.trim());
  if (codeless) codeless.code = key;
  else if (name === "columns") options.columns = { ...options.columns, [key]: answer };
  else if (name === "classes" || name === "code") options.classes = { ...options.classes, [key]: answer };
  else options[name] = value;
  changed(true);
}

/** @returns {?HTMLElement} What the user has said of the file's classes, and a way to take it back. */
function classesAnswered() {
  const answers = Object.entries(state.book.options.classes ?? {});
  if (!answers.length) return null;
  const said = answers.map(([name, whose]) => say(`choice.${name === "-" ? "nameless_" : ""}${whose}`, { name }));
  const forget = () => {
    state.book.options.classes = {};
    changed(true);
    byId("series").focus();
  };
  const again = button(say("ui.book.classes.forget"), forget, { class: "link" });
  return el("p", { class: "hint" }, `${said.join(". ")}. `, again);
}

/**
 * @param {string} name
 * @param {[string, string][]} options
 * @returns {HTMLElement}
 */
function setting(name, options) {
  const onchange = ({ target }) => {
    chooseForBook(name, target.value);
    byId(`series.${name}`).focus();
  };
  const listed = [["", say(`ui.book.${name}.any`)], ...options];
  return labelled(
    select({ id: `series.${name}`, onchange }, listed, state.book.options[name] ?? ""),
    say(`ui.book.${name}`),
  );
}

/**
 * @param {{key: string, number: number, title: string, role: string, example: string}} column
 * @param {number} n
 * @returns {HTMLElement}
 */
function columnField({ key, number, title, role, example }, n) {
  const onchange = ({ target }) => {
    state.book.options.columns = { ...state.book.options.columns, [key]: target.value };
    changed();
  };
  const control = select({ id: n ? `series.columns.${n}` : "series.columns", onchange }, understood.roles, role);
  return labelled(control, title || say("ui.book.column", { number }), example || "–");
}

/** @returns {any[]} */
function understanding() {
  if (!state.book?.bytes) return [];
  const { columns = [], sheets = [], others = [] } = understood ?? {};
  const offers = others.map(([code, kind]) =>
    button(say(`ui.book.add.${kind}`, { code }), () => emit("add-contract", { kind, code })),
  );
  return [
    columns.length > 0 &&
      el(
        "fieldset",
        { class: "row" },
        el("legend", {}, say("ui.book.columns")),
        el("div", { class: "grid" }, columns.map(columnField)),
      ),
    el(
      "div",
      { class: "grid" },
      Object.entries(SETTINGS).map(([name, values]) =>
        setting(
          name,
          values.map((value) => [value, say(`choice.${value}`)]),
        ),
      ),
      sheets.length > 1 && setting("sheet", [...sheets.map((name) => [name, name]), ["*", say("choice.all_sheets")]]),
    ),
    classesAnswered(),
    offers.length > 0 && [el("p", { class: "hint" }, say("ui.book.others")), el("div", { class: "buttons" }, offers)],
  ];
}

/** @returns {HTMLElement} */
export function bookFields() {
  const keep = (text) => {
    const { bytes } = state.book ?? {};
    const follows = bytes?.length < 200000 && new TextDecoder().decode(bytes) === state.drafts.book;
    state.drafts.book = text;
    if (!follows) return emit("draft");
    state.book = text
      ? { name: state.book.name, options: state.book.options, bytes: new TextEncoder().encode(text) }
      : null;
    changed(!text);
  };
  const remove = () => {
    setBook("", null);
    byId("series").focus();
  };
  return disclosure(
    "book",
    say("ui.book"),
    Boolean(state.book),
    labelled(
      fileInput("series", ".csv,.tsv,.txt,.xlsx,.xlsm,.xls,.xlsb,.ods,.xml,.json", openBook),
      say("ui.book.file"),
      say("ui.book.hint"),
    ),
    state.book &&
      el(
        "p",
        { class: "attached" },
        el("b", {}, state.book.name),
        " ",
        button(say("ui.book.remove"), remove, { class: "link", id: "remove-book" }),
      ),
    el("div", { id: "understanding" }, understanding()),
    labelled(pasteBox("pasted-cells", state.drafts.book, keep, readPasted), say("ui.book.paste")),
    el(
      "div",
      { class: "buttons" },
      button(say("ui.book.read"), () => readPasted(state.drafts.book), { id: "read-cells" }),
    ),
  );
}

on("book", () => {
  understood = null;
});
on("book-choice", ({ name, value }) => chooseForBook(name ?? "classes", value));
on("table-among-strikes", ({ path, text }) => readAsTable(path, text));
on("answer", ({ book }) => {
  if (!book || !byId("understanding")) return;
  const { sections, ...now } = book;
  if (JSON.stringify(now) === JSON.stringify(understood)) return;
  understood = now;
  refill(byId("understanding"), understanding());
  showErrors();
});
