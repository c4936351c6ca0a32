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
