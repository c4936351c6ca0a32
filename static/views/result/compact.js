// The compact embed has no views: the reason, the terms and the ways to save stand behind one question.
import { say } from "../../app/words.js";
import { byId, el } from "../../controls/dom.js";
import { showSections } from "../../controls/sections.js";

const [question, sections] = [el("summary"), el("div")];
const reason = el("details", { id: "reason", ontoggle: () => drawReason(latest) }, question, sections);
let latest = null;

/** @param {import("./layout.js").Layout} layout */
export function drawReason(layout) {
  latest = layout;
  if (!reason.isConnected) {
    byId("views").before(reason);
    reason.append(byId("actions"));
  }
  const { why, working } = layout.views;
  const wanted = [...why, ...layout.notes, ...working].filter(({ name }) => ["why", "notes", "terms"].includes(name));
  reason.hidden = !wanted.length;
  if (question.textContent !== say("ui.compact.why")) question.textContent = say("ui.compact.why");
  showSections(sections, reason.open ? wanted : []);
}
