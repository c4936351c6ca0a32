// node compile.mjs libraries|pack SOURCE WHEELS OUT: runs bytecode.py in the pinned Pyodide, on OUT/task.json.
import { readFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

// Node would print the line that threw, which is all of Pyodide's script.
process.on("uncaughtException", (error) => {
  console.error(error.message);
  process.exit(1);
});
const [step, source, wheels, out] = process.argv.slice(2);
const task = JSON.parse(readFileSync(`${out}/task.json`, "utf8"));
// A fixed hash seed makes the same source give the same bytes, and so the same file names.
// Tracebacks keep their lines but lose their columns, which are a tenth of the bytes.
const env = { PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1" };
const pyodide = await loadPyodide({ env });
for (const [name, folder] of Object.entries({ source, wheels, out })) pyodide.mountNodeFS(`/${name}`, folder);
const sys = pyodide.pyimport("sys");
sys.path.append("/source");

/** Does what a visitor's link does, before the build's own imports have added any module. */
function firstModules() {
  const session = pyodide.pyimport("restrike.page").Session();
  const ask = (operation, asked, data) => JSON.parse(session.handle(operation, JSON.stringify(asked), data).get(0));
  for (const request of task.requests) {
    const bytes = new TextEncoder().encode(JSON.stringify(request));
    ask("calculate", { lang: "en", form: ask("open_request", { lang: "en", in_link: true }, bytes).form });
  }
  for (const name of task.first_imports) pyodide.pyimport(name);
  return pyodide.toPy([...sys.modules.keys()]);
}

if (step === "libraries") {
  pyodide.FS.writeFile("/library.zip", readFileSync(new URL(import.meta.resolve("pyodide/python_stdlib.zip"))));
  pyodide.pyimport("sitebuild.bytecode").compile_libraries(pyodide.toPy(task));
} else {
  const first = firstModules();
  pyodide.pyimport("sitebuild.bytecode").pack(pyodide.toPy(task), first);
}
