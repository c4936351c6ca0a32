// Ways to begin: an example, a notice, a saved request, or a file dropped anywhere on the page.

import { openBook, openExample, openNotice, openRequestFile } from "../app/opening.js";
import { blankForm, on, replace, state, undo } from "../app/state.js";
import { say } from "../app/words.js";
import { button, byId, el, refill } from "../controls/dom.js";
import { showErrors } from "../controls/errors.js";
import { disclosure, fileInput, labelled } from "../controls/fields.js";
import { goToResult } from "../controls/sections.js";
import { frame } from "../embed/frame.js";
import site from "../site.js";

/** @param {() => HTMLElement} noticeFields */
function drawStart(noticeFields) {
  if (frame.compact) return;
  const example = ([name, { title }]) => {
    const open = () => {
      openExample(name);
      goToResult();
    };
    return button(title, open, { id: `example-${name}`, "aria-pressed": String(state.example === name) });
  };
  const clear = () => replace({ form: blankForm(), drafts: { notice: "", book: "" } });
  const back = () => {
    undo();
    byId("event.type").focus();
  };
  refill(
    byId("start"),
    el(
      "fieldset",
      { class: "examples" },
      el("legend", {}, say("ui.examples")),
      el("div", { class: "buttons" }, Object.entries(site.examples).map(example)),
    ),
    state.example && el("p", { class: "hint", id: "about-example" }, say(`ui.example.${state.example}`)),
    noticeFields(),
    disclosure(
      "saved",
      say("ui.saved"),
      false,
      labelled(fileInput("request", ".json", openRequestFile), say("ui.saved.file")),
    ),
    el(
      "div",
      { class: "buttons" },
      button(say("ui.clear"), clear, { class: "link", id: "clear" }),
      state.previous.length > 0 && button(say("ui.undo"), back, { class: "link", id: "undo" }),
    ),
  );
  showErrors();
}

/**
 * Where it lands decides what a file is; elsewhere, its name and first words do.
 * @param {File} file
 * @param {Element} target
 */
async function openDropped(file, target) {
  if (target.closest("#book")) return openBook(file);
  if (/\.json$/i.test(file.name)) return openRequestFile(file);
  const start = await file
    .slice(0, 2000)
    .text()
    .catch(() => "");
  return target.closest("#notice-input") || /^%PDF|corporate action notice/i.test(start)
    ? openNotice(file)
    : openBook(file);
}

/** @param {() => HTMLElement} noticeFields */
export const setUpOpeners = (noticeFields) => on("structure", () => drawStart(noticeFields));

on("change", () => {
  if (state.example) return;
  byId("about-example")?.remove();
  document.querySelector(".examples [aria-pressed=true]")?.setAttribute("aria-pressed", "false");
});
addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  if (!frame.compact) openDropped(file, event.target);
});
