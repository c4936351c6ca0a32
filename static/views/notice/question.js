// The question about one figure, which opens under its line: confirm it, use it for a term, or dismiss it.

import { on } from "../../app/state.js";
import { say } from "../../app/words.js";
import { announce, button, byId, el, refill } from "../../controls/dom.js";
import { labelled, select } from "../../controls/fields.js";
import { correct } from "./correct.js";
import { elementOf, sheet, textOf } from "./text.js";

/** @typedef {import("./text.js").Mark} Mark */

const LONGEST_QUOTE = 80;
const STEPS = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

const panel = el("div", { id: "question", role: "group", tabindex: "-1", "aria-labelledby": "question-title" });
/** @type {?import("./text.js").Marked} */
let marked = null;
/** @type {?Mark} The figure that is asked about. */
let asked = null;
/** @type {?Mark} The figure whose answer is on its way. */
let answered = null;
let visited = -1;

/** @param {Record<string, string>} changes */
function answer(changes) {
  answered = asked;
  correct(changes);
}

/**
 * @param {Mark} mark
 * @returns {HTMLElement}
 */
function assignment({ key, names }) {
  const choice = select({ id: "figure-name" }, [["", "–"], ...marked.names[names]], "");
  const assign = () => {
    if (choice.value) return answer({ [key]: choice.value });
    byId("figure-name-error").textContent = say("ui.marks.choose");
    choice.focus();
  };
  const use = button(say("ui.marks.assign"), assign, { id: "figure-assign" });
  return el("div", { class: "assign" }, labelled(choice, say("ui.marks.use_as")), use);
}

/** @param {Mark} mark */
function open(mark) {
  if (asked) elementOf(asked)?.setAttribute("aria-expanded", "false");
  asked = mark;
  const { key, status, offers, why } = mark;
  const text = textOf(mark).replace(/\s+/g, " ");
  const quote = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  const confirms = offers.map(({ label, changes }, n) =>
    button(label, () => answer(changes), { id: `figure-confirm-${n}`, class: "primary" }),
  );
  const dismiss = button(say("ui.marks.dismiss"), () => answer({ [key]: "dismiss" }), { id: "figure-dismiss" });
  const undo = button(say("ui.marks.undo"), () => answer({ [key]: "" }), { id: "figure-undo" });
  refill(
    panel,
    el("p", { id: "question-title" }, el("b", {}, quote), " ", why),
    el("div", { class: "buttons" }, confirms, status !== "set_aside" && dismiss, mark.answer && undo),
    mark.names !== undefined && assignment(mark),
    button(say("ui.marks.close"), close, { id: "figure-close", class: "link" }),
  );
  const element = elementOf(mark);
  element.setAttribute("aria-expanded", "true");
  const block = element.closest("#marked-text > *");
  if (block.nextElementSibling !== panel) block.after(panel);
}

function close() {
  const element = asked && elementOf(asked);
  element?.setAttribute("aria-expanded", "false");
  if (panel.contains(document.activeElement)) element?.focus();
  panel.remove();
  asked = null;
}

/** @param {Mark} mark */
function goTo(mark) {
  visited = mark.start;
  elementOf(mark).scrollIntoView({ block: "center", inline: "center" });
  if (mark.status !== "unexplained") return elementOf(mark).focus();
  open(mark);
  panel.focus();
}

/**
 * After the last one comes the first.
 * @param {string} status
 */
export function goToNext(status) {
  const own = marked.marks.filter((mark) => mark.status === status);
  if (own.length) goTo(own.find(({ start }) => start > visited && status === "wrong") ?? own[0]);
}

/**
 * Once an unexplained figure has its answer, the next one is asked about.
 * @param {import("./text.js").Marked} next
 */
export function showQuestion(next) {
  const same = next.text === marked?.text && next.marks.find(({ start, key }) => key && start === asked?.start);
  const wasAnswered = answered && answered.start === asked?.start && panel.contains(document.activeElement);
  const goesOn = wasAnswered && answered.status === "unexplained";
  [marked, answered] = [next, null];
  if (same && !wasAnswered) return open(same);
  close();
  const left = next.marks.filter(({ status }) => status === "unexplained");
  if (wasAnswered) announce(say("ui.marks.left", { count: left.length }));
  if (goesOn && left.length) goTo(left.find(({ start }) => start > same.start) ?? left[0]);
}

/** @param {HTMLElement} element */
function toggle(element) {
  const mark = marked.marks.find(({ start, key }) => key && start === Number(element.dataset.start));
  if (!mark) return;
  if (mark.start === asked?.start) return close();
  open(mark);
  panel.focus();
}

sheet.addEventListener("click", ({ target }) => {
  if (target.closest(".mark") && getSelection().isCollapsed) toggle(target.closest(".mark"));
});
sheet.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Escape") return close();
  if (!target.matches(".mark") || event.altKey || event.ctrlKey || event.metaKey) return;
  if (key === "Enter" || key === " ") {
    event.preventDefault();
    toggle(target);
  } else if (key in STEPS) {
    event.preventDefault();
    const all = [...sheet.querySelectorAll(".mark[id]")];
    all[all.indexOf(target) + STEPS[key]]?.focus();
  }
});
on("replaced", close);
