"""Runs inside the pinned Pyodide (see compile.mjs): compiles the standard library and the package to zips of .pyc.

Pyodide's own library is source, which it compiles at every start. The page starts from a zip of only the modules that
it needs for a form, a CSV file and a pasted notice; the rest is a second zip, fetched when Python misses a module.
"""

import __future__

import importlib.util
import marshal
import zipfile
from pathlib import Path

# Pyodide reads its own docstrings. Elsewhere they are a third of the bytes.
_KEEPS_DOCSTRINGS = ("pyodide", "_pyodide")


def _top(name: str) -> str:
    return name.split("/")[0].removesuffix(".py")


def _write(path: Path, files: dict[str, bytes], flags: int = 0) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in sorted(files.items()):
            if name.endswith(".py"):
                level = 0 if _top(name) in _KEEPS_DOCSTRINGS else 2
                code = compile(data, name, "exec", flags, dont_inherit=True, optimize=level)
                # Flag 1 and an empty hash: never checked against a source (PEP 552).
                name, data = name + "c", importlib.util.MAGIC_NUMBER + b"\1\0\0\0" + bytes(8) + marshal.dumps(code)
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)


def compile_package(source: str, out: str) -> None:
    """Write restrike.zip."""
    files = (path for path in Path(source, "restrike").rglob("*") if path.suffix in (".py", ".json"))
    contents = {path.relative_to(source).as_posix(): path.read_bytes() for path in files}
    # Annotations as strings are smaller than the functions that Python 3.14 makes of them.
    _write(Path(out, "restrike.zip"), contents, __future__.annotations.compiler_flag)


def compile_library(library: str, out: str, needed: list[str]) -> None:
    """Write stdlib.zip and rest.zip. `needed` are the modules in use once the package is imported."""
    with zipfile.ZipFile(library) as archive:
        files = {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}
    modules = set(needed)
    first = {name for name in files if name.removesuffix(".py").removesuffix("/__init__").replace("/", ".") in modules}
    startup = {"sitecustomize.py": Path(__file__).with_name("startup.py").read_bytes()}
    _write(Path(out, "stdlib.zip"), {name: files[name] for name in first} | startup)
    _write(Path(out, "rest.zip"), {name: files[name] for name in files.keys() - first})
