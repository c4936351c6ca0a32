// The other ways to take the result away: CSV, the request file, a link, paper, and an embed.
import { calculate } from "../../app/calculation.js";
import { clearOutcome, copyLink, exportOptions, saveAs } from "../../app/exporting.js";
import { on, state } from "../../app/state.js";
import { language, say } from "../../app/words.js";
import { button, byId, el, refill } from "../../controls/dom.js";
import { checkbox, labelled, select } from "../../controls/fields.js";
import { whenShown } from "../../controls/views.js";
import { frame } from "../../embed/frame.js";
import site from "../../site.js";
import { snippetFields } from "./snippet.js";

const PRINTED_ROWS = 5000;
let drawn = "";

/** Paper has no pager or search field, so it gets the whole table. */
async function printAll() {
  const { view } = state;
  state.view = { ...view, queries: {}, pages: {}, size: PRINTED_ROWS };
  await calculate();
  window.print();
  state.view = view;
  calculate();
}

/** @returns {HTMLElement} */
function markField() {
  const marks = [
    [".", say("ui.mark.point")],
    [",", say("ui.mark.comma")],
  ];
  const onchange = ({ target }) => Object.assign(exportOptions, { mark: target.value });
  const chosen = exportOptions.mark || site.marks[language()];
  return labelled(select({ id: "export-mark", onchange }, marks, chosen), say("ui.mark"));
}

/**
 * @param {boolean} final There is a result for a known close.
 * @returns {any[]}
 */
function shareFields(final) {
  const withPositions = (positions) => {
    exportOptions.positions = positions;
    clearOutcome();
  };
  return [
    el(
      "div",
      { class: "buttons" },
      final && button(say("ui.download.csv"), saveAs("csv"), { id: "download-csv" }),
      button(say("ui.download.json"), saveAs("json"), { id: "download-json" }),
      button(say("ui.print"), printAll, { id: "print" }),
      button(say("ui.copy_link"), copyLink, { id: "copy-link" }),
    ),
    checkbox("link-positions", say("ui.link_positions"), exportOptions.positions, withPositions),
    final && markField(),
    !frame.embedded && snippetFields(),
  ];
}

on("replaced", () => {
  drawn = "";
});
whenShown("share", ({ summary }) => {
  const key = `${Boolean(summary)} ${language()}`;
  if (key !== drawn) refill(byId("share"), shareFields(Boolean(summary)));
  drawn = key;
});
