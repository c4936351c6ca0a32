"""python -m sitebuild.bench PAIRS [GROUP...]: print a Markdown table of medians. Exits 1 if a target is missed."""

import os
import platform
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from playwright.sync_api import sync_playwright

from ..tools import QUIET_CHROMIUM, find_chromium
from . import commands
from .books import ACCOUNTS, REQUEST, TAKEOVER, VALUED, Books, as_workbook, write_books
from .browser import Pages, pages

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


def _visits(both: Pages, count: int, books: Books) -> Iterator[Row]:
    notice = both.printed_notice(books.large.with_name("notice.pdf"))
    visits = [(*both.cold(), *both.stock_cold(), both.notice(notice)) for _ in range(count)]
    seconds, size, form, stock_seconds, stock_size, of_notice = map(median, zip(*visits, strict=True))
    yield Row("Cold visit to a link's result, against stock Pyodide", "s", seconds, stock_seconds, 0.42)
    yield Row("Bytes for that result", "MB", size, stock_size, 5.0, absolute=True)
    yield Row("Bytes until the form can be filled in", "KB", form, None, 100, absolute=True)
    yield Row("A notice's PDF on a ready page, against the cold visit", "s", of_notice, seconds, 1.3)


def _other_visits(both: Pages, count: int, books: Books) -> Iterator[Row]:
    slow, returning = _medians(count, both.cold_on_a_slow_line, both.returning)
    yield Row("Cold visit at 10 Mbit/s", "s", slow)
    yield Row("Return visit", "s", returning)


def _keystrokes(both: Pages, count: int, books: Books) -> Iterator[Row]:
    (seconds,) = _medians(count, lambda: median(both.keystrokes(45)))
    yield Row("Keystroke to painted result, 53 series", "ms", seconds, None, 25, True)


def _books_in_the_page(both: Pages, count: int, books: Books) -> Iterator[Row]:
    large, bare, small, distinct, bare_distinct, workbook, valued = _medians(
        count,
        partial(both.book, books.large, REQUEST, ACCOUNTS),
        partial(both.bare_loop, books.large),
        partial(both.book, books.small, REQUEST, ACCOUNTS),
        partial(both.book, books.distinct, REQUEST, ACCOUNTS),
        partial(both.bare_loop, books.distinct),
        partial(both.book, as_workbook(books.large), REQUEST, ACCOUNTS),
        partial(both.book, books.valued, TAKEOVER, VALUED),
    )
    yield Row("100,000 rows in the page, against a bare loop", "s", large, bare, 4.5)
    yield Row("The same, with no strike repeated", "s", distinct, bare_distinct, 4.5)
    yield Row("The same rows as XLSX, against CSV", "s", workbook, large, 3)
    yield Row("Time in the page, 100,000 rows against 10,000", "s", large, small, 12)
    yield Row("200 fair values in the page, against the bare loop", "s", valued, bare, 10)


def _books_through_the_chooser(both: Pages, count: int, books: Books) -> Iterator[Row]:
    names = ("100,000 rows through the file chooser, against the bare loop", "The same, with no strike repeated")
    for name, file in zip(names, (books.large, books.distinct), strict=True):
        chosen = partial(both.book_through_chooser, file, REQUEST, ACCOUNTS)
        ours, bare = _medians(count, chosen, partial(both.bare_loop, file))
        yield Row(name, "s", ours, bare, 4.5)


def _command(both: Pages, count: int, books: Books) -> Iterator[Row]:
    large, small = books.large, books.small
    if commands.LIBREOFFICE:
        names = ("100,000 rows to CSV, against LibreOffice Calc", "The same, with no strike repeated")
        for name, file in zip(names, (large, books.distinct), strict=True):
            pair = partial(commands.restrike, file), partial(commands.libreoffice, file)
            _medians(1, *pair)  # LibreOffice makes its profile at its first start.
            ours, theirs = _medians(count, *pair)
            yield Row(name, "s", ours, theirs, 0.35)
    else:
        print("| 100,000 rows to CSV, against LibreOffice Calc | skipped: soffice is not installed | | | |")
    of_large, of_small = _medians(count, partial(commands.restrike, large), partial(commands.restrike, small))
    yield Row("Time of the command, 100,000 rows against 10,000", "s", of_large, of_small, 12)
    commands.peak_memory(small)  # Its imports are no part of a book's memory.
    yield Row("Memory, 100,000 rows against 10,000", "MB", commands.peak_memory(large), commands.peak_memory(small), 12)


GROUPS = {
    "visits": _visits,
    "other-visits": _other_visits,
    "keys": _keystrokes,
    "books": _books_in_the_page,
    "chooser": _books_through_the_chooser,
    "command": _command,
}


def _measure(count: int, groups: Sequence[str], scratch: Path) -> Iterator[Row]:
    books = write_books(scratch)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET_CHROMIUM)
        machine = f"{os.cpu_count()} cores ({platform.machine()}), Python {platform.python_version()}"
        print(f"Medians of {count}, on {machine}, Chromium {browser.version}\n")
        print("| measure | Restrike | reference | ratio | at most |\n| --- | --: | --: | --: | --: |", flush=True)
        with pages(browser, scratch) as both:
            for name in groups:
                yield from GROUPS[name](both, count, books)


def main(count: int, groups: Sequence[str]) -> int:
    """Print each row as it is measured."""
    missed = False
    with TemporaryDirectory() as scratch:
        for row in _measure(count, groups, Path(scratch)):
            print(row, flush=True)
            missed |= not row.met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(max(1, int(sys.argv[1])), sys.argv[2:] or list(GROUPS)))
