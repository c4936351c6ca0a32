"""A section to a table: its columns by role, a chain as one series a row, names in their parts, and its kind."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from itertools import accumulate, chain, pairwise

from ..tables.sheet import Sheet
from ..values.text import trim
from ..vocabulary.titles import IGNORED, POSITIONS, SURE, means, role_of, words_of
from ..vocabulary.words import known, words_in
from .cells import cleaned, each
from .columns import Understood
from .headings import TOPIC
from .names import Name, is_other_instrument, may_be_in_cents, read_name
from .options import BLANK
from .sections import Section
from .table import Source, Table, Unread
from .words import is_code, is_trade_side, level_of, side_in, type_in

Sources = defaultdict[str, list[Source]]
# Further roles, for the parts of names.
BARE_STRIKE = "bare_strike"  # One that may be in cents.
UNREAD_NAME = "unread_name"
COMPANY = "company"  # What stands in a name where the code would.
NAMED_TYPE = "named_type"
SECTION = "section"  # A heading that is not understood, above rows that name their class.
HEADING_KIND = "heading_kind"
# As Trader Workstation writes: TNET SEP2011 30 C [TLN 110916C00030000 100].
_WITH_LOCAL_NAME = re.compile(r"(?P<name>[^\[]{1,60}) \[(?P<local>[^\[]{1,40}) (?P<lot>[0-9.]{1,10})\]")
_ALWAYS_COMPARED = ("side", "put_call")


def table_of(sheet: Sheet, section: Section, columns: Sequence[Understood], codes: Set[str]) -> Table:
    """`codes` are those of the contracts, in upper case."""
    sources: Sources = defaultdict(list)
    is_chain = any(one.column.side for one in columns)
    per_row = 2 if is_chain else 1
    for role, source in _chained(columns, len(section.rows)) if is_chain else map(_source, columns):
        if role != IGNORED:
            sources[role].append(source)
    _add_years(sources)
    for source in sources.get("name", ()):
        _add_parts(sources, source, codes)
    for source in sources.get("put_call", ()):
        _add_sides(sources, source)
    _add_headings(sources, section, per_row)
    unread = [
        Unread(column.key, column.title, _twice(cells, cells) if is_chain else cells, settled)
        for column, cells, settled in columns
        if column.role == IGNORED and column.example
    ]
    lines = [line for line in section.lines for _ in range(2)] if is_chain else section.lines
    export = section.export and section.export.name
    kind = _kind(
        section, [one.column.title for one in columns if not one.settled or one.column.role != IGNORED], sources
    )
    return Table(sheet.name, lines, dict(sources), kind, unread, per_row, section.name, sheet.format, export)


def with_answers(table: Table, answers: Mapping[str, str]) -> Table:
    """Empty classes and accounts filled from above, and the rows under a heading made short, where the user says so."""
    sources = {role: list(found) for role, found in table.sources.items()}
    for role in ("account", "code", "underlying") if answers.get(BLANK) == "above" else ():
        for n, source in enumerate(sources.get(role, ())):
            if not any(source.key == names.key for names in sources.get("name", ())):
                sources[role][n] = source._replace(cells=list(accumulate(source.cells, _own_or_above)))
    short = {name.upper() for name, answer in answers.items() if answer == "short"}
    for headings in sources.get(SECTION, ()) if short else ():
        sides = each(lambda text: "short" if text.upper() in short else "", headings.cells)
        sources.setdefault("side", []).append(Source("", "", sides))
    return table._replace(sources=sources)


def _own_or_above(above: str, own: str) -> str:
    return own or above


def _source(understood: Understood) -> tuple[str, Source]:
    column, cells = understood.column, understood.cells
    if column.role != IGNORED:
        # Among sides a dash is a minus sign, where a plus sign shows that.
        is_signs = column.role == "side" and "+" in cells
        cells = each(trim, cells) if is_signs else cleaned(cells)
    return column.role, Source(column.key, column.title or column.key, cells, understood.settled or not column.title)


def _twice(calls: Sequence[str], puts: Sequence[str]) -> list[str]:
    return list(chain.from_iterable(zip(calls, puts, strict=True)))


def _chained(columns: Sequence[Understood], count: int) -> list[tuple[str, Source]]:
    """Each row gives a call and then a put."""
    blank = [""] * count
    found = [("put_call", Source("", "", ["call", "put"] * count))]
    for one in columns:
        role, source = _source(one)
        is_marker = role == "put_call" and len(set(source.cells) - {""}) == 1  # "C" and "P" beside the strike.
        if role != IGNORED and not is_marker:
            calls, puts = (source.cells if one.column.side in (None, side) else blank for side in ("call", "put"))
            found.append((role, source._replace(cells=_twice(calls, puts))))
    return found


def _add_years(sources: Sources) -> None:
    if "year" in sources and "expiry" in sources:
        months, years = sources["expiry"][0], sources.pop("year")[0]
        whole = [f"{month} {year}".strip() for month, year in zip(months.cells, years.cells, strict=True)]
        sources["expiry"][0] = months._replace(cells=whole)


def _add_parts(sources: Sources, names: Source, codes: Set[str]) -> None:
    """Each part of the names is one more source of its fact."""
    parts = {text: _parts(text, codes) for text in dict.fromkeys(names.cells)}
    for role in dict.fromkeys(role for found in parts.values() for role in found):
        cells = {text: found.get(role, "") for text, found in parts.items()}
        if any(cells.values()):
            sources[role].append(names._replace(cells=list(map(cells.__getitem__, names.cells))))


def _parts(text: str, codes: Set[str]) -> dict[str, str]:
    if both := _WITH_LOCAL_NAME.fullmatch(text):
        return _with_local_name(_parts(both["name"], codes), _parts(both["local"], codes), both["lot"])
    name = read_name(text) if text else Name("", "", "", "")
    if name and _hides_a_fact(name, codes):
        name = None
    if name is None or " " in name.code or len(name.code) > 4:
        if is_other_instrument(text) and not (name and name.code.upper() in codes):
            return {NAMED_TYPE: "other", UNREAD_NAME: text}
        if name is None:
            return {UNREAD_NAME: text}
    is_class = name.code.upper() in codes or (is_code(name.code) and (len(name.code) < 6 or not name.code.isalpha()))
    return {
        "code" if is_class else COMPANY: name.code,
        "put_call" if name.type in ("call", "put") else NAMED_TYPE: name.type,
        BARE_STRIKE if may_be_in_cents(text, name) else "strike": name.strike,
        "expiry": name.expiry,
    }


def _hides_a_fact(name: Name, codes: Set[str]) -> bool:
    """What follows the code may be a strike or an expiry, in a form that is not known."""
    code = name.code.upper()
    extends_ours = code not in codes and code.startswith(tuple(codes))
    return bool(re.search(r" \S*[0-9]", code)) or (extends_ours and not name.expiry)


def _with_local_name(parts: dict[str, str], local: dict[str, str], lot: str) -> dict[str, str]:
    """The first name starts with the share's ticker. The exchange's own has the class and the day of expiry."""
    return {**parts, **{role: local[role] for role in ("code", "expiry") if local.get(role)}, "lot_size": lot}


def _add_sides(sources: Sources, types: Source) -> None:
    """ "Short put" gives the side too."""

    def side(cell: str) -> str:
        return cell if " " in cell and type_in(cell) and side_in(cell) else ""

    if any(map(side, set(types.cells))):
        sources["side"].append(types._replace(cells=each(side, types.cells)))


def _add_headings(sources: Sources, section: Section, per_row: int) -> None:
    """A heading fills in what the columns leave empty. Its side and type are compared with theirs."""
    runs = [(0, {}), *section.given, (len(section.rows), {})]
    has_names = bool(sources.keys() & {"name", "code"})
    for role in dict.fromkeys(role for _, given in section.given for role in given):
        cells: list[str] = []
        for (start, given), (end, _) in pairwise(runs):
            cells += [given.get(role, "")] * ((end - start) * per_row)
        if role == "kind":
            role = HEADING_KIND
        if role == TOPIC and has_names:
            sources[SECTION].append(Source("", "", cells))
        elif role in ("code", "underlying") and has_names:
            if role == "code" and "name" not in sources:
                _fill(sources[role], cells)
        elif (role in _ALWAYS_COMPARED and not (role == "put_call" and per_row > 1)) or role not in sources:
            sources[role].append(Source("", "", cells))
        elif len(sources[role]) == 1 and role != "put_call":
            _fill(sources[role], cells)


def _fill(own: list[Source], given: Sequence[str]) -> None:
    own[0] = own[0]._replace(cells=[cell or text for cell, text in zip(own[0].cells, given, strict=True)])


def _is_day_of_trade(title: str) -> bool:
    role, strength = role_of(title)
    return role in (IGNORED, "date") and strength < SURE and not known("title.any_date").isdisjoint(words_of(title))


def _kind(section: Section, titles: Sequence[str], sources: Sources) -> str:
    """A quantity is a holding unless something shows that the rows are trades or lots."""
    has_quantity = any(any(source.cells) for role in POSITIONS for source in sources.get(role, ()))
    levels = {level_of(cell) for source in sources.get("level", ()) for cell in set(source.cells)}
    kind = section.kind
    if section.tag_columns and kind == "other" and "position" in levels and has_quantity:
        return "positions"  # A statement in a language whose names for its tables are not declared.
    if kind in ("other", "prices") or not has_quantity:
        return "other" if kind == "other" else "prices"
    if kind in ("trades", "lots") or (kind and section.export):
        return kind or ""
    if "position" in levels or any(role_of(title) == ("position", SURE) for title in titles):
        return "positions"
    is_traded = any(is_trade_side(cell) for source in sources.get("side", ()) for cell in set(source.cells))
    is_dated = any(map(_is_day_of_trade, titles))
    opens = known("side.opening", "side.closing")
    is_opening = any(opens & {*words_in(cell)} for source in sources.get("side", ()) for cell in set(source.cells))
    is_timed = any(means(title, "title.time") for title in titles)
    if not (is_traded or is_timed) and any(means(title, "title.valued") for title in titles):
        return "positions"
    has_marks = levels & {"order", "execution"} or any(means(title, "title.trade") for title in titles)
    if (
        (has_marks and not kind)
        or (is_traded and (is_dated or is_opening or is_timed or has_marks))
        or (is_timed and not kind)
    ):
        return "trades"
    return "positions"
