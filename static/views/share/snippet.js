// "Embed this": the two lines for the current event, with a preview.
import { fragmentOf, linkValues } from "../../app/address.js";
import { ask, attempt } from "../../app/calculation.js";
import { state } from "../../app/state.js";
import { language, say } from "../../app/words.js";
import { announce, button, byId, el, fill } from "../../controls/dom.js";
import { checkbox, disclosure, labelled, select } from "../../controls/fields.js";
import { copy } from "../../controls/files.js";
import { whenShown } from "../../controls/views.js";

const options = { compact: true, theme: "", accent: "" };
let timer = 0;
let previewed = "";

/**
 * @param {string} text
 * @returns {string} Safe inside an attribute in either kind of quotes, but for `"`, which is kept readable.
 */
const escaped = (text) => text.replace(/[&<>']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/**
 * @param {Record<string, string>} values
 * @returns {string}
 */
const attributesOf = (values) =>
  Object.entries(values)
    .map(([name, value]) =>
      value === "" ? ` ${name}` : value.includes('"') ? ` ${name}='${escaped(value)}'` : ` ${name}="${escaped(value)}"`,
    )
    .join("");

/** A snippet is public: it never holds positions or the rows of a book. */
async function update() {
  const { link } = await ask("link", { form: state.form, plainly: true });
  if (!link || !byId("snippet")) return;
  const chosen = Object.entries(options)
    .filter(([, value]) => value)
    .map(([name, value]) => [name, value === true ? "" : value]);
  const values = { ...linkValues(link), lang: language(), ...Object.fromEntries(chosen) };
  const script = `<script${attributesOf({ src: new URL("embed.js", location.href).href })}></script>`;
  const src = new URL("index.html", location.href) + fragmentOf(values);
  const content = escaped(state.answer?.sentence ?? "");
  byId("snippet").value = `${script}\n<restrike-calculator${attributesOf(values)}>${content}</restrike-calculator>`;
  byId("plain-snippet").value =
    `<iframe${attributesOf({ src, title: say("ui.frame_title"), width: "100%", height: options.compact ? "480" : "900", allow: "clipboard-write" })}></iframe>`;
  if (!document.querySelector("script[src='embed.js']")) document.head.append(el("script", { src: "embed.js" }));
  if (src !== previewed || !byId("preview").firstChild) fill(byId("preview"), el("restrike-calculator", values));
  previewed = src;
}

/** @param {object} [changes] */
function updateSoon(changes = {}) {
  Object.assign(options, changes);
  clearTimeout(timer);
  // Each preview starts a Python of its own, so it waits for a pause.
  if (byId("embed")?.open) timer = setTimeout(() => attempt(update), byId("snippet").value ? 500 : 0);
}

/** @returns {HTMLElement} */
export function snippetFields() {
  const themes = ["", "light", "dark"].map((name) => [name, say(`ui.theme.${name || "auto"}`)]);
  const code = (id) => el("textarea", { id, readonly: true, rows: 4, class: "code" });
  const copySnippet = async () => {
    const copied = await copy(attempt(update).then(() => byId("snippet").value));
    const text = say(copied ? "ui.embed.copied" : "ui.copy_by_hand");
    byId("snippet-copied").textContent = text;
    announce(text);
  };
  const accent = el("input", {
    type: "text",
    id: "embed-accent",
    value: options.accent,
    oninput: ({ target }) => updateSoon({ accent: target.value.trim() }),
  });
  const fields = disclosure(
    "embed",
    say("ui.embed"),
    false,
    checkbox("embed-compact", say("ui.embed.compact"), options.compact, (compact) => updateSoon({ compact })),
    el(
      "div",
      { class: "grid" },
      labelled(
        select(
          { id: "embed-theme", onchange: ({ target }) => updateSoon({ theme: target.value }) },
          themes,
          options.theme,
        ),
        say("ui.theme"),
      ),
      labelled(accent, say("ui.embed.accent"), say("ui.embed.accent.hint")),
    ),
    labelled(code("snippet"), say("ui.embed.snippet"), say("ui.embed.hint")),
    el(
      "div",
      { class: "buttons" },
      button(say("ui.embed.copy"), copySnippet, { id: "copy-snippet" }),
      el("span", { id: "snippet-copied" }),
    ),
    labelled(code("plain-snippet"), say("ui.embed.plain")),
    el("h4", {}, say("ui.embed.preview")),
    el("div", { id: "preview" }),
  );
  fields.addEventListener("toggle", () => updateSoon());
  return fields;
}

whenShown("share", () => updateSoon());
