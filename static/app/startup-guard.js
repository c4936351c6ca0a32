// A classic script, so that it runs where modules do not: it names what keeps the page from starting.
(() => {
  const guard = document.getElementById("guard");
  const wanted = [new URLSearchParams(location.hash.slice(1)).get("lang"), ...(navigator.languages || [])];

  /** @param {string} cause */
  function show(cause) {
    const notes = Array.from(guard.querySelectorAll(`[data-fault="${cause}"]`));
    const found = wanted.map((lang) => notes.find((note) => String(lang).startsWith(note.lang))).find(Boolean);
    if (!notes.length || guard.dataset.cause) return;
    (found || notes[0]).hidden = false;
    guard.dataset.cause = cause;
  }

  guard.addEventListener("click", (event) => event.target.matches("button") && location.reload());
  if (location.protocol === "file:") show("file");
  else if (typeof WebAssembly !== "object" || typeof Worker !== "function") show("wasm");
  // main.js removes the guard once it runs, so a slow start that does finish loses nothing.
  addEventListener("error", () => show("page"), true);
  setTimeout(() => show("page"), 8000);
})();
