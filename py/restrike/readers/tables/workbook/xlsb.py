"""The survey of an XLSB workbook, by its records ([MS-XLSB], sections 2.1.4 and 2.4)."""

import posixpath
from collections.abc import Iterator, Sequence, Set
from struct import unpack_from

from ..merged import Merge
from .package import Package
from .survey import (
    ERRORS,
    MONTH_FORMAT,
    Survey,
    check_count,
    check_text,
    doubt_if_never_calculated,
    shows_month_only,
)

_ROW, _ERROR, _SHARED_TEXT, _TEXT_FORMULA, _NUMBER_FORMULA, _BOOLEAN_FORMULA, _ERROR_FORMULA = 0, 3, 7, 8, 9, 10, 11
_STRING, _FORMAT, _STYLE, _SHEET, _STRINGS, _MERGE, _CELL_STYLES = 19, 44, 47, 156, 159, 176, 617
_CELLS = frozenset((*range(2, 12), 62))
_RESULT_SIZES = {_TEXT_FORMULA: 4, _NUMBER_FORMULA: 8, _BOOLEAN_FORMULA: 1}
_MAX_RECORDS = 3_000_000


class _Records:
    """Reads parts, and counts their records together."""

    def __init__(self, package: Package) -> None:
        self._package, self._count = package, 0

    def of(self, name: str) -> Iterator[tuple[int, bytes]]:
        source, at = self._package.read(name), 0
        while at < len(source):
            kind, size = source[at : at + 2]
            at += 2
            if kind > 0x7F or size > 0x7F:
                kind, at = _varying(source, at - 2)
                size, at = _varying(source, at)
            self._count += 1
            check_count(self._count, _MAX_RECORDS)
            yield kind, source[at : at + size]
            at += size


def _varying(source: bytes, at: int) -> tuple[int, int]:
    """A number of seven bits to the byte, and where it ends."""
    number = 0
    for n in range(4):
        number |= (source[at + n] & 0x7F) << 7 * n
        if source[at + n] < 0x80:
            break
    return number, at + n + 1


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(0, unpack_from("<i", body, at)[0])
    return body[at + 4 : end].decode("utf-16-le", "replace"), end


def survey_xlsb(package: Package, main: str) -> list[Survey]:
    """Every sheet."""
    records, parts, folder = _Records(package), package.related(main), posixpath.dirname(main)
    month_styles = _month_styles(records.of(f"{folder}/styles.bin"))
    sizes = []
    for kind, body in records.of(f"{folder}/sharedStrings.bin"):
        if kind == _STRINGS:
            check_count(unpack_from("<I", body, 4)[0])
        elif kind == _STRING:
            sizes.append(len(body))
    surveys, text = [], 0
    for body in [body for kind, body in records.of(main) if kind == _SHEET]:
        link, at = _text(body, 8)
        surveys.append(Survey(_text(body, at)[0]))
        text += _add_cells(surveys[-1], records.of(parts.get(link, "")), month_styles, sizes)
        check_text(text)
    if f"{folder}/calcChain.bin" not in package:
        doubt_if_never_calculated(surveys)
    return surveys


def _month_styles(records: Iterator[tuple[int, bytes]]) -> set[int]:
    months, styles = {MONTH_FORMAT}, list[int]()
    for kind, body in records:
        if kind == _FORMAT and shows_month_only(_text(body, 2)[0]):
            months.add(unpack_from("<H", body)[0])
        elif kind == _CELL_STYLES:  # Those before it are named styles.
            styles = []
        elif kind == _STYLE:
            styles.append(unpack_from("<H", body, 2)[0])
    return {style for style, number_format in enumerate(styles) if number_format in months}


def _add_cells(survey: Survey, records: Iterator[tuple[int, bytes]], months: Set[int], sizes: Sequence[int]) -> int:
    """Gives the size of the shared texts that the cells use."""
    line = text = 0
    for kind, body in records:
        if kind == _ROW:
            line = unpack_from("<I", body)[0] + 1
        elif kind == _MERGE:
            first, last, column = unpack_from("<III", body)
            survey.merges.append(Merge(first + 1, last + 1, column))
        elif kind in _CELLS:
            column, style = unpack_from("<IH", body)
            survey.reach(line, column)
            if style in months:
                survey.months.add((line, column))
            if kind == _SHARED_TEXT:
                text += sizes[unpack_from("<I", body, 8)[0]]
            elif kind in (_ERROR, _ERROR_FORMULA):
                survey.marks[line, column] = ERRORS.get(body[8], "#N/A")
            elif kind in _RESULT_SIZES and any(body[8 : 8 + _RESULT_SIZES[kind]]):
                survey.has_results = True
            elif kind in _RESULT_SIZES:
                survey.zeros.append((line, column))
    return text
