"""The page's `sitecustomize`: Python runs it before Pyodide's own imports, and it makes all of those quicker."""

import gc
import marshal
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from zipimport import zipimporter

# Imported on the way to the first result, but not used on it.
DEFERRED = ("_colorize", "bz2", "lzma", "locale", "signal", "linecache", "ssl", "asyncio.sslproto", "asyncio.staggered")


class Bundle:
    """Imports from a zip whose modules are all in one entry. zipimport would unpack each one singly, and twice."""

    def __init__(self, archive: str) -> None:
        self.archive, self.get_data = archive, zipimporter(archive).get_data
        self.modules: dict[str, tuple[str, bytes]] = marshal.loads(self.get_data("modules"))

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in self.modules:
            return None
        origin = f"{self.archive}/{self.modules[name][0]}"
        spec = ModuleSpec(name, self, origin=origin)  # type: ignore[arg-type]
        spec.has_location = True
        if origin.endswith("/__init__.py"):
            spec.submodule_search_locations = [origin.removesuffix("/__init__.py")]
        return spec

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        name = module.__name__

        def run() -> None:
            exec(marshal.loads(self.modules[name][1]), vars(module))

        def load(attribute: str) -> object:
            if attribute.startswith("__") and attribute != "__all__":
                raise AttributeError(attribute)
            del module.__getattr__
            run()
            return getattr(module, attribute)

        if name in DEFERRED:  # With importlib's LazyLoader, `import` itself would load it.
            vars(module)["__getattr__"] = load
        else:
            run()


def add(archive: str) -> None:
    """Make a bundle's modules importable."""
    sys.meta_path.insert(0, Bundle(archive))


gc.disable()  # Imports leave no garbage. `restrike.page` turns it on again.
add(sys.path[0])
