// The notice's view: its text marked up, the way to each question and difference, and its values to correct.

import { calculate } from "../../app/calculation.js";
import { emit, on, state } from "../../app/state.js";
import { say } from "../../app/words.js";
import { button, byId, el, fill, refill } from "../../controls/dom.js";
import { whenShown } from "../../controls/views.js";
import { correct } from "./correct.js";
import { facts, showFacts } from "./facts.js";
import { goToNext, showQuestion } from "./question.js";
import { sheet, showText } from "./text.js";

const LEGEND = ["read", "set_aside", "unexplained", "wrong"];

const heading = el("div", { class: "marks-heading" });
/** @type {?import("./text.js").Marked} All that the worker has sent so far. It sends only what changes. */
let marked = null;

/** @param {Partial<import("./text.js").Marked>} sent */
function receive(sent) {
  const hasText = "text" in sent || marked?.version.split(" ")[0] === sent.version.split(" ")[0];
  if (!hasText || !("marks" in sent || marked.version === sent.version)) {
    // "Undo" has brought back an earlier notice, with the version that was seen then.
    [marked, state.view.marks_seen] = [null, null];
    return calculate();
  }
  if (marked?.version !== sent.version) marked = { ...marked, ...sent };
  state.view.marks_seen = sent.version;
}

/**
 * @param {"unexplained" | "wrong"} status
 * @returns {HTMLElement | false}
 */
function nextButton(status) {
  const count = marked.marks.filter((mark) => mark.status === status).length;
  const attributes = { id: `next-${status}`, class: status === "unexplained" && "primary" };
  return count > 0 && button(say(`ui.marks.next_${status}`, { count }), () => goToNext(status), attributes);
}

function showHeading() {
  const attach = button(say("ui.marks.add_attachment"), () => emit("choose-file"), { id: "add-attachment" });
  const legend = LEGEND.map((status) => el("span", { class: `mark ${status}` }, say(`ui.marks.${status}`)));
  refill(
    heading,
    el("h3", {}, say("ui.marks.title")),
    el("div", { class: "buttons" }, nextButton("unexplained"), nextButton("wrong"), !state.attachment && attach),
    el("p", { class: "hint" }, say("ui.marks.hint")),
    el("p", { class: "legend", "aria-hidden": "true" }, legend),
  );
}

let drawn = null;

fill(byId("notice-text"), facts, heading, sheet);
on("answer", ({ notice }) => notice?.marks && receive(notice.marks));
on("notice-choice", ({ name, value }) => correct({ [name]: value }));
whenShown("notice", ({ notice }) => {
  if (!notice) return;
  showFacts(notice.facts);
  if (notice.marks) receive(notice.marks);
  if (!marked || drawn === marked) return;
  drawn = marked;
  showHeading();
  showText(marked);
  showQuestion(marked);
});
