"""python -m sitebuild.bench PAIRS: measure, and print a Markdown table of medians. Exits 1 if a target is missed."""

import os
import platform
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from playwright.sync_api import sync_playwright

from ..tools import QUIET_CHROMIUM, find_chromium
from . import commands
from .books import book
from .browser import Pages, pages

LARGE, SMALL = 100_000, 10_000
_UNITS = {"s": 1, "ms": 0.001, "KB": 1000, "MB": 1_000_000}


class Row(NamedTuple):
    """`target` bounds the ratio to `reference`, or where `absolute`, the value in its unit."""

    measure: str
    unit: str
    value: float
    reference: float | None = None
    target: float | None = None
    absolute: bool = False

    @property
    def met(self) -> bool:
        base = _UNITS[self.unit] if self.absolute else self.reference
        return self.target is None or base is None or self.value / base <= self.target

    def __str__(self) -> str:
        value, reference = (
            f"{one / _UNITS[self.unit]:.3g} {self.unit}" if one else "" for one in (self.value, self.reference)
        )
        ratio = f"{self.value / self.reference:.2f} ×" if self.reference else ""
        target = f"{self.target:g} {self.unit if self.absolute else '×'}" if self.target else ""
        return f"| {self.measure} | {value} | {reference} | {ratio} | {target}{'' if self.met else ', MISSED'} |"


def _medians(count: int, *measures: Callable[[], float]) -> list[float]:
    """One of each in turn, so that a change in the machine's speed touches all alike."""
    rounds = [[measure() for measure in measures] for _ in range(count)]
    return [median(values) for values in zip(*rounds, strict=True)]


def _in_browser(both: Pages, count: int, large: Path, small: Path, distinct: Path) -> Iterator[Row]:
    visits = [(*both.cold(), *both.stock_cold()) for _ in range(count)]
    seconds, size, form, stock_seconds, stock_size = map(median, zip(*visits, strict=True))
    yield Row("Cold visit to a link's result, against stock Pyodide", "s", seconds, stock_seconds, 0.45)
    yield Row("Bytes for that result", "MB", size, stock_size, 5.5, absolute=True)
    yield Row("Bytes until the form can be filled in", "KB", form, None, 100, absolute=True)
    yield Row("Keystroke to painted result, 53 series", "ms", median(both.keystrokes(5 * count)), None, 50, True)
    of_large, bare, of_small, of_distinct, bare_distinct = _medians(
        count,
        partial(both.book, large, LARGE),
        partial(both.bare_loop, large),
        partial(both.book, small, SMALL),
        partial(both.book, distinct, LARGE),
        partial(both.bare_loop, distinct),
    )
    yield Row("100,000 rows in the page, against a bare loop", "s", of_large, bare, 8)
    yield Row("The same, with no strike repeated", "s", of_distinct, bare_distinct, 8)
    yield Row("Time in the page, 100,000 rows against 10,000", "s", of_large, of_small, 12)


def _on_command_line(count: int, large: Path, small: Path, distinct: Path) -> Iterator[Row]:
    if commands.LIBREOFFICE:
        names = ("100,000 rows to CSV, against LibreOffice Calc", "The same, with no strike repeated")
        for name, file in zip(names, (large, distinct), strict=True):
            pair = partial(commands.restrike, file), partial(commands.libreoffice, file)
            _medians(1, *pair)  # LibreOffice makes its profile at its first start.
            ours, theirs = _medians(count, *pair)
            yield Row(name, "s", ours, theirs, 0.5)
    else:
        print("| 100,000 rows to CSV, against LibreOffice Calc | skipped: soffice is not installed | | | |")
    of_large, of_small = _medians(count, partial(commands.restrike, large), partial(commands.restrike, small))
    yield Row("Time of the command, 100,000 rows against 10,000", "s", of_large, of_small, 12)
    commands.peak_memory(small)  # Its imports are no part of a book's memory.
    yield Row("Memory, 100,000 rows against 10,000", "MB", commands.peak_memory(large), commands.peak_memory(small), 12)


def _measure(count: int, scratch: Path) -> Iterator[Row]:
    large, small, distinct = (scratch / f"{name}.csv" for name in ("large", "small", "distinct"))
    large.write_bytes(book(LARGE))
    small.write_bytes(book(SMALL))
    distinct.write_bytes(book(LARGE, distinct=True))
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_CHROMIUM)
        machine = f"{os.cpu_count()} cores ({platform.machine()}), Python {platform.python_version()}"
        print(f"Medians of {count}, on {machine}, Chromium {browser.version}\n")
        print("| measure | Restrike | reference | ratio | at most |\n| --- | --: | --: | --: | --: |", flush=True)
        with pages(browser, scratch) as both:
            yield from _in_browser(both, count, large, small, distinct)
    yield from _on_command_line(count, large, small, distinct)


def main(count: int) -> int:
    """Print each row as it is measured."""
    missed = False
    with TemporaryDirectory() as scratch:
        for row in _measure(count, Path(scratch)):
            print(row, flush=True)
            missed |= not row.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(max(1, int(sys.argv[1]))))
