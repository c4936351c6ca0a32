"""Which rows count, and for which contract. Where a file has positions, its trades and lots do not."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ...core.notes import Finding
from ...records.quoting import quoted
from ..tables.sheet import UNCALCULATED
from ..values.numbers import Unreadable
from ..vocabulary.words import words_in
from .kinds import Group, fault_in_kind, groups_of, instrument_of, levels_of, standing_of
from .ledger import Doubt, Ledger
from .options import about_classes
from .quantities import shows_signs
from .routing import Route, Router
from .table import Table
from .tables import SECTION

_MOST_HEADINGS = 3
_HOLDINGS = ("positions", "lots", "trades")


class Part(NamedTuple):
    """The rows of a table that go to one contract. `standing` is "positions", "lots", "trades" or "prices"."""

    table: Table
    rows: Sequence[int]
    contract: int
    is_new: bool
    standing: str


class Counted(NamedTuple):
    """A group of rows, and what they count as."""

    group: Group
    standing: str


def counted_rows(tables: Sequence[Table], answer: str | None, ledger: Ledger) -> list[Counted]:
    """The others go to the ledger. `answer` is the user's word on what the rows are."""
    found = [Counted(group, standing_of(group)) for table in tables for group in groups_of(table, ledger)]
    present = [kind for kind in _HOLDINGS if any(one.standing == kind and "quantity" in one.group.has for one in found)]
    wanted = answer if answer in _HOLDINGS else None
    counting = wanted if wanted in present else next(iter(present), "positions")
    levels = {level for group, _ in found for level in levels_of(group)}
    kept = []
    for group, standing in found:
        if standing not in (counting, "prices"):
            ledger.leave_out(group.table, group.rows, standing)
        elif _repeats_a_trade(group, levels):
            ledger.leave_out(group.table, group.rows, "trade_twice")
        else:
            kept.append(Counted(group, standing if standing == "prices" else wanted or standing))
    return kept


def _repeats_a_trade(group: Group, levels: set[str]) -> bool:
    """A known statement lists every trade as an order. Elsewhere an order need not have been filled."""
    return {"order", "execution"} <= levels and ("execution" if group.table.export else "order") in levels_of(group)


def parts_of(counted: Sequence[Counted], router: Router, ledger: Ledger) -> list[Part]:
    """Rows are routed before they are read: a bad cell in another company's row is no concern of this event."""
    has_holdings = any(one.standing != "prices" for one in counted)
    rows: defaultdict[tuple[int, Route, str], list[int]] = defaultdict(list)
    tables = {id(group.table): group.table for group, _ in counted}
    joining = []
    for group, standing in counted:
        route = _route(group, router, ledger, is_spare=has_holdings and standing == "prices")
        if route and route.contract is not None and standing != "prices":
            joining.append(group)
        if route and route.contract is None:
            _count_other(group, route, router, ledger)
        if route:
            rows[id(group.table), route, standing] += group.rows
    _ask_about_headings(joining, router.classes.answers, ledger)
    return list(_parts(rows, tables, ledger))


def _ask_about_headings(groups: Sequence[Group], answers: Mapping[str, str], ledger: Ledger) -> None:
    """An unknown heading may mean short, or not listed. Many of them are more likely to be clients."""
    headings = {_heading_of(group): group for group in reversed(groups)}
    if len(headings) > _MOST_HEADINGS:
        ledger.findings.append(
            Finding("headings_unread", "warning", {"names": list(map(quoted, filter(None, headings)))[:3]})
        )
        return
    for heading, group in headings.items():
        may_matter = len(headings) > 1 or ("quantity" in group.has and not shows_signs(group.table))
        if heading and may_matter and heading.upper() not in answers:
            question = about_classes(*((heading, meaning) for meaning in ("ours", "short", "other")), of_heading=True)
            ledger.report(group.table, group.rows, None, Doubt("heading_unknown", heading, question))


def _heading_of(group: Group) -> str:
    """Sheets that part the rows are asked about as sheets."""
    heading = group.text(SECTION)
    return "" if set(words_in(heading)) <= set(words_in(group.table.sheet or "")) else heading


def _parts(rows: dict[tuple[int, Route, str], list[int]], tables: dict[int, Table], ledger: Ledger) -> Iterator[Part]:
    for (key, route, standing), found in rows.items():
        found.sort()
        if route.contract is None:
            ledger.leave_out(tables[key], found, route.reason)
        else:
            yield Part(tables[key], found, route.contract, route.is_new, standing)


def _route(group: Group, router: Router, ledger: Ledger, *, is_spare: bool) -> Route | None:
    """None where the rows are reported instead. Prices beside positions are spare, and raise no question."""
    for source, text in group.cells(*group.said):
        if text == UNCALCULATED and source.key:
            ledger.report(group.table, group.rows, source, Unreadable("uncalculated", text))
            return None
    try:
        route = router.route(group)
    except Unreadable as error:
        if is_spare:
            return Route(None, "prices")
        naming = router.classes.named_by(group).source or group.table.first("code", "name", "underlying")
        ledger.report(group.table, group.rows, naming, error)
        return None
    if route.contract is not None and (fault := fault_in_kind(group)):
        ledger.report(group.table, group.rows, *fault)
        return None
    return route


def _count_other(group: Group, route: Route, router: Router, ledger: Ledger) -> None:
    named = router.classes.named_by(group)
    kind = instrument_of(group) or ("future" if "expiry" in group.has else None)
    if route.reason in ("other_code", "other_kind") and kind in ("option", "future"):
        ledger.others[named.text, kind or ""] += group.table.rows_in_file(group.rows)
