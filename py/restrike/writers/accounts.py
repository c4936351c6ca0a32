"""The user's own positions, before and after: by account, and apart from the series that nobody holds."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, groupby

from ..core.exact import plain
from ..core.findings import subject
from ..core.model import AdjustedContract, Adjustment, Contract, Series
from ..messages import Wording, sentence
from ..records.outcome import Outcome
from .blocks import Block, Section, page_of, paragraph, section, table
from .series import Place, positions_after, signed

Holdings = Mapping[str | None, Sequence[Place]]
_Column = tuple[str, str, Sequence[object]]  # Its key, its kind as in `blocks.table`, and its values.


def holdings_of(contracts: Sequence[Contract]) -> Holdings:
    """Each account's open positions, in order of first appearance."""
    holdings: defaultdict[str | None, list[Place]] = defaultdict(list)
    for index, contract in enumerate(contracts):
        for row, series in enumerate(contract.series):
            if series.position:
                holdings[series.account].append((index, row))
    return holdings


def is_estimate(adjustment: Adjustment, series: Series) -> bool:
    """Whether this series' value is a model's, and not the exchange's."""
    return adjustment.is_estimate and series.published_value is None


def accounts_section(
    outcome: Outcome, say: Wording, query: str = "", page: int = 0, size: int | None = None
) -> Section:
    """`query` is a part of an account's name or the start of a strike. Without a `size`, every position is shown."""
    adjustment = outcome.adjustment
    holdings = holdings_of([result.contract for result in adjustment.contracts])
    held = sum(map(len, holdings.values()))
    by_account = bool(adjustment.accounts)
    title = say("section.accounts" if by_account else "section.my_positions")
    if not held:
        return section("accounts", title, [])
    query = query.strip()
    found = _found(adjustment, holdings, query) if query else list(chain.from_iterable(holdings.values()))
    shown, paging = page_of(found, size, page)
    count = [say("accounts.positions", count=held)]
    if query:
        count = [say("accounts.found", count=len(found), total=held) if found else say("accounts.none_found")]
    elif by_account:
        count.insert(0, say("accounts.count", count=sum(account is not None for account in holdings)))
    if paging["pages"] > 1:
        count.append(say("series.shown", first=paging["first"] + 1, last=paging["first"] + len(shown)))
    blocks = [paragraph(" ".join(count), "quiet"), _cash_table(adjustment, shown, say), *_tables(outcome, shown, say)]
    if adjustment.is_estimate:
        blocks.insert(1, paragraph(say("why.estimate")))
    return {**section("accounts", title, blocks), **paging, "by_account": by_account}


def accounts_like(accounts: Iterable[str | None], query: str) -> list[str]:
    """Those whose name holds the query. One of exactly that name comes first."""
    wanted = query.casefold()
    found = [account for account in accounts if account and wanted in account.casefold()]
    return sorted(found, key=lambda account: account.casefold() != wanted)


def _found(adjustment: Adjustment, holdings: Holdings, query: str) -> list[Place]:
    """Accounts may be numbers, so the query is tried both as an account and as a strike."""
    named = accounts_like(holdings, query)
    found = [place for account in named for place in holdings[account]]
    start = query.replace(",", ".")
    if start.replace(".", "").isdecimal():
        hits = [_rows_priced(result, start) for result in adjustment.contracts]
        taken = set(named)
        others = chain.from_iterable(places for account, places in holdings.items() if account not in taken)
        found += [(index, row) for index, row in others if hits[index][row]]
    return found


def _rows_priced(result: AdjustedContract, start: str) -> list[bool]:
    """For each series, whether its price starts so, before or after."""
    olds = map(result.contract.price_of, result.contract.series)
    pairs = zip(olds, result.prices, strict=True)
    return [plain(old).startswith(start) or plain(new).startswith(start) for old, new in pairs]


def _cash_table(adjustment: Adjustment, shown: Sequence[Place], say: Wording) -> Block | None:
    """The accounts on this page, each with the cash of all its positions, whether shown or not."""
    if all(one.total_cash is None for one in adjustment.accounts):
        return None
    cash = {one.account: one for one in adjustment.accounts}
    names = dict.fromkeys(adjustment.contracts[index].contract.series[row].account for index, row in shown)
    accounts = [cash[name] for name in names]
    amounts = [one.total_cash for one in accounts]
    columns: list[_Column] = [
        ("account", "t", [one.account or say("accounts.unnamed") for one in accounts]),
        ("positions", "n", [one.positions for one in accounts]),
        ("receives", "r", [amount if amount is not None and amount >= 0 else None for amount in amounts]),
        ("pays", "r", [amount.copy_abs() if amount is not None and amount < 0 else None for amount in amounts]),
        ("remark", "t", [_partial(one.without_cash, say) for one in accounts]),
    ]
    return _table(say("accounts.cash"), columns, [], say) if accounts else None


def _partial(count: int, say: Wording) -> str | None:
    return say("accounts.partial", count=count) if count else None


def _tables(outcome: Outcome, shown: Sequence[Place], say: Wording) -> Iterator[Block]:
    """One for each contract, since each has its own lot and its own kind of cash."""
    for index, places in groupby(sorted(shown, key=lambda place: place[0]), key=lambda place: place[0]):
        result, rows = outcome.adjustment.contracts[index], [row for _, row in places]
        doubts = [outcome.doubts.get((index, row)) for row in rows]
        columns = [*_columns(result, rows, say), ("remark", "t", [one and say(f"doubt.{one}") for one in doubts])]
        caption = say(
            "accounts.caption", contract=sentence(say.value(subject(result.contract))), lot=result.contract.lot
        )
        yield _table(caption, columns, [n for n, doubt in enumerate(doubts) if doubt], say)


def _columns(result: AdjustedContract, rows: Sequence[int], say: Wording) -> Iterator[_Column]:
    contract = result.contract
    series = [contract.series[row] for row in rows]
    yield "account", "t", [one.account for one in series]
    yield "series", "t", [_type_and_expiry(one, say) for one in series]
    yield "position", "n", [one.position for one in series]
    yield "strike" if contract.kind == "option" else "settlement_price", "n", list(map(contract.price_of, series))
    yield result.price_name, "r", [result.prices[row] for row in rows]
    if result.classes:
        yield "after", "n", [positions_after(result, one.position or 0, say) for one in series]
    yield result.cash_name, "r", [signed(result.cash[row], say) or None for row in rows]


def _type_and_expiry(series: Series, say: Wording) -> str | None:
    parts = (series.put_call and say(f"option.{series.put_call}"), series.expiry and say.expiry(series.expiry))
    return " ".join(filter(None, parts)) or None


def _table(caption: str, columns: Sequence[_Column], marked: Sequence[int], say: Wording) -> Block:
    keys, kinds, values = zip(*(one for one in columns if any(value is not None for value in one[2])), strict=True)
    rows = list(zip(*(map(say.value, cells) for cells in values), strict=True))
    return table(caption, [say(f"column.{key}") for key in keys], "".join(kinds), rows, marked)
