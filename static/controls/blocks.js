// Shows the blocks that `writers/blocks.py` describes.
import { emit } from "../app/state.js";
import { button, el, patch } from "./dom.js";

const KINDS = { t: "text", n: "figure", r: "figure computed" };

// A table that scrolls sideways must be reachable by keyboard; the others should not be stops.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (!target.isConnected) scrollers.unobserve(target);
    else if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
    else target.removeAttribute("tabindex");
  }
});

/** @param {HTMLElement} holder Its tables have just been put on the page, or back on it. */
export function watchTables(holder) {
  for (const scroller of holder.querySelectorAll(".scroller")) scrollers.observe(scroller);
}

/**
 * @param {{caption: string, titles: string[], kinds: string, rows: string[][], marked: number[]}} block
 * @returns {HTMLElement}
 */
function table({ caption, titles, kinds, rows, marked }) {
  const head = el(
    "tr",
    {},
    titles.map((title, n) => el("th", { scope: "col", class: KINDS[kinds[n]] }, title)),
  );
  const body = el("tbody");
  for (const [number, cells] of rows.entries()) {
    const row = body.insertRow();
    if (marked.includes(number)) row.className = "marked";
    for (const [n, text] of cells.entries())
      Object.assign(row.insertCell(), { className: KINDS[kinds[n]], textContent: text });
  }
  const attributes = { class: titles.length > 2 ? "scroller wide" : "scroller", role: "group", "aria-label": caption };
  return el("div", attributes, el("table", {}, el("caption", {}, caption), el("thead", {}, head), body));
}

/**
 * @param {string} tag
 * @param {Record<string, any>} attributes
 * @param {...(Node | string)} children
 * @returns {SVGElement}
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @type {Record<string, (block: any) => Element>} */
const DRAW = {
  table,
  action: (block) =>
    el(
      "div",
      { class: "action" },
      button(block.label, () => emit(block.emit, block.detail)),
    ),
  paragraph: ({ text, tone }) => el("p", { class: tone }, text),
  pairs: ({ items, look }) =>
    el(
      "dl",
      { class: `pairs ${look}` },
      items.map(([label, value]) => el("div", {}, el("dt", {}, label), el("dd", {}, value))),
    ),
  notes: ({ items }) =>
    el(
      "ul",
      { class: "notes" },
      items.map(({ level, label, text }) => el("li", { class: level }, el("b", {}, label), " ", text)),
    ),
  steps: ({ items }) =>
    el(
      "ol",
      { class: "steps" },
      items.map(({ label, lines, result, evidence }) =>
        el(
          "li",
          {},
          el("p", { class: "step" }, el("b", {}, label), " ", el("span", { class: "tag" }, evidence)),
          lines.map((line) => el("p", {}, line)),
          result && el("p", { class: "computed" }, result),
        ),
      ),
    ),
  picture: ({ description, box, shapes }) =>
    svg(
      "svg",
      { viewBox: box, role: "img", "aria-label": description, class: "picture" },
      ...shapes.map(({ tag, look, text, attributes }) => svg(tag, { ...attributes, class: look }, text ?? "")),
    ),
};

/**
 * @param {any[]} blocks
 * @returns {Element[]}
 */
export const drawBlocks = (blocks) => blocks.map((block) => DRAW[block.type](block));

const outline = (block) => JSON.stringify({ ...block, rows: block.rows?.map((cells) => cells.length) });

/**
 * Make an element that shows one block show another. Typing mostly changes only the cells of a table.
 * @param {Element} element
 * @param {any} old
 * @param {any} block
 */
export function redrawBlock(element, old, block) {
  if (outline(old) !== outline(block)) return patch(element, DRAW[block.type](block));
  for (const [number, cells] of (block.rows ?? []).entries()) {
    for (const [n, text] of cells.entries()) {
      if (text !== old.rows[number][n]) setText(element.firstChild.tBodies[0].rows[number].cells[n], text);
    }
  }
}

/**
 * @param {Element} cell
 * @param {string} text
 */
function setText(cell, text) {
  if (cell.firstChild && text) cell.firstChild.data = text;
  else cell.textContent = text;
}
