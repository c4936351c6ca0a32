"""Text to a sheet of cells. The separator is the one that gives the best row of titles."""

import csv
import io
import re
from collections.abc import Sequence

from ...core.notes import refusal
from ..vocabulary.titles import role_of
from .aligned import split_aligned, split_by_rulers
from .sheet import FIELD, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, Format, Sheet, check_extent

SPACES = " "
_SEPARATORS = ("\t", ";", "|", ",", "  ", SPACES)
_SAMPLE = 100
_WIDE = 300


def read_delimited(text: str) -> Sheet:
    """CSV, pasted cells, columns lined up with spaces, or lines of text."""
    if text.count("\n") > MAX_ROWS * 2:  # Some programs leave an empty line after each row.
        raise refusal(FIELD, "too_many_rows", most=MAX_ROWS)
    if "\xa0\xa0" in text:  # Text that was lined up on a web page.
        text = text.replace("\xa0", " ")
    declared = re.match(r'"?sep=(.)"?[;,\t]*(?=\n)', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared and declared[1] != '"' else _separator(text)
    rows, lines = _split(text, separator)
    if separator in (SPACES, SPACES * 2) and (ruled := split_by_rulers(text.split("\n"))):
        rows, separator = ruled, SPACES * 2
    if len(rows) > MAX_ROWS:
        check_extent(sum(map(any, rows)), 0)
    if separator and max(map(len, rows), default=0) > _WIDE:
        rows = _bounded(rows, separator)
    format: Format = "text" if separator is None else "aligned" if separator.startswith(SPACES) else "delimited"
    return Sheet(None, rows, lines, separator, text, format)


def _bounded(rows: list[list[str]], separator: str) -> list[list[str]]:
    """Every column of a table is kept. A long line without titles is a list, such as strikes, and stays one cell."""
    rows = [row if any(row[_WIDE:]) else row[:_WIDE] for row in rows]
    if not any(role_of(cell.strip())[1] for row in rows[:_SAMPLE] if len(row) > 1 for cell in row[:MAX_COLUMNS]):
        return [row if len(row) <= _WIDE else [separator.join(row)] for row in rows]
    if (width := max(map(len, rows))) > _WIDE or len(rows) * width > MAX_CELLS:
        check_extent(sum(map(any, rows)), width)
    return rows


def _split(text: str, separator: str | None) -> tuple[list[list[str]], Sequence[int]]:
    lines = text.split("\n")
    numbers = range(1, len(lines) + 1)
    if separator is None:
        return [[_unquoted(line.strip())] if line else [] for line in lines], numbers
    if separator.startswith(SPACES):
        return split_aligned(lines, separator), numbers
    if '"' not in text:
        return [line.split(separator) if line else [] for line in lines], numbers
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, starts = [], [1]
    try:
        for row in reader:
            rows.append(row)
            starts.append(reader.line_num + 1)
    except csv.Error:
        # A stray quotation mark must not swallow the rows after it: read each line by itself.
        return [_split_line(line, separator) for line in lines], numbers
    return rows, starts[:-1]


def _split_line(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True), [])
    except csv.Error:
        return line.split(separator)


def _unquoted(cell: str) -> str:
    return cell[1:-1] if len(cell) > 1 and cell[0] == cell[-1] == '"' and cell.count('"') == 2 else cell


def _are_titles(cells: Sequence[str]) -> bool:
    return len(cells) > 1 and all(role_of(cell)[1] for cell in cells)


def _separator(text: str) -> str | None:
    sample = "\n".join(line[:4000] for line in text[:200_000].lstrip("\n").split("\n")[:_SAMPLE])

    def titles(separator: str | None) -> int:
        rows = _split(sample, separator)[0]
        if separator == SPACES:  # A sentence is no row of titles, and "strike price" is one title.
            pairs = zip(rows, _split(sample, SPACES * 2)[0], strict=True)
            rows = [words for words, phrases in pairs if _are_titles(words) and not _are_titles(phrases)]
        found = (sum(role_of(cell.strip())[1] > 0 for cell in row) for row in rows if len(row) > 1 or not separator)
        return max(found, default=0)

    scores = {separator: titles(separator) for separator in _SEPARATORS if separator in sample}
    best = max(scores, key=scores.__getitem__, default=None)
    if best and scores[best]:
        return best
    if titles(None):
        return None
    lines = [line for line in sample.split("\n") if line.strip()]
    for separator in ("\t", ";", "|", ","):
        # Without titles, a comma between two digits may be a decimal mark.
        parts = r"(?<![0-9]),|,(?![0-9])|\.[0-9]+," if separator == "," else re.escape(separator)
        if sum(bool(re.search(parts, line)) for line in lines) * 2 > len(lines):
            return separator
    return None
