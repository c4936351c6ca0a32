"""A series that an account has in several rows: days to choose from, or a position listed twice."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import chain, combinations, compress, islice

from ...core.notes import Finding
from ...core.repeats import all_differ
from ..vocabulary.titles import SURE, role_of
from .facts import Facts
from .ledger import Doubt, Ledger
from .options import Options, about_setting, about_sheets
from .series import HOLDING, Batch

_MOST_PAIRS = 200
_NO_STRIKE = Decimal(0)
_SERIES = 3  # The fields that name a series, without its account.
_SAMPLE = 2_000  # The rows whose series are searched for sums.


def of_one_day(facts: Facts, batch: Batch, answer: str | None) -> Batch:
    """Positions under several dates may be a history, of which only the last day counts."""
    columns = facts.columns("date")
    if not columns or answer == "positions" or len(set(columns[0].source.cells) - {""}) < 2:
        return batch
    source, texts = columns[0]
    if answer == "latest":
        whole = Facts(facts.table, range(len(source.cells)), facts.cells, facts.ledger)
        days = whole.values(whole.columns("date")[0], facts.cells.expiry)
        last = max(filter(None, days), default=None)
        facts.ledger.leave_out(facts.table, old := [row for row in facts.rows if days[row] != last], "earlier_day")
        facts.ledger.used -= len(old)
        return batch.only([n for n, row in enumerate(facts.rows) if days[row] == last])
    holdings = list(map(HOLDING, batch.series))
    is_sure = not source.key or bool(facts.table.export) or role_of(source.label) == ("date", SURE)
    if is_sure or len(set(zip(holdings, texts, strict=True))) > len(set(holdings)):
        facts.report(
            [0], source, Doubt("several_dates", texts[0], about_setting("rows", "latest", "positions", "trades"))
        )
    return batch


def check_repeats(batches: Sequence[Batch], options: Options, ledger: Ledger) -> None:
    """Positions are added up only where nothing suggests that they are the same ones again."""
    held = [batch for batch in batches if any(one.position for one in batch.series)]
    strikes = [one.strike or _NO_STRIKE for batch in held for one in batch.series]
    holdings = [] if all_differ(strikes) else [list(map(HOLDING, batch.series)) for batch in held]
    repeated = sum(map(len, holdings)) - len(set(chain.from_iterable(holdings)))
    if options.rows != "positions":
        for batch, keys in zip(held, holdings, strict=True) if repeated else ():
            if not _check_sums(batch, keys, ledger) and len(keys) <= _SAMPLE:
                _check_sums(batch, [key[:_SERIES] for key in keys], ledger)  # A summary of all accounts.
        for first, second in islice(combinations(held, 2), _MOST_PAIRS if options.sheet is None else 0):
            _check_pair(first, second, ledger)
    if repeated:
        ledger.findings.append(Finding("series_repeated", "warning", {"count": repeated}))


def check_tables_of_trades(batches: Sequence[Batch], options: Options, ledger: Ledger) -> None:
    """Where tables of different layouts have the same series, one may be the positions that the other led to."""
    for first, second in islice(combinations(batches, 2), _MOST_PAIRS if options.rows is None else 0):
        one, other = first.part.table, second.part.table
        is_alike = bool(one.export) or [column.key for column in one.unread] == [column.key for column in other.unread]
        if not is_alike and {*map(HOLDING, first.series)} & {*map(HOLDING, second.series)}:
            doubt = Doubt("tables_overlap", one.lines[first.part.rows[0]], about_setting("rows", "trades"))
            ledger.report(other, second.part.rows, None, doubt)


def _check_sums(batch: Batch, keys: Sequence[Sequence[object]], ledger: Ledger) -> bool:
    """Where one row of every repeated series is the sum of its others, they look like a position and its lots."""
    rows: defaultdict[object, list[int]] = defaultdict(list)
    watched = set(keys[:_SAMPLE])
    for n in compress(range(len(keys)), map(watched.__contains__, keys)):
        rows[keys[n]].append(n)
    repeated = [found for found in rows.values() if len(found) > 1]
    if repeated and all(_has_its_sum([batch.series[n].position or 0 for n in found]) for found in repeated):
        table, row = batch.part.table, batch.part.rows[repeated[0][1]]
        question = about_setting("rows", "positions", *(["sums"] if len(keys[0]) > _SERIES else []))
        first = table.lines[batch.part.rows[repeated[0][0]]]
        ledger.report(table, [row], None, Doubt("row_is_sum", first, question))
        return True
    return False


def sums_only(batch: Batch, ledger: Ledger) -> Batch:
    """Where the first or the last row of a series is the sum of its others, those are its lots."""
    rows: defaultdict[object, list[int]] = defaultdict(list)
    for n, key in enumerate(map(HOLDING, batch.series)):
        rows[key].append(n)
    lots: set[int] = set()
    for found in rows.values():
        positions = [batch.series[n].position or 0 for n in found]
        if _has_its_sum(positions):
            lots.update(found[1:] if sum(positions) == 2 * positions[0] else found[:-1])
    ledger.leave_out(batch.part.table, [batch.part.rows[n] for n in sorted(lots)], "lots")
    ledger.used -= len(lots)
    return batch.only([n for n in range(len(batch.series)) if n not in lots])


def _has_its_sum(positions: Sequence[int]) -> bool:
    return any(positions) and sum(positions) in (2 * positions[0], 2 * positions[-1])


def _check_pair(first: Batch, second: Batch, ledger: Ledger) -> None:
    """Two tables that hold the same positions, or two sheets that have the same series for one account."""
    one, other = first.part.table, second.part.table
    shared = {*map(HOLDING, first.series)} & {*map(HOLDING, second.series)}
    is_summary = ("account" in one.sources) != ("account" in other.sources)
    is_copy = (bool(shared) or is_summary) and _by_series(first) == _by_series(second)
    if one.sheet != other.sheet and (shared or is_copy):
        question = about_sheets([one.sheet or "", other.sheet or ""], may_add=True)
        ledger.report(other, second.part.rows, None, Doubt("sheets_overlap", one.sheet, question))
    elif is_copy:
        line = one.lines[first.part.rows[0]]
        ledger.report(other, second.part.rows, None, Doubt("row_is_sum", line, about_setting("rows", "positions")))


def _by_series(batch: Batch) -> Counter[object]:
    totals: Counter[object] = Counter()
    for one in batch.series:
        totals[one[:_SERIES]] += one.position or 0
    return totals
