"""The page's `sitecustomize`: Python runs it before Pyodide's own imports, and it imports from the site's bundles.

A bundle is a zip with one entry, which holds many modules and data files (see `bytecode.py`). zipimport would unpack
each one singly, and twice.
"""

import gc
import marshal
import sys
from importlib.machinery import ExtensionFileLoader, ModuleSpec
from types import ModuleType
from zipimport import zipimporter

from _zstd import ZstdDecompressor  # type: ignore[import-not-found]

ROOT = "/bundled/"
# Imported on the way to the first result, but not used on it.
# The body of `pyodide` starts the event loop, which only micropip needs.
DEFERRED = ("_colorize", "bz2", "lzma", "locale", "signal", "linecache", "asyncio", "pyodide", "pyodide.code")


class NotFetched(BaseException):
    """Names the bundle that holds a file. It is no `Exception`, so that no library takes it for a damaged input."""


class Bundles:
    """A finder and a loader. `elsewhere` names the bundle of each file that is still to be fetched."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self.elsewhere: dict[str, str] = {}

    def add(self, archive: str) -> None:
        """Make a bundle's modules importable."""
        files, elsewhere = marshal.loads(ZstdDecompressor().decompress(zipimporter(archive).get_data("bundle")))
        self.files |= files
        self.elsewhere |= elsewhere
        self.elsewhere = {name: bundle for name, bundle in self.elsewhere.items() if name not in self.files}

    def get_data(self, path: str) -> bytes:
        name = path.removeprefix(ROOT)
        if name in self.elsewhere:
            raise NotFetched(self.elsewhere[name])
        if name not in self.files:
            raise FileNotFoundError(path)
        return self.files[name]

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        stem = name.replace(".", "/")
        for file in (f"{stem}.py", f"{stem}/__init__.py"):
            if file in self.files or file in self.elsewhere:
                spec = ModuleSpec(name, self, origin=ROOT + file)  # type: ignore[arg-type]
                spec.has_location = True
                spec.submodule_search_locations = None if file == f"{stem}.py" else [ROOT + stem]
                return spec
        if f"{stem}.so" not in self.files:
            return None
        origin = f"/tmp/{name}.so"  # Compiled code can be loaded only from a file.
        with open(origin, "wb") as extension:  # noqa: PTH123
            extension.write(self.files[f"{stem}.so"])
        return ModuleSpec(name, ExtensionFileLoader(name, origin), origin=origin)

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        def load(attribute: str) -> object:
            if attribute.startswith("__") and attribute != "__all__":
                raise AttributeError(attribute)
            code = self.get_data(str(module.__file__))
            del module.__getattr__
            exec(marshal.loads(code), vars(module))
            return getattr(module, attribute)

        if module.__name__ in DEFERRED:  # With importlib's LazyLoader, `import` itself would load it.
            vars(module)["__getattr__"] = load
        else:
            exec(marshal.loads(self.get_data(str(module.__file__))), vars(module))


class Wheels:
    """The last finder: it is asked for a module that micropip has yet to install."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name == "openpyxl":
            raise NotFetched(name)


def start_event_loop() -> None:
    """Let JavaScript await Python. Any attribute loads a deferred module."""
    _ = sys.modules["pyodide"].webloop


def call(session: object, *message: object) -> object:
    """The session's answer; or the name of what the worker must fetch before it asks again."""
    try:
        return session.handle(*message)  # type: ignore[attr-defined]
    except NotFetched as missing:
        return missing.args[0]


gc.disable()  # Imports leave no garbage. `restrike.page` turns it on again.
_bundles = Bundles()
add = _bundles.add
add(sys.path[0])
sys.meta_path[:] = [_bundles, *sys.meta_path, Wheels()]
