// The reference: Pyodide as it comes, and one product.
import { loadPyodide } from "./pyodide.mjs";

window.pyodide = await loadPyodide();
document.getElementById("product").textContent = window.pyodide.runPython(
  "import decimal, dataclasses, json; str(decimal.Decimal('30.00') * decimal.Decimal('0.86111'))",
);
