// Sections of the result. Each keeps its element, so that the search field and the reader's place survive typing.
import { calculate } from "../app/calculation.js";
import { on, state } from "../app/state.js";
import { language, say } from "../app/words.js";
import { frame } from "../embed/frame.js";
import { drawBlocks, redrawBlock, watchTables } from "./blocks.js";
import { arrange, byId, el, refill } from "./dom.js";
import { labelled, pager } from "./fields.js";

/** @type {Map<string, {element: HTMLElement, drawn: ?import("../python/protocol.js").Section}>} */
const kept = new Map();

const SEARCHES = {
  series: { id: "search", inputmode: "decimal" },
  accounts: { id: "search-accounts" },
};

/**
 * @param {"series" | "accounts"} name
 * @returns {HTMLElement}
 */
function searchField(name) {
  const oninput = ({ target }) => {
    state.view.queries[name] = target.value;
    state.view.pages[name] = 0;
    calculate();
  };
  const control = el("input", { type: "search", ...SEARCHES[name], value: state.view.queries[name], oninput });
  return el("div", { class: "search" }, labelled(control, say(`ui.find.${name}`)));
}

/** @param {import("../python/protocol.js").Section} section */
const hasButtons = ({ pages, blocks }) => pages > 1 || blocks.some(({ type }) => type === "action");

/**
 * @param {import("../python/protocol.js").Section} section
 * @returns {HTMLElement}
 */
function drawSection(section) {
  const { name, title, blocks, page, pages } = section;
  const id = `${name} ${language()} ${Boolean(title)}`;
  if (!kept.has(id)) {
    const parts = [title && el("h3"), name in SEARCHES && searchField(name), el("div", { class: "blocks" })];
    kept.set(id, { element: el("section", { id: `section-${name}` }, parts), drawn: null });
  }
  const entry = kept.get(id);
  const old = entry.drawn;
  if (JSON.stringify(section) === JSON.stringify(old)) return entry.element;
  const turn = (to) => {
    state.view.pages[name] = to;
    calculate();
  };
  entry.drawn = section;
  if (title !== old?.title && title) entry.element.firstChild.textContent = title;
  const holder = entry.element.lastChild;
  // Redrawing would keep an old button's listener.
  if (old?.blocks.length !== blocks.length || hasButtons(old) || hasButtons(section)) {
    const [first, ...rest] = drawBlocks(blocks);
    refill(holder, first, pager(name, page, pages ?? 1, turn), rest);
  } else {
    for (const [n, block] of blocks.entries()) redrawBlock(holder.children[n], old.blocks[n], block);
  }
  return entry.element;
}

/**
 * @param {HTMLElement} holder
 * @param {import("../python/protocol.js").Section[]} [sections]
 */
export function showSections(holder, sections = []) {
  arrange(holder, sections.map(drawSection));
  watchTables(holder);
}

/** Where the result stands below the form, go to it. A frame must not move its host's page. */
export function goToResult() {
  const stacked = byId("results").offsetTop > byId("start").offsetTop;
  if (stacked && !frame.embedded) byId("results").scrollIntoView();
}

/** Focus alone would scroll to the middle of a long result. */
export function focusResult() {
  byId("results").focus({ preventScroll: true });
  byId("results").scrollIntoView({ block: frame.compact ? "nearest" : "start" });
}

on("replaced", () => kept.clear());
