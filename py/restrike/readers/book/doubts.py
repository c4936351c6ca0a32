"""Columns that were not read, but could change a sign, a quantity, a lot or whose row it is."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ..values.numbers import CURRENCY
from ..values.text import fold
from ..vocabulary.titles import IGNORED, MAYBE, POSITIONS, is_known, is_unused, means, role_near, role_of, words_of
from .cells import clean, is_number, wholes_in
from .facts import Facts
from .flags import MARK, ask_about_flag
from .headings import TOPIC
from .ledger import Doubt
from .names import is_expiry, read_name
from .options import about_columns, short_marks
from .quantities import Positions, shows_signs
from .table import Source
from .tables import COMPANY
from .unread import SAMPLE, UnreadColumn
from .words import is_code, side_in, type_of

_MOST_SIDES = 4
_DIGITS_OF_AN_ID = 7
_LEAST_VALUE = 5  # Of a contract: a price of 0.05, times a lot of 100.
_MOST_QUESTIONS = 5  # At a time.
_LONGEST_SIDE = 60
_LARGEST_LOT = 100_000
_WORD_AND_YEAR = re.compile(r"[^\W\d]{3,}\W+[0-9]{2,4}")
_MATTERING = (*POSITIONS, "side", "lot_size", "account", "put_call", "expiry", "settlement_price", "code", "kind")
_NAMING = ("code", "name", "underlying", COMPANY)


def ask_about_unread(facts: Facts, positions: Positions, lot: Decimal, *, are_trades: bool) -> None:
    """Each doubt is a question with the column's likely roles as its answers."""
    asked = 0
    for unread in facts.table.unread:
        if asked == _MOST_QUESTIONS:
            break
        if unread.settled or not (column := UnreadColumn(unread, facts)).sample:
            continue
        if ask_about_flag(column, facts):
            asked += 1
        elif roles := list(_likely_roles(column, facts, positions, lot, are_trades=are_trades)):
            asked += 1
            question = about_columns(*((column.key, role) for role in (*roles, IGNORED)))
            first = next(n for n, text in enumerate(column.texts) if clean(text))
            source = Source(column.key, column.title or column.key, unread.cells)
            facts.report([first], source, Doubt("column_unread", column.sample[0], question))


def _likely_roles(
    column: UnreadColumn, facts: Facts, positions: Positions, lot: Decimal, *, are_trades: bool
) -> Iterator[str]:
    present = {role for role, sources in facts.table.sources.items() if any(any(one.cells) for one in sources)}
    has_positions = positions.count(None) < len(positions)
    if has_positions and not present & {"long", "short"}:
        yield from _side_roles(column, facts, positions)
    if any(type_of(cell) == "other" for cell in column.sample):
        yield "kind"
    if (titled := role_of(column.title)[0]) in ("expiry", "year") and "expiry" not in present:
        yield titled
    if titled in POSITIONS and "position" not in present and len(present & {"long", "short"}) == 1:
        yield from ("short" if "long" in present else "long", "position")
    expects_positions = titled in POSITIONS or (bool(present & {"account", "name"}) and _may_count(column))
    if expects_positions and not has_positions and column.is_whole() and not _is_chain(facts):
        yield "position"
    if titled in ("kind", "level") and len(column.sample) > 1 and not facts.table.export:
        yield titled
    if not column.is_unknown:
        return
    if any(_is_weak(one.source) for one in facts.columns("position")) and _is_far_below(column, positions):
        yield "position"
    if (near := role_near(column.title)) in _MATTERING and near not in present:
        yield near or ""
    if column.is_whole() and facts.table.per_row == 1:
        yield from _missing_quantities(column, present, positions)
    if "lot_size" not in present and _may_be_lot(column, lot):
        yield "lot_size"
    yield from _series_roles(column, present, has_positions=has_positions)
    if not present & {*_NAMING} and not (TOPIC in present and len(column.sample) == 1):
        yield from _naming_roles(column, present)
    if are_trades and "account" not in present and column.may_be_accounts():
        yield "account"


