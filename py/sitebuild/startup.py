"""The page's `sitecustomize`: Python runs it before Pyodide's own imports, and it makes all of those quicker."""

import gc
import sys
import zipimport
from types import ModuleType

# Imported on the way to the first result, but not used on it.
DEFERRED = (
    "_colorize",
    "bz2",
    "lzma",
    "locale",
    "signal",
    "linecache",
    "codeop",
    "ssl",
    "asyncio.sslproto",
    "asyncio.staggered",
)


class Importer(zipimport.zipimporter):
    """The standard one unpacks each module twice, the first time only to learn its file's name."""

    def get_filename(self, fullname: str) -> str:
        path = f"{self.archive}/{self.prefix}{fullname.rpartition('.')[2]}"
        return f"{path}/__init__.pyc" if self.is_package(fullname) else f"{path}.pyc"


def defer(name: str) -> None:
    """Run a module when one of its names is first used. With importlib's LazyLoader, `import` itself is such a use."""
    package = name.rpartition(".")[0]
    importer = Importer(f"{sys.path[0]}/{package}")
    if name in sys.modules or not (spec := importer.find_spec(name)):
        return
    module = sys.modules[name] = ModuleType(name)
    module.__spec__, module.__package__ = spec, package

    def load(attribute: str) -> object:
        if attribute.startswith("__") and attribute != "__all__":
            raise AttributeError(attribute)
        del module.__getattr__
        importer.exec_module(module)
        return getattr(module, attribute)

    vars(module)["__getattr__"] = load


gc.disable()  # Imports leave no garbage. `restrike.page` turns it on again.
sys.path_hooks.insert(0, Importer)
sys.path_importer_cache.clear()
for _name in DEFERRED:
    defer(_name)
