"""The licence notices of what the site carries."""

import json
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from .tools import PYODIDE

_NOTICE = re.compile(r"\.dist-info/(?:.*/)?(?:LICEN[CS]E|AUTHORS|NOTICE|COPYING)[^/]*$")
_VENDORED_NOTICE = re.compile(r"/_vendored/(\w+)/LICEN[CS]E[^/]*$")
_PARTS_LIST = re.compile(r"\.dist-info/sboms/.*\.cyclonedx\.json$")
# Compiled files come without the notices of what they hold. These are their authors' texts, each under a title.
_TEXTS = Path(__file__).with_name("licence-texts")
_ABOUT_PARTS = (
    "As its wheel lists them, with their licences and authors. The MIT licence's text is under the wheel's own name\n"
    "above, and that of Apache 2.0 under packaging.\n"
)


def _parts(parts_list: bytes) -> Iterator[str]:
    """A line for each library that is compiled into a wheel."""
    for part in json.loads(parts_list)["components"]:
        if part.get("scope") != "excluded":
            terms = ", ".join(licence["expression"] for licence in part["licenses"])
            authors = re.sub(r" <[^>]*>", "", part.get("author", "its contributors"))
            yield f"{part['name']} {part['version']} ({terms}): {authors}"


def _notices(wheel: Path) -> dict[str, str]:
    """The wheel's own, and those of the libraries within it, by title."""
    name, version = wheel.name.split("-")[:2]
    texts: dict[str, list[str]] = {f"{name} {version}": []}
    with zipfile.ZipFile(wheel) as archive:
        for file in archive.namelist():
            if _NOTICE.search(file):
                texts[f"{name} {version}"].append(archive.read(file).decode())
            elif vendored := _VENDORED_NOTICE.search(file):
                texts.setdefault(f"{vendored[1]}, within {name}", []).append(archive.read(file).decode())
            elif _PARTS_LIST.search(file):
                texts[f"Libraries within {name}"] = [_ABOUT_PARTS, *_parts(archive.read(file))]
    return {title: "\n".join(parts) for title, parts in texts.items()}


def licences(wheels: Sequence[Path]) -> str:
    """One text file."""
    version = json.loads((PYODIDE / "package.json").read_text(encoding="utf-8"))["version"]
    within = (path.read_text(encoding="utf-8").partition("\n") for path in sorted(_TEXTS.glob("*.txt")))
    parts = {
        f"Pyodide {version}": "Mozilla Public License 2.0, whose text is under micropip below.\n"
        f"Source: https://github.com/pyodide/pyodide/tree/{version}\n"
        "Its files are unchanged, except that the Python library is compiled to bytecode and packed anew.\n"
        "It includes hiwire, under the same licence, and SQLite and liblzma, which are in the public domain.",
        **{title: text for title, _, text in within},
        **{title: text for wheel in wheels for title, text in _notices(wheel).items()},
    }
    sections = (f"{'=' * 100}\n{title}\n{'=' * 100}\n\n{text.strip()}\n" for title, text in parts.items())
    return "This site carries the following software of others.\n\n" + "\n".join(sections)
