"""A file's sheets to its tables. What cannot be a table of series is set aside, unless it may hold this contract's."""

from collections.abc import Mapping, Sequence, Set
from itertools import zip_longest

from ...core.notes import Problem
from ...records.book import Column, place
from ...records.quoting import quoted
from ..tables.sheet import FIELD, Sheet
from ..vocabulary.titles import IGNORED, POSITIONS, is_unused, means, role_near
from ..vocabulary.words import known, squeezed
from .cells import clean, is_number, wholes_in
from .columns import Understood, columns_of
from .exports import Export
from .ledger import Ledger
from .lists import attachment_in, is_attachment, strikes_in
from .names import read_name
from .options import about_columns, asked
from .sections import HEAD, Section, has_titles, sections_of
from .shared_cells import shared
from .table import Table
from .tables import table_of

_MOST_CHOICES = 6


class Layout:
    """Finds the tables of one sheet after another. `any_table` is set where the user has said what the rows are."""

    def __init__(self, chosen: Mapping[str, str], codes: Set[str], ledger: Ledger, *, any_table: bool) -> None:
        self.chosen, self.codes, self.ledger, self.any_table = chosen, codes, ledger, any_table
        self.tables: list[Table] = []
        self.columns: dict[str, Column] = {}
        self.exports: list[str] = []
        self.other_tables: list[str] = []
        self.has_earlier_positions = False  # A table that is set aside shows what we held before the file's period.
        self._strange: list[tuple[Sheet, Section, list[Understood]]] = []

    def add(self, sheet: Sheet, export: Export | None, *, alone: bool) -> bool:
        """Whether the sheet was read. Among several, one with neither titles nor a row of this contract is not."""
        if not alone and squeezed(sheet.name or "") in known("sheet.own_export"):
            return False
        if is_attachment(sheet):
            self.tables += filter(None, [attachment_in(sheet, self.ledger)])
            return True
        if not (export or has_titles(sheet, self.chosen)):
            if not (alone or self._has_our_rows(sheet.rows)):
                return False
            if not self.chosen and (strikes := strikes_in(sheet, self.ledger)):
                self.tables.append(strikes)
                return True
        for section in sections_of(sheet, export, self.chosen, self.codes, self.ledger, alone=alone):
            self._add_section(sheet, section)
        return True

    def close(self) -> None:
        """Ask about each table whose columns are not clear, unless the file shows that it is of no concern."""
        names_classes = any(table.first("code", "name", "underlying") for table in self.tables)
        for sheet, section, columns in self._strange:
            is_unknown = not all(one.settled or is_unused(one.column.title) for one in columns if one.column.example)
            is_beside = bool(self.tables) and bool(names_classes or not is_unknown or sheet.within or section.export)
            if is_beside and not self._has_our_rows(section.rows):
                self._set_aside(sheet, section)
                continue
            self._show(columns)
            at = place(sheet.name, section.lines[0], None, sheet.format)
            self.ledger.problem(_columns_unknown([one.column for one in columns])._replace(place=at))

    def _has_our_rows(self, rows: Sequence[Sequence[str]]) -> bool:
        """Whether a row has figures beside a contract's code, or beside the name of a series of it."""
        for row in rows[: HEAD * 50]:
            if any(code in cell.upper() for cell in row for code in self.codes or [""]):
                cells = [clean(cell) for cell in row[:HEAD]]
                names = {name.code.upper() for name in map(read_name, filter(None, cells)) if name and name.strike}
                is_ours = self.codes & {*names, *map(str.upper, cells)} or (names and not self.codes)
                if is_ours and any(map(is_number, cells)):
                    return True
        return False

    def _show(self, columns: Sequence[Understood]) -> None:
        for one in columns:
            if one.column.key not in self.columns or self.columns[one.column.key].role == IGNORED:
                self.columns[one.column.key] = one.column

    def _set_aside(self, sheet: Sheet, section: Section) -> None:
        self.other_tables.append(section.name or sheet.name or "")
        if any(means(title, "title.earlier_position") for title in section.header):
            self.has_earlier_positions |= self._has_our_rows(section.rows)
        for row, line in zip(section.rows, section.lines, strict=True):
            self.ledger.set_aside(sheet.name, line, "other_table", row)

    def _add_section(self, sheet: Sheet, section: Section) -> None:
        if section.export:
            self.exports.append(section.export.name)
        if self.any_table and section.kind == "other" and not section.export:
            section.kind = None
        if section.kind == "other" and not (section.tag_columns and "DataDiscriminator" in section.header):
            self._set_aside(sheet, section)
            return
        cells = _by_column(section)
        columns = columns_of(section, cells, self.chosen, self.codes)
        if not _is_usable(section, [one.column for one in columns]):
            if section.export and section.kind not in ("positions", "trades"):
                self._set_aside(sheet, section)
            else:
                self._strange.append((sheet, section, columns))
            return
        table = table_of(sheet, section, columns, self.codes)
        if any(one.column.role in POSITIONS and one.column.number - 1 in sheet.inherited for one in columns):
            table = table._replace(kind="other")  # The quantity is the enclosing record's.
        if table.kind == "other":
            self._set_aside(sheet, section)
            return
        self._show(columns)
        if not self._is_misaligned(sheet, section, len(cells)):
            is_nested = any(one.sheet == sheet.within and one.kind == "positions" for one in self.tables)
            self.tables.append(table._replace(kind="lots") if sheet.within and is_nested else table)

    def _is_misaligned(self, sheet: Sheet, section: Section, widest: int) -> bool:
        """An unquoted decimal comma, or an empty cell between spaces, would move figures into the wrong column."""
        width, separator = len(section.header), sheet.separator or ""
        is_spaced = separator.startswith(" ")
        if not width or not (is_spaced or (separator == "," and widest > width)):
            return False
        spare = 1 if section.export else 0  # DEGIRO writes one more cell than it has titles.
        misfits = [
            (row, line)
            for row, line in zip(section.rows, section.lines, strict=True)
            if any(map(clean, row[width + spare :])) or (is_spaced and len(row) < width)
        ]
        for row, line in misfits:
            values = {"value": quoted(separator.join(row[:HEAD])), "count": width}
            self.ledger.problem(Problem(FIELD, "row_width", values, place=place(None, line)), line)
        return bool(misfits)


def _by_column(section: Section) -> list[Sequence[str]]:
    cells = list(map(shared, zip_longest(*section.rows, fillvalue="")))
    return cells + [("",) * len(section.rows)] * (len(section.header) - len(cells))


def _is_usable(section: Section, columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    has_loose_figures = any(column.role == IGNORED and is_number(column.example) for column in columns)
    if not section.header and has_loose_figures and not roles & {"strike", "position"}:
        return False
    return bool(roles & {"strike", "name", "settlement_price"}) or {"code", "expiry", "position"} <= roles


def _columns_unknown(columns: Sequence[Column]) -> Problem:
    """Columns of figures may be the strikes, the likeliest first."""
    loose = [column for column in columns if column.role == IGNORED and is_number(column.example)]
    role = "position" if any(column.role == "name" for column in columns) else "strike"
    loose.sort(key=lambda one: (role_near(one.title) != role, bool(wholes_in(one.example)) != (role == "position")))
    question = about_columns(*((column.key, role) for column in loose[:_MOST_CHOICES]))
    return asked(Problem(f"{FIELD}.columns", "columns_unknown"), question)
