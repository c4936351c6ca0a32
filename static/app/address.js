// The calculation in the address's fragment, which no server sees.
import { setAside } from "../controls/errors.js";
import { goToResult } from "../controls/sections.js";
import { frame } from "../embed/frame.js";
import site from "../site.js";
import { openExample, openLink } from "./opening.js";
import { emit, markLanguage, on, replace, resume, snapshot, state, waitingFiles } from "./state.js";
import { saveAt } from "./storage.js";
import { language, say } from "./words.js";

/** @type {Map<number, import("./state.js").Work>} By the number that a history entry carries. */
const visits = new Map();
let visit = newVisit();
let timer = 0;

/** @returns {URLSearchParams} */
export const parameters = () => new URLSearchParams(location.hash.slice(1));

/**
 * A link's parameters: the example's name while the form still equals it, else what the worker wrote.
 * @param {?Record<string, string>} link
 * @returns {Record<string, string>}
 */
export function linkValues(link) {
  if (state.example && !state.book) return { example: state.example };
  const illustrative = state.form.illustrative?.join(",");
  return link ? { ...link, ...(illustrative && { illustrative }) } : {};
}

/**
 * @param {Record<string, string>} values
 * @returns {string} With its "#". Spaces become %20, which every decoder reads.
 */
export const fragmentOf = (values) => `#${String(new URLSearchParams(values)).replaceAll("+", "%20")}`;

/** Open what the address names. */
export function openAddress() {
  const given = parameters();
  const example = given.get("example");
  if (example !== null && Object.hasOwn(site.examples, example)) {
    openExample(example);
    return goToResult();
  }
  state.pendingEdits = null;
  replace(waitingFiles());
  if (example !== null) {
    const message = say("ui.unknown_example", {
      name: example.slice(0, 40),
      names: Object.keys(site.examples).join(", "),
    });
    setAside("link", [{ field: "link", code: "unknown_example", message, choices: [] }]);
  } else if (given.has("request") || given.has("packed")) {
    const extras = { around: given.get("around") ?? "", illustrative: given.get("illustrative")?.split(",") };
    openLink({ request: given.get("request"), packed: given.get("packed") }, extras);
    emit("structure");
  }
}

/**
 * The address has changed. Going back or forward returns to the work itself, which its link may hold only in part.
 * @param {() => void} setLanguage
 */
export function followAddress(setLanguage) {
  visits.set(visit, snapshot());
  for (const work of visits.values()) markLanguage(language(), work.form);
  const earlier = visits.get(history.state);
  visit = earlier ? history.state : newVisit();
  setLanguage();
  if (earlier) resume(earlier);
  else openAddress();
}

/** @returns {number} */
function newVisit() {
  history.replaceState(Math.random(), "");
  return history.state;
}

on("change", () => clearTimeout(timer));
on("answer", ({ link, errors }) => {
  // A link that was only opened stays as it came, so that it can be passed on or mended.
  const untouched = !state.edited && !state.example && !state.notice && !state.book && errors.length > 0;
  if (frame.embedded || untouched) return;
  timer = setTimeout(() => {
    const kept = ["theme", "accent", "compact"]
      .filter((name) => parameters().has(name))
      .map((name) => [name, parameters().get(name)]);
    // A book's rows are not in this link, and a link to part of a calculation would mislead.
    const values = state.book ? {} : linkValues(link);
    saveAt(fragmentOf({ ...values, lang: language(), ...Object.fromEntries(kept) }));
  }, 400);
});
