// Runs in each measured page before its own scripts. Times are the page's own, in milliseconds since navigation.
let started = 0;
for (const name of ["keydown", "change"]) {
  addEventListener(
    name,
    (event) => {
      started = event.timeStamp;
    },
    true,
  );
}

/**
 * Sets `window.lap` to the time from the last key or chosen file until the element is painted with the text.
 * @param {string} selector
 * @param {string} text
 */
window.awaitText = (selector, text) => {
  window.lap = new Promise((done) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)?.textContent.includes(text)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - started)));
    });
    observer.observe(document, { childList: true, subtree: true, attributes: true });
  });
};
