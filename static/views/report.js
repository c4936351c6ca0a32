// The result, and what a screen reader hears of it.
import { on } from "../app/state.js";
import { announce, byId, fill } from "../controls/dom.js";
import { showSections } from "../controls/sections.js";
import { frame } from "../embed/frame.js";

const IN_COMPACT = ["answer", "why", "terms"];
const PAUSE_MS = 600; // A screen reader hears the result once typing pauses.
let timer = 0;

on("replaced", () => {
  for (const holder of byId("output").children) fill(holder);
});

on("answer", ({ sections = [], book, notice }) => {
  showSections(byId("report"), frame.compact ? sections.filter(({ name }) => IN_COMPACT.includes(name)) : sections);
  showSections(byId("book-report"), book?.sections);
  const verdicts = [...(notice?.sections ?? []), ...sections].flatMap(({ blocks }) => blocks);
  const spoken = verdicts.filter(({ tone }) => ["lead", "good", "bad"].includes(tone)).map(({ text }) => text);
  clearTimeout(timer);
  timer = setTimeout(() => announce(spoken.join(" ")), PAUSE_MS);
});
