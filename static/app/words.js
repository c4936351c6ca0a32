// The page's language, and its messages from the catalogues that the build puts in site.js.
import site from "../site.js";

export const LANGUAGES = Object.keys(site.words);

/**
 * The first of these that the page speaks, else English.
 * @param {(?string)[]} wanted
 * @returns {string}
 */
export const chooseLanguage = (wanted) =>
  wanted.map((tag) => tag?.slice(0, 2).toLowerCase()).find((lang) => LANGUAGES.includes(lang)) ?? "en";

/** @returns {string} */
export const language = () => document.documentElement.lang;

/**
 * @param {string} key
 * @param {Record<string, string | number>} [values]
 * @returns {string}
 */
export const say = (key, values = {}) => site.words[language()][key].replace(/\{(\w+)\}/g, (_, name) => values[name]);

/**
 * The first of these messages that exists, if any.
 * @param {...string} keys
 * @returns {string | undefined}
 */
export const sayFirst = (...keys) => keys.map((key) => site.words[language()][key]).find(Boolean);

/** @param {string} lang */
export function setLanguage(lang) {
  document.documentElement.lang = lang;
  document.title = `Restrike · ${say("ui.tagline")}`;
  for (const element of document.querySelectorAll("[data-word]")) element.textContent = say(element.dataset.word);
}
