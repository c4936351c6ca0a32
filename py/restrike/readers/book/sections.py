"""A sheet cut into sections: runs of rows under one row of titles, with the headings that hold for them."""

import re
from collections.abc import Mapping, Sequence, Set
from operator import itemgetter

from ...core.notes import Problem, refusal
from ...records.book import place
from ...records.quoting import quoted
from ..tables.sheet import FIELD, MAX_SHEETS, Sheet
from ..values.numbers import CURRENCY
from ..values.text import fold
from ..vocabulary.titles import MAYBE, is_qualified, role_of
from ..vocabulary.words import entries, squeezed
from .cells import clean, is_number
from .exports import Export, Tags, export_framing, export_tagging, export_titled
from .headers import is_header, is_wordy, known_titles, sides_above, stacked, titles_in
from .headings import TABLE, TOPIC, Given, Outline
from .ledger import Ledger
from .lists import is_prose
from .names import is_expiry, read_name
from .words import is_code, is_total, type_of

HEAD = 200
_BLOCK = 200
_MOST_TEXT = 20_000  # Lines in a row.
_FIGURES = re.compile(r"-?[0-9.,]*+(?<=[0-9])(?:\n-?[0-9.,]*+(?<=[0-9]))*+")
_UNIT = re.compile(rf"{CURRENCY}|%|[(\[].*[)\]]")


class Section:
    """`given` pairs the index of a row with what headings say of it and of the rows after it.

    `kind` is set where a heading or a known export tells what the rows are. `tag_columns` hold no facts.
    """

    def __init__(self, header: Sequence[str], kind: str | None, export: Export | None = None, name: str = "") -> None:
        self.header, self.kind, self.export, self.name = tuple(header), kind, export, name
        self.rows: list[list[str]] = []
        self.lines: list[int] = []
        self.given: list[tuple[int, Given]] = []
        self.sides: Sequence[str] = ()
        self.tag_columns = 0

    def holds(self, given: Given) -> None:
        """For the rows that are added from now on."""
        if given != (self.given[-1][1] if self.given else {}):
            self.given.append((len(self.rows), given))


def has_titles(sheet: Sheet, chosen: Mapping[str, str]) -> bool:
    """Whether a row of known titles is near its top."""
    rows = sheet.rows[:HEAD]
    if export_tagging(sheet) or any(is_header(row, chosen, first=True) for row in rows):
        return True
    wordy = [is_wordy(_filled(row)) for row in rows]
    pairs = (stacked(rows[n - 1], rows[n]) for n in range(1, len(rows)) if wordy[n - 1] and wordy[n])
    return any(is_header(titles, chosen, first=True) for titles in pairs)


def sections_of(
    sheet: Sheet, export: Export | None, chosen: Mapping[str, str], codes: Set[str], ledger: Ledger, *, alone: bool
) -> list[Section]:
    """Headings, notes and totals go to the ledger. The name of a sheet that is `alone` says less than others do."""
    if (tagging := export_tagging(sheet)) and tagging.tags:
        sections = _tagged(sheet, tagging, tagging.tags, ledger)
    else:
        sections = _Cutter(sheet, export or export_framing(sheet), chosen, Outline(codes), ledger).cut(alone=alone)
    return [section for section in sections if section.rows]


def _filled(row: Sequence[str]) -> list[str]:
    return [cell for cell in map(clean, row) if cell.strip("-=:_+ ")]


def _check_count(sections: Sequence[Section]) -> None:
    if len(sections) > MAX_SHEETS:
        raise refusal(FIELD, "too_many_tables", most=MAX_SHEETS)


def _tagged(sheet: Sheet, export: Export, tags: Tags, ledger: Ledger) -> list[Section]:
    """Each row names its table. The titles may come again, for each kind of instrument or for each account."""
    sections: dict[tuple[str, ...], Section] = {}
    current: dict[str, Section] = {}
    account_fields, given = entries(export.account_fields), Given()
    for row, line in zip(sheet.rows, sheet.lines, strict=True):
        tag, name = (row[tags.column].strip(), row[tags.table_column].strip()) if len(row) > 2 else ("", "")
        if tag == tags.titles:
            header = titles_in(row)
            if (key := tuple(filter(None, header))) not in sections:
                sections[key] = Section(header, export.kind_of(name, header), export, name)
                sections[key].tag_columns = 2
                _check_count([*sections.values()])
            current[name] = sections[key]
        elif tag == tags.row and name in current:
            section = current[name]
            if section.kind == "other" and len(row) > 3 and row[3] and squeezed(row[2]) in account_fields:
                given = {"account": row[3].partition(" (")[0]}  # "U1234567 (Custom Consolidated)"
            section.holds(given)
            section.rows.append(row)
            section.lines.append(line)
        elif tag == tags.row and export.kind_of(name, ()) in ("positions", "trades"):
            ledger.problem(Problem(FIELD, "row_without_titles", {"value": quoted(name)}, place=place(sheet.name, line)))
        elif any(row):
            ledger.set_aside(sheet.name, line, "total" if is_total(tag) else "text", row)
    return list(sections.values())


