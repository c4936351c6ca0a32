"""The licence notices of what the site carries."""

import json
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from .tools import PYODIDE

_NOTICE = re.compile(r"\.dist-info/(?:.*/)?(?:LICEN[CS]E|AUTHORS|NOTICE|COPYING)[^/]*$")
# Pyodide's package has no notices for what its wasm holds. These are their authors' texts, each under a title.
_TEXTS = Path(__file__).with_name("licence-texts")


def _notices(wheel: Path) -> str:
    with zipfile.ZipFile(wheel) as archive:
        return "\n".join(archive.read(name).decode() for name in archive.namelist() if _NOTICE.search(name))


def licences(wheels: Sequence[Path]) -> str:
    """One text file."""
    version = json.loads((PYODIDE / "package.json").read_text(encoding="utf-8"))["version"]
    within = (path.read_text(encoding="utf-8").partition("\n") for path in sorted(_TEXTS.glob("*.txt")))
    parts = {
        f"Pyodide {version}": "Mozilla Public License 2.0, whose text is under micropip below.\n"
        f"Source: https://github.com/pyodide/pyodide/tree/{version}\n"
        "Its files are unchanged, except that the Python library is compiled to bytecode and packed anew.\n"
        "It includes hiwire, under the same licence, and SQLite and liblzma, which are in the public domain.",
        **{f"{title}, within Pyodide": text for title, _, text in within},
        **{" ".join(wheel.name.split("-")[:2]): _notices(wheel) for wheel in wheels},
    }
    sections = (f"{'=' * 100}\n{title}\n{'=' * 100}\n\n{text.strip()}\n" for title, text in parts.items())
    return "This site carries the following software of others.\n\n" + "\n".join(sections)
