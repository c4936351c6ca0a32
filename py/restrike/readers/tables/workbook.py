"""An XLSX workbook to sheets of text cells, each as its user sees it."""

import io
import re
import warnings
import zipfile
from datetime import date
from decimal import Decimal
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from ...core.exact import plain
from ...core.notes import Refusal, refusal
from ..values.text import MEGABYTE
from .sheet import FIELD, MAX_COLUMNS, MAX_ROWS, Progress, Sheet, Stored

MAX_UNPACKED = 250 * MEGABYTE
_EXCEL_DIGITS = ".15g"  # All that Excel keeps: a stored 22.389999999999997 is 22.39.
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+[0-9]+)"(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
)
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):\1([0-9]{1,7})"')
UNCALCULATED = "=…"


def read_workbook(data: bytes, progress: Progress) -> list[Sheet]:
    """Every sheet of cells. Hidden ones too are read: nothing is dropped in silence."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise refusal(FIELD, "workbook_locked" if "EncryptedPackage".encode("utf-16-le") in data else "workbook_old")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if sum(item.file_size for item in archive.infolist()) > MAX_UNPACKED:
                raise refusal(FIELD, "workbook_too_large", limit=MAX_UNPACKED // MEGABYTE)
            if not any(name.endswith("workbook.xml") for name in archive.namelist()):
                raise refusal(FIELD, "workbook_old")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            return _sheets(book.worksheets, archive, progress)
    except Refusal:
        raise
    except Exception:  # openpyxl and zipfile raise many kinds of error for a damaged file.
        raise refusal(FIELD, "workbook_damaged") from None


def _sheets(worksheets: list[Any], archive: zipfile.ZipFile, progress: Progress) -> list[Sheet]:
    sources = [archive.read(sheet._worksheet_path) for sheet in worksheets]
    total = sum(source.count(b"</row>") + source.count(b":row>") for source in sources)
    if sum(source.count(b"</c></row>") for source in sources) > MAX_ROWS:
        raise refusal(FIELD, "too_many_rows", most=MAX_ROWS)
    sheets, done = [], 0
    for sheet, source in zip(worksheets, sources, strict=True):
        # A formula that no spreadsheet has calculated has no value, and must not pass for an empty cell.
        pending = {name.decode() for name in _UNCALCULATED.findall(source)} if b"<f" in source else set()
        sheet.reset_dimensions()
        rows, lines = [], []
        for line, cells in enumerate(sheet.iter_rows(), 1):
            row = [_text(cell, pending) for cell in cells[:MAX_COLUMNS]]
            if any(row):
                rows.append(row)
                lines.append(line)
                done += 1
                if done > MAX_ROWS:
                    raise refusal(FIELD, "too_many_rows", most=MAX_ROWS)
                if done % 2000 == 0:
                    progress(done / max(total, done))
        _fill_merged(dict(zip(lines, rows, strict=True)), source)
        sheets.append(Sheet(sheet.title, rows, lines, format="xlsx"))
    return sheets


def _fill_merged(rows: dict[int, list[str]], source: bytes) -> None:
    """A cell that is merged downwards stands in each of its rows. openpyxl's quick reader knows nothing of merges."""
    budget = MAX_COLUMNS * len(rows)  # Only a damaged file has ranges that overlap.
    for letters, first, last in _MERGED_DOWN.findall(source):
        column, top = column_index_from_string(letters.decode()) - 1, rows.get(int(first), [])
        lines = range(int(first) + 1, min(int(last) + 1, int(first) + 1 + budget)) if column < len(top) else range(0)
        budget -= len(lines)
        for row in filter(None, map(rows.get, lines)):
            row += [""] * (column + 1 - len(row))
            row[column] = top[column]


def _text(cell: Any, pending: set[str]) -> str:
    value = cell.value
    if value is None:
        return UNCALCULATED if pending and getattr(cell, "coordinate", None) in pending else ""
    if isinstance(value, float):
        return Stored(plain(Decimal(format(value, _EXCEL_DIGITS))))
    if isinstance(value, date):
        shows_day = "d" in re.sub(r'\[.*?\]|".*?"', "", cell.number_format.lower())
        return value.isoformat()[: 10 if shows_day or value.day > 1 else 7]
    return str(value)
