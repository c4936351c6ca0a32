"""Runs inside the pinned Pyodide (see compile.mjs): compiles the standard library and the package to zips of bytecode.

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
# What Python imports before `startup.py` has run, and what that imports itself.
_EARLY = (
    *("encodings", "codecs", "abc", "os", "stat", "posixpath", "genericpath", "_collections_abc", "site"),
    *("_sitebuiltins", "types", "warnings", "_py_warnings", "importlib/__init__.py", "importlib/machinery.py"),
)


def _top(name: str) -> str:
    return name.split("/")[0].removesuffix(".py")


def _code(name: str, source: bytes, flags: int = 0) -> bytes:
    level = 0 if _top(name) in _KEEPS_DOCSTRINGS else 2
    return marshal.dumps(compile(source, name, "exec", flags, dont_inherit=True, optimize=level))


def _module(name: str) -> str:
    return name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def _bundle(files: dict[str, bytes], flags: int = 0) -> dict[str, bytes]:
    """The entry that `startup.Bundle` reads."""
    modules = {_module(name): (name, _code(name, source, flags)) for name, source in sorted(files.items())}
    return {"modules": marshal.dumps(modules)}


def _write(path: Path, files: dict[str, bytes]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, data in sorted(files.items()):
            if name.endswith(".py"):
                # Flag 1 and an empty hash: never checked against a source (PEP 552).
                name, data = name + "c", importlib.util.MAGIC_NUMBER + b"\1\0\0\0" + bytes(8) + _code(name, data)
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 9)


def compile_package(source: str, out: str) -> None:
    """Write restrike.zip."""
    code, messages = (
        {path.relative_to(source).as_posix(): path.read_bytes() for path in Path(source, "restrike").rglob(pattern)}
        for pattern in ("*.py", "*.json")
    )
    # Annotations as strings are smaller than the functions that Python 3.14 makes of them.
    _write(Path(out, "restrike.zip"), _bundle(code, __future__.annotations.compiler_flag) | messages)


def compile_library(library: str, out: str, needed: list[str]) -> None:
    """Write stdlib.zip and rest.zip. `needed` are the modules in use once the package is imported."""
    with zipfile.ZipFile(library) as archive:
        files = {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}
    first = {name: files.pop(name) for name in list(files) if _module(name) in needed}
    early = {name: first.pop(name) for name in list(first) if _top(name) in _EARLY or name in _EARLY}
    early["sitecustomize.py"] = Path(__file__).with_name("startup.py").read_bytes()
    _write(Path(out, "stdlib.zip"), early | _bundle(first))
    _write(Path(out, "rest.zip"), files)
