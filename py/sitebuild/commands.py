"""The commands of build.py."""

import argparse
import os
import subprocess
import sys

from . import tools
from .server import Site, SiteServer
from .site import DIST, build


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="build.py", description="Build, serve, test or measure Restrike.")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("build", help="build the site in dist/")
    serve = commands.add_parser("serve", help="build the site, and serve it on loopback")
    serve.add_argument("--port", type=int, help="default: 8000, or a free one if that is taken")
    commands.add_parser("test", help="run the linters, the type check and all tests; other arguments go to pytest")
    bench = commands.add_parser("bench", help="measure speed and size against their references")
    bench.add_argument("--pairs", type=int, default=9, help="how many times each pair is measured")
    return parser


def main() -> int:
    """Run a command, and give its exit code."""
    parser = _parser()
    args, others = parser.parse_known_args()
    if others and args.command != "test":
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    try:
        tools.install("build", *(["test"] if args.command in ("test", "bench") else []))
        build()
        if args.command == "serve":
            _serve(args.port)
        elif args.command == "test":
            _test(others)
        elif args.command == "bench":
            _use_chromium()
            tools.run("python", "-m", "sitebuild.bench", str(args.pairs))
    except subprocess.CalledProcessError as error:
        print(f"Failed: {' '.join(map(str, error.cmd))}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 0 if args.command == "serve" else 130
    return 0


def _serve(port: int | None) -> None:
    try:
        server = SiteServer(Site(DIST), 8000 if port is None else port)
    except OSError as error:
        if port is not None:
            sys.exit(f"Port {port} cannot be used ({error.strerror}). Choose another with --port.")
        server = SiteServer(Site(DIST))
    with server:
        print(f"Restrike is at {server.url} (Ctrl+C stops it). An embed is at {server.url}demo.html", flush=True)
        server.serve_forever()


def _use_chromium() -> None:
    if path := tools.chromium():
        os.environ[tools.CHROMIUM_SETTING] = path


def _test(pytest_arguments: list[str]) -> None:
    tools.run("ruff", "check", ".")
    tools.run("ruff", "format", "--check", ".")
    tools.run("node", "node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings", ".")
    tools.run("lint-imports", "--no-cache")
    tools.run("mypy")
    _use_chromium()
    tools.run("pytest", "--numprocesses", str(min(4, os.cpu_count() or 1)), *pytest_arguments)
