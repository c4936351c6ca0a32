"""The survey of an XLS workbook, by its records ([MS-XLS], section 2.4)."""

import io
from collections.abc import Iterator
from struct import unpack_from

import olefile

from ....core.notes import refusal
from ..merged import Merge
from ..sheet import FIELD, MAX_SHEETS
from .survey import ERRORS, MONTH_FORMAT, Survey, check_count, doubt_if_never_calculated, shows_month_only

_BOF, _EOF, _FILE_PASS, _SHEET, _STRINGS, _FORMAT, _STYLE = 0x809, 0x0A, 0x2F, 0x85, 0xFC, 0x41E, 0xE0
_RECALCULATED, _DIMENSIONS, _MERGES, _FORMULA, _ERROR_OR_BOOLEAN, _NUMBERS = 0x1C1, 0x200, 0xE5, 0x06, 0x205, 0xBD
_CELLS = frozenset((_FORMULA, _ERROR_OR_BOOLEAN, _NUMBERS, 0x203, 0x27E, 0xFD, 0x204, 0xD6))
_BIFF8 = b"\x00\x06"
_WHOLE_GRID = 65_536 * 256
_MAX_RECORDS = 3_000_000
_IS_ERROR, _IS_EMPTY_TEXT = 2, 3


def survey_xls(data: bytes) -> list[Survey]:
    """Every sheet."""
    book = _Workbook(_stream(data))
    surveys = [book.survey(name, start) for name, start in book.sheets]
    if not book.by_spreadsheet:
        doubt_if_never_calculated(surveys)
    check_count(sum(survey.lines * survey.columns for survey in surveys), _WHOLE_GRID)  # All are read at once.
    return surveys


def _stream(data: bytes) -> bytes:
    with olefile.OleFileIO(io.BytesIO(data)) as file:
        if file.exists("EncryptedPackage"):
            raise refusal(FIELD, "workbook_locked")
        for name in ("Workbook", "Book"):
            if file.exists(name):
                if file.get_size(name) > len(data):
                    raise ValueError("the file is cut short")
                return bytes(file.openstream(name).read())
        raise refusal(FIELD, "not_a_workbook", format="Word" if file.exists("WordDocument") else "Office")


class _Workbook:
    def __init__(self, stream: bytes) -> None:
        self._stream, self._count, self._is_unicode = stream, 0, stream[4:6] == _BIFF8
        self.sheets: list[tuple[str, int]] = []
        self.by_spreadsheet = False
        months, styles = {MONTH_FORMAT}, []
        for kind, body in self._records(0):
            if kind == _FILE_PASS:
                raise refusal(FIELD, "workbook_locked")
            if kind == _SHEET:
                self.sheets.append((self._text(body[7:], body[6]), unpack_from("<I", body)[0]))
            elif kind == _STRINGS:
                check_count(unpack_from("<I", body, 4)[0])
            elif kind == _FORMAT and shows_month_only(self._text(body[4 if self._is_unicode else 3 :], body[2])):
                months.add(unpack_from("<H", body)[0])
            elif kind == _STYLE:
                styles.append(unpack_from("<H", body, 2)[0])
            elif kind == _RECALCULATED:
                self.by_spreadsheet = True
        check_count(len(self.sheets), MAX_SHEETS)
        self._month_styles = {style for style, number_format in enumerate(styles) if number_format in months}

    def _text(self, body: bytes, length: int) -> str:
        if not self._is_unicode:
            return body[:length].decode("latin-1")
        return (
            body[1 : 1 + 2 * length].decode("utf-16-le", "replace")
            if body[0] & 1
            else body[1:][:length].decode("latin-1")
        )

    def _records(self, at: int) -> Iterator[tuple[int, bytes]]:
        """Those of the part that starts here, without those of a chart inside it."""
        depth = 0
        while True:
            kind, size = unpack_from("<HH", self._stream, at)
            at += 4 + size
            self._count += 1
            check_count(self._count, _MAX_RECORDS)
            depth += (kind == _BOF) - (kind == _EOF)
            if depth <= 0:
                return
            if depth == 1:
                yield kind, self._stream[at - size : at]

    def survey(self, name: str, start: int) -> Survey:
        survey = Survey(name)
        for kind, body in self._records(start):
            if kind in _CELLS:
                self._add_cell(survey, kind, body)
            elif kind == _MERGES:
                ranges = (unpack_from("<HHH", body, at) for at in range(2, len(body) - 7, 8))
                survey.merges += (Merge(first + 1, last + 1, column) for first, last, column in ranges if last > first)
            elif kind == _DIMENSIONS:  # calamine makes room for as many cells as this claims.
                _, lines, _, columns = unpack_from("<IIHH" if len(body) >= 14 else "<HHHH", body)
                check_count(lines * columns, _WHOLE_GRID + 65_536 * 2)
        return survey

    def _add_cell(self, survey: Survey, kind: int, body: bytes) -> None:
        row, first = unpack_from("<HH", body)
        count = (len(body) - 6) // 6 if kind == _NUMBERS else 1
        survey.reach(row + 1, first + count - 1)
        for n in range(count if self._month_styles else 0):
            if unpack_from("<H", body, 4 + 6 * n)[0] in self._month_styles:
                survey.months.add((row + 1, first + n))
        cell, is_number = (row + 1, first), body[12:14] != b"\xff\xff"
        if kind == _ERROR_OR_BOOLEAN and body[7]:
            survey.marks[cell] = ERRORS.get(body[6], "#N/A")
        elif kind == _FORMULA and not is_number and body[6] == _IS_ERROR:
            survey.marks[cell] = ERRORS.get(body[8], "#N/A")
        elif kind == _FORMULA and (not any(body[6:14]) if is_number else body[6] == _IS_EMPTY_TEXT):
            survey.zeros.append(cell)
        elif kind == _FORMULA:
            survey.has_results = True
