// Taking the result away: spreadsheets, the request file, a link, paper.
import { fragmentOf, linkValues } from "../../app/address.js";
import { askAboutForm, attempt, calculate } from "../../app/calculation.js";
import { on, state } from "../../app/state.js";
import { language, say } from "../../app/words.js";
import { announce, button, byId, el, fill, refill } from "../../controls/dom.js";
import { checkbox, labelled, select } from "../../controls/fields.js";
import { copy, download } from "../../controls/files.js";
import { frame } from "../../embed/frame.js";
import site from "../../site.js";
import { snippetFields } from "./snippet.js";

const TYPES = {
  csv: "text/csv",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  json: "application/json",
};
const PRINTED_ROWS = 5000;
const options = { positions: false, mark: "" };
let drawn = "";

/**
 * Say what came of a button, beside it and aloud.
 * @param {string} text
 * @param {HTMLElement} [more]
 */
function tell(text, more) {
  fill(byId("shared"), el("p", {}, text), more);
  announce(text);
}

/**
 * @param {string} text
 * @param {string} done
 * @param {boolean} shown Show the text even when copying worked.
 */
async function offer(text, done, shown) {
  const copied = await copy(text);
  const box = el("textarea", { id: "copied", readonly: true, rows: 2, "aria-label": done }, text);
  tell(copied ? done : say("ui.copy_by_hand"), (shown || !copied) && box);
  if (!copied) box.select();
}

/**
 * @param {import("../../python/protocol.js").Operation} operation
 * @param {object} asked
 * @param {(answer: any) => any} use
 * @returns {Promise<void>}
 */
const fetchAnd = (operation, asked, use) =>
  attempt(async () => {
    const answer = await askAboutForm(operation, asked);
    return answer.errors ? tell(answer.errors[0].message) : use(answer);
  });

/** @param {"csv" | "xlsx" | "json"} format */
function save(format) {
  const code = state.form.contracts[0]?.code?.replace(/[^\w-]/g, "").slice(0, 20);
  const madeUp = state.form.illustrative?.length > 0 && say("ui.illustrative");
  const name = `${["restrike", code, madeUp].filter(Boolean).join("-")}.${format}`;
  return fetchAnd("export", { format, mark: options.mark }, ({ bytes }) => {
    download(name, bytes, TYPES[format]);
    tell(say("ui.saved_as", { name }));
  });
}

const copyCells = () =>
  fetchAnd("export", { format: "cells", mark: options.mark }, ({ bytes }) =>
    offer(new TextDecoder().decode(bytes), say("ui.cells_copied"), false),
  );

const copyLink = () =>
  fetchAnd("link", { positions: options.positions }, ({ link }) => {
    const address = location.href.split("#")[0] + fragmentOf({ ...linkValues(link), lang: language() });
    return offer(address, say(options.positions ? "ui.link_copied.positions" : "ui.link_copied"), true);
  });

/** Paper has no pager or search field, so it gets the whole table. */
async function printAll() {
  const { view } = state;
  state.view = { query: "", pages: {}, size: PRINTED_ROWS };
  await calculate();
  window.print();
  state.view = view;
  calculate();
}

/**
 * @param {boolean} final There is a result for a known close.
 * @returns {any[]}
 */
function shareFields(final) {
  const marks = [
    [".", say("ui.mark.point")],
    [",", say("ui.mark.comma")],
  ];
  const onchange = ({ target }) => Object.assign(options, { mark: target.value });
  const withPositions = (positions) => {
    options.positions = positions;
    fill(byId("shared"));
  };
  return [
    el("h3", {}, say("ui.share")),
    el(
      "div",
      { class: "buttons" },
      final && [
        button(say("ui.copy_cells"), copyCells, { id: "copy-cells" }),
        button(say("ui.download.csv"), () => save("csv"), { id: "download-csv" }),
        !frame.compact && button(say("ui.download.xlsx"), () => save("xlsx"), { id: "download-xlsx" }),
      ],
      !frame.compact && [
        button(say("ui.download.json"), () => save("json"), { id: "download-json" }),
        button(say("ui.print"), printAll, { id: "print" }),
      ],
      button(say("ui.copy_link"), copyLink, { id: "copy-link" }),
    ),
    el("div", { id: "shared" }),
    !frame.compact && [
      checkbox("link-positions", say("ui.link_positions"), options.positions, withPositions),
      final &&
        labelled(
          select({ id: "export-mark", onchange }, marks, options.mark || site.marks[language()]),
          say("ui.mark"),
        ),
    ],
    !frame.embedded && !frame.compact && snippetFields(),
  ];
}

byId("to-share").addEventListener("click", () => {
  byId("share").scrollIntoView();
  byId("share").focus();
});
on("replaced", () => {
  [options.positions, drawn] = [false, ""];
});
on("change", () => byId("shared") && fill(byId("shared")));
on("answer", ({ summary, sharable }) => {
  const key = `${Boolean(summary)} ${sharable} ${language()}`;
  if (key !== drawn) refill(byId("share"), sharable && !(frame.compact && !summary) && shareFields(Boolean(summary)));
  byId("to-share").hidden = !byId("share").firstChild;
  drawn = key;
});
