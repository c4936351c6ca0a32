"""The rows of one table with a series a row. A line that does not fit its titles is unread."""

import re
from decimal import Decimal
from typing import NamedTuple

from ....core.model import Kind, Series
from ....core.published import Row, Span
from ....records.attachment import Attachment
from ...values.dates import AmbiguousDate, order_shown, read_expiry, read_serial
from ...values.numbers import Unreadable, check_figure, read_number
from .cells import GAP, Cell, decimal_mark, split
from .titles import PAIRS, VALUES, Titles, is_unknown, nearest_columns
from .words import says

_CODE = re.compile(r"(?![0-9]+\b)[A-Z0-9]{2,5}\b")
_BLANKS = ("", "-", "–", "—", "n/a", "N/A")
_FIGURES = (*PAIRS[0], *PAIRS[1], *VALUES, "lot_size", "adjusted_lot_size")
_CARRIED_DOWN = ("code", "new_code", "expiry", "year")  # A merged cell is empty below its first row.

ByRole = dict[str, Cell]


class Heading(NamedTuple):
    """What the lines above a row say about it."""

    kind: Kind | None = None
    code: str | None = None
    expiry: str | None = None


class Line(NamedTuple):
    """A line that is meant as a row."""

    whole: Cell
    cells: list[Cell]
    heading: Heading


class Table(NamedTuple):
    """`headings` are the lines of its titles, and those that hold an expiry alone."""

    titles: Titles
    headings: list[Cell]
    lines: list[Line]


class _Habits(NamedTuple):
    """How the table as a whole writes figures and dates."""

    mark: str | None
    order: str | None


def read_table(table: Table) -> Attachment:
    """A column of figures under a title that is not known is unread too, at its title."""
    roles = table.titles.roles
    fitted = [_fitted(line, table) for line in table.lines]
    by_role = [{role: cell for role, cell in zip(roles, cells, strict=False) if _is_filled(cell)} for cells in fitted]
    mark = decimal_mark(cells[role].text for cells in by_role for role in _FIGURES if role in cells)
    orders = {order_shown(cells["expiry"].text) for cells in by_role if "expiry" in cells} - {None}
    habits = _Habits(mark, orders.pop() if len(orders) == 1 else None)
    rows, unread, carried = [], [], ByRole()
    for line, cells in zip(table.lines, by_role, strict=True):
        if says(line.cells[0].text, "total"):
            continue
        carried |= {role: cells[role] for role in _CARRIED_DOWN if role in cells}
        try:
            rows.append(_row(carried | cells, line.heading, habits))
        except Unreadable:
            unread.append(line.whole.trimmed().span)
    for n, role in enumerate(roles):
        figures = [cells[n] for cells in fitted if n < len(cells) and cells[n].is_figure]
        if figures and is_unknown(role):
            unread.append(table.titles.cells[n].span if table.titles.height == 1 else figures[0].span)
    used = [line.span for line in (*table.headings, *(line.whole for line in table.lines))]
    payments = [cells["equalisation"].span for cells in by_role if "equalisation" in cells]
    return Attachment(rows, (), used, [span for span in unread if span.end > span.start], payments)


def _is_filled(cell: Cell) -> bool:
    return cell.text not in _BLANKS


def _fitted(line: Line, table: Table) -> list[Cell]:
    """A cell for each title, or none where the line does not fit."""
    count, cells = len(table.titles.roles), line.cells
    if len(cells) >= count:
        return [] if any(cell.text for cell in cells[count:]) else cells[:count]
    if not table.titles.separator.startswith(" "):
        return cells
    models = (one for one in (*table.headings, *(one.whole for one in table.lines)) if len(split(one, GAP)) == count)
    model = next(models, None) if table.titles.separator == GAP else None
    columns = nearest_columns(line.whole, model) if model else []
    placed = dict(zip(columns, cells, strict=False))
    return [placed.get(n, Cell("", line.whole.start)) for n in range(count)] if placed else []


def _row(cells: ByRole, heading: Heading, habits: _Habits) -> Row:
    def figure(role: str) -> Decimal | None:
        if role not in cells:
            return None
        value = read_number(cells[role].text.removesuffix("%").strip(), habits.mark)
        return check_figure(value, zero_allowed=role == "published_value")

    pair = next((pair for pair in PAIRS if pair[0] in cells or pair[1] in cells), PAIRS[0])
    if "published_value" in cells:
        pair = ("strike", "published_value")
    before, after = figure(pair[0]), figure(pair[1])
    if before is None or after is None:
        raise Unreadable("not_a_number", "")
    put_call = cells["put_call"].text if "put_call" in cells else ""
    side = "call" if says(put_call, "call") else "put" if says(put_call, "put") else None
    says_future = put_call == "F" or any(
        says(cells[role].text, "future") for role in ("put_call", "kind") if role in cells
    )
    expiry = _expiry(cells, heading, habits)
    is_future = pair == PAIRS[1] or says_future or (heading.kind == "future" and not side and "code" not in cells)
    series = Series(expiry, settlement_price=before) if is_future else Series(expiry, side, before)
    if pair not in PAIRS:
        series, after = series._replace(published_value=after, volatility_percent=figure("volatility_percent")), before
    kind: Kind = "future" if is_future else "option"
    lot = cells.get("adjusted_lot_size")
    lot_span: Span | None = lot.span if lot else None
    code = _code(cells) or (heading.code if heading.kind == kind else None)
    return Row(
        kind, code, series, after, cells[pair[1]].span, figure("adjusted_lot_size"), lot_span, figure("lot_size")
    )


def _code(cells: ByRole) -> str | None:
    """The class that the series is in after the event."""
    found = (_CODE.match(cells[role].text) for role in ("new_code", "code", "name") if role in cells)
    return next((match[0] for match in found if match), None)


def _expiry(cells: ByRole, heading: Heading, habits: _Habits) -> str | None:
    """None where day and month could be either way round: the strike is still checked."""
    text = " ".join(cells[role].text for role in ("expiry", "year") if role in cells) or heading.expiry
    try:
        return (read_serial(text) or read_expiry(text, habits.order)) if text else None
    except AmbiguousDate:
        return None
