// Starts the page: the form first, and Python behind it. Only this module knows the views, and puts them together.

import { button, byId, el, refill } from "../controls/dom.js";
import { engine } from "../python/engine.js";
import { bookFields } from "../views/book.js";
import { setUpForm } from "../views/form/form.js";
import { noticeFields } from "../views/notice.js";
import { setUpOpeners } from "../views/openers.js";
import { followAddress, openAddress, parameters } from "./address.js";
import "../views/report.js";
import { setUpFrame } from "../embed/frame.js";
import "../views/pinned-answer.js";
import { focusResult } from "../controls/sections.js";
import "../views/share/share.js";
import site from "../site.js";
import { showStatus } from "../views/status.js";
import { emit, markLanguage, replace } from "./state.js";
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
  setUpOpeners(noticeFields);
  setUpForm(bookFields);
  setUpFrame(() => engine.start());
  if (before) replace(before);
  else openAddress();
  addEventListener("hashchange", () => {
    markLanguage(language());
    followAddress(() => showLanguage(chooseLanguage([parameters().get("lang"), language()])));
  });
}

if (byId("guard").dataset.cause !== "wasm") start();
