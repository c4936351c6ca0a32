"""A file to sheets of text cells. The separator is the one that gives the best row of titles."""

import csv
import io
import re
from collections.abc import Sequence

from ...core.notes import refusal
from ..values.text import MEGABYTE, check_size, decode
from ..vocabulary.titles import role_of
from .sheet import FIELD, MAX_COLUMNS, MAX_ROWS, Progress, Sheet

MAX_BYTES = 50 * MEGABYTE
SPACES = " "
_SEPARATORS = ("\t", ";", "|", ",", "  ", SPACES)
_SAMPLE = 100


def is_workbook(data: bytes) -> bool:
    """Whether reading it needs openpyxl."""
    return data.startswith(b"PK\x03\x04")


def open_sheets(data: bytes, progress: Progress = lambda _: None) -> list[Sheet]:
    """Raises `Refusal` for a file that is too large, or no table at all."""
    check_size(data, MAX_BYTES, FIELD)
    if is_workbook(data):
        from .workbook import read_workbook

        return read_workbook(data, progress)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        locked = "EncryptedPackage".encode("utf-16-le") in data
        raise refusal(FIELD, "workbook_locked" if locked else "workbook_old")
    if data.startswith(b"%PDF"):
        raise refusal(FIELD, "book_is_pdf")
    text = decode(data, FIELD)
    if re.match(r"\s*<(?:\?xml|!doctype|html|table)", text[:200], re.IGNORECASE):
        raise refusal(FIELD, "workbook_old")
    if text.count("\n") > MAX_ROWS * 2:  # Some programs leave an empty line after each row.
        raise refusal(FIELD, "too_many_rows", most=MAX_ROWS)
    declared = re.match(r'"?sep=(.)"?[;,\t]*(?=\n)', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() :]
    separator = declared[1] if declared and declared[1] != '"' else _separator(text)
    rows, lines = _split(text, separator)
    if len(rows) > MAX_ROWS and sum(map(bool, rows)) > MAX_ROWS:
        raise refusal(FIELD, "too_many_rows", most=MAX_ROWS)
    if max(map(len, rows), default=0) > MAX_COLUMNS and separator not in (SPACES, None):
        rows = [row[:MAX_COLUMNS] if not any(row[MAX_COLUMNS:]) else [separator.join(row)] for row in rows]
    progress(1)
    return [Sheet(None, rows, lines, separator, text)]


def _split(text: str, separator: str | None) -> tuple[list[list[str]], Sequence[int]]:
    lines = text.split("\n")
    numbers = range(1, len(lines) + 1)
    if separator is None:
        return [[_unquoted(line.strip())] if line else [] for line in lines], numbers
    if separator.startswith(SPACES):
        return [re.split(f"{separator} *", line.strip()) for line in lines], numbers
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


def _separator(text: str) -> str | None:
    sample = "\n".join(line[:4000] for line in text[:200_000].lstrip("\n").split("\n")[:_SAMPLE])

    def titles(separator: str | None) -> int:
        rows = _split(sample, separator)[0]
        if separator == SPACES:  # A sentence is no row of titles, and "strike price" is one title.
            rows = [row for row in rows if all(role_of(word)[1] for word in row)]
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
