// Keeps the result in step with the form. An answer is shown only if nothing has changed since it was asked for.
import { byId } from "../controls/dom.js";
import { engine } from "../python/engine.js";
import { Failure } from "../python/protocol.js";
import { emit, on, state } from "./state.js";
import { language, say } from "./words.js";

const FADE_MS = 100; // An answer that comes sooner replaces the old one without a flicker.
let fading;
let revision = 0;
let running = null;
/** @type {?() => void} The action that a fault interrupted. */
let interrupted = null;

/** @param {?import("../python/protocol.js").Fault} fault Whether the user's next step is enough to go on from it. */
const isPassing = (fault) => Boolean(fault) && (!fault.fatal || fault.cause === "cancelled");

/**
 * Call the worker in the page's language.
 * @param {import("../python/protocol.js").Operation} operation
 * @param {object} [asked]
 * @param {Uint8Array} [bytes]
 * @returns {Promise<any>}
 */
export const ask = (operation, asked = {}, bytes = undefined) =>
  engine.call(operation, { lang: language(), ...asked }, bytes);

/**
 * Give the current worker the notice, if it does not have it.
 * @returns {Promise<void>}
 */
export async function loadNotice() {
  const { notice, attachment } = state;
  if (!notice || notice.loadedIn === engine.generation) return;
  await ask("open_notice", { attachment: attachment?.text }, new TextEncoder().encode(notice.text));
  notice.loadedIn = engine.generation;
}

/**
 * Call the worker about the current form, book and notice.
 * @param {import("../python/protocol.js").Operation} operation
 * @param {object} [more]
 * @returns {Promise<any>}
 */
export async function askAboutForm(operation, more = {}) {
  for (;;) {
    const { book, notice } = state;
    if (book && !book.bytes) {
      return { errors: [{ field: "series", code: "book_gone", message: say("ui.book.gone"), choices: [] }] };
    }
    if (book && book.loadedIn !== engine.generation) {
      const opened = await ask("open_book", {}, book.bytes);
      if (opened.errors) return opened;
      book.loadedIn = engine.generation;
    } else if (notice && notice.loadedIn !== engine.generation) {
      await loadNotice();
    } else {
      return ask(operation, { form: state.form, book: book?.options, notice: notice?.corrections, ...more });
    }
  }
}

async function run() {
  try {
    for (let asked = -1; asked !== revision && !state.pendingEdits; ) {
      asked = revision;
      const answer = await askAboutForm("calculate", { view: state.view }).catch((error) => {
        if (asked === revision || engine.fault?.fatal) throw error;
      });
      if (asked === revision && !state.pendingEdits) {
        setStale(false);
        state.answer = answer;
        emit("answer", answer);
      }
    }
  } catch (error) {
    // The status shows the fault, and the result stays marked as out of date.
    if (!(error instanceof Failure)) throw error;
  } finally {
    running = null;
  }
}

/** @param {boolean} stale */
function setStale(stale) {
  byId("results").toggleAttribute("data-stale", stale);
  byId("output").setAttribute("aria-busy", stale);
  const mark = () => byId("calculator").classList.toggle("late", stale && byId("report").hasChildNodes());
  if (stale) {
    fading ||= setTimeout(mark, FADE_MS);
  } else {
    fading = clearTimeout(fading);
    mark();
  }
}

/** @returns {Promise<void>} Settles when the result is current, or cannot be had. */
export function calculate() {
  revision += 1;
  setStale(true);
  if (isPassing(engine.fault) && !interrupted) engine.recover();
  running ??= Promise.resolve().then(run);
  return running;
}

/**
 * Run something that the user asked for. If a fault interrupts it, "Try again" runs it again.
 * @param {() => Promise<void>} action
 * @returns {Promise<void>}
 */
export async function attempt(action) {
  interrupted = null;
  if (isPassing(engine.fault)) engine.recover();
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (error.fault.cause !== "cancelled") interrupted = action;
  }
}

export async function tryAgain() {
  const action = interrupted;
  interrupted = null;
  engine.recover();
  await running;
  if (action) await attempt(action);
  calculate();
}

on("change", calculate);
