// The answer's first sentence, kept in sight while the result itself is scrolled away.
// It is for the eye alone: the result is announced, and "Calculate" takes the keyboard to it.

import { on } from "../app/state.js";
import { byId } from "../controls/dom.js";
import { focusResult } from "../controls/sections.js";
import { frame } from "../embed/frame.js";

const glance = byId("glance");
let resultInSight = true;

function show() {
  glance.hidden = frame.embedded || resultInSight || !glance.textContent;
}

const observer = new IntersectionObserver(
  (entries) => {
    resultInSight = entries.at(-1).isIntersecting;
    show();
  },
  { rootMargin: "0px 0px -110px" }, // The sentence stands below the title.
);
observer.observe(byId("results-title"));
glance.addEventListener("click", focusResult);

on("answer", ({ sections = [] }) => {
  glance.textContent = sections[0]?.blocks.find(({ tone }) => tone === "lead")?.text ?? "";
  show();
});
