"""The result as a workbook: real numbers with their places, and a sheet of terms and working."""

import io
import re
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
from ..core.notes import refusal
from ..messages import Wording
from ..records.outcome import Outcome
from .book import difference_cells, difference_titles, left_out_cells, left_out_titles
from .cash import cash_sentences, position_rows, position_titles
from .methods import wording_of
from .table import Cell, Table, accounts_table, result_table
from .working import steps_of, terms_of

_BOLD = Font(name="Calibri", size=11, bold=True)
_END = b"</sheetData>"
# Excel's limits. Past them it calls the file damaged, or drops the rest.
LAST_ROW = 1_048_576
_LONGEST_TEXT = 32_767
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class _Title(str):
    """Text that is set in bold."""


def _storable(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise refusal("export", "xlsx_text_too_long", start=text[:40], limit=_LONGEST_TEXT)
    return _NOT_IN_XML.sub("\ufffd", text)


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
                return f' s="{text}" t="inlineStr"><is><t xml:space="preserve">{escape(_storable(value))}</t></is></c>'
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
            cell, look = WriteOnlyCell(self.sheet, _storable(value)), "@"
            cell.data_type = "s"  # Whatever it starts with, text is no formula.
        else:
            # The digits go into the file as they are: openpyxl would pass a Decimal through a float.
            cell, places = WriteOnlyCell(self.sheet, plain(value)), places_of(Decimal(value))
            cell.data_type, look = "n", "0." + "0" * places if places else "0"
        cell.number_format = look
        if isinstance(value, _Title):
            cell.font = _BOLD
        return cell


def to_xlsx(outcome: Outcome, say: Wording, progress: Callable[[float], None] = lambda _: None) -> bytes:
    """Only the first sheet has titles that read back in as a book."""
    tables = list(_tables(outcome, say))
    if (rows := max(1 + len(table.columns[0]) + bool(table.totals) for _, table, _ in tables)) > LAST_ROW:
        raise refusal("export", "xlsx_too_many_rows", rows=rows, limit=LAST_ROW)
    book = openpyxl.Workbook(write_only=True)
    bodies = [_add_table(book, *tables[0], progress), b""]
    terms = _Sheet(book, say("sheet.terms"), (36, 44, 36, 22, 30, 14))
    for line in _terms(outcome, say):
        terms.add(line)
    bodies += [_add_table(book, *table, lambda _: None) for table in tables[1:]]
    output = io.BytesIO()
    book.save(output)
    return _with_rows(output, bodies)


def _tables(outcome: Outcome, say: Wording) -> Iterator[tuple[str, Table, int]]:
    """Each with its sheet's name, and the least width of a column."""
    yield say("sheet.series"), result_table(outcome, say), 11
    if outcome.reconciliation and outcome.differs:
        rows = [difference_cells(one, say) for one in outcome.reconciliation.differences]
        yield say("sheet.differences"), Table(difference_titles(say), list(zip(*rows, strict=True))), 20
    if outcome.book and outcome.book.left_out:
        lines = [left_out_cells(one, say) for one in outcome.book.left_out]
        yield say("sheet.left_out"), Table(left_out_titles(say), list(zip(*lines, strict=True))), 36
    if outcome.adjustment.accounts:
        yield say("sheet.accounts"), accounts_table(outcome.adjustment, say), 20


def _add_table(book: Any, name: str, table: Table, least: int, progress: Callable[[float], None]) -> bytes:
    """Adds a sheet with the titles, and gives the XML of the rows below them."""
    sheet = _Sheet(book, name, (min(60, max(least, len(title) + 3)) for title in table.titles))
    sheet.sheet.freeze_panes = "A2"
    sheet.add(map(_Title, table.titles))
    columns = table.columns
    if table.totals:
        columns = [[*cells, last] for cells, last in zip(columns, table.totals, strict=True)]
    return sheet.rows_as_xml(columns, progress)


def _with_rows(workbook: io.BytesIO, bodies: Sequence[bytes]) -> bytes:
    rows = {f"xl/worksheets/sheet{n}.xml": body for n, body in enumerate(bodies, 1)}
    output = io.BytesIO()
    with ZipFile(workbook) as before, ZipFile(output, "w", ZIP_DEFLATED, compresslevel=1) as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(_END, rows.get(name, b"") + _END))
    return output.getvalue()


def _terms(outcome: Outcome, say: Wording) -> Iterator[Sequence[object]]:
    adjustment = outcome.adjustment
    yield [_Title(say("section.terms"))]
    yield from terms_of(adjustment, say)
    yield from wording_of(adjustment, say).figures()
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
