// Every message between the page and its worker. Figures only ever travel as text that Python wrote or will read.
// The operations are the methods of `restrike.page.Session`, and `page/protocol.py` types what they take and give.

/**
 * @typedef {Record<string, any>} Form The shape of a request, holding what was typed (see `readers/terms/form.py`).
 * @typedef {{field: string, code: string, message: string, choices: {label: string, text: string}[]}} FieldError
 * @typedef {{name: string, title: ?string, blocks: any[], page?: number, pages?: number}} Section See `writers/blocks.py`.
 * @typedef {{path: string, size: number}} SiteFile A file of the site, with its size in bytes.
 * @typedef {{cause: string, file?: string, detail?: string, fatal?: boolean}} Fault `cause` is a key under `ui.fault.`.
 */

/**
 * Every operation takes `lang`, and may answer `{errors: FieldError[]}`.
 *
 * calculate       {form, view, book?, notice?}  -> {errors, rewrites, sections, summary?, link?, book?, notice?}
 * identify        {kind?} + bytes               -> {kind, text}
 * open_request    {packed?, in_link} + bytes    -> {form}, and a book's bytes for a very long request
 * open_book       {} + bytes                    -> {}
 * open_notice     {} + bytes                    -> {text, form, final}
 * correct_notice  {corrections, changes}        -> {form, corrections}
 * adjust_again    {form, book?, notice?}        -> {form}, and the next book's bytes if there is one
 * letters         {form, book?, notice?, …}     -> a preview, or bytes (see `page/letters.py`)
 * link            {form, book?, positions?, plainly?} -> {link}
 * export          {form, book?, format, mark}   -> {} + bytes
 *
 * @typedef {"calculate" | "identify" | "open_request" | "open_book" | "open_notice" | "correct_notice"
 *   | "adjust_again" | "link" | "export" | "letters"} Operation
 */

/**
 * @typedef {{type: "start", root: string, files: Record<string, SiteFile>, fresh: boolean}
 *   | {type: "prefetch" | "prepare"}
 *   | {type: "call", id: number, operation: Operation, text: string, bytes?: Uint8Array}} ToWorker
 * @typedef {{type: "progress", stage: "python" | "library" | "work", share: number}
 *   | {type: "alive", lock: ?string}
 *   | {type: "ready"}
 *   | {type: "remark", fault: Fault}
 *   | {type: "answer", id: number, text: string, bytes: Uint8Array}
 *   | {type: "fault", id?: number, fault: Fault}} FromWorker
 */

/** No bytes for this long is a stalled download. A slow one that moves is never cut off. */
export const STALL_MS = 8000;

/** An error that the page can name to its user. */
export class Failure extends Error {
  /** @param {Fault} fault */
  constructor(fault) {
    super(fault.cause);
    this.fault = fault;
  }
}
