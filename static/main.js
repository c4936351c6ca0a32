// Starts the page: the form first, and Python behind it.
import { followAddress, openAddress, parameters } from "./address.js";
import { button, byId, el, refill } from "./dom.js";
import { engine } from "./engine.js";
import "./form.js";
import { setUpFrame } from "./frame.js";
import "./glance.js";
import { focusResult } from "./report.js";
import "./share.js";
import site from "./site.js";
import { emit, markLanguage, replace } from "./state.js";
import { showStatus } from "./status.js";
import { saved } from "./storage.js";
import { chooseLanguage, LANGUAGES, language, say, setLanguage } from "./words.js";

/** @param {string} lang */
function showLanguage(lang) {
  setLanguage(lang);
  const offer = (other) =>
    button(site.words[other]["ui.language.own"], () => switchLanguage(other), {
      id: `lang-${other}`,
      lang: other,
      "aria-pressed": String(other === lang),
    });
  refill(byId("languages"), el("legend", { class: "unseen" }, say("ui.language")), LANGUAGES.map(offer));
}

/** @param {string} lang */
function switchLanguage(lang) {
  markLanguage(language());
  showLanguage(lang);
  showStatus();
  emit("structure");
  emit("change");
}

function start() {
  const before = saved();
  showLanguage(chooseLanguage([before?.lang, parameters().get("lang"), ...navigator.languages]));
  byId("version").textContent = `Restrike ${site.version}`;
  byId("skip").addEventListener("click", focusResult);
  byId("calculator").hidden = byId("footer").hidden = false;
  byId("guard").remove();
  setUpFrame(() => engine.start());
  if (before) replace(before);
  else openAddress();
  addEventListener("hashchange", () => {
    markLanguage(language());
    followAddress(() => showLanguage(chooseLanguage([parameters().get("lang"), language()])));
  });
}

if (byId("guard").dataset.cause !== "wasm") start();
