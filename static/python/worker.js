// The module worker: one Python session, one call at a time.
import { Failure } from "./protocol.js";
import { Python } from "./runtime.js";

/** @param {import("./protocol.js").FromWorker} message */
const post = (message) => self.postMessage(message, message.bytes ? [message.bytes.buffer] : []);
/** @type {Python} */
let python;
let queue = Promise.resolve();
let awaitsFile = false;
const READERS = ["restrike.readers.identify", "restrike.page.book", "restrike.page.notice"];

/** The browser frees this lock when the worker dies, which is the only sign of that the page can get. */
function holdLock() {
  const lock = `restrike-${Math.random()}`;
  const held = () => new Promise(() => post({ type: "alive", lock }));
  (navigator.locks?.request(lock, held) ?? Promise.reject()).catch(() => post({ type: "alive", lock: null }));
}

/** @param {import("./protocol.js").ToWorker} message */
async function run(message) {
  if (message.type === "start") {
    python = new Python(message, post);
    self.python = python; // For the browser's console, and for the tests.
    await python.start();
    return post({ type: "ready" });
  }
  post({ type: "answer", id: message.id, ...(await python.call(message.operation, message.text, message.bytes)) });
}

/** Use the time in which a file is chosen. A failure shows only if the file does need what failed. */
async function prepareForFile() {
  awaitsFile = true;
  python.prefetch(["more", "pdf", "workbook"]);
  await python.early.get("more")?.bytes;
  for (const name of READERS) {
    queue = queue.then(() => awaitsFile && python.preload(name)).catch(() => {});
    await queue;
    await new Promise((resume) => setTimeout(resume)); // Lets a file that has come go first.
  }
}

holdLock();
self.onmessage = ({ data }) => {
  if (data.type === "prefetch") return python?.prefetch(["more"]);
  if (data.type === "prepare") return prepareForFile().catch(() => {});
  if (data.operation === "identify") awaitsFile = false;
  queue = queue
    .then(() => run(data))
    .catch((error) => {
      const named = error instanceof Failure;
      const fault = named ? error.fault : { cause: "crashed", detail: String(error).trim().split("\n").pop() };
      if (!named) console.error(error);
      post({ type: "fault", id: data.id, fault: { ...fault, fatal: !named || data.type === "start" } });
    });
};
