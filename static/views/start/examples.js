// The examples, clearing the page, and undoing either.
import { openExample } from "../../app/opening.js";
import { on, replace, state, undo } from "../../app/state.js";
import { say, sayFirst } from "../../app/words.js";
import { button, byId, el, refill } from "../../controls/dom.js";
import { goToResult } from "../../controls/sections.js";
import { frame } from "../../embed/frame.js";
import site from "../../site.js";

/**
 * @param {[string, {title: string}]} example
 * @returns {HTMLElement}
 */
function exampleButton([name, { title }]) {
  const open = () => {
    openExample(name);
    goToResult();
  };
  return button(sayFirst(`ui.example.${name}.title`) ?? title, open, {
    id: `example-${name}`,
    "aria-pressed": String(state.example === name),
  });
}

function drawExamples() {
  const back = () => {
    undo();
    byId("clear").focus();
  };
  refill(
    byId("examples"),
    el(
      "fieldset",
      {},
      el("legend", {}, say("ui.examples")),
      el("div", { class: "buttons" }, Object.entries(site.examples).map(exampleButton)),
    ),
    state.example && el("p", { class: "hint", id: "about-example" }, say(`ui.example.${state.example}`)),
    el(
      "div",
      { class: "buttons undoing" },
      button(say("ui.clear"), () => replace({}), { class: "link", id: "clear" }),
      state.previous.length > 0 && button(say("ui.undo"), back, { class: "link", id: "undo" }),
    ),
  );
}

on("structure", () => frame.compact || drawExamples());
on("change", () => {
  if (state.example) return;
  byId("about-example")?.remove();
  document.querySelector("#examples [aria-pressed=true]")?.setAttribute("aria-pressed", "false");
});
