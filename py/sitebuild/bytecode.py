"""Runs inside the pinned Pyodide (see compile.mjs): compiles everything to bytecode, and shares it out among bundles.

Pyodide's own library is source, which it would compile at every start. What goes where is found by running the code:

    stdlib, restrike   the modules of the library and of the package that a result of typed terms uses
    more               the rest of the package, and what it imports from the library
    pdf, workbook      pypdf; python-calamine and olefile; and what they import
    rest               the rest of the library
"""

import ast
import hashlib
import importlib.util
import marshal
import sys
import zipfile
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

# Pyodide reads its own docstrings. Elsewhere they are a third of the bytes.
_KEEPS_DOCSTRINGS = ("pyodide", "_pyodide")
# What Python imports before `startup.py` has run, and what that imports itself.
_EARLY = (
    *("encodings", "codecs", "abc", "os", "stat", "posixpath", "genericpath", "_collections_abc", "site"),
    *("_sitebuiltins", "types", "warnings", "_py_warnings", "importlib/__init__.py", "importlib/machinery.py"),
)
_OF_NO_USE = ("/", ".pyi", ".html", ".rst", ".txt", "olefile2.py")  # The last is for Python 2.
_SOURCE, _OUT = Path("/source"), Path("/out")
_COMPILED = _OUT / "libraries.marshal"

Files = dict[str, bytes]


def _top(name: str) -> str:
    return name.split("/")[0].removesuffix(".py")


def _module(name: str) -> str:
    return name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def _without_types(source: bytes) -> ast.Module:
    """Nothing in the package reads its types. A record's fields need one, and `object` is the quickest to check."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.AnnAssign):
            node.annotation = ast.copy_location(ast.Name("object"), node.annotation)
        elif isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return tree


def _compiled(files: Mapping[str, bytes]) -> Files:
    def code(name: str, source: bytes) -> bytes:
        level = 0 if _top(name) in _KEEPS_DOCSTRINGS else 2
        tree = _without_types(source) if _top(name) == "restrike" else source
        return marshal.dumps(compile(tree, name, "exec", dont_inherit=True, optimize=level))

    return {name: code(name, data) if name.endswith(".py") else data for name, data in files.items()}


def _unpacked(path: str) -> Files:
    """Without a wheel's metadata and type stubs, and without the platform in the name of compiled code."""
    with zipfile.ZipFile(path) as archive:
        names = [name for name in archive.namelist() if ".dist-info/" not in name and not name.endswith(_OF_NO_USE)]
        return {name.split(".")[0] + ".so" if name.endswith(".so") else name: archive.read(name) for name in names}


def _imported(names: Iterable[str]) -> set[str]:
    """All that is loaded once these are."""
    for name in names:
        with suppress(ModuleNotFoundError):  # It is another library, or for another system.
            importlib.import_module(name)
    return set(sys.modules)


def _forget(packages: Collection[str]) -> set[str]:
    """Unload these and their modules, so that they count only where something imports them again."""
    names = {name for name in sys.modules if name in packages or name.partition(".")[0] in packages}
    for name in names:
        del sys.modules[name]
    return names


def compile_libraries(task: dict[str, Any]) -> None:
    """Compile the standard library and the wheels, and find what each group of wheels imports."""
    groups = {}
    _forget(task["unused"])
    for group, (wheels, imports) in task["groups"].items():
        files = {name: data for wheel in wheels for name, data in _unpacked(f"/wheels/{wheel}").items()}
        for wheel in wheels:
            zipfile.ZipFile(f"/wheels/{wheel}").extractall("/unpacked")
        sys.path.append("/unpacked")
        importlib.invalidate_caches()
        before = set(sys.modules)
        groups[group] = _compiled(files), sorted(_imported(imports))
        for name in set(sys.modules) - before:
            del sys.modules[name]
    _COMPILED.write_bytes(marshal.dumps((_compiled(_unpacked("/library.zip")), groups)))


def pack(task: dict[str, Any], first: list[str]) -> None:
    """Write each bundle. `first` are the modules that were loaded after the task's visits."""
    library, groups = marshal.loads(_COMPILED.read_bytes())
    paths = (path for path in (_SOURCE / "restrike").rglob("*") if path.suffix in (".py", ".json"))
    sources = {path.relative_to(_SOURCE).as_posix(): path.read_bytes() for path in paths}
    package = _compiled(sources)

    def take(files: Files, wanted: Iterable[str]) -> Files:
        wanted = set(wanted)
        return {name: files.pop(name) for name in list(files) if name in wanted or _module(name) in wanted}

    unused = _forget(task["unused"])
    stdlib, restrike = take(library, set(first) - unused), take(package, [*first, *task["first_files"]])
    later = {"rest": dict(library), "more": package | take(library, _imported(task["imports"]))}
    later |= {group: files | take(dict(library), imports) for group, (files, imports) in groups.items()}
    # Of the bundles that have a file, the smallest is fetched for it.
    order = ("rest", *groups, "more")
    early = take(stdlib, [name for name in stdlib if _top(name) in _EARLY or name in _EARLY])
    early |= _compiled({"sitecustomize.py": Path(__file__).with_name("startup.py").read_bytes()})
    _write("stdlib", stdlib, {name: "rest" for name in library if _module(name) in unused}, early)
    _write("restrike", restrike, {name: bundle for bundle in order for name in later[bundle]})
    for bundle, files in later.items():
        _write(bundle, files)


def _write(bundle: str, files: Files, elsewhere: Mapping[str, str] = {}, early: Mapping[str, bytes] = {}) -> None:
    """`early` are modules for zipimport. Compressing takes seconds, so a bundle that is as it was is left alone."""
    from compression import zstd  # type: ignore[import-not-found]

    # Version 2 of the format does not depend on which objects happen to be shared.
    content = marshal.dumps((dict(sorted(files.items())), dict(sorted(elsewhere.items()))), 2)
    digest = hashlib.sha256(content + b"".join(early.values()) + Path(__file__).read_bytes()).hexdigest()
    stamp = _OUT / f".{bundle}"
    if stamp.exists() and stamp.read_text() == digest:
        return
    stamp.unlink(missing_ok=True)
    with zipfile.ZipFile(_OUT / f"{bundle}.zip", "w") as archive:
        options = {zstd.CompressionParameter.compression_level: 12 if bundle == "rest" else 19}
        options[zstd.CompressionParameter.checksum_flag] = 1
        archive.writestr(zipfile.ZipInfo("bundle"), zstd.compress(content, options=options))
        for name, code in sorted(early.items()):
            # Flag 1 and an empty hash: never checked against a source (PEP 552).
            header = importlib.util.MAGIC_NUMBER + b"\1\0\0\0" + bytes(8)
            archive.writestr(zipfile.ZipInfo(f"{name}c"), header + code, zipfile.ZIP_DEFLATED, 9)
    stamp.write_text(digest)
