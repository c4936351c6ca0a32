"""What is measured on the command line, and LibreOffice Calc doing the same by formula. Times are in seconds."""

import csv
import io
import json
import os
import shutil
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Mapping
from contextlib import redirect_stderr
from decimal import Decimal
from pathlib import Path

from restrike.cli import main

from .books import RATIO, REQUEST

LIBREOFFICE = shutil.which("soffice") or shutil.which("libreoffice")
# Comma, double quote, UTF-8, from line 1, US English; the last token has formulas evaluated.
_CSV_FILTER = "CSV:44,34,76,1,,1033,false,false,false,false,false,0,true"


def _timed(*command: str | Path, env: Mapping[str, str] | None = None) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=env)
    return time.perf_counter() - started


def _arguments(book: Path) -> list[str]:
    request = book.with_name("request.json")
    request.write_text(json.dumps(REQUEST), encoding="utf-8")
    return ["adjust", str(request), "--series", str(book), "--format", "csv", "--output", str(book.with_suffix(".out"))]


def restrike(book: Path) -> float:
    """The whole process, from its start to the written file. It keeps its bytecode, as an installed package does."""
    cached = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(book.with_name("bytecode"))}
    return _timed(sys.executable, "-m", "restrike", *_arguments(book), env=os.environ | cached)


def peak_memory(book: Path) -> float:
    """The most bytes that Python holds at once for the same command."""
    tracemalloc.start()
    with redirect_stderr(io.StringIO()):
        main(_arguments(book))
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def libreoffice(book: Path) -> float:
    """Call `restrike` first: the strikes of both are compared, so that neither is timed doing less."""
    head, *rows = book.read_text(encoding="utf-8").splitlines()
    sheet, out = book.with_name("formulas.csv"), book.parent / "calc"
    formulas = (f"{row},=ROUND(D{n}*{RATIO};2)" for n, row in enumerate(rows, 2))
    sheet.write_text("\n".join([f"{head},Adjusted strike", *formulas]), encoding="utf-8")
    profile = f"-env:UserInstallation={(book.parent / 'profile').as_uri()}"
    options = ("--headless", f"--infilter={_CSV_FILTER}", "--convert-to", "csv", "--outdir", out)
    seconds = _timed(LIBREOFFICE or "", profile, *options, sheet)
    if _strikes(out / sheet.name) != _strikes(book.with_suffix(".out")):
        raise ValueError("LibreOffice and Restrike give different strikes")
    return seconds


def _strikes(file: Path) -> list[Decimal]:
    with file.open(encoding="utf-8-sig", newline="") as lines:
        return [Decimal(row["Adjusted strike"]) for row in csv.DictReader(lines) if row["Adjusted strike"]]
