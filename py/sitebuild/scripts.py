"""Joins the page's modules and styles into a few files. Fetched singly, they hold up Python's start."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from . import tools

STATIC = tools.ROOT / "static"
_FIRST = ("app/start-python.js", "app/main.js")
_STYLES = ("main", "print", "notice", "letters", "share")
_COPIED = ("app/startup-guard.js", "styles/icon.svg")


class Joined(NamedTuple):
    """`imported` are the files that the page's first scripts import at once."""

    files: dict[str, bytes]
    imported: list[str]


def joined(site_module: bytes) -> Joined:
    """The views that are loaded on use stay files of their own. Names are kept, so that a stack trace can be read."""
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        shutil.copytree(STATIC, folder / "static")
        (folder / "static" / "site.js").write_bytes(site_module)
        _join(folder, *_FIRST, options=("--splitting", "--metafile=meta.json"))
        _join(folder, "python/worker.js", *(f"styles/{name}.css" for name in _STYLES))
        outputs = json.loads((folder / "meta.json").read_bytes())["outputs"]
        made = sorted((folder / "out").rglob("*.*"))
        files = {path.relative_to(folder / "out").as_posix(): path.read_bytes() for path in made}
    imported = (name.removeprefix("out/") for first in _FIRST for name in _imports(outputs, f"out/{first}"))
    return Joined(files | {name: (STATIC / name).read_bytes() for name in _COPIED}, list(dict.fromkeys(imported)))


def _join(folder: Path, *entries: str, options: tuple[str, ...] = ()) -> None:
    """Every output is one folder deep, as the modules that use `import.meta.url` are."""
    command = ("node", tools.ROOT / "node_modules" / "esbuild" / "bin" / "esbuild")
    layout = ("--bundle", "--format=esm", "--outbase=static", "--outdir=out", "--chunk-names=parts/[name]-[hash]")
    looks = ("--minify-whitespace", "--minify-syntax", "--charset=utf8", "--log-level=warning")
    tools.run(*command, *(f"static/{name}" for name in entries), *layout, *looks, *options, cwd=folder)


def _imports(outputs: dict[str, Any], name: str) -> Iterator[str]:
    for one in outputs[name]["imports"]:
        if one["kind"] == "import-statement":
            yield one["path"]
            yield from _imports(outputs, one["path"])
