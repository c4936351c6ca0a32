"""Euronext's tables with the expiries side by side, as rows with their place in the text."""

from decimal import Decimal

from ....core.model import Series
from ....core.published import Row, Span
from ....records.attachment import Attachment
from ...tables import ladder
from ...values.dates import read_expiry
from ...values.numbers import Unreadable, check_figure, read_number
from .cells import Cell, decimal_mark, lines_of


def read_side_by_side(text: str) -> Attachment:
    """By the text's own lines, or as words that run on if that gives more rows."""
    lines = lines_of(text)
    found = ladder.read_attachment([line.text for line in lines])
    run_on_lines = [Cell(line, start) for start, line in ladder.run_on_lines(text)]
    run_on = ladder.read_attachment([line.text for line in run_on_lines])
    if len(run_on.rows) > len(found.rows) + len(found.unread) // 2:
        return _placed(run_on, run_on_lines)
    return _placed(found, lines) if found.rows else Attachment()


def _placed(found: ladder.Attachment, lines: list[Cell]) -> Attachment:
    mark = decimal_mark(cell for row in found.rows for cell in (row.strike, row.adjusted_strike))

    def figure(text: str) -> Decimal:
        return check_figure(read_number(text, mark))

    def span(place: ladder.Place) -> Span:
        return Span(lines[place.line - 1].start + place.start, lines[place.line - 1].start + place.end)

    rows, unread = [], [lines[number - 1].trimmed().span for number, _ in found.unread]
    for row, source in zip(found.rows, found.sources, strict=True):
        try:
            expiry, before = row.expiry and read_expiry(row.expiry), figure(row.strike)
            series = Series(expiry, settlement_price=before) if source.is_price else Series(expiry, strike=before)
            after, lot = figure(row.adjusted_strike), figure(row.lot) if row.lot else None
        except Unreadable:
            unread.append(span(source.adjusted))
        else:
            places = span(source.adjusted), lot, span(source.lot) if source.lot else None
            rows.append(Row("future" if source.is_price else "option", row.code, series, after, *places))
    return Attachment(rows, (), [lines[number - 1].span for number in found.lines], unread)
