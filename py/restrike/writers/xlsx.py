"""The result as a workbook: real numbers with their places, and a sheet of terms and working."""

import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from functools import cache
from html import escape
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ..core.exact import places_of, plain, unit
from ..messages import Wording
from ..records.outcome import Outcome
from .book import difference_cells, difference_titles, left_out_cells, left_out_titles
from .report import cash_sentences, position_rows, position_titles
from .table import Cell, flat_table
from .working import steps_of, terms_of

_BOLD = Font(name="Calibri", size=11, bold=True)
_END = b"</sheetData>"


class _Title(str):
    """Text that is set in bold."""


class _Sheet:
    def __init__(self, book: Any, name: str, widths: Iterable[int]) -> None:
        self.sheet = book.create_sheet(name)
        for n, width in enumerate(widths, 1):
            self.sheet.column_dimensions[get_column_letter(n)].width = width

    def add(self, row: Iterable[object]) -> None:
        self.sheet.append([None if value is None else self._cell(value) for value in row])

    def rows_as_xml(self, columns: Sequence[Sequence[Cell]], progress: Callable[[float], None]) -> bytes:
        """The rows below the titles. openpyxl takes two minutes over 100,000 in the page, so it gives only styles."""
        text, number = self._cell("").style_id, cache(lambda places: self._cell(unit(places)).style_id)

        def ending(value: Cell) -> str:
            if value is None:
                return "/>"
            if isinstance(value, str):
                return f' s="{text}" t="inlineStr"><is><t xml:space="preserve">{escape(value)}</t></is></c>'
            digits = plain(value)
            return f' s="{number(len(digits.partition(".")[2]))}"><v>{digits}</v></c>'

        lines = list(map(str, range(2, len(columns[0]) + 2)))
        written = []
        for n, cells in enumerate(columns, 1):
            endings = {key: ending(value) for key, value in dict(zip(map(id, cells), cells, strict=True)).items()}
            start = f'<c r="{get_column_letter(n)}'
            written.append([f'{start}{line}"{endings[id(value)]}' for line, value in zip(lines, cells, strict=True)])
            progress(n / len(columns))
        rows = zip(lines, map("".join, zip(*written, strict=True)), strict=True)
        return "".join([f'<row r="{line}">{cells}</row>' for line, cells in rows]).encode()

    def _cell(self, value: Any) -> Any:
        if isinstance(value, date):
            cell, look = WriteOnlyCell(self.sheet, datetime.combine(value, time())), "yyyy-mm-dd"
        elif isinstance(value, str):
            cell, look = WriteOnlyCell(self.sheet, value), "@"
            cell.data_type = "s"  # Whatever it starts with, text is no formula.
        else:
            # The digits go into the file as they are: openpyxl would pass a Decimal through a float.
            cell, places = WriteOnlyCell(self.sheet, plain(value)), places_of(Decimal(value))
            cell.data_type, look = "n", "0." + "0" * places if places else "0"
        cell.number_format = look
        if isinstance(value, _Title):
            cell.font = _BOLD
        return cell


def _table(book: Any, name: str, titles: Sequence[str], least: int = 11) -> _Sheet:
    sheet = _Sheet(book, name, (max(least, len(title) + 3) for title in titles))
    sheet.sheet.freeze_panes = "A2"
    sheet.add(map(_Title, titles))
    return sheet


def to_xlsx(outcome: Outcome, say: Wording, progress: Callable[[float], None] = lambda _: None) -> bytes:
    """Only the first sheet has titles that read back in as a book."""
    book = openpyxl.Workbook(write_only=True)
    columns = flat_table(outcome.adjustment, say)
    sheet = _table(book, say("sheet.series"), [say(f"column.{key}") for key in columns])
    rows = sheet.rows_as_xml(list(columns.values()), progress)
    terms = _Sheet(book, say("sheet.terms"), (36, 44, 36, 22, 30, 14))
    for line in _terms(outcome, say):
        terms.add(line)
    if outcome.reconciliation and outcome.differs:
        sheet = _table(book, say("sheet.differences"), difference_titles(say), 20)
        for difference in outcome.reconciliation.differences:
            sheet.add(difference_cells(difference, say))
    if outcome.book and outcome.book.left_out:
        sheet = _table(book, say("sheet.left_out"), left_out_titles(say), 36)
        for left_out in outcome.book.left_out:
            sheet.add(left_out_cells(left_out, say))
    output = io.BytesIO()
    book.save(output)
    return _with_rows(output, rows)


def _with_rows(workbook: io.BytesIO, rows: bytes) -> bytes:
    output = io.BytesIO()
    with ZipFile(workbook) as before, ZipFile(output, "w", ZIP_DEFLATED, compresslevel=1) as after:
        for name in before.namelist():
            data = before.read(name)
            after.writestr(name, data.replace(_END, rows + _END) if name == "xl/worksheets/sheet1.xml" else data)
    return output.getvalue()


def _terms(outcome: Outcome, say: Wording) -> Iterator[Sequence[object]]:
    adjustment = outcome.adjustment
    yield [_Title(say("section.terms"))]
    yield from terms_of(adjustment, say)
    yield say("column.ratio"), adjustment.ratio
    if adjustment.last_cum_date:
        yield say("label.last_cum_date"), adjustment.last_cum_date
    yield from ([], [_Title(say("section.working"))])
    for step in steps_of(adjustment, adjustment.working, say):
        yield step["label"], *(step["lines"] or [None] * 3), step["result"], step["evidence"]
    if rows := list(position_rows(adjustment, say)):
        yield from ([], [_Title(say("section.positions"))], list(map(_Title, position_titles(say))), *rows)
        yield from ([text] for text in cash_sentences(adjustment, say))
    if adjustment.findings:
        yield from ([], [_Title(say("section.notes"))])
        yield from ((say(f"level.{finding.level}"), say.finding(finding)) for finding in adjustment.findings)
    yield from ([], [say("ui.independent")])
