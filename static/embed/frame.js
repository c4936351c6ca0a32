// The calculator inside another site's page: its looks, its height, and what its host is told. See embed.js.
import { on } from "../app/state.js";

const given = new URLSearchParams(location.hash.slice(1));

export const frame = {
  embedded: window.parent !== window,
  compact: given.has("compact") && !["0", "false"].includes(given.get("compact")),
};

/** @returns {?string} The origin that embed.js named. Messages go to it alone, and are taken from it alone. */
function hostOrigin() {
  try {
    return frame.embedded ? new URL(given.get("host")).origin : null;
  } catch {
    return null;
  }
}

const host = hostOrigin();

/** @param {object} message */
function tell(message) {
  if (host && host !== "null") window.parent.postMessage({ restrike: 1, ...message }, host);
}

/**
 * The accent colours buttons and rules, never text, so that any colour keeps the page readable.
 * @param {?string} colour
 */
function setAccent(colour) {
  if (!colour || !CSS.supports("color", colour)) return;
  const pixel = document.createElement("canvas").getContext("2d");
  pixel.fillStyle = colour;
  pixel.fillRect(0, 0, 1, 1);
  const [red, green, blue] = pixel.getImageData(0, 0, 1, 1).data;
  const [r, g, b] = [red, green, blue].map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  const { style } = document.documentElement;
  style.setProperty("--accent", `rgb(${red} ${green} ${blue})`);
  // At this luminance black and white give the same contrast, 4.58 (WCAG 2.2, 1.4.3).
  style.setProperty("--on-accent", 0.2126 * r + 0.7152 * g + 0.0722 * b > 0.179 ? "#000" : "#fff");
}

/**
 * Apply the looks, and call `start` at once, or in a frame when it nears the viewport.
 * @param {() => void} start
 */
export function setUpFrame(start) {
  const root = document.documentElement;
  if (["light", "dark"].includes(given.get("theme"))) root.dataset.theme = given.get("theme");
  root.classList.toggle("embedded", frame.embedded);
  root.classList.toggle("compact", frame.compact);
  setAccent(given.get("accent"));
  if (!frame.embedded) {
    start();
    return;
  }
  let started = false;
  const once = () => {
    if (!started) start();
    started = true;
  };
  addEventListener("message", ({ source, origin, data }) => {
    if (source === window.parent && origin === host && data?.restrike === 1 && data.type === "near") once();
  });
  new IntersectionObserver((entries) => entries.some((entry) => entry.isIntersecting) && once()).observe(document.body);
  new ResizeObserver(() => tell({ type: "height", height: Math.ceil(root.getBoundingClientRect().height) })).observe(
    root,
  );
  on("answer", ({ summary, sharable }) => {
    if (sharable) tell({ type: "answered" });
    if (summary) tell({ type: "result", result: summary });
  });
  tell({ type: "ready" });
}
