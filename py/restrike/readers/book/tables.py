"""A sheet to its tables: titles and totals set aside, chains and attachments laid out as one series a row."""

import re
from collections.abc import Iterator, Mapping, Sequence, Set
from itertools import pairwise, zip_longest
from typing import NamedTuple

from ...core.notes import Problem
from ...records.book import Column, LeftOut, place
from ...records.quoting import quoted
from ..tables.grid import SPACES
from ..tables.ladder import heading_of, read_attachment
from ..tables.sheet import FIELD, Sheet
from ..values.numbers import CURRENCY, readings
from ..values.strikes import strike_tokens
from ..values.text import fold
from ..vocabulary.titles import IGNORED, role_of, side_of
from .cells import clean, type_of
from .columns import columns_of, is_header, is_number
from .headings import given_by
from .names import is_expiry, read_name

TOTAL = re.compile(
    r"(?:(?:sub|sous|grand|net|eind)[- ]?)?(?:totals?|totaux|totaal|totalen|sum|somme|som)\b|.{1,20} total$"
)
_FIGURE = re.compile(r"[-+(€ ]*[0-9][0-9., \xa0]*[€)]?")
_PROSE = re.compile(r"[^\W\d]{3}.*[ :]|[ :].*[^\W\d]{3}|^[#*]")
_HEAD = 200


class Table(NamedTuple):
    """Cells by role, parallel to `lines`. `titles` are the lines of text above it; `labels` name the columns."""

    sheet: str | None
    lines: Sequence[int]
    cells: dict[str, Sequence[str]]
    labels: Mapping[str, str] = {}
    titles: tuple[str, ...] = ()


class _Section:
    def __init__(self, header: Sequence[str], titles: tuple[str, ...], given: dict[str, str]) -> None:
        self.header, self.titles, self.given = header, titles, given
        self.rows: list[list[str]] = []
        self.lines: list[int] = []


