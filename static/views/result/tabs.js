// The switch between the result's views, after the tabs pattern of the ARIA Authoring Practices.
import { state } from "../../app/state.js";
import { language, say } from "../../app/words.js";
import { button, byId, refill } from "../../controls/dom.js";
import { showView } from "../../controls/views.js";

const tabs = byId("tabs");
let drawn = "";

/** @typedef {import("./layout.js").Layout["views"]} Views */

/** @param {Views} views */
const hasAccounts = (views) => views.accounts.some((section) => section.by_account);

/**
 * @param {Views} views
 * @param {Record<string, any>} answer
 * @returns {string[]} The views that have something to show.
 */
export function offered(views, answer) {
  const own = {
    notice: answer.notice,
    book: answer.book,
    letters: answer.sharable && state.view.name === "letters",
    share: answer.sharable,
  };
  const names = Object.keys(views).filter((name) => views[name].length || own[name]);
  const first = ["sweep", hasAccounts(views) && "accounts", "series"].filter((name) => names.includes(name));
  return [...new Set([...first, ...names])];
}

/**
 * @param {string[]} names
 * @param {{errors: {field: string}[], notice?: {asks: boolean}}} answer
 * @returns {?string} The user's view; else the one in which an error is mended or a question answered; else the first.
 */
export function chosen(names, { errors, notice }) {
  const faulty = errors.some(({ field }) => /^series\b/.test(field)) && "book";
  return [state.view.name, faulty, notice?.asks && "notice", ...names].find((name) => names.includes(name)) ?? null;
}

/**
 * @param {string[]} names
 * @param {?string} current
 * @param {Views} views
 */
export function drawTabs(names, current, views) {
  const labels = names.map((name) => (name === "accounts" && !hasAccounts(views) ? "positions" : name));
  const key = JSON.stringify([labels, current, language()]);
  if (key === drawn) return;
  drawn = key;
  const tab = (name, n) =>
    button(say(`ui.view.${labels[n]}`), () => showView(name), {
      id: `tab-${name}`,
      role: "tab",
      "aria-selected": String(name === current),
      "aria-controls": `view-${name}`,
      tabindex: name === current ? 0 : -1,
    });
  refill(tabs, names.map(tab));
  tabs.hidden = !names.length;
  for (const panel of byId("views").children) {
    const name = panel.id.replace("view-", "");
    panel.hidden = name !== current;
    panel.role = "tabpanel";
    panel.setAttribute("aria-labelledby", `tab-${name}`);
    panel.classList.toggle("offered", names.includes(name));
  }
}

tabs.addEventListener("keydown", (event) => {
  const all = [...tabs.children];
  const at = all.indexOf(event.target);
  const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % all.length, Home: 0, End: -1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  all.at(to).focus();
  all.at(to).click();
});
