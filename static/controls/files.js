// Files and text, into and out of the browser. Nothing here touches the network.

import site from "../site.js";
import { el } from "./dom.js";

/**
 * A file's bytes, up to just over the largest limit: Python refuses the rest by name.
 * @param {File} file
 * @returns {Promise<Uint8Array>}
 */
export const bytesOf = async (file) =>
  new Uint8Array(
    await file
      .slice(0, site.most_bytes + 1)
      .arrayBuffer()
      .catch(() => new ArrayBuffer(0)),
  );

/**
 * A paste box that reads what is pasted at once. A long paste is not shown, since that would freeze the page.
 * @param {string} id
 * @param {string} text
 * @param {(text: string) => void} keep Told of every change.
 * @param {(text: string) => void} read
 * @returns {HTMLElement}
 */
export function pasteBox(id, text, keep, read) {
  const onpaste = (event) => {
    const pasted = event.clipboardData.getData("text/plain");
    // A second table or notice takes the place of the first.
    if (pasted.trim().includes("\n")) event.target.select();
    if (pasted.length < 50000) return;
    event.preventDefault();
    event.target.value = "";
    keep("");
    read(pasted);
  };
  const oninput = ({ target, inputType }) => {
    keep(target.value);
    if (inputType === "insertFromPaste") read(target.value);
  };
  // The HTML parser is not involved, so a first empty line stays.
  return el("textarea", { id, rows: 3, spellcheck: "false", onpaste, oninput }, text);
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {string} type
 */
export function download(name, bytes, type) {
  const href = URL.createObjectURL(new Blob([bytes], { type }));
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * Safari lets a click write to the clipboard only at once, so text that is still to come is handed over as a promise.
 * @param {string | Promise<string>} text
 * @returns {Promise<boolean>} Whether the browser allowed it. Rejects where the text does.
 */
export async function copy(text) {
  const blob = Promise.resolve(text).then((plain) => new Blob([plain], { type: "text/plain" }));
  blob.catch(() => {}); // The caller hears of it below.
  try {
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    return copyByCommand(await text);
  }
}

/**
 * A plain iframe and an http:// host have no clipboard API, but the old command works there.
 * @param {string} text
 * @returns {boolean}
 */
function copyByCommand(text) {
  const oncopy = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", oncopy);
  const done = document.execCommand("copy");
  document.removeEventListener("copy", oncopy);
  return done;
}
