// "Adjust these again": the rounded result becomes the contracts of the next event.

import { askAboutForm, attempt } from "../../app/calculation.js";
import { on, replace, state } from "../../app/state.js";
import { say } from "../../app/words.js";
import { announce, button, byId, refill } from "../../controls/dom.js";
import { setAside } from "../../controls/errors.js";
import { frame } from "../../embed/frame.js";

async function adjustAgain() {
  const { errors, form, bytes } = await askAboutForm("adjust_again");
  setAside("again", errors);
  if (errors) return;
  const book = bytes.length ? { name: say("ui.again.book"), bytes, options: { columns: {} } } : null;
  state.edited = true; // So that "undo" leads back to the first event, also from an example.
  replace({ form, book, edited: true });
  byId("event.type").focus();
  announce(say("ui.again.done"));
}

/** @param {{summary?: {ratio: ?string}}} answer Only a ratio leaves contracts that another event can adjust. */
function offerAgain({ summary }) {
  const label = summary?.ratio && !frame.compact ? say("ui.again") : "";
  if (label === byId("again").textContent) return;
  refill(byId("again"), label && button(label, () => attempt(adjustAgain), { id: "adjust-again" }));
}

on("answer", offerAgain);
on("replaced", () => offerAgain({}));
