// Draws the notice's text with its marks. A line or a table is drawn again only when its own marks change.

import { language, say } from "../../app/words.js";
import { arrange, button, byId, el } from "../../controls/dom.js";

/**
 * The records of py/restrike/writers/marked_notice.py.
 * @typedef {{start: number, end: number}} Span
 * @typedef {Span & {separator: ?string, columns: [number, number][]}} Table
 * @typedef {{label: string, changes: Record<string, string>}} Offer
 * @typedef {{key?: string, why?: string, offers?: Offer[], names?: number, answer?: ?string}} Question
 * @typedef {Span & Question & {status: string, tag: string}} Mark
 * @typedef {{version: string, text: string, tables: Table[], marks: Mark[], names: [string, string][][]}} Marked
 * @typedef {Span & {table?: Table, number?: number, spaced?: boolean, drawn?: string, element?: HTMLElement}} Block
 */

const ROWS_AT_FIRST = 24;
const MORE_ROWS = 500;
const STANDS_OUT = ["unexplained", "wrong"];

export const sheet = el("div", { id: "marked-text" });
let shownText = null;
/** @type {string | string[]} Indexed as Python indexes the text. */
let letters = "";
/** @type {Block[]} */
let blocks = [];

/**
 * @param {Span} span
 * @returns {string}
 */
export function textOf({ start, end }) {
  const part = letters.slice(start, end);
  return Array.isArray(part) ? part.join("") : part;
}

/**
 * @param {Mark} mark
 * @returns {?HTMLElement}
 */
export const elementOf = (mark) => byId(`mark-${mark.start}`);

/**
 * @param {Span} span
 * @param {string} separator
 * @returns {Span[]}
 */
function split({ start, end }, separator) {
  const parts = [{ start, end }];
  for (let at = start; at < end; at += 1) {
    if (letters[at] !== separator) continue;
    parts.at(-1).end = at;
    parts.push({ start: at + 1, end });
  }
  return parts;
}

/**
 * @param {Mark[]} marks In order, and without overlap.
 * @param {Span} span
 * @returns {Mark[]}
 */
function within(marks, { start, end }) {
  let [first, beyond] = [0, marks.length];
  while (first < beyond) {
    const middle = (first + beyond) >> 1;
    if (marks[middle].end <= start) first = middle + 1;
    else beyond = middle;
  }
  while (beyond < marks.length && marks[beyond].start < end) beyond += 1;
  return marks.slice(first, beyond);
}

/**
 * A mark that runs over several lines or cells is one control, at its start.
 * @param {Mark} mark
 * @param {Span} part
 * @returns {HTMLElement}
 */
function markElement(mark, part) {
  const { start, status, key, tag } = mark;
  const tabindex = status === "unexplained" ? "0" : "-1";
  const control = { id: `mark-${start}`, tabindex, role: key && "button", "aria-expanded": key && "false" };
  const isFirst = part.start === start;
  return el(
    "span",
    { class: `mark ${status}`, "data-start": start, ...(isFirst && control) },
    textOf(part),
    part.end === mark.end && tag && [" ", el("small", {}, tag)],
  );
}

/**
 * @param {Span} span
 * @param {Mark[]} marks
 * @returns {(string | HTMLElement)[]}
 */
function markedUp(span, marks) {
  const nodes = [];
  let at = span.start;
  for (const mark of within(marks, span)) {
    const part = { start: Math.max(mark.start, at), end: Math.min(mark.end, span.end) };
    nodes.push(textOf({ start: at, end: part.start }), markElement(mark, part));
    at = part.end;
  }
  return [...nodes, textOf({ start: at, end: span.end })];
}

/**
 * @param {Span} line
 * @param {Table} table
 * @param {Mark[]} marks
 * @returns {HTMLElement}
 */
