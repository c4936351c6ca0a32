// What is done most with a result, right under the answer.
import { copyCells, copyLink, saveAs } from "../../app/exporting.js";
import { on } from "../../app/state.js";
import { language, say } from "../../app/words.js";
import { button, byId, refill } from "../../controls/dom.js";
import { showView } from "../../controls/views.js";
import { frame } from "../../embed/frame.js";

let drawn = "";

function writeLetters() {
  showView("letters");
  byId("tab-letters").focus({ preventScroll: true });
  if (!frame.embedded) byId("tabs").scrollIntoView();
}

/**
 * @param {{final: boolean, held: boolean}} result `final`: the close is known. `held`: there are positions afterwards.
 * @returns {any[]}
 */
function actions({ final, held }) {
  const cells = final && button(say("ui.copy_cells"), copyCells, { id: "copy-cells" });
  if (frame.compact) {
    const csv = final && button(say("ui.download.csv"), saveAs("csv"), { id: "download-csv" });
    return [cells, csv, button(say("ui.copy_link"), copyLink, { id: "copy-link" })];
  }
  return [
    final &&
      held &&
      button(say("ui.positions_file"), saveAs("positions"), { id: "download-positions", class: "primary" }),
    button(say("ui.write_letters"), writeLetters, { id: "write-letters" }),
    final && button(say("ui.download.xlsx"), saveAs("xlsx"), { id: "download-xlsx" }),
    cells,
  ];
}

/** @param {Record<string, any>} answer */
function drawActions({ summary, sharable, sections = [] }) {
  const remains = summary?.contracts.some(({ classes }) => classes.length); // A close-out leaves no position.
  const held = remains && sections.some(({ name }) => name === "accounts" || name === "positions");
  const result = { final: Boolean(summary), held };
  const key = JSON.stringify([result, sharable, language()]);
  if (key !== drawn) refill(byId("actions").firstElementChild, sharable && actions(result));
  drawn = key;
}

on("replaced", () => drawActions({}));
on("answer", drawActions);
