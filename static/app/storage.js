// The work in this tab's storage, so that a reload loses nothing.
import { frame } from "../embed/frame.js";
import { on, snapshot, state } from "./state.js";
import { language } from "./words.js";

const KEY = `restrike ${location.pathname}`;
const MOST_STORED = 1500000; // Bytes of a book. A larger one has to be chosen again after a reload.
const PAUSE_MS = 300;
let timer = 0;
/** @type {?Uint8Array} */
let storedBytes = null;

/** @type {?string} A reload that has already begun still opens the address that the page has just replaced. */
let replacedHash = null;

/** @param {string} fragment The work's new address. */
export function saveAt(fragment) {
  replacedHash = location.hash;
  history.replaceState(history.state, "", fragment);
  save();
}

function save() {
  if (frame.embedded || state.pendingEdits) return;
  const work = snapshot();
  const { book } = work;
  for (const kind of ["book", "notice", "attachment", "request"]) {
    work[kind] &&= { ...work[kind], bytes: undefined, loadedIn: undefined };
  }
  try {
    sessionStorage.setItem(
      KEY,
      JSON.stringify({ hash: location.hash, replacedHash, lang: language(), work, unopened: state.unopened }),
    );
    if (book?.bytes && book.bytes !== storedBytes) {
      storedBytes = book.bytes;
      sessionStorage.removeItem(`${KEY} book`);
      if (book.bytes.length <= MOST_STORED) {
        sessionStorage.setItem(`${KEY} book`, Array.from(book.bytes, (byte) => String.fromCharCode(byte)).join(""));
      }
    }
  } catch {
    // Storage is off or full. The address still holds the calculation, without its positions.
  }
}

/** @returns {?{lang: string, work: import("./state.js").Work, unopened?: string[]}} What this tab held before it was reloaded. */
export function saved() {
  try {
    const found = JSON.parse(sessionStorage.getItem(KEY));
    const returning = performance.getEntriesByType("navigation")[0]?.type !== "navigate";
    if (frame.embedded || !returning || !found || ![found.hash, found.replacedHash].includes(location.hash))
      return null;
    const stored = sessionStorage.getItem(`${KEY} book`);
    const { book } = found.work;
    if (book) book.bytes = stored && Uint8Array.from(stored, (letter) => letter.charCodeAt(0));
    return found;
  } catch {
    return null;
  }
}

/** Not at each keystroke, which would wait for the storage. */
function saveSoon() {
  clearTimeout(timer);
  timer = setTimeout(save, PAUSE_MS);
}

for (const name of ["change", "draft", "answer"]) on(name, saveSoon);
addEventListener("pagehide", save);
addEventListener("hashchange", () => {
  replacedHash = null;
});
