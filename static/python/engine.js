// The page's side of the worker: calls, progress, and every way in which the worker can fail.

import site from "../site.js";
import { Failure, STALL_MS } from "./protocol.js";

const ROOT = new URL("../..", import.meta.url).href;
// Long work reports progress far more often than this. Only where Web Locks are absent is this how a death shows.
const SILENCE_MS = 60000;
// This long after the first answer, the modules that read files and write exports are fetched.
const MORE_AFTER_MS = 1000;

/** Fires "change" when `progress`, `fault` or `remark` changes. */
class Engine extends EventTarget {
  /** Counts workers, so that a caller can tell whether the current one still has its files. */
  generation = 0;
  /** @type {?{stage: string, share: ?number}} */
  progress = null;
  /** @type {?import("./protocol.js").Fault} */
  fault = null;
  /** @type {?import("./protocol.js").Fault} */
  remark = null;
  ready = false;
  #worker = null;
  #calls = new Map();
  #unsent = [];
  #lastId = 0;
  #timer = 0;
  #locked = false;
  #answered = false;

  /** @param {boolean} fresh Fetch every file anew. */
  start(fresh = false) {
    if (this.#worker) return;
    const worker = new Worker(new URL("../python/worker.js", import.meta.url), { type: "module" });
    this.#worker = worker;
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data, worker);
    worker.onerror = (event) => {
      const fault = event.message
        ? { cause: "crashed", detail: event.message }
        : { cause: "missing", file: "worker.js" };
      if (worker === this.#worker) this.stop(fault);
    };
    this.#watch(STALL_MS, { cause: "stalled", file: "worker.js" });
    this.#worker.postMessage({ type: "start", root: ROOT, files: site.files, fresh });
    for (const message of this.#unsent.splice(0)) this.#worker.postMessage(message);
    this.#change({ fault: null, progress: { stage: "python", share: 0 } });
  }

  /**
   * End the worker, and fail every call that waits for it.
   * @param {import("./protocol.js").Fault} fault
   */
  stop(fault) {
    this.#worker?.terminate();
    this.#worker = this.remark = null;
    this.generation += 1;
    this.ready = this.#locked = this.#answered = false;
    clearTimeout(this.#timer);
    this.#report({ ...fault, fatal: true }, [...this.#calls.keys()]);
  }

  /** Forget a fault, with a new worker if the old one is gone. */
  recover() {
    const fresh = Boolean(this.fault?.file);
    this.#change({ fault: null });
    this.start(fresh);
  }

  /** Have what a file may need fetched and imported, while its user is still choosing it. */
  prepareForFile() {
    this.#worker?.postMessage({ type: "prepare" });
  }

  /** Whether a call is waiting for its answer. */
  get busy() {
    return this.#calls.size > 0;
  }

  /**
   * Rejects with a `Failure`.
   * @param {import("./protocol.js").Operation} operation
   * @param {object} asked
   * @param {Uint8Array} [bytes]
   * @returns {Promise<any>} The answer, with its file as `bytes`.
   */
  call(operation, asked, bytes) {
    if (this.fault?.fatal) return Promise.reject(new Failure(this.fault));
    const message = { type: "call", id: ++this.#lastId, operation, text: JSON.stringify(asked), bytes };
    if (this.#worker) this.#worker.postMessage(message);
    else this.#unsent.push(message);
    if (this.ready && !this.busy) this.#watchSilence();
    const answer = new Promise((resolve, reject) => this.#calls.set(message.id, { resolve, reject }));
    if (this.ready && !this.progress) this.#change({ progress: { stage: "work", share: null } });
    return answer;
  }

  /**
   * @param {import("./protocol.js").FromWorker} message
   * @param {Worker} worker
   */
  #receive(message, worker) {
    if (message.type === "alive" && message.lock) {
      this.#locked = true;
      navigator.locks.request(message.lock, () => worker === this.#worker && this.stop({ cause: "died" }));
    } else if (message.type === "progress") {
      this.#change({ progress: message });
    } else if (message.type === "remark") {
      this.#change({ remark: message.fault });
    } else if (message.type === "fault" && message.fault.fatal) {
      this.stop(message.fault);
      return;
    } else if (message.type === "fault") {
      this.#report(message.fault, [message.id]);
    } else if (message.type !== "alive") {
      this.ready = true;
      this.#calls.get(message.id)?.resolve({ ...JSON.parse(message.text), bytes: message.bytes });
      this.#calls.delete(message.id);
      this.#change({ progress: this.busy ? { stage: "work", share: null } : null });
    }
    if (message.type === "answer" && !this.#answered) {
      this.#answered = true;
      if (window.parent === window) setTimeout(() => this.#worker?.postMessage({ type: "prefetch" }), MORE_AFTER_MS);
    }
    if (this.#worker && (this.busy || !this.ready)) this.#watchSilence();
    else clearTimeout(this.#timer);
  }

  /** A worker that holds its lock is alive, however long it is silent. */
  #watchSilence() {
    if (this.#locked) clearTimeout(this.#timer);
    else this.#watch(SILENCE_MS, { cause: "died" });
  }

  /**
   * @param {number} delay
   * @param {import("./protocol.js").Fault} fault
   */
  #watch(delay, fault) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.stop(fault), delay);
  }

  /**
   * @param {import("./protocol.js").Fault} fault
   * @param {number[]} ids The calls that fail with it.
   */
  #report(fault, ids) {
    for (const id of ids) {
      this.#calls.get(id)?.reject(new Failure(fault));
      this.#calls.delete(id);
    }
    this.#change({ fault, progress: null });
    if (fault.file) this.#checkVersion(fault);
  }

  /**
   * A file may be gone because a newer site has replaced this one.
   * @param {import("./protocol.js").Fault} fault
   */
  async #checkVersion(fault) {
    try {
      const { build } = await (await fetch(new URL("version.json", ROOT), { cache: "no-store" })).json();
      const current = new URL(`${build}/`, ROOT).href === new URL("..", import.meta.url).href;
      if (!current && this.fault === fault) this.#change({ fault: { ...fault, cause: "redeployed" } });
    } catch {
      // The host cannot be reached, and the fault stands as it is.
    }
  }

  /** @param {object} values */
  #change(values) {
    Object.assign(this, values);
    this.dispatchEvent(new Event("change"));
  }
}

export const engine = new Engine();