function row(line, { separator, columns }, marks) {
  const at = (column) => Math.min(line.start + column, line.end);
  const cells = separator ? split(line, separator) : columns.map(([from, to]) => ({ start: at(from), end: at(to) }));
  const wrong = within(marks, line).some(({ status }) => status === "wrong");
  const tds = cells.map((cell) => el("td", {}, cell.start < cell.end && markedUp(cell, marks)));
  return el("tr", { class: wrong && "differs" }, tds);
}

/**
 * A row that stands for these lines until the user asks for them.
 * @param {Span[]} lines
 * @param {(line: Span) => HTMLElement} draw
 * @returns {HTMLElement[]}
 */
function folded(lines, draw) {
  if (lines.length < 3) return lines.map(draw);
  const unfold = () => {
    const rows = [...lines.slice(0, MORE_ROWS).map(draw), ...folded(lines.slice(MORE_ROWS), draw)];
    holder.replaceWith(...rows);
    rows[0].tabIndex = -1;
    rows[0].focus();
  };
  const more = button(say("ui.marks.more_rows", { count: lines.length }), unfold, { class: "link" });
  const holder = el("tr", { class: "more" }, el("td", { colspan: 99 }, more));
  return [holder];
}

/**
 * Of a long table, the head and the rows that stand out.
 * @param {Block} block
 * @param {Mark[]} marks
 * @returns {HTMLElement}
 */
function tableElement({ table, number }, marks) {
  const draw = (line) => row(line, table, marks);
  const standsOut = (line) =>
    within(marks, line).some(
      ({ status, start, answer }) => start >= line.start && (STANDS_OUT.includes(status) || answer),
    );
  const body = el("tbody");
  let passed = [];
  for (const [n, line] of split(table, "\n").entries()) {
    if (n < ROWS_AT_FIRST || standsOut(line)) {
      body.append(...folded(passed, draw), draw(line));
      passed = [];
    } else {
      passed.push(line);
    }
  }
  body.append(...folded(passed, draw));
  const attributes = { role: "group", tabindex: "0", "aria-label": say("ui.marks.table", { number }) };
  const grid = el("table", { role: "presentation", class: table.separator ? "parted" : "aligned" }, body);
  return el("div", { class: "rows", ...attributes }, grid);
}

/**
 * @param {Table[]} tables
 * @returns {Block[]} Each table, and each other line that holds text.
 */
function blocksOf(tables) {
  const found = [];
  const addLines = (start, end) => {
    const lines = split({ start, end }, "\n").map((line) => ({ ...line, empty: !textOf(line).trim() }));
    for (const [n, line] of lines.entries()) if (!line.empty) found.push({ ...line, spaced: lines[n - 1]?.empty });
  };
  let at = 0;
  for (const [n, table] of tables.entries()) {
    addLines(at, table.start);
    found.push({ start: table.start, end: table.end, table, number: n + 1 });
    at = table.end;
  }
  addLines(at, letters.length);
  return found;
}

/** @param {Marked} marked */
export function showText({ text, tables, marks }) {
  if (text !== shownText) {
    shownText = text;
    letters = /[\u{10000}-\u{10ffff}]/u.test(text) ? [...text] : text;
    blocks = blocksOf(tables);
  }
  for (const block of blocks) {
    const own = within(marks, block);
    const drawn = JSON.stringify([own, block.table && language()]);
    if (drawn === block.drawn) continue;
    const line = () => el("p", { class: block.spaced && "spaced" }, markedUp(block, own));
    const element = block.table ? tableElement(block, own) : line();
    const focused = block.element?.contains(document.activeElement) && document.activeElement.id;
    block.element?.replaceWith(element);
    if (focused) byId(focused)?.focus({ preventScroll: true });
    Object.assign(block, { drawn, element });
  }
  if (!blocks[0]?.element.isConnected)
    arrange(
      sheet,
      blocks.map(({ element }) => element),
    );
  // Whatever else is unexplained, the Tab key always finds one figure from which the arrow keys go on.
  sheet.querySelector(".mark[id]")?.setAttribute("tabindex", "0");
}
