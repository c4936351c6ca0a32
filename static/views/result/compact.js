// The compact embed: the event above the fields, the answer's sentences below, and all else behind one question.
import { on, state } from "../../app/state.js";
import { say } from "../../app/words.js";
import { byId, el } from "../../controls/dom.js";
import { showSections } from "../../controls/sections.js";
import { frame } from "../../embed/frame.js";

/** @typedef {import("./layout.js").Layout} Layout */

const [title, sentence] = [el("h2", { id: "event-title" }), el("p", { id: "event-sentence" })];
const [question, sections] = [el("summary"), el("div")];
const reason = el("details", { id: "reason", ontoggle: drawReason }, question, sections);
/** @type {import("../../python/protocol.js").Section[]} */
let reasons = [];

function drawReason() {
  reason.hidden = !reasons.length;
  showSections(sections, reason.open ? reasons : []);
}

function drawTitle() {
  const { asks, event, contracts } = state.form;
  const names = asks === undefined ? ["Restrike"] : [contracts[0].code, say(`event.${event.type}`)];
  title.textContent = names.filter(Boolean).join(" · ");
  question.textContent = say("ui.compact.why");
}

/** @param {Layout} layout */
export function drawCompact({ top, warnings, views, notes }) {
  const only = (keep) => top.map((section) => ({ ...section, blocks: section.blocks.filter(keep) }));
  const figures = only(({ type }) => type === "pairs").map((section) => ({ ...section, name: "figures" }));
  const explained = [...views.why, ...notes, ...views.working].filter(({ name }) =>
    ["why", "notes", "terms"].includes(name),
  );
  reasons = [...figures, ...explained];
  showSections(
    byId("report"),
    only(({ type }) => type === "paragraph"),
  );
  showSections(byId("warnings"), warnings);
  drawReason();
}

if (frame.compact) {
  byId("languages").before(title);
  byId("terms").before(sentence);
  byId("views").before(reason);
  reason.append(byId("actions"));
  on("structure", drawTitle);
  on("answer", (answer) => {
    // A strike that is still being typed gives no answer, and the event is the same.
    if (answer.sentence) sentence.textContent = answer.sentence;
  });
}
