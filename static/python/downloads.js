// The worker's downloads, watched. Pyodide itself never reports a missing, cut or stalled file.
import { Failure, STALL_MS } from "./protocol.js";

const SIGNATURES = { wasm: "\0asm", zip: "PK", whl: "PK" };
const plainFetch = self.fetch.bind(self);

/** One group of files, fetched together with one progress figure. */
export class Downloads {
  /**
   * @param {string} root
   * @param {boolean} fresh Bypass the browser's cache, which may hold the bad file of an earlier try.
   * @param {(share: number) => void} report
   */
  constructor(root, fresh, report) {
    Object.assign(this, { root, fresh, report, expected: 0, received: 0, moved: Date.now(), reported: 0 });
  }

  /**
   * The response as soon as it starts, for streaming, and its bytes once they are all there and checked.
   * @param {import("./protocol.js").SiteFile} file
   * @returns {{url: string, response: Promise<Response>, bytes: Promise<Uint8Array>}}
   */
  get(file) {
    const url = new URL(file.path, this.root).href;
    const name = file.path.split("/").pop();
    this.expected += file.size;
    this.moved = Date.now();
    const response = plainFetch(url, { cache: this.fresh ? "reload" : "default" }).then(
      (found) => (found.ok ? found : Promise.reject(new Failure({ cause: "missing", file: name }))),
      () => Promise.reject(new Failure({ cause: "network", file: name })),
    );
    const read = response.then((found) => this.#read(found.clone(), file.size, name));
    const bytes = Promise.race([read, this.stalls(read, name)]);
    // The other files may go on arriving, but their progress must not follow the fault.
    bytes.catch(() => Object.assign(this, { report: () => {} }));
    return { url, response, bytes };
  }

  /**
   * Rejects when nothing at all has arrived for a while and `task` is still open.
   * @param {Promise<unknown>} task
   * @param {string} name
   * @returns {Promise<never>}
   */
  stalls(task, name) {
    return new Promise((_, reject) => {
      // Ticks are counted, not time: while the worker computes, bytes wait unread.
      let [quiet, seen] = [0, this.moved];
      const timer = setInterval(() => {
        [quiet, seen] = [seen === this.moved ? quiet + 250 : 0, this.moved];
        if (quiet >= STALL_MS) reject(new Failure({ cause: "stalled", file: name }));
      }, 250);
      const stop = () => clearInterval(timer);
      task.then(stop, stop);
    });
  }

  /**
   * @param {Response} response
   * @param {number} size
   * @param {string} name
   * @returns {Promise<Uint8Array>}
   */
  async #read(response, size, name) {
    const bytes = new Uint8Array(size);
    const reader = response.body.getReader();
    const signature = SIGNATURES[name.split(".").pop()] ?? "";
    let length = 0;
    for (;;) {
      const { done, value } = await reader.read().catch(() => ({ done: true }));
      if (done) break;
      bytes.set(value.subarray(0, Math.max(0, size - length)), Math.min(length, size));
      length += value.length;
      const start = String.fromCharCode(...bytes.subarray(0, Math.min(length, signature.length)));
      if (length > size || !signature.startsWith(start)) throw new Failure({ cause: "wrong_type", file: name });
      this.received += value.length;
      this.moved = Date.now();
      if (this.moved - this.reported > 100) {
        this.reported = this.moved;
        this.report(this.received / this.expected);
      }
    }
    const isPage = response.headers.get("Content-Type")?.startsWith("text/html");
    if (length < size) throw new Failure({ cause: isPage ? "wrong_type" : "cut_short", file: name });
    return bytes;
  }
}

/**
 * Let Pyodide's own `fetch` of a URL have a response that is already under way.
 * @param {string} url
 * @param {() => Promise<Response>} respond
 */
export function supply(url, respond) {
  const before = self.fetch;
  self.fetch = (wanted, options) => (String(wanted.url ?? wanted) === url ? respond() : before(wanted, options));
}
