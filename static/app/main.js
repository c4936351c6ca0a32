// Starts the page: the form first, and Python behind it. Only this module knows the views, and puts them together.

import { button, byId, el, refill } from "../controls/dom.js";
import { setAside } from "../controls/errors.js";
import { focusResult } from "../controls/sections.js";
import { setUpFrame } from "../embed/frame.js";
import { engine } from "../python/engine.js";
import site from "../site.js";
import "../views/start/door.js";
import "../views/start/open-files.js";
import "../views/start/examples.js";
import "../views/folded-terms.js";
import "../views/intro.js";
import "../views/result/report.js";
import "../views/result/actions.js";
import "../views/pinned-answer.js";
import { setUpForm } from "../views/form/form.js";
import { showStatus } from "../views/status.js";
import { followAddress, openAddress, parameters } from "./address.js";
import { reportLost } from "./files.js";
import { emit, markLanguage, on, replace, state } from "./state.js";
import { saved } from "./storage.js";
import { chooseLanguage, LANGUAGES, language, say, setLanguage } from "./words.js";

/** The views that the first result does not need. Each is fetched when it is first wanted. */
const ON_USE = new Map([
  ["book", { script: () => import("../views/book.js") }],
  ["notice", { script: () => import("../views/notice.js"), style: "notice.css" }],
  ["letters", { script: () => import("../views/letters.js"), style: "letters.css" }],
  ["share", { script: () => import("../views/share/share.js"), style: "share.css" }],
]);

/** @param {?string} name */
function loadView(name) {
  const { script, style } = ON_USE.get(name) ?? {};
  if (!ON_USE.delete(name)) return;
  if (style) {
    const href = new URL(`../styles/${style}`, import.meta.url);
    document.querySelector("link[media=print]").before(el("link", { rel: "stylesheet", href }));
  }
  script().catch((error) => {
    // A browser does not fetch a module again once it has failed, so only a reload helps.
    setAside(name, [{ field: "file", code: "view_missing", message: say("ui.view.missing"), choices: [] }]);
    console.error(error);
  });
}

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
  setUpForm();
  showStatus();
  on("view", loadView);
  on("change", () => ["book", "notice"].filter((name) => state[name]).forEach(loadView));
  setUpFrame(() => engine.start());
  if (before) {
    replace(before.work);
    reportLost(before.unopened);
  } else {
    openAddress();
  }
  addEventListener("hashchange", () => {
    markLanguage(language());
    followAddress(() => showLanguage(chooseLanguage([parameters().get("lang"), language()])));
  });
}

if (byId("guard").dataset.cause !== "wasm") start();
