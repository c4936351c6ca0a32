// The front door: one place to drop, choose or paste a notice, its attachment, a book or a saved request.
import { receive } from "../../app/files.js";
import { changed, emit, on, rewrite, state, valueAt } from "../../app/state.js";
import { language, say } from "../../app/words.js";
import { button, byId, el, refill } from "../../controls/dom.js";
import { bytesOf } from "../../controls/files.js";
import { frame } from "../../embed/frame.js";
import { engine } from "../../python/engine.js";

const MOST_SHOWN = 50000; // Characters. A longer paste is read but not shown, since that would freeze the page.
const bytesOfText = (text) => new TextEncoder().encode(text);
const prepare = () => engine.prepareForFile();
let drawnIn = "";

/** @param {FileList} files */
async function receiveFiles(files) {
  const read = async (file) => ({ name: file.name, bytes: await bytesOf(file) });
  if (files.length) receive(await Promise.all([...files].map(read)));
}

/**
 * @param {string} text
 * @param {import("../../app/files.js").Kind} [kind]
 */
function receiveText(text, kind) {
  if (!text.trim()) return byId("paste").focus();
  state.pasted = text.length < MOST_SHOWN ? text : "";
  byId("paste").value = state.pasted;
  byId("paste").scrollTop = 0;
  byId("read-pasted").hidden = true;
  byId("paste").classList.remove("editing");
  receive([{ name: say("ui.file.pasted"), bytes: bytesOfText(text), kind }]);
}

/** @param {ClipboardEvent} event */
function pasteInBox(event) {
  const text = event.clipboardData.getData("text/plain");
  // Several lines are another notice or table. One line mends the text that is there.
  if (!text.trim().includes("\n") && text.length < MOST_SHOWN) return;
  event.preventDefault();
  receiveText(text);
}

/** @param {HTMLTextAreaElement} box It is one line high until its text is worked on. */
function widen(box) {
  box.classList.toggle("editing", box.value.includes("\n"));
  byId("read-pasted").hidden = !box.value;
}

/** @param {InputEvent} event A pasted book follows what is typed. Other text waits for its button. */
function typeInBox({ target, inputType }) {
  const { book, pasted } = state;
  const follows = book?.bytes?.length < 4 * MOST_SHOWN && new TextDecoder().decode(book.bytes) === pasted;
  state.pasted = target.value;
  widen(target);
  if (follows) {
    state.book = target.value ? { name: book.name, options: book.options, bytes: bytesOfText(target.value) } : null;
    return changed(!target.value);
  }
  if (inputType === "insertFromPaste" && !pasted) return receiveText(target.value);
  emit("draft");
}

function drawDoor() {
  const onchange = async ({ target }) => {
    const files = [...target.files];
    target.value = ""; // The same file can then be chosen again, after it has been mended.
    await receiveFiles(files);
  };
  const listeners = { onpaste: pasteInBox, oninput: typeInBox, onfocus: ({ target }) => widen(target) };
  const box = { id: "paste", rows: 1, spellcheck: "false", wrap: "off", ...listeners };
  refill(
    byId("door"),
    el("h2", {}, say("ui.door")),
    el("p", { class: "hint", id: "door-hint" }, say("ui.door.hint")),
    el(
      "div",
      { class: "ways" },
      el("input", { type: "file", id: "files", class: "unseen", multiple: true, onchange, onclick: prepare }),
      el("label", { for: "files", class: "choose" }, say("ui.door.choose")),
      el("label", { for: "paste" }, say("ui.door.paste")),
      el("textarea", box, state.pasted),
    ),
    button(say("ui.door.read"), () => receiveText(state.pasted), { id: "read-pasted", hidden: true }),
  );
}

/** @param {boolean} over */
const markDragging = (over) => byId("door").classList.toggle("dragging", over);

on("structure", () => {
  if (frame.compact || drawnIn === language()) return;
  drawnIn = language();
  drawDoor();
});
on("replaced", () => {
  if (!byId("paste") || byId("paste").value === state.pasted) return;
  byId("paste").value = state.pasted;
  byId("paste").classList.remove("editing");
  byId("read-pasted").hidden = true;
});
on("choose-file", () => byId("files").click());
on("read-as-table", (path) => {
  const text = valueAt(path);
  rewrite(path, "");
  receiveText(text, "book");
  byId("results").focus({ preventScroll: true });
});

addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  if (frame.compact || byId("door").matches(".dragging")) return;
  markDragging(true);
  prepare();
});
addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || markDragging(false));
addEventListener("drop", (event) => {
  markDragging(false);
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  if (!frame.compact) receiveFiles(event.dataTransfer.files);
});
// A paste that is aimed at no field is for the door.
addEventListener("paste", ({ target, clipboardData }) => {
  if (frame.compact || target.closest?.("textarea, input:not([type=file])")) return;
  const text = clipboardData.getData("text/plain");
  // A spreadsheet puts a picture of its cells beside their text.
  if (text.trim().includes("\n") || !clipboardData.files.length) receiveText(text);
  else receiveFiles(clipboardData.files);
});
