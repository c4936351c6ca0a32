"""Builds dist/. Every file but the entry points is in a folder named by its content's hash, to be cached for good."""

import hashlib
import json
import re
import shutil
from collections.abc import Mapping
from html import escape
from pathlib import Path

from restrike.messages import LANGUAGES, Wording
from restrike.version import __version__

from . import tools
from .bundles import bundles
from .licences import licences
from .page_data import site_module
from .scripts import STATIC, joined

DIST = tools.ROOT / "dist"
_ENTRY_POINTS = ("embed/embed.js", "embed/demo.html")
_INSTALLED = ("micropip", "et_xmlfile", "openpyxl")  # The other wheels are in bundles.

Files = Mapping[str, bytes]


def _hashed(out: Path, name: str, files: Files) -> str:
    digest = hashlib.sha256(b"".join(file.encode() + data for file, data in sorted(files.items()))).hexdigest()
    folder = out / f"{name}-{digest[:12]}"
    folder.mkdir()
    for file, data in files.items():
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_bytes(data)
    return folder.name


def _runtime(out: Path, wheels: list[Path]) -> dict[str, dict[str, object]]:
    """Write what the worker loads, and give each file's path and size."""
    packed = bundles(wheels)
    groups = {
        "pyodide": {
            "loader": tools.PYODIDE / "pyodide.mjs",
            "glue": tools.PYODIDE / "pyodide.asm.mjs",
            "wasm": tools.PYODIDE / "pyodide.asm.wasm",
        },
        "library": {name: packed[name] for name in ("stdlib", "rest")},
        "core": {name: packed[name] for name in ("restrike", "more")},
        "readers": {name: packed[name] for name in ("pdf", "workbook")},
        "wheels": {name: wheel for wheel in wheels if (name := wheel.name.split("-")[0]) in _INSTALLED},
    }
    listed: dict[str, dict[str, object]] = {}
    for group, paths in groups.items():
        # Many hosts, such as nginx as it comes, serve .mjs as a download, which no browser will run.
        names = {key: path.name.replace(".mjs", ".js") for key, path in paths.items()}
        folder = _hashed(out, group, {names[key]: path.read_bytes() for key, path in paths.items()})
        listed |= {key: {"path": f"{folder}/{names[key]}", "size": path.stat().st_size} for key, path in paths.items()}
    listed["wasm"]["lock"] = json.loads((tools.PYODIDE / "pyodide-lock.json").read_bytes())["info"]
    return listed


def _guard() -> str:
    """Messages that must be in the HTML, since they are for when scripts do not run."""
    says = [Wording(lang) for lang in LANGUAGES]
    notes = [
        f'<p lang="{say.lang}" data-fault="{cause}" hidden>{escape(say(f"guard.{cause}"))}'
        + (f' <button type="button">{escape(say("ui.try_again"))}</button></p>' if cause == "page" else "</p>")
        for cause in ("file", "wasm", "page")
        for say in says
    ]
    scriptless = "".join(f'<p lang="{say.lang}">{escape(say("guard.script"))}</p>' for say in says)
    return "\n".join([*notes, f"<noscript>{scriptless}</noscript>"])


def _filled(path: Path, app: str, parts: Mapping[str, str]) -> bytes:
    """A source file with the hashed folder's name, and with what stands between its build marks replaced."""
    text = path.read_text(encoding="utf-8").replace('"static/', f'"{app}/')
    marked = r"(?s)(?:<!--|/\*) build:(\w+) (?:-->|\*/).*?(?:<!--|/\*) /build (?:-->|\*/)"
    return re.sub(marked, lambda match: parts[match[1]], text).encode()


def build(out: Path = DIST) -> None:
    """Replace `out` with the site."""
    wheels = tools.wheels()
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir(parents=True)
    files, imported = joined(site_module(_runtime(out, wheels)))
    app = _hashed(out, "app", files)
    parts = {
        "guard": _guard(),
        "preloads": "\n".join(f'<link rel="modulepreload" href="{app}/{name}">' for name in imported),
        "titles": json.dumps({lang: Wording(lang)("ui.frame_title") for lang in LANGUAGES}) + ";",
    }
    for path in (tools.ROOT / "index.html", *(STATIC / name for name in _ENTRY_POINTS)):
        (out / path.name).write_bytes(_filled(path, app, parts))
    (out / "version.json").write_text(json.dumps({"version": __version__, "build": app}) + "\n")
    (out / "licences.txt").write_bytes(licences(wheels).encode())
    print(f"Built {out.name}/", flush=True)
