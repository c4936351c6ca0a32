// What comes in at the front door. Python says what each file is, and the user may say otherwise.
import { setAside } from "../controls/errors.js";
import { goToResult } from "../controls/sections.js";
import { ask, attempt } from "./calculation.js";
import { openNotice, openRequest, setBook } from "./opening.js";
import { emit, replace, state, waitingFiles } from "./state.js";
import { say } from "./words.js";

/**
 * @typedef {"request" | "notice" | "attachment" | "book"} Kind
 * @typedef {import("./state.js").Given & {kind?: Kind, text?: string, errors?: {message: string}[]}} Arrival
 */

/** @type {Kind[]} In the order in which they are opened: each may need the one before. */
export const KINDS = ["request", "notice", "attachment", "book"];

export const arrivals = {
  /** @type {Arrival[]} */
  reading: [],
  /** @type {Arrival[]} These stay listed with their errors, so that the user can say what they are. */
  refused: [],
};
let queue = Promise.resolve();

/** @param {Partial<typeof arrivals>} changes */
function list(changes) {
  Object.assign(arrivals, changes);
  emit("files");
  const errorsOf = ({ name, errors }, n) =>
    errors.map(({ message }) => ({ field: `file.${n}`, code: "refused", message, name, choices: [] }));
  setAside("files", arrivals.refused.flatMap(errorsOf));
}

/** @param {string[]} names Files that a reload took before they were open. */
export function reportLost(names = []) {
  const lost = (name) => ({ field: "file", code: "lost", message: say("ui.file.lost"), name, choices: [] });
  setAside("files", names.map(lost));
}

/** @param {?import("./state.js").Attachment} attachment */
function attach(attachment) {
  if (state.notice) return openNotice(state.notice, attachment);
  state.attachment = attachment;
  emit("draft");
}

/** @type {Record<Kind, (file: Arrival) => any>} Each gives the errors of a refusal, or nothing. */
const OPEN = {
  request: ({ name, bytes }) => openRequest({ name, bytes }),
  notice: (file) => openNotice(file, waitingFiles().attachment),
  attachment: ({ name, bytes, text }) => attach({ name, bytes, text }),
  book: ({ name, bytes }) => setBook(name, bytes),
};

/**
 * @param {Arrival[]} files
 * @returns {Promise<Arrival[]>} With their kinds, and with errors for those that cannot be opened beside the others.
 */
async function identified(files) {
  const known = [];
  for (const file of files) {
    const { kind = file.kind ?? "notice", text, errors } = await ask("identify", { kind: file.kind }, file.bytes);
    known.push({ ...file, kind, text, errors, said: Boolean(file.kind) });
  }
  const hasNotice = state.notice || known.some(({ kind }) => kind === "notice");
  const place = ({ kind }) => (kind === "request" ? "notice" : kind); // Either gives the terms.
  for (const file of known) {
    // Beside terms that are not a notice's, a table of old and new strikes holds the user's own figures.
    if (file.kind === "attachment" && !file.said && !hasNotice && state.answer?.summary) file.kind = "book";
    const first = known.find((other) => !other.errors && place(other) === place(file));
    if (first && first !== file) file.errors ??= [{ message: say("ui.file.second", { name: first.name }) }];
  }
  return known.sort((one, other) => KINDS.indexOf(one.kind) - KINDS.indexOf(other.kind));
}

/** @param {Arrival[]} files */
async function open(files) {
  const refused = [];
  for (const file of await identified(files)) {
    const errors = file.errors ?? (await OPEN[file.kind](file));
    if (errors) refused.push({ ...file, errors });
  }
  state.unopened = [];
  list({ refused: [...arrivals.refused, ...refused] });
  if (!refused.length && (state.folded || state.answer?.summary)) goToResult();
}

/**
 * Open files, after those that came before them.
 * @param {Arrival[]} files
 * @param {Arrival[]} [refused] Those that stay listed.
 */
export function receive(files, refused = []) {
  list({ reading: [...arrivals.reading, ...files], refused });
  state.unopened = arrivals.reading.map(({ name }) => name);
  queue = queue
    .then(() => attempt(() => open(files)))
    .catch(reportError)
    .then(() => list({ reading: arrivals.reading.filter((file) => !files.includes(file)) }));
}

/**
 * Close the open file of a kind. The terms go with the notice or the request that gave them.
 * @param {Kind} kind
 */
export async function close(kind) {
  if (kind === "book") setBook("", null);
  else if (kind === "attachment") await attempt(async () => attach(null));
  else replace({ ...waitingFiles(), attachment: state.attachment });
  emit("files");
}

/** @param {Arrival[]} [files] Refused files to take off the list. */
export function dismiss(files = arrivals.refused) {
  list({ refused: arrivals.refused.filter((file) => !files.includes(file)) });
}

/**
 * The user says what a file is.
 * @param {Arrival} file
 * @param {Kind} kind
 */
export async function reopen(file, kind) {
  const bytes = file.bytes ?? new TextEncoder().encode(file.text);
  if (!file.errors) await close(file.kind);
  const others = arrivals.refused.filter((other) => other !== file);
  receive([{ name: file.name, bytes, kind }], others);
}