class Layout:
    """Finds the tables of one sheet after another, and keeps what it set aside and could not make out."""

    def __init__(self, chosen: Mapping[str, str], codes: Set[str]) -> None:
        self.chosen, self.codes = chosen, codes
        self.tables: list[Table] = []
        self.columns: dict[tuple[str, ...], list[Column]] = {}
        self.left_out: list[LeftOut] = []
        self.problems: list[Problem] = []

    def add(self, sheet: Sheet, *, titled_only: bool) -> bool:
        """Whether the sheet had a table. Among several sheets, one without titles is not taken for a book."""
        titled = any(is_header(row, self.chosen, first=True) for row in sheet.rows[:_HEAD])
        alone = Layout(self.chosen, self.codes)
        if _is_attachment(sheet):
            alone._attachment(sheet)
        elif titled or not (titled_only or alone._ladder(sheet)):
            for section in alone._sections(sheet, titled, given_by([sheet.name or ""], {}) if titled_only else {}):
                if section.rows:
                    alone._table(sheet, section)
        if titled_only and not alone.tables and all(one.code == "columns_unknown" for one in alone.problems):
            return False
        self.tables += alone.tables
        self.columns |= alone.columns
        self.left_out += alone.left_out
        self.problems += alone.problems
        return bool(alone.tables or alone.problems)

    def _set_aside(self, sheet: Sheet, line: int, reason: str, cells: Sequence[str]) -> None:
        self.left_out.append(LeftOut(sheet.name, line, reason, " · ".join(cell for cell in cells if cell.strip())))

    def _sections(self, sheet: Sheet, titled: bool, given: dict[str, str]) -> Iterator[_Section]:
        section, key, titles = _Section((), (), given), -1, list[str]()
        for row, line in zip(sheet.rows, sheet.lines, strict=True):
            if 0 <= key < len(row) and _FIGURE.fullmatch(row[key]) and not titles:
                section.rows.append(row)
                section.lines.append(line)
                continue
            filled = [cell for cell in map(clean, row) if cell.strip("-=:_+ ")]
            if not filled:
                continue
            started = bool(section.header or section.rows)
            if is_header(row, self.chosen, first=not started) or (not started and self._is_strange(filled, titled)):
                yield section
                section = _Section(row, tuple(titles) or section.titles, given_by(titles, section.given))
                roles = [self.chosen.get(fold(title)) or role_of(clean(title))[0] for title in row]
                key = next((roles.index(role) for role in ("strike", "position") if role in roles), -1)
                titles = []
            elif (titled and not started) or _is_text(filled, section):
                self._set_aside(sheet, line, "total" if TOTAL.match(fold(filled[0])) else "text", row)
                titles.append(" ".join(filled))
            else:
                if titles:
                    yield section
                    section = _Section(section.header, tuple(titles), given_by(titles, section.given))
                    titles = []
                section.rows.append(row)
                section.lines.append(line)
        yield section

    @staticmethod
    def _is_strange(filled: Sequence[str], titled: bool) -> bool:
        """Titles in words that are not known: the user can still say what each column holds."""
        return not titled and len(filled) > 1 and not re.search("[0-9]", "".join(filled))

    def _table(self, sheet: Sheet, section: _Section) -> None:
        header = tuple(section.header)
        if header not in self.columns:
            self.columns[header] = columns_of(header, section.rows, self.chosen, self.codes)
        columns = [column for column in self.columns[header] if column.role != IGNORED]
        if problem := _unusable(columns, self.columns[header], header) or _misaligned(sheet, section):
            self.problems += problem
            return
        by_index = list(zip_longest(*section.rows, fillvalue=""))
        blank = ("",) * len(section.rows)
        sides = ["call", "put"] if any(column.side for column in self.columns[header]) else [""]
        named = any(side_of(column.title) for column in self.columns[header])
        swapped = not named and re.search(r"\bputs?\b.*\bcalls?\b", fold(" ".join(section.titles[-1:])))
        parts = []
        for side, taken in zip(sides, sides[::-1] if swapped else sides, strict=True):
            cells: dict[str, Sequence[str]] = {role: (text,) * len(blank) for role, text in section.given.items()}
            for column in columns:
                if column.side in (None, taken):
                    cells[column.role] = by_index[column.number - 1] if column.number <= len(by_index) else blank
            if side:
                cells["put_call"] = (side,) * len(blank)
            parts.append(cells)
        lines: Sequence[int] = section.lines
        if len(parts) > 1:
            lines = [line for line in lines for _ in parts]
            roles = dict.fromkeys(role for part in parts for role in part)
            pairs = {role: zip(*(part.get(role, blank) for part in parts), strict=True) for role in roles}
            parts = [{role: [cell for pair in pairs[role] for cell in pair] for role in roles}]
        labels = {column.role: column.title or column.key for column in columns}
        self.tables.append(Table(sheet.name, lines, parts[0], labels, section.titles))

    def _attachment(self, sheet: Sheet) -> None:
        texts = ["\t".join(row) for row in sheet.rows]
        if sheet.text is not None and sheet.separator in (None, SPACES, "  ", "|"):
            texts = sheet.text.split("\n")
        found = read_attachment(texts)
        for number, text in enumerate(texts, 1):
            if number not in found.lines and text.strip(" \t|-:"):
                self._set_aside(sheet, sheet.lines[number - 1], "text", text.split("\t"))
        for number, text in found.unread:
            at = place(sheet.name, sheet.lines[number - 1])
            self.problems.append(Problem(FIELD, "attachment_line", {"value": quoted(text)}, place=at))
        if found.rows:
            numbers, *columns = zip(*found.rows, strict=True)
            roles = ("code", "expiry", "strike", "adjusted_strike", "kept_lot")
            cells: dict[str, Sequence[str]] = {
                role: [text or "" for text in column] for role, column in zip(roles, columns, strict=True)
            }
            self.tables.append(Table(sheet.name, [sheet.lines[number - 1] for number in numbers], cells))

    def _ladder(self, sheet: Sheet) -> bool:
        """Strikes alone. Figures in even columns count as such only if they are in order: one may be a position."""
        if sheet.text is None or self.chosen:
            return False
        lines = sheet.text.replace('"', "").split("\n")
        titles = [n for n, line in enumerate(lines) if _PROSE.search(line) and not re.search(r": *[€$£]? ?[0-9]", line)]
        if any(read_name(cell) for n in titles[:_HEAD] for cell in re.split(r"[\t;|]|,(?![0-9]+ )", lines[n]) if cell):
            return False
        widths = {sum(map(bool, row)) for row in sheet.rows if any(row)}
        if titles and len(widths) == 1 and min(widths) > 1:  # A title over each column: this is a table.
            return False
        skipped = set(titles)
        tokens = list(strike_tokens("\n".join("" if n in skipped else line for n, line in enumerate(lines))))
        figures = [token for token in tokens if is_number(token.text)]
        if len(figures) * 3 < len(tokens) * 2 or not figures or any(type_of(token.text) for token in tokens):
            return False
        rows = {token.line for token in tokens}
        values = [min(readings(token.text).values()) for token in figures]
        in_order = all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))
        columned = 1 < len(rows) < len(tokens) and (sheet.separator or len(tokens) % len(rows) == 0)
        if columned and not in_order and not any(token.expiry for token in tokens):
            return False
        for n in titles:
            self._set_aside(sheet, n + 1, "text", [lines[n]])
        for token in tokens:
            if token.apart:
                at = place(None, token.line)
                self.problems.append(Problem(FIELD, "ambiguous_list", {"value": quoted(token.text)}, place=at))
        expiries = [token.expiry if token.expiry and not role_of(token.expiry)[1] else "" for token in tokens]
        cells: dict[str, Sequence[str]] = {"strike": [token.text for token in tokens], "expiry": expiries}
        self.tables.append(Table(None, [token.line for token in tokens], cells))
        return True


