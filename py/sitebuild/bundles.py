"""Says what the bundles of Python modules are for, and has `bytecode.py` make them."""

import ast
import codecs
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from restrike.messages import FIRST_TOPICS, LANGUAGES
from restrike.readers.values.text import ENCODINGS

from . import tools
from .examples import EXAMPLES

_SOURCE, _HERE, _OUT = tools.ROOT / "py", Path(__file__).parent, tools.CACHE / "bytecode"
_NAMES = ("stdlib", "restrike", "more", "pdf", "workbook", "rest")
_LIBRARIES = {"pdf": ("pypdf",), "workbook": ("python_calamine", "olefile")}
_OTHER_METHODS = ("package", "close_out")
# A packed link, and terms without the closing price, which no example has.
_FIRST_IMPORTS = ("base64", "zlib", "encodings.ascii", "encodings.utf_8_sig", "restrike.core.sweep")
# Stock Pyodide imports these, and what is in them, for its event loop, which `startup.py` defers.
_UNUSED = ("pyodide.webloop", "asyncio", "concurrent", "logging", "selectors", "socket", "ssl", "subprocess")
# Imported by name when they are used, so that no import statement shows them.
_LATE = ("_strptime", "encodings.latin_1", "encodings.charmap", "encodings.cp437", "encodings.ascii")


def _library_imports(sources: Iterable[Path]) -> Iterator[str]:
    """What these files import from the standard library, also inside their functions."""
    for path in sources:
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield from (str(node.module), *(f"{node.module}.{alias.name}" for alias in node.names))


def _run(step: str, task: object, inputs: object, wheels: Path) -> None:
    def make() -> None:
        print(f"Compiling the {'libraries' if step == 'libraries' else 'package'}", flush=True)
        (_OUT / "task.json").write_text(json.dumps(task), encoding="utf-8")
        tools.run("node", _HERE / "compile.mjs", step, _SOURCE, wheels, _OUT)

    compiler = (_HERE / "bytecode.py", _HERE / "compile.mjs", tools.PYODIDE / "package.json")
    tools.once(_OUT / f".step-{step}", (task, inputs, [path.read_bytes() for path in compiler]), make)


def bundles(wheels: Sequence[Path]) -> dict[str, Path]:
    """Each bundle's file, made anew if what goes into it has changed."""
    _OUT.mkdir(parents=True, exist_ok=True)
    files = {wheel.name.split("-")[0].lower(): wheel.name for wheel in wheels}
    groups = {group: ([files[name] for name in names], names) for group, names in _LIBRARIES.items()}
    libraries = {"groups": groups, "unused": _UNUSED}
    _run("libraries", libraries, None, wheels[0].parent)
    sources = sorted(path for path in (_SOURCE / "restrike").rglob("*") if path.suffix in (".py", ".json"))
    imports = _library_imports(path for path in sources if path.suffix == ".py" and path.parent.name != "cli")
    encodings = (f"encodings.{codecs.lookup(name).name.replace('-', '_')}" for name in ENCODINGS)
    task = {
        "requests": [one[1] for one in EXAMPLES.values() if one[1]["event"]["type"] not in _OTHER_METHODS],
        "first_imports": _FIRST_IMPORTS,
        "first_files": [f"restrike/messages/{lang}/{topic}.json" for lang in LANGUAGES for topic in FIRST_TOPICS],
        "unused": _UNUSED,
        "imports": sorted({name for name in (*imports, *encodings, *_LATE) if _is_standard(name)}),
    }
    contents = [(path.relative_to(_SOURCE).as_posix(), path.read_bytes()) for path in (*sources, _HERE / "startup.py")]
    _run("pack", task, (libraries, contents), wheels[0].parent)
    return {name: _OUT / f"{name}.zip" for name in _NAMES}


def _is_standard(module: str) -> bool:
    return module.partition(".")[0] in sys.stdlib_module_names
