// Sends the user's corrections to the worker, and carries their effect into the form.

import { ask, attempt, loadNotice } from "../../app/calculation.js";
import { carry } from "../../app/merge-corrections.js";
import { changed, state } from "../../app/state.js";
import { setAside } from "../../controls/errors.js";

let earlier = Promise.resolve();

/**
 * One at a time, since each builds on the corrections that the one before has left.
 * @param {Record<string, string>} changes By the name of a fact, or the key of a figure.
 * @returns {Promise<void>}
 */
export function correct(changes) {
  const { notice } = state;
  state.view.name ??= "notice"; // It stays on screen after the last answer.
  const send = async () => {
    await loadNotice();
    const { errors, form, corrections } = await ask("correct_notice", { corrections: notice.corrections, changes });
    if (state.notice !== notice) return;
    setAside(`notice.${Object.keys(changes)[0]}`, errors);
    if (errors) return;
    carry(state.form, notice.form, form);
    Object.assign(notice, { form, corrections });
    changed(true);
  };
  const run = () => attempt(send);
  earlier = earlier.then(run, run);
  return earlier;
}