def _is_attachment(sheet: Sheet) -> bool:
    """Strikes and adjusted strikes under a line of expiries, or several times side by side."""
    headings = [heading_of("\t".join(row)) for row in sheet.rows[:_HEAD] if any(row)]
    for above, heading in pairwise([None, *headings]):
        words = heading[1] if heading else []
        strikes = sum(word in ("strike", "exercise", "d'exercice", "uitoefenprijs") for word in words)
        if not {"expiry", "maturity", "echeance"} & set(words) and (
            strikes > 3 or (strikes > 1 and above and above[0])
        ):
            return True
    return False


def _is_text(filled: Sequence[str], section: _Section) -> bool:
    """A heading, a note, a total or a row of units. Anything else is a series, or an error."""
    if len(filled) == 1:
        text, roles = filled[0], {role_of(clean(title))[0] for title in section.header}
        if (not roles or roles & {"name", "code"}) and read_name(text):
            return False
        if is_expiry(text) and not is_number(text):
            return "expiry" not in roles
        prose = _PROSE.search(re.sub(f"(?i){CURRENCY}", "", text).strip())
        return bool(prose or TOTAL.match(fold(text)) or (len(roles) > 1 and not re.search("[0-9]", text)))
    units = not section.rows and all(re.fullmatch(rf"{CURRENCY}|[(\[].*[)\]]", fold(cell)) for cell in filled)
    words = [cell for cell in filled if cell[0].isalpha()]
    is_total = 0 < len(words) < 3 and TOTAL.match(fold(words[0]))  # Total is also a company.
    return units or bool(
        is_total and not any(map(is_expiry, filled)) and not any(map(type_of, words)) and not read_name(words[0])
    )


def _unusable(used: Sequence[Column], columns: Sequence[Column], header: Sequence[str]) -> list[Problem]:
    roles = {column.role for column in used}
    unnamed = not header and "position" not in roles and any(is_number(c.example) for c in columns if c not in used)
    if not roles & {"strike", "name", "settlement_price"} or (unnamed and roles & {"strike", "position"} == set()):
        return [Problem(f"{FIELD}.columns", "columns_unknown")]
    return [
        Problem(f"{FIELD}.columns", "column_twice", {"first": quoted(a.key), "second": quoted(b.key)})
        for n, a in enumerate(used)
        for b in used[n + 1 :]
        if (a.role, a.side) == (b.role, b.side)
    ][:1]


def _misaligned(sheet: Sheet, section: _Section) -> list[Problem]:
    """An unquoted decimal comma, or an empty cell between spaces, would move figures into the wrong column."""
    width, separator = len(section.header), sheet.separator or ""
    spaced = separator.startswith(SPACES)
    if not width or not (spaced or separator == ",") or set(map(len, section.rows)) == {width}:
        return []
    return [
        Problem(FIELD, "row_width", {"value": quoted(separator.join(row)), "count": width}, place=place(None, line))
        for row, line in zip(section.rows, section.lines, strict=True)
        if any(map(clean, row[width:])) or (spaced and len(row) < width)
    ]