def _series_roles(column: UnreadColumn, present: set[str], *, has_positions: bool) -> Iterator[str]:
    """A position is in a series with an expiry and a type. Where no column gives them, an unknown one may."""
    is_dated = all(is_expiry(cell) and not is_number(cell) for cell in column.sample)
    if "expiry" not in present and (is_dated or (has_positions and all(map(_WORD_AND_YEAR.fullmatch, column.sample)))):
        yield "expiry"
    is_typed = any(type_of(cell) in ("call", "put") for cell in column.sample)
    may_be_typed = (
        has_positions and "strike" in present and len(column.sample) <= 2 and all(map(_is_word, column.sample))
    )
    if "put_call" not in present and (is_typed or may_be_typed):
        yield "put_call"


def _is_word(cell: str) -> bool:
    return not (re.search("[0-9]", cell) or re.fullmatch(CURRENCY, fold(cell)) or type_of(cell))


def _is_chain(facts: Facts) -> bool:
    return facts.table.per_row > 1 or sum(means(one.title, "title.quote") for one in facts.table.unread) > 1


def _may_count(column: UnreadColumn) -> bool:
    return not column.is_market_data() and max(map(len, column.sample)) < _DIGITS_OF_AN_ID


def _is_weak(source: Source) -> bool:
    """ "Amount" may as well be money."""
    return not source.settled and role_of(source.label)[1] == MAYBE and is_known(source.label)


def _is_far_below(column: UnreadColumn, positions: Positions) -> bool:
    """As a count of contracts is below their value."""
    rows = [(wholes_in(clean(text)), one) for text, one in zip(column.texts[:SAMPLE], positions, strict=False) if one]
    return bool(rows) and all(
        any(0 < abs(count) * _LEAST_VALUE <= abs(one) for count in counts) for counts, one in rows
    )


def _side_roles(column: UnreadColumn, facts: Facts, positions: Positions) -> list[str]:
    """Words of selling beside a long position; or, where nothing shows a short one, what parts the rows in two."""
    words = (cell for cell in column.distinct[: SAMPLE * 10] if len(cell) < _LONGEST_SIDE)
    selling = {cell for cell in words if (column.is_unknown or len(cell) > 1) and side_in(cell.strip()) == -1}
    selling -= set() if "+" in column.all_cells else {"-"}
    is_open = column.is_unknown or not facts.columns("side")
    rows = zip(column.texts, positions, strict=True) if selling and is_open else ()
    if any(text in selling and (one or 0) > 0 for text, one in rows):
        return ["side", *([] if all(side_in(cell) for cell in column.sample) else short_marks(column.all_cells))]
    if shows_signs(facts.table) or len(column.distinct) > _MOST_SIDES:
        return []
    if len(column.distinct) > 2:  # Such as codes for opening and closing purchases and sales.
        return ["side"] if column.is_unknown and all(re.fullmatch("[A-Z]{1,3}", cell) for cell in column.sample) else []
    names_a_side = any(side_in(word) for word in words_of(column.title) if len(word) > 1)
    marks = {cell.strip() for cell in set(column.all_cells)}
    is_parting = len(marks) == 2 and not (facts.table.export or is_unused(column.title))
    is_parting |= len(marks) == 1 and column.is_unknown and _is_word(column.sample[0])  # All may be short.
    are_marks = all(MARK.fullmatch(mark) and not is_expiry(mark) for mark in marks)
    return short_marks(marks) if are_marks and (names_a_side or is_parting) else []


def _missing_quantities(column: UnreadColumn, present: set[str], positions: Positions) -> Iterator[str]:
    if "position" not in present and len(present & {"long", "short"}) == 1:
        yield "short" if "long" in present else "long"
    elif any(one is None and clean(text) for text, one in zip(column.texts, positions, strict=True)):
        yield from POSITIONS if not present & {*POSITIONS} else ["short" if "position" in present else "position"]


def _may_be_lot(column: UnreadColumn, lot: Decimal) -> bool:
    """One whole number throughout the class, which is not the lot that would be used."""
    values = wholes_in(column.sample[0]) if len(column.sample) == 1 else set()
    return bool(values) and lot not in values and all(1 < value <= _LARGEST_LOT for value in values)


def _naming_roles(column: UnreadColumn, present: set[str]) -> Iterator[str]:
    """In a table that names no class, a column of codes or names may tell several companies apart."""
    if any(is_number(cell) or is_expiry(cell) or re.fullmatch(CURRENCY, fold(cell)) for cell in column.sample):
        return
    if any(map(read_name, column.sample)):
        yield "name"
    elif len(column.sample) > 1 or is_code(column.sample[0]):
        yield "code" if all(map(is_code, column.sample)) else "underlying"
        if "account" not in present:
            yield "account"
