"""The survey of an ODS workbook (OpenDocument 1.3, part 3, section 9)."""

import re
from itertools import product

from ....core.notes import refusal
from ..merged import Merge
from ..sheet import FIELD, MAX_CELLS, MAX_SHEETS, UNCALCULATED
from ..xml_parser import Attributes, Parser
from .package import Package
from .survey import Survey, check_count, check_text, doubt_if_never_calculated

_MAX_TAGS = 5_000_000
_MAX_MARKS = 1_000_000
_SPREADSHEETS = re.compile(rb"generator>(?:LibreOffice|OpenOffice|MicrosoftOffice|Collabora)")
# calamine knows these elements by these prefixes alone, as every program writes them.
_CELLS = ("table:table-cell", "table:covered-table-cell")
_VALUES = frozenset(f"office:{kind}value" for kind in ("", "date-", "time-", "boolean-", "string-"))
_MONTH_SHOWN = re.compile(r"[^\W\d_]{3,10}\W{0,3}[0-9]{2,4}|[0-9]{1,2}\W[0-9]{2,4}|[0-9]{4}\W[0-9]{1,2}")


def survey_ods(package: Package) -> list[Survey]:
    """Every sheet."""
    if b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise refusal(FIELD, "workbook_locked")
    by_spreadsheet = bool(_SPREADSHEETS.search(package.read("meta.xml")))
    content = _Content(by_spreadsheet)
    Parser(content.start, content.end, content.texts.append).parse(package.read("content.xml"), _MAX_TAGS)
    if not by_spreadsheet:
        doubt_if_never_calculated(content.surveys)
    check_count(sum(survey.lines * survey.columns for survey in content.surveys), MAX_CELLS)  # All are read at once.
    return content.surveys


class _Content:
    """Follows the rows and cells, each of which may stand for many that are alike."""

    def __init__(self, by_spreadsheet: bool) -> None:
        self._by_spreadsheet = by_spreadsheet
        self.surveys: list[Survey] = []
        self.texts: list[str] = []
        self._cell: Attributes = {}
        self._lines, self._column, self._text_size, self._marked = range(1, 1), 0, 0, 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELLS:
            self._cell = attributes
            self.texts.clear()
        elif tag == "table:table-row":
            first = self._lines.stop
            self._lines = range(first, first + _count(attributes, "table:number-rows-repeated"))
            self._column = 0
        elif tag == "table:table":
            self.surveys.append(Survey(attributes.get("table:name", "")))
            self._lines = range(1, 1)
            check_count(len(self.surveys), MAX_SHEETS)
        elif tag == "text:s":  # A run of spaces.
            self.texts.append(" " * min(_count(attributes, "text:c"), 100))
            self._add_text(_count(attributes, "text:c"))

    def end(self, tag: str) -> None:
        if tag not in _CELLS:
            return
        cell, survey, first = self._cell, self.surveys[-1], self._column
        self._column += _count(cell, "table:number-columns-repeated")
        if "office:value-type" not in cell and "table:formula" not in cell and _VALUES.isdisjoint(cell):
            return
        survey.reach(self._lines.stop - 1, self._column - 1)
        shown, columns = "".join(self.texts), range(first, self._column)
        if (count := len(self._lines) * len(columns)) > 1:
            self._add_text(count * (len(shown) + len(cell.get("office:string-value", ""))))
        if (spanned := _count(cell, "table:number-rows-spanned")) > 1:
            survey.merges += (Merge(self._lines[0], self._lines[0] + spanned - 1, column) for column in columns)
        if "table:formula" in cell or "office:date-value" in cell or cell.get("calcext:value-type") == "error":
            self._marked += count
            check_count(self._marked, _MAX_MARKS)
            self._note(survey, list(product(self._lines, columns)), shown.strip())

    def _note(self, survey: Survey, places: list[tuple[int, int]], shown: str) -> None:
        cell = self._cell
        value = next((cell[key] for key in _VALUES.intersection(cell)), None)
        if "office:date-value" in cell and _MONTH_SHOWN.fullmatch(shown):
            survey.months.update(places)
        if "table:formula" not in cell and "office:date-value" in cell:
            return
        if cell.get("calcext:value-type") == "error" or shown.startswith(("#", "Err:")):
            survey.marks |= dict.fromkeys(places, shown or "#N/A")
        elif not (value or self._by_spreadsheet or cell.get("office:value-type") == "string"):
            # LibreOffice gives no type to a result of "", but a script gives none because it has no result.
            survey.marks |= dict.fromkeys(places, UNCALCULATED)
        elif (value or shown).strip("0."):
            survey.has_results = True
        else:
            survey.zeros += places

    def _add_text(self, size: int) -> None:
        self._text_size += size
        check_text(self._text_size)


def _count(attributes: Attributes, key: str) -> int:
    return max(1, int(attributes[key])) if key in attributes else 1
