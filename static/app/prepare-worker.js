// Runs ahead of the other modules, so that the worker is up by the time the form is. It fetches no runtime yet.
import { engine } from "../python/engine.js";

if (window.parent === window && typeof Worker === "function") engine.prepare();
