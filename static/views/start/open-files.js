// The files that came in: what each was taken for, a way to say otherwise, and a way to remove it.
import { arrivals, close, dismiss, KINDS, reopen } from "../../app/files.js";
import { on, state } from "../../app/state.js";
import { say } from "../../app/words.js";
import { button, byId, el, refill } from "../../controls/dom.js";
import { showErrors } from "../../controls/errors.js";
import { select } from "../../controls/fields.js";

/**
 * @param {import("../../app/files.js").Arrival} file
 * @param {{id: string, key: string, remove: () => void}} controls
 * @param {?HTMLElement} below
 * @returns {HTMLElement}
 */
function fileRow(file, { id, key, remove }, below) {
  const { name, kind } = file;
  const onchange = ({ target }) => {
    reopen(file, target.value);
    byId("files").focus({ preventScroll: true });
  };
  const onremove = () => {
    remove();
    byId("files").focus({ preventScroll: true });
  };
  const kinds = KINDS.map((one) => [one, say(`ui.file.${one}`)]);
  const gone = !file.bytes && !file.text;
  return el(
    "li",
    { id: `file-${key}` },
    el("b", {}, name),
    gone
      ? el("span", { class: "hint" }, say(`ui.file.${kind}`))
      : select(
          { id, onchange, "aria-label": say("ui.file.kind", { name }), "aria-describedby": below?.id },
          kinds,
          kind,
        ),
    button(say("ui.file.remove"), onremove, {
      class: "link",
      id: `remove-${key}`,
      "aria-label": say("format.labelled", { label: say("ui.file.remove"), text: name }),
    }),
    below,
  );
}

/**
 * @param {import("../../app/files.js").Kind} kind
 * @returns {HTMLElement}
 */
function openRow(kind) {
  const waits = { book: !state.folded && !state.answer?.sharable && !state.answer?.book, attachment: !state.notice };
  const below = waits[kind] ? el("p", { class: "hint", id: `${kind}-waits` }, say(`ui.file.${kind}.waits`)) : null;
  return fileRow({ ...state[kind], kind }, { id: `kind-${kind}`, key: kind, remove: () => close(kind) }, below);
}

/**
 * @param {import("../../app/files.js").Arrival} file
 * @param {number} n
 * @returns {HTMLElement}
 */
function refusedRow(file, n) {
  const controls = { id: `file.${n}`, key: `refused-${n}`, remove: () => dismiss([file]) };
  return fileRow(file, controls, el("div", { class: "error", id: `file.${n}-error` }));
}

function drawFiles() {
  const open = KINDS.filter((kind) => state[kind] && !state[kind].ofRequest);
  const readingRow = ({ name }) =>
    el("li", {}, el("b", {}, name), el("span", { class: "hint" }, say("ui.file.reading")));
  refill(byId("open-files"), open.map(openRow), arrivals.refused.map(refusedRow), arrivals.reading.map(readingRow));
  if (arrivals.refused.length) showErrors();
}

on("replaced", () => arrivals.reading.length || dismiss());
on("files", drawFiles);
on("structure", drawFiles);
on("answer", ({ sharable, book }) => {
  if (sharable || book) byId("book-waits")?.remove();
});
