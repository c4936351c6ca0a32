"""The survey of an XLSX workbook.

Parsing a large sheet's XML in Python takes several times as long as calamine takes to read it. So the XML is brought
to one spelling, which nearly every file has already, and searched for the few cells that matter.
"""

import posixpath
import re
from collections import Counter
from collections.abc import Iterator

from ..merged import Merge
from ..sheet import UNCALCULATED, cell_name
from .package import Package
from .survey import (
    MAX_FILLED,
    MAX_TEXT,
    MONTH_FORMAT,
    Cell,
    Survey,
    check_count,
    check_text,
    doubt_if_never_calculated,
    shows_month_only,
)

_MAX_TAGS = 5 * MAX_FILLED
_MAX_ONE_BY_ONE = 1_000_000  # Cells that Python looks at singly.
_AFTER_NAME = rb"(?=[\s/>])"
_OTHER_ATTRIBUTES = rb'(?: (?:[st]|cm|vm|ph)="\w*")* ?/?>'
# Within A1:Z299999, a sheet is small enough whatever it holds.
_FAR_OR_ODD = re.compile(rb'<c(?! r="[A-Z][12]?[0-9]{1,5}"' + _OTHER_ATTRIBUTES + rb")" + _AFTER_NAME)
_ODD = re.compile(rb'<c(?! r="[A-Z]{1,6}[0-9]{1,18}"' + _OTHER_ATTRIBUTES + rb")" + _AFTER_NAME)
_PREFIXED = re.compile(rb":(?:c|f|v|row|si|mergeCell)" + _AFTER_NAME)
_PREFIX = re.compile(rb"</?([\w.-]{1,40}:)")
_ROW_OR_CELL = re.compile(rb"<(row|c)" + _AFTER_NAME + rb"([^<>]*)>")
_ATTRIBUTE = re.compile(rb"""\s([rst])\s*=\s*["']\$?([\w$]*)["']""")
_REFERENCE = re.compile(rb"([A-Za-z]{1,6})\$?([0-9]{1,18})")
_FILLED_COLUMN = re.compile(rb'<c r="([A-Z]+)[^>]*(?<!/)>(?!</c>)')
_FILLED_LINE = re.compile(rb'<c r="[A-Z]+([0-9]+)[^>]*(?<!/)>(?!</c>)')
_CELL = re.compile(rb'<c r="([A-Z]+[0-9]+)"([^>]*)>')
_VALUE = re.compile(rb"<(?:v|t)(?:\s[^>]*)?(?:/>|>([^<]*))")
_ZERO = re.compile(rb"[-+]?[0.]*(?:[eE][-+]?[0-9]+)?")
_ANY_RESULT = rb"[^<]*(?:</f>)?<v>[^<\s]"
_RESULT_BUT_ZERO = rb"[^<]*(?:</f>)?<v>(?:[^<\s0.+-]|-?0?\.?0*[1-9])"
_MERGE = re.compile(rb"""<mergeCell\s[^<>]*?ref\s*=\s*["']([\w$]+):([\w$]+)""")
_STRING_NUMBER = re.compile(rb't="s"[^>]*>\s*<v>([0-9]+)')


