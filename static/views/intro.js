// What Restrike does, shown in the result's place until there is something to work on.
import { openExample } from "../app/opening.js";
import { on, state } from "../app/state.js";
import { say } from "../app/words.js";
import { button, byId, el, fill } from "../controls/dom.js";
import { focusResult } from "../controls/sections.js";
import { frame } from "../embed/frame.js";

const USES = ["notice", "book", "clients"];
const FIGURES = ["strike", "lot", "ratio"];

/** @returns {HTMLElement} The figures of a published notice. A test compares them with the example's result. */
function specimen() {
  const open = () => {
    openExample("telenet-2011");
    focusResult();
  };
  const figure = (name) =>
    el("div", {}, el("dt", {}, say(`ui.intro.${name}`)), el("dd", {}, say(`ui.intro.${name}.figure`)));
  return el(
    "div",
    { class: "specimen" },
    el("p", {}, say("ui.intro.example")),
    el("dl", { class: "pairs figures" }, FIGURES.map(figure)),
    button(say("ui.intro.open"), open, { id: "open-example" }),
  );
}

/** @returns {HTMLElement[]} */
function intro() {
  const use = (name) => el("li", {}, el("h3", {}, say(`ui.intro.${name}`)), el("p", {}, say(`ui.intro.${name}.text`)));
  return [el("p", { class: "headline" }, say("ui.intro")), specimen(), el("ul", { class: "uses" }, USES.map(use))];
}

const isIdle = () =>
  !frame.compact && !state.folded && !state.edited && !state.pendingEdits && !state.answer?.sections?.length;

function showIntro() {
  byId("results").classList.toggle("idle", isIdle());
  fill(byId("intro"), isIdle() && intro());
}

on("structure", showIntro);
for (const name of ["change", "answer"]) on(name, () => isIdle() === byId("intro").hasChildNodes() || showIntro());
