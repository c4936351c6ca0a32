// node compile.mjs package|library SOURCE OUT [MODULE...]: runs bytecode.py in the pinned Pyodide.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const [what, source, out, ...modules] = process.argv.slice(2);
// A fixed hash seed makes the same source give the same bytes, and so the same file names.
// Tracebacks keep their lines but lose their columns, which are a tenth of the bytes.
const env = { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ env });
pyodide.mountNodeFS("/source", source);
pyodide.mountNodeFS("/out", out);
const sys = pyodide.pyimport("sys");
sys.path.append("/source");
for (const name of modules) pyodide.pyimport(name);
const needed = pyodide.toPy([...sys.modules.keys()]);
const bytecode = pyodide.pyimport("sitebuild.bytecode");
if (what === "package") {
  bytecode.compile_package("/source", "/out");
} else {
  pyodide.FS.writeFile("/library.zip", readFileSync(new URL(import.meta.resolve("pyodide/python_stdlib.zip"))));
  bytecode.compile_library("/library.zip", "/out", needed);
}
