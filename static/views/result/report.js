// The result: the answer first, the view that is asked for, and what a screen reader hears of it.
import { on, state } from "../../app/state.js";
import { announce, byId } from "../../controls/dom.js";
import { showSections } from "../../controls/sections.js";
import { isShown, setShown, showView } from "../../controls/views.js";
import { frame } from "../../embed/frame.js";
import { drawCompact } from "./compact.js";
import { layOut } from "./layout.js";
import { chosen, drawTabs, offered } from "./tabs.js";

const PAUSE_MS = 600; // A screen reader hears the result once typing pauses.
let timer = 0;
let layout = layOut({});

function drawViews() {
  const answer = state.answer ?? { errors: [] };
  if (frame.compact) return;
  const names = offered(layout.views, answer);
  const current = chosen(names, answer);
  drawTabs(names, current, layout.views);
  setShown(current);
  for (const [name, sections] of Object.entries(layout.views)) {
    showSections(byId(`view-${name}`).firstElementChild, isShown(name) ? sections : []);
  }
  showSections(byId("notes"), ["letters", "share"].includes(current) && !isShown("why") ? [] : layout.notes);
}

/** @param {Record<string, any>} answer */
function drawAnswer(answer) {
  layout = layOut(answer);
  if (frame.compact) return drawCompact(layout);
  showSections(byId("report"), layout.top);
  showSections(byId("warnings"), layout.warnings);
  drawViews();
}

on("replaced", () => drawAnswer({}));
on("view-asked", drawViews);
on("reveal-field", (field) => {
  const view = { series: "book", notice: "notice" }[field.split(".")[0]];
  if (view) showView(view);
});
on("answer", (answer) => {
  drawAnswer(answer);
  const verdicts = layout.top.flatMap(({ blocks }) => blocks).filter(({ tone }) => tone && tone !== "quiet");
  clearTimeout(timer);
  timer = setTimeout(() => announce(verdicts.map(({ text }) => text).join(" ")), PAUSE_MS);
});
