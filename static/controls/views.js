// The result's views. One is shown at a time, and only that one is drawn; paper gets them all.
import { emit, on, state } from "../app/state.js";

/** @type {?string} */
let shown = null;
let printing = false;

/**
 * @param {string} name
 * @returns {boolean} Whether a view has to be drawn.
 */
export const isShown = (name) => name === shown || (printing && !["letters", "share"].includes(name));

/** @param {?string} name The view that stands on screen, whether the user chose it or not. */
export function setShown(name) {
  shown = name;
  emit("view", name);
}

/** @param {string} name The view that the user asks for. */
export function showView(name) {
  state.view.name = name;
  emit("view-asked");
}

/**
 * Call `draw` with each answer while a view is shown, and with the latest when it is switched to.
 * @param {string} name
 * @param {(answer: any) => void} draw
 */
export function whenShown(name, draw) {
  let drawn = null;
  const update = () => {
    if (!isShown(name) || !state.answer || drawn === state.answer) return;
    drawn = state.answer;
    draw(drawn);
  };
  on("view", update);
  queueMicrotask(update);
}

for (const name of ["beforeprint", "afterprint"]) {
  addEventListener(name, () => {
    printing = name === "beforeprint";
    emit("view-asked");
  });
}
