// "Write to clients": the sender's words, a preview of one letter, and all of them on paper or as files.
import { askAboutForm, attempt } from "../app/calculation.js";
import { language, say } from "../app/words.js";
import { announce, button, byId, el, fill, refill } from "../controls/dom.js";
import { labelled } from "../controls/fields.js";
import { download } from "../controls/files.js";
import { whenShown } from "../controls/views.js";

const TYPES = { html: "text/html", zip: "application/zip" };
const STORED = `restrike sender ${location.pathname}`;
const wanted = { firm: "", closing: "", ...storedSender(), query: "", number: 0 };
let drawnIn = "";
let revision = 0;
let found = 0;

/** @returns {?{firm: string, closing: string}} What this tab held before it was reloaded. */
function storedSender() {
  try {
    return JSON.parse(sessionStorage.getItem(STORED));
  } catch {
    return null;
  }
}

/** @param {Partial<typeof wanted>} changes */
function change(changes) {
  Object.assign(wanted, changes);
  try {
    sessionStorage.setItem(STORED, JSON.stringify({ firm: wanted.firm, closing: wanted.closing }));
  } catch {
    // Storage is off or full. The letters do not need it.
  }
  showPreview();
}

/**
 * A frame in which no script runs, with letters as Python wrote them. The page's content security policy holds in it
 * too and allows no style element, so the letters' style is adopted instead.
 * @param {HTMLElement} holder
 * @param {{html: string, style: string}} letters
 * @returns {Promise<HTMLIFrameElement>} Once it has loaded. It is unseen until it gets the class "ready".
 */
function addFrame(holder, { html, style }) {
  return new Promise((resolve) => {
    const onload = ({ target }) => {
      const sheet = new target.contentWindow.CSSStyleSheet();
      sheet.replaceSync(style);
      target.contentDocument.adoptedStyleSheets = [sheet];
      resolve(target);
    };
    const title = say("ui.letters.preview");
    holder.append(el("iframe", { title, sandbox: "allow-same-origin allow-modals", srcdoc: html, onload }));
  });
}

/** The preview has no scroll bar of its own. */
function fitPreview() {
  const frame = byId("letter-preview").querySelector(".ready");
  if (frame) frame.style.height = `${frame.contentDocument.documentElement.offsetHeight + 2}px`;
}

const resized = new ResizeObserver(() => requestAnimationFrame(fitPreview));

/** @param {string} text What came of a button, beside it and aloud. */
function tell(text) {
  fill(byId("letters-told"), el("p", {}, text));
  announce(text);
}

/**
 * @param {"print" | "html" | "zip"} give
 * @param {(answer: any) => any} use
 * @returns {() => Promise<void>}
 */
const withAll = (give, use) => () =>
  attempt(async () => {
    const answer = await askAboutForm("letters", { ...wanted, give });
    await (answer.errors ? tell(answer.errors[0].message) : use(answer));
  });

/**
 * @param {"html" | "zip"} format
 * @returns {() => Promise<void>}
 */
const saveAs = (format) =>
  withAll(format, ({ bytes }) => {
    const name = `restrike-${say("ui.letters.file")}.${format}`;
    download(name, bytes, TYPES[format]);
    tell(say("ui.saved_as", { name }));
  });

const printAll = withAll("print", async (letters) => {
  const frame = await addFrame(fill(byId("letters-paper")), letters);
  frame.contentWindow.print();
});

/** @param {number} step Going past either end goes round, as in the tables' pagers. */
const turn = (step) => change({ number: (wanted.number + step + found) % (found || 1) });

/**
 * @param {"firm" | "closing" | "query"} name
 * @param {Record<string, any>} attributes
 * @returns {HTMLElement}
 */
function textField(name, attributes) {
  const oninput = ({ target }) => change({ [name]: target.value, ...(name === "query" && { number: 0 }) });
  return el("input", { type: "text", id: `letters-${name}`, value: wanted[name], oninput, ...attributes });
}

function drawControls() {
  refill(
    byId("letters"),
    el("h3", {}, say("ui.write_letters")),
    el("div", { id: "letters-about" }),
    el(
      "div",
      { class: "grid" },
      labelled(textField("firm", { autocomplete: "organization" }), say("ui.letters.firm")),
      labelled(textField("closing", {}), say("ui.letters.closing"), say("ui.letters.closing.hint")),
    ),
    el(
      "div",
      { class: "buttons" },
      button(say("ui.letters.print"), printAll, { id: "letters-print" }),
      button(say("ui.letters.html"), saveAs("html"), { id: "letters-html" }),
      button(say("ui.letters.zip"), saveAs("zip"), { id: "letters-zip", hidden: true }),
    ),
    el("div", { id: "letters-told" }),
    el(
      "div",
      { id: "letters-chooser", hidden: true },
      labelled(textField("query", { type: "search", autocomplete: "off" }), say("ui.letters.find")),
      el(
        "div",
        { class: "pager" },
        button(say("ui.previous"), () => turn(-1), { id: "letters-previous" }),
        el("span", { id: "letters-number", role: "status" }),
        button(say("ui.next"), () => turn(1), { id: "letters-next" }),
      ),
    ),
    el("div", { id: "letter-preview" }),
    el("div", { id: "letters-paper", "aria-hidden": "true", inert: true }),
  );
  resized.disconnect();
  resized.observe(byId("letter-preview"));
}

/** @param {Record<string, any>} preview See `page/letters.py`. */
function describe({ errors, summary, remarks = [], accounts = 0, number = 0, found: count = 0 }) {
  [found, wanted.number] = [count, number];
  const warnings = remarks.map((text) => el("p", { class: "box bad" }, text));
  fill(byId("letters-about"), el("p", { class: "quiet" }, errors ? errors[0].message : summary), warnings);
  byId("letters-zip").hidden = !accounts;
  byId("letters-chooser").hidden = accounts < 2 && !wanted.query;
  const place = count ? say("ui.letters.number", { number: number + 1, count }) : say("ui.letters.none_found");
  if (byId("letters-number").textContent !== place) byId("letters-number").textContent = place;
}

/** The old letter stays until the new one has loaded, so that typing does not flicker. */
function showPreview() {
  const asked = ++revision;
  const holder = byId("letter-preview");
  fill(byId("letters-told"));
  holder.setAttribute("aria-busy", "true");
  return attempt(async () => {
    const preview = await askAboutForm("letters", { ...wanted, give: "preview" });
    if (asked !== revision) return;
    describe(preview);
    const frame = preview.html && (await addFrame(holder, preview));
    if (asked !== revision) return;
    for (const other of [...holder.children]) if (other !== frame) other.remove();
    if (frame) frame.className = "ready";
    fitPreview();
    holder.setAttribute("aria-busy", "false");
  });
}

whenShown("letters", () => {
  if (drawnIn !== language()) drawControls();
  drawnIn = language();
  showPreview();
});