def survey_xlsx(package: Package, main: str) -> list[Survey]:
    """Every sheet."""
    elements, parts, folder = package.elements(main), package.related(main), posixpath.dirname(main)
    # XlsxWriter and openpyxl ask for this, since they calculate nothing. A spreadsheet that saves the file drops it.
    pending = any(given.get("fullCalcOnLoad") in ("1", "true") for tag, given in elements if tag == "calcPr")
    by_spreadsheet = f"{folder}/calcChain.xml" in package or b"LibreOffice" in package.read("docProps/app.xml")
    strings = _Strings(package.read(f"{folder}/sharedStrings.xml"))
    month_styles = _month_styles(package, f"{folder}/styles.xml")
    surveys, tags = [], 0
    for sheet in (given for tag, given in elements if tag == "sheet"):
        surveys.append(survey := Survey(sheet["name"]))
        source = package.read(parts[sheet["id"]])
        check_count((tags := tags + source.count(b"<")) * MAX_FILLED // _MAX_TAGS)
        source = _measured(_unprefixed(source), survey)
        strings.add_uses(source)
        _find_formulas(source, survey, zeros_hold=by_spreadsheet and not pending)
        _find_errors(source, survey)
        _find_months(source, survey, month_styles)
        survey.merges = list(_merges(source))
        if pending:
            survey.doubt_zeros()
    doubt_if_never_calculated(surveys)
    return surveys


def _unprefixed(source: bytes) -> bytes:
    """In UTF-8, with <c> for <x:c>, and without comments."""
    if b"\0" in source[:4]:
        source = source.decode("utf-16").encode()
    if b"<!--" in source:
        first, *others = source.split(b"<!--")
        source = first + b"".join(other.partition(b"-->")[2] for other in others)
    for _ in range(10):
        found = _PREFIXED.search(source)
        while found and not (prefix := _PREFIX.match(source, source.rfind(b"<", 0, found.start()), found.start() + 1)):
            found = _PREFIXED.search(source, source.index(b"<", found.end()))
        if not found or not prefix:
            return source
        source = source.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    raise ValueError("too many prefixes")


def _cell(reference: bytes) -> Cell:
    found = _REFERENCE.fullmatch(reference.lstrip(b"$"))
    if not found:
        raise ValueError("no cell's name")
    column = 0
    for letter in found[1].upper():
        column = column * 26 + letter - ord("A") + 1
    return int(found[2]), column - 1


def _measured(source: bytes, survey: Survey) -> bytes:
    """The sheet with every cell spelt <c r="A1" …>, once it is known not to reach too far."""
    if not _FAR_OR_ODD.search(source):
        return source
    if _ODD.search(source):
        check_count(source.count(b"<c") + source.count(b"<row"), _MAX_ONE_BY_ONE * 3 // 2)
        source = _ROW_OR_CELL.sub(_Respelling(), source)
    columns = (_cell(letters + b"1")[1] for letters in set(_FILLED_COLUMN.findall(source)))
    survey.reach(max(map(int, set(_FILLED_LINE.findall(source))), default=0), max(columns, default=0))
    return source


class _Respelling:
    """Names each cell. One that has no name follows the cell before it."""

    def __init__(self) -> None:
        self.line, self.column = 0, -1

    def __call__(self, tag: re.Match[bytes]) -> bytes:
        given = dict(_ATTRIBUTE.findall(tag[2]))
        name = given.pop(b"r", None)
        if tag[1] == b"row":
            self.line, self.column = int(name) if name else self.line + 1, -1
            return tag[0]
        line, self.column = _cell(name) if name else (self.line, self.column + 1)
        others = b"".join(b' %s="%s"' % pair for pair in given.items())
        end = b"/>" if tag[2].endswith(b"/") else b">"
        return b'<c r="%s"%s%s' % (cell_name(line, self.column).encode(), others, end)


def _cells_with(pattern: bytes, source: bytes) -> Iterator[tuple[Cell, bytes, bytes | None]]:
    """Each cell in which the pattern is found: its place, its attributes, and its value if it has one."""
    end = source.rfind(b"</sheetData")
    for count, found in enumerate(re.compile(pattern).finditer(source, 0, end if end > 0 else len(source))):
        check_count(count, _MAX_ONE_BY_ONE)
        cell = _CELL.match(source, max(0, source.rfind(b'<c r="', 0, found.start() + 1)))
        if cell and not cell[2].endswith(b"/"):
            value = _VALUE.search(source, cell.end(), source.index(b"</c", cell.end()))
            yield _cell(cell[1]), cell[2], (value[1] or b"").strip() if value else None


def _find_formulas(source: bytes, survey: Survey, *, zeros_hold: bool) -> None:
    if not re.search(b"<f" + _AFTER_NAME, source):
        return
    survey.has_results = zeros_hold or bool(re.search(b"<f" + _AFTER_NAME + _RESULT_BUT_ZERO, source))
    settled = _ANY_RESULT if zeros_hold else _RESULT_BUT_ZERO
    for cell, attributes, value in _cells_with(b"<f" + _AFTER_NAME + b"(?!" + settled + b")", source):
        if value is None or not (value or b'"str"' in attributes or b'"inlineStr"' in attributes):
            survey.marks[cell] = UNCALCULATED
        elif _ZERO.fullmatch(value):
            survey.zeros.append(cell)
        else:
            survey.has_results = True


def _find_errors(source: bytes, survey: Survey) -> None:
    for cell, attributes, value in _cells_with(rb't="e"', source):
        if b't="e"' in attributes:
            survey.marks[cell] = (value or b"#N/A").decode(errors="replace")


def _month_styles(package: Package, name: str) -> list[int]:
    formats, styles, section = {str(MONTH_FORMAT)}, [], ""
    for tag, given in package.elements(name):
        if tag in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt") and shows_month_only(given.get("formatCode", "")):
            formats.add(given.get("numFmtId", ""))
        elif (section, tag) == ("cellXfs", "xf"):
            styles.append(given.get("numFmtId", "0"))
    return [style for style, number_format in enumerate(styles) if number_format in formats]


def _find_months(source: bytes, survey: Survey, styles: list[int]) -> None:
    if styles:
        numbers = b"|".join(b"%d" % style for style in styles[:200])
        names = re.findall(rb'<c r="(\w+)"(?: t="\w*")? s="(?:' + numbers + rb')"[^/>]*>', source)
        check_count(len(names), _MAX_ONE_BY_ONE)
        survey.months = set(map(_cell, names))


def _merges(source: bytes) -> Iterator[Merge]:
    for count, found in enumerate(_MERGE.finditer(source, max(0, source.rfind(b"</sheetData")))):
        check_count(count, _MAX_ONE_BY_ONE)
        (first, column), (last, _) = _cell(found[1]), _cell(found[2])
        if last > first:
            yield Merge(first, last, column)


class _Strings:
    """The table of shared texts, and how much memory the cells that use them will take."""

    def __init__(self, source: bytes) -> None:
        check_count(source.count(b"<") * MAX_FILLED // _MAX_TAGS)
        source = _unprefixed(source)
        check_count(source.count(b"<si"))
        check_count(max(map(int, re.findall(rb"""uniqueCount\s*=\s*["']([0-9]{1,30})""", source[:2000])), default=0))
        self._sizes = list(map(len, source.split(b"<si")[1:]))
        self._longest, self._used = max(self._sizes, default=0), 0

    def add_uses(self, source: bytes) -> None:
        most = self._longest * source.count(b't="s"')
        if most > MAX_TEXT // 4:
            uses = Counter(_STRING_NUMBER.findall(source))
            most = sum(self._sizes[int(number)] * count for number, count in uses.items())
        self._used += most
        check_text(self._used)
