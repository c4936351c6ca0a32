// Progress, a way to cancel, and faults with their remedy.
import { tryAgain } from "../app/calculation.js";
import { language, say } from "../app/words.js";
import { announce, button, byId, el, fill } from "../controls/dom.js";
import { engine } from "../python/engine.js";

const QUICK_MS = 300; // Work that is over this soon shows no progress.
const NO_REMEDY = ["wasm_type"];
let shownStage = "";
let shownFault = "";
let timer = 0;

const isStale = () => byId("results").hasAttribute("data-stale");

/** A file that is being opened, or an export, is given up. A calculation waits for a change or for "Try again". */
function cancel() {
  engine.stop({ cause: "cancelled" });
  if (!isStale()) tryAgain();
  announce(say("ui.cancelled"));
  byId("results").focus();
}

function showProgress() {
  const { progress } = engine;
  const stage = progress ? `${progress.stage} ${language()}` : "";
  if (stage !== shownStage) {
    shownStage = stage;
    fill(
      byId("status"),
      progress && [
        el("label", { for: "progress" }, say(`ui.progress.${progress.stage}`)),
        el("progress", { id: "progress", max: 1 }),
        progress.stage !== "python" && button(say("ui.cancel"), cancel, { id: "cancel" }),
      ],
    );
  }
  if (progress?.share) byId("progress").value = progress.share;
  else byId("progress")?.removeAttribute("value");
}

function showFault() {
  const fault = engine.fault ?? engine.remark;
  const key = JSON.stringify([fault, language()]);
  byId("results").toggleAttribute("data-fault", Boolean(engine.fault));
  if (key === shownFault) return;
  shownFault = key;
  const remedy = () => {
    byId("results").focus({ preventScroll: true });
    return fault.cause === "redeployed" ? location.reload() : tryAgain();
  };
  fill(
    byId("fault"),
    fault &&
      el(
        "div",
        { class: engine.fault && fault.cause !== "cancelled" ? "box bad" : "box" },
        el("p", {}, say(`ui.fault.${fault.cause}`, fault), engine.fault && ` ${say("ui.fault.kept")}`),
        fault.detail && el("p", { class: "quiet" }, fault.detail),
        !NO_REMEDY.includes(fault.cause) && button(say("ui.try_again"), remedy, { class: "primary", id: "try-again" }),
      ),
  );
}

export function showStatus() {
  showFault();
  if (engine.progress?.stage === "work" && !shownStage) {
    timer ||= setTimeout(() => {
      timer = 0;
      showProgress();
    }, QUICK_MS);
    return;
  }
  clearTimeout(timer);
  timer = 0;
  showProgress();
}

engine.addEventListener("change", showStatus);
