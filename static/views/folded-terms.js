// Terms that came from a notice, a link or a file stand as a summary until the user edits them, or must.
import { on, state } from "../app/state.js";
import { say } from "../app/words.js";
import { drawBlocks } from "../controls/blocks.js";
import { byId, el, fill } from "../controls/dom.js";
import { frame } from "../embed/frame.js";

const terms = byId("terms");
const title = terms.firstElementChild;

function drawTitle() {
  fill(
    title,
    el("span", { class: "title" }, say(terms.open ? "ui.terms" : `event.${state.form.event.type}`)),
    " ",
    el("span", { class: "verb" }, say(terms.open ? "ui.terms.fold" : "ui.terms.edit")),
  );
}

/** The terms as Python read them, but for the event's name, which is in the title, and the version. */
function drawSummary() {
  const read = state.answer?.sections?.find(({ name }) => name === "terms")?.blocks[0];
  const items = read?.items?.filter(([label]) => ![say("label.event"), say("label.version")].includes(label));
  fill(byId("terms-folded"), !terms.open && items && drawBlocks([{ ...read, items }]));
}

on("replaced", () => {
  const folds = state.folded && !frame.compact;
  title.hidden = !folds;
  terms.open = !folds || state.edited || byId("form").contains(document.activeElement);
  byId("calculator").classList.toggle("given", folds);
  drawSummary();
});
on("structure", drawTitle);
on("answer", ({ errors, summary }) => {
  const lacksTerms = errors.some(({ field }) => !/^(series|notice)\b/.test(field));
  if (lacksTerms && !summary) terms.open = true;
  drawSummary();
});
terms.addEventListener("toggle", () => {
  drawTitle();
  drawSummary();
});
