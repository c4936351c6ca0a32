// Runs ahead of the other modules, so that Python loads while the form is drawn. A frame waits until it is in sight.
import { engine } from "../python/engine.js";

if (window.parent === window && typeof Worker === "function" && typeof WebAssembly === "object") engine.start();
