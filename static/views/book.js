// How the member's book was understood, and the controls that say otherwise.

import { changed, emit, on, state } from "../app/state.js";
import { language, say } from "../app/words.js";
import { button, byId, el, refill } from "../controls/dom.js";
import { showErrors } from "../controls/errors.js";
import { labelled, select } from "../controls/fields.js";
import { whenShown } from "../controls/views.js";

const SETTINGS = {
  decimal: ["point", "comma"],
  date_order: ["dmy", "mdy"],
  rows: ["positions", "trades", "latest", "sums"],
  strikes: ["units", "cents"],
};
let drawn = "";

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
    byId("tab-book").focus();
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
  const onchange = ({ target }) => chooseForBook(name, target.value);
  const listed = [["", say(`ui.book.${name}.any`)], ...options];
  return labelled(
    select({ id: `series.${name}`, onchange }, listed, state.book.options[name] ?? ""),
    say(`ui.book.${name}`),
  );
}

/**
 * @param {{key: string, number: number, title: string, role: string, example: string}} column
 * @param {number} n
 * @param {[string, string][]} roles
 * @returns {HTMLElement}
 */
function columnField({ key, number, title, role, example }, n, roles) {
  const onchange = ({ target }) => {
    state.book.options.columns = { ...state.book.options.columns, [key]: target.value };
    changed();
  };
  const control = select({ id: `series.columns.${n}`, onchange }, roles, role);
  return labelled(control, title || say("ui.book.column", { number }), example || "–");
}

/**
 * @param {Record<string, any>} understood See `page/book.py`.
 * @returns {any[]}
 */
function understanding({ columns, roles, sheets, others }) {
  const offers = others.map(([code, kind]) =>
    button(say(`ui.book.add.${kind}`, { code }), () => emit("add-contract", { kind, code })),
  );
  return [
    columns.length > 0 &&
      el(
        "fieldset",
        { class: "row", id: "series.columns", tabindex: -1 },
        el("legend", {}, say("ui.book.columns")),
        el(
          "div",
          { class: "grid" },
          columns.map((column, n) => columnField(column, n, roles)),
        ),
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

on("book-choice", ({ name, value }) => chooseForBook(name ?? "classes", value));
whenShown("book", ({ book }) => {
  const { sections, ...understood } = book ?? {};
  const key = JSON.stringify([understood, state.book?.options, language()]);
  if (key === drawn) return;
  drawn = key;
  refill(byId("book-reading"), book && state.book && understanding(understood));
  showErrors();
});