class _Cutter:
    """Goes down a sheet whose rows do not say what they are."""

    def __init__(
        self, sheet: Sheet, export: Export | None, chosen: Mapping[str, str], outline: Outline, ledger: Ledger
    ) -> None:
        self.sheet, self.export, self.chosen, self.outline, self.ledger = sheet, export, chosen, outline, ledger
        self.is_records = sheet.format in ("json", "xml")
        self.titled = has_titles(sheet, chosen)
        self.name = (sheet.name or "") if self.is_records else ""  # Of the table, in a known export.
        self.sections = [Section((), None)]
        self.headings: list[Given] = []  # Those since the last row.
        self.roles: list[str] = []
        self.keys: list[int] = []  # Columns in which a figure shows an ordinary row.
        self.sides: list[str] = []

    def cut(self, *, alone: bool) -> list[Section]:
        rows = self.sheet.rows
        facts = self.outline.facts_in([re.sub("(?<=[a-z])(?=[A-Z][a-z])|_", " ", self.sheet.name or "")])
        if self.is_records:
            facts = {} if self.export else facts
        elif alone:
            facts = {role: text for role, text in facts.items() if role in ("code", "side", TOPIC)}
        self.headings.append(facts)
        if self.is_records:
            self._start(rows[0])
            self._add(1, len(rows))
            return self.sections
        index = 0
        while index < len(rows):
            end = self._end_of_plain_rows(index)
            index = self._add(index, end) if end > index else self._judge(index)
        return self.sections

    def _end_of_plain_rows(self, start: int) -> int:
        """Most of a large book passes here, so a long run of rows is looked at a block at a time."""
        rows, index = self.sheet.rows, start
        while index < len(rows):
            if index > start and (index - start) % _BLOCK == 0 and self._are_plain(rows[index : index + _BLOCK]):
                index = min(index + _BLOCK, len(rows))
            elif self._are_plain(rows[index : index + 1]):
                index += 1
            else:
                break
        return index

    def _are_plain(self, rows: Sequence[Sequence[str]]) -> bool:
        """Whether they all have a figure in one of the key columns."""
        width = min(map(len, rows))
        if self.sheet.format == "aligned" and width < len(self.roles):
            return False  # Its figures may have moved to the left.
        return any(_FIGURES.fullmatch("\n".join(map(itemgetter(key), rows))) for key in self.keys if key < width)

    def _add(self, start: int, end: int) -> int:
        section = self.sections[-1]
        given = self.outline.enter(self.headings)
        self.headings = []
        export = section.export
        kind = (export and export.kind_of(self.name, section.header)) or given.get(TABLE)
        if section.rows and kind != section.kind:
            self.sections.append(section := Section(section.header, kind, export, self.name))
            _check_count(self.sections)
        section.kind, section.sides = kind, section.sides or self.sides
        section.holds({role: text for role, text in given.items() if role != TABLE})
        section.rows += self.sheet.rows[start:end]
        section.lines += self.sheet.lines[start:end]
        return end

    def _start(self, row: Sequence[str]) -> None:
        header, last = tuple(titles_in(row)), self.sections[-1]
        if header == last.header and last.name == ("" if self.is_records else self.name):
            return
        if last.rows:
            self.outline.given.pop(TABLE, None)  # Other titles start a table of its own kind.
        export = self.export or export_titled(header)
        self.name = self.name if self.export else ""
        self.sections.append(Section(header, None, export, "" if self.is_records else self.name))
        _check_count(self.sections)
        self.roles = [self.chosen.get(fold(title)) or role_of(title)[0] for title in header]
        self.keys = [self.roles.index(role) for role in ("strike", "position", "long", "short") if role in self.roles]

    def _judge(self, index: int) -> int:
        """Take the row for what it is, and give the index of the next one to look at."""
        row, section = self.sheet.rows[index], self.sections[-1]
        if not (filled := _filled(row)):
            return index + 1
        if self._is_frame(row):
            return self._set_aside(index, "text")
        if sides := sides_above(filled):
            self.sides = sides
            return self._set_aside(index, "text")
        if titles := self._two_rows_of_titles(index, filled):
            self._start(titles)
            return index + 2
        started = bool(section.header or section.rows)
        if is_header(row, self.chosen, first=not started or bool(self.headings)) or self._is_strange(index, filled):
            self._start(row)
            return index + 1
        if _is_total(filled):
            return self._set_aside(index, "total")
        if not ((self.titled and not started) or self._is_text(filled)):
            return self._add(index, index + 1)
        if _holds_a_series(filled, len(section.header)):
            code = "row_not_split" if len(filled) == 1 else "row_without_titles"
            at = place(self.sheet.name, self.sheet.lines[index])
            self.ledger.problem(Problem(FIELD, code, {"value": quoted(" ".join(filled))}, place=at))
        if len(self.headings) == _MOST_TEXT:
            raise refusal(FIELD, "too_much_text", most=_MOST_TEXT)
        self.headings.append(self._facts(row, filled))
        return self._set_aside(index, "text")

    def _set_aside(self, index: int, reason: str) -> int:
        self.ledger.set_aside(self.sheet.name, self.sheet.lines[index], reason, self.sheet.rows[index])
        return index + 1

    def _is_frame(self, row: Sequence[str]) -> bool:
        frames = self.export.frames if self.export else {}
        if frames and row[0] == frames["table"]:
            self.name, self.keys = "".join(row[1:2]), []
        return bool(frames) and row[0] in (frames["table"], *frames["others"].split(", "))

    def _facts(self, row: Sequence[str], filled: list[str]) -> Given:
        """A cell that stands alone in the column of accounts or classes heads a group of rows."""
        facts = self.outline.facts_in(filled)
        if len(filled) == 1 and facts.keys() <= {TOPIC} and len(filled[0].split()) == 1:
            role = next((role for role, cell in zip(self.roles, row, strict=False) if clean(cell)), None)
            if role == "account" or (role == "code" and is_code(filled[0])):
                return {role: filled[0]}
        return facts

    def _two_rows_of_titles(self, index: int, filled: list[str]) -> list[str] | None:
        rows = self.sheet.rows
        if index + 1 == len(rows) or self.sheet.lines[index + 1] > self.sheet.lines[index] + 1:
            return None
        upper, lower = rows[index], rows[index + 1]
        stands_out = len(filled) == 1 and not clean(upper[0]) and (is_qualified(filled[0]) or filled[0].isalpha())
        if not (stands_out or is_wordy(filled)) or any(cell.endswith(":") for cell in filled):
            return None
        below = _filled(lower)
        if not below or re.search("[0-9]", "".join(below)) or _are_units(below):
            return None
        titles = stacked(upper, lower)
        if len(filled) == 2 and clean(upper[0]) and role_of(filled[0])[0] in ("account", "code", "underlying"):
            return titles if known_titles(titles) > max(known_titles(lower), 2) else None  # Else "Class, TLN".
        is_row = any(type_of(cell) or is_code(cell) for cell in below) and known_titles(lower) < 2
        gains = known_titles(titles) > known_titles(upper) or (known_titles(lower) > 1 and not is_row)
        return titles if gains and is_header(titles, self.chosen, first=True) else None

    def _is_strange(self, index: int, filled: Sequence[str]) -> bool:
        """Titles in words that are not known: the user can still say what each column holds."""
        if not is_wordy(filled) or _are_units(filled):
            return False
        section = self.sections[-1]
        if not self.titled and not (section.header or section.rows):
            return True
        lines, rows = self.sheet.lines, self.sheet.rows
        follows_gap = (
            not index or bool(self.headings) or lines[index - 1] + 1 < lines[index] or not any(rows[index - 1])
        )
        is_like_a_row = any(type_of(cell) in ("call", "put") or cell in self.outline.codes for cell in filled)
        below = _filled(rows[index + 1]) if index + 1 < len(rows) else []
        is_labelled = len(filled) == 2 and role_of(filled[0])[1] > MAYBE and not section.rows
        return (
            (follows_gap or bool(self.export or section.export))
            and not (is_like_a_row or is_labelled)
            and (len(below) > 1 and any(map(is_number, below)))
        )

    def _is_text(self, filled: Sequence[str]) -> bool:
        """A heading, a note or a row of units. Anything else is a row of the table, or an error."""
        if len(filled) > 1:
            is_labelled = len(filled) == 2 and (filled[0].endswith(":") or role_of(filled[0])[1] > MAYBE)
            is_labelled |= ": " in filled[0] and role_of(filled[0].partition(":")[0])[1] > MAYBE
            return is_labelled or (not self.sections[-1].rows and _are_units(filled))
        text, roles = filled[0], set(self.roles)
        if (not roles or roles & {"name", "code"}) and read_name(text):
            return False
        if is_expiry(text) and not is_number(text):
            return "expiry" not in roles
        is_word = not re.search("[0-9]", text) or (is_code(text) and not re.search("^[0-9]+[A-Z]?$", text))
        return is_prose(re.sub(f"(?i){CURRENCY}", "", text).strip()) or (len(roles) > 1 and is_word)


def _are_units(filled: Sequence[str]) -> bool:
    return all(_UNIT.fullmatch(fold(cell)) for cell in filled)


def _is_total(filled: Sequence[str]) -> bool:
    """Total is also a company, so a row that describes a series is none."""
    words = [cell for cell in filled if cell[0].isalpha()]
    if not (0 < len(words) < 3 and is_total(words[0])) or read_name(words[0]):
        return False
    return not any(map(is_expiry, filled)) and not any(map(type_of, words))


def _holds_a_series(filled: Sequence[str], width: int) -> bool:
    """Whether what was about to pass for text is a row after all: above its titles, or with another separator."""
    parts = filled if len(filled) > 1 else [part.strip(' "') for part in re.split(r"[;\t|,]", filled[0][:2000])]
    if len(parts) < 2 or not any(map(is_number, parts)):
        return False
    names = [name for part in parts if (name := read_name(part)) and name.strike]
    fills_the_width = len(filled) == 1 and len(parts) >= width > 2
    return bool(names) or fills_the_width or any(type_of(part) in ("call", "put") for part in parts)
