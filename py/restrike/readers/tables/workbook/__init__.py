"""An XLSX, XLS, XLSB or ODS workbook to sheets of text cells, each as its user sees it.

python-calamine reads the values, once a survey has shown that it safely can, and has found what it would not tell.
"""

import io
from collections.abc import Sequence
from datetime import date
from typing import Any

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from ....core.notes import Refusal, refusal
from ..merged import unmerged
from ..sheet import FIELD, MAX_SHEETS, Format, Progress, Sheet, check_extent, stored
from .ods import survey_ods
from .package import Package
from .survey import Survey
from .xls import survey_xls
from .xlsb import survey_xlsb
from .xlsx import survey_xlsx

_DOCUMENTS = {"word/document.xml": "Word", "ppt/presentation.xml": "PowerPoint", "Index/Document.iwa": "Numbers"}


def read_workbook(data: bytes, progress: Progress) -> list[Sheet]:
    """Every sheet of cells. Hidden ones too are read: nothing is dropped in silence."""
    try:
        format, surveys = _survey(data)
        progress(0.2)
        return _sheets(CalamineWorkbook.from_filelike(io.BytesIO(data)), format, surveys, progress)
    except PasswordError:
        raise refusal(FIELD, "workbook_locked") from None
    except Refusal as refused:
        if refused.problems[0].code == "file_broken":  # A line of a part inside the file is of no use to its user.
            raise refusal(FIELD, "workbook_damaged") from None
        raise
    except BaseException as error:  # A damaged file raises many kinds of error, and a panic in Rust is no `Exception`.
        if isinstance(error, Exception) or type(error).__name__ == "PanicException":
            raise refusal(FIELD, "workbook_damaged") from None
        raise


def _survey(data: bytes) -> tuple[Format, list[Survey]]:
    if not data.startswith(b"PK"):
        return "xls", survey_xls(data)
    package = Package(data)
    if main := package.main_part():
        return ("xlsb", survey_xlsb(package, main)) if main.endswith(".bin") else ("xlsx", survey_xlsx(package, main))
    kind = package.read("mimetype")
    if b"opendocument.spreadsheet" in kind:
        return "ods", survey_ods(package)
    name = next((name for part, name in _DOCUMENTS.items() if part in package), "OpenDocument" if kind else "ZIP")
    raise refusal(FIELD, "not_a_workbook", format=name)


def _sheets(book: CalamineWorkbook, format: Format, surveys: Sequence[Survey], progress: Progress) -> list[Sheet]:
    if len(surveys) > MAX_SHEETS:
        raise refusal(FIELD, "too_many_tables", most=MAX_SHEETS)
    if len(set(book.sheet_names)) != len(surveys):
        raise ValueError("a sheet was not surveyed")
    sheets: list[Sheet] = []
    cells = rows = 0
    for n, (about, survey) in enumerate(zip(book.sheets_metadata, surveys, strict=True)):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        found = book.get_sheet_by_index(n)
        lines, columns = (last + 1 for last in found.end or (0, 0))
        check_extent(0, 0, cells := cells + lines * columns)
        progress(0.2 + 0.8 * (n + 0.6) / len(surveys))
        by_line = _texts(found)
        _apply(survey, by_line)
        check_extent(rows := rows + len(by_line), 0)
        order = sorted(by_line)
        sheets.append(unmerged(Sheet(about.name, [by_line[n] for n in order], order, format=format), survey.merges))
    return sheets


def _texts(sheet: CalamineSheet) -> dict[int, list[str]]:
    """The rows that are not empty, by line, from column A on."""
    if sheet.start is None:
        return {}
    top, left = sheet.start
    filled = {line: row for line, row in enumerate(sheet.to_python(), top + 1) if row.count("") < len(row)}
    check_extent(len(filled), 0)
    columns = [*[("",) * len(filled)] * left, *map(_column, zip(*filled.values(), strict=True))]
    return dict(zip(filled, map(list, zip(*columns, strict=True)), strict=True))


def _column(values: Sequence[Any]) -> Sequence[str]:
    """Each distinct value is written once."""
    kinds = set(map(type, values))
    if kinds == {str}:
        return values
    if bool in kinds:  # As a key, True is 1.
        return list(map(_text, values))
    return list(map({value: _text(value) for value in set(values)}.__getitem__, values))


def _text(value: object) -> str:
    if isinstance(value, float):
        return stored(value)
    return value.isoformat()[: len("YYYY-MM-DD")] if isinstance(value, date) else str(value)


def _apply(survey: Survey, by_line: dict[int, list[str]]) -> None:
    for line, column in survey.months:
        row = by_line.get(line, [])
        if column < len(row) and len(row[column]) == len("YYYY-MM-DD"):
            row[column] = row[column].removesuffix("-01")
    for (line, column), mark in survey.marks.items():
        survey.reach(line, column)
        row = by_line.setdefault(line, [])
        row += [""] * (column + 1 - len(row))
        row[column] = mark
