// Progress, a way to cancel, and faults with their remedy.
import { tryAgain } from "../app/calculation.js";
import { changed, state } from "../app/state.js";
import { language, say } from "../app/words.js";
import { announce, button, byId, el, fill } from "../controls/dom.js";
import { engine } from "../python/engine.js";

const QUICK_MS = 300; // Work that is over this soon shows no progress.
const NO_REMEDY = ["wasm_type"];
let shownStage = "";
let shownFault = "";
let timer = 0;

/** A book that is still being read is given up; anything else just stops. */
function cancel() {
  const reading = state.book && byId("results").hasAttribute("data-stale");
  engine.stop({ cause: "cancelled" });
  if (reading) {
    state.book = null;
    changed(true);
  }
  tryAgain();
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
  const fault = engine.fault?.cause === "cancelled" ? null : (engine.fault ?? engine.remark);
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
        { class: engine.fault ? "box bad" : "box" },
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
