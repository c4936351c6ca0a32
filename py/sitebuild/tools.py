"""The pinned tools, installed in .venv and node_modules the first time that they are needed."""

import hashlib
import os
import shutil
import subprocess
import sys
import tomllib
import venv
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CACHE = ROOT / ".cache"
PYODIDE = ROOT / "node_modules" / "pyodide"
CHROMIUM_SETTING = "RESTRIKE_CHROMIUM"
# Without these, Chromium calls its maker's servers at every start.
QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
_VENV = ROOT / ".venv"
_BIN = _VENV / ("Scripts" if os.name == "nt" else "bin")
_CHROMIUM_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_FOR_PYODIDE = ("--python-version", "3.14", "--platform", "pyemscripten_2026_0_wasm32")


def _groups() -> dict[str, list[str]]:
    return dict(tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["dependency-groups"])


def run(tool: str, *arguments: str | Path, cwd: Path = ROOT) -> None:
    """Run a tool of the local environment."""
    path = os.pathsep.join([str(_BIN), os.environ.get("PATH", "")])
    environment = {**os.environ, "PATH": path, "PYTHONPATH": str(ROOT / "py"), "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    subprocess.run([shutil.which(tool, path=path) or tool, *arguments], cwd=cwd, env=environment, check=True)


def once(stamp: Path, inputs: object, make: Callable[[], None]) -> None:
    """Call `make` unless `stamp` shows that it has been done for these inputs."""
    digest = hashlib.sha256(repr(inputs).encode()).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        stamp.unlink(missing_ok=True)
        make()
        stamp.write_text(digest)


def install(*groups: str) -> None:
    """The dependency groups of pyproject.toml, and the npm packages."""
    if not shutil.which("pip", path=_BIN) or not shutil.which("python", path=_BIN):
        print("Making the local environment .venv", flush=True)
        try:
            venv.create(_VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, SystemExit):
            sys.exit("This Python cannot make a virtual environment. On Debian or Ubuntu, install python3-venv.")
    listed = _groups()
    for group in groups:
        _install_group(group, listed[group] + (listed["libraries"] if group == "test" else []))
    lock = (ROOT / "package-lock.json").read_bytes()
    once(
        ROOT / "node_modules" / ".stamp", lock, lambda: run("npm", "ci", "--no-audit", "--no-fund", "--ignore-scripts")
    )


def _install_group(group: str, pins: list[str]) -> None:
    def make() -> None:
        print(f"Installing the {group} tools in .venv", flush=True)
        run("python", "-m", "pip", "install", "--quiet", *pins)

    once(_VENV / f".stamp-{group}", pins, make)


def wheels() -> list[Path]:
    """The wheels for the site: micropip, and what the package needs for workbooks and PDFs."""
    groups = _groups()
    pins, folder = groups["libraries"] + groups["browser"], CACHE / "wheels"

    def make() -> None:
        shutil.rmtree(folder, ignore_errors=True)
        options = ("--no-deps", *_FOR_PYODIDE, "--only-binary", ":all:", "--dest", folder)
        run("python", "-m", "pip", "download", "--quiet", *options, *pins)

    once(folder / ".stamp", pins, make)
    return sorted(folder.glob("*.whl"))


def find_chromium() -> str | None:
    """The setting, then PATH."""
    return os.environ.get(CHROMIUM_SETTING) or next(filter(None, map(shutil.which, _CHROMIUM_NAMES)), None)


def chromium() -> str | None:
    """A Chromium, installed if need be. None means Playwright's own."""
    if found := find_chromium():
        return shutil.which(found) or sys.exit(f"{CHROMIUM_SETTING} is set to {found}, which is no program.")
    if hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get"):
        print("Installing Debian's chromium", flush=True)
        environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        for command in (["update"], ["install", "--yes", "--no-install-recommends", "chromium", "fonts-liberation"]):
            subprocess.run(["apt-get", "-qq", *command], env=environment, check=False, stdout=subprocess.DEVNULL)
        if found := find_chromium():
            return found
    run("playwright", "install", "chromium")
    return None
