// A notice's corrections, merged into a form that the user has gone on with.

/**
 * Carry into the form only what a correction changed, so that the user's other work stays.
 * @param {any} form
 * @param {any} before The form that the notice gave until now.
 * @param {any} after
 */
export function carry(form, before, after) {
  for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
    if (key === "typed_in" || JSON.stringify(before[key]) === JSON.stringify(after[key])) continue;
    const alike = [form[key], before[key], after[key]].every((value) => typeof value === "object");
    if (key === "contracts" && [form, after].some((one) => one.contracts.length !== before.contracts.length)) {
      form.contracts = carriedContracts(form.contracts, before.contracts, after.contracts);
    } else if (alike && before[key].length === after[key].length) {
      carry(form[key], before[key], after[key]);
    } else if (!Array.isArray(form)) {
      form[key] = structuredClone(after[key]);
      form.typed_in = { ...form.typed_in, [key]: after.typed_in?.[key] };
    }
  }
}

/**
 * Contracts came or went. Each is known by its kind and code, and one that holds series is never dropped.
 * @param {any[]} own
 * @param {any[]} before
 * @param {any[]} after
 * @returns {any[]}
 */
function carriedContracts(own, before, after) {
  const like = (list, { kind, code }) => list.find((one) => one.kind === kind && one.code === code);
  for (const one of own) if (like(before, one) && like(after, one)) carry(one, like(before, one), like(after, one));
  const kept = own.filter((one) => !like(before, one) || like(after, one) || one.strikes || one.rows.length);
  return [...kept, ...structuredClone(after.filter((one) => !like(before, one) && !like(own, one)))];
}
