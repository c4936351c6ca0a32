"""The result as one flat table for a spreadsheet. `readers.book` reads it back in."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..core.cash import total
from ..core.contracts import CASH_NAMES, PRICE_NAMES
from ..core.model import AdjustedContract, Adjustment, Series
from ..messages import Wording

Cell = str | Decimal | int | None
TEXT_COLUMNS = ("code", "put_call", "expiry", "new_code")
_ORDER = (
    *("code", "put_call", "expiry", "strike", "adjusted_strike", "ratio", "lot_size", "adjusted_lot_size", "position"),
    *("kept_lot", "kept_position", "new_code", "new_lot", "new_position"),
    *("settlement_price", "reference_price", "next_settlement_price", "equalisation", "variation_margin"),
)


def _columns(result: AdjustedContract, ratio: Decimal, say: Wording) -> Iterator[tuple[str, Sequence[Cell]]]:
    contract = result.contract
    given = dict(zip(Series._fields, zip(*contract.series or [Series()], strict=True), strict=True))
    count = len(given["expiry"])
    words = {kind: say(f"option.{kind}") for kind in ("call", "put")} | {None: say(f"kind.{contract.kind}")}
    yield from {**given, "put_call": list(map(words.__getitem__, given["put_call"]))}.items()
    yield PRICE_NAMES[contract.kind], result.prices or [None]
    yield CASH_NAMES[contract.kind], result.cash or [None]
    same: dict[str, Cell] = {
        "code": contract.code,
        "ratio": ratio,
        "lot_size": contract.lot,
        "adjusted_lot_size": result.lot_size,
    }
    if any(part.is_new or part.per_contract > 1 for part in result.classes):
        for part in result.classes:
            name, times = "new" if part.is_new else "kept", part.per_contract
            same[f"{name}_lot"] = part.lot_size
            if part.is_new:
                same["new_code"] = part.code
            yield f"{name}_position", [held and held * times for held in given["position"]]
    yield from ((key, [value] * count) for key, value in same.items())


def flat_table(adjustment: Adjustment, say: Wording) -> dict[str, list[Cell]]:
    """Columns by key: a row a series, and a last row with the cash totals. Without any series, a row a contract."""
    results = [result for result in adjustment.contracts if result.prices] or adjustment.contracts
    parts = [dict(_columns(result, adjustment.ratio, say)) for result in results] or [
        {"code": [None], "ratio": [adjustment.ratio]}
    ]
    columns: dict[str, list[Cell]] = {key: [] for key in _ORDER}
    for part in parts:
        for key, cells in columns.items():
            cells += part.get(key) or [None] * len(part["code"])
    totals: dict[str, Cell] = {
        name: total([result.total_cash for result in results if result.contract.kind == kind])
        for kind, name in CASH_NAMES.items()
    }
    columns = {key: cells for key, cells in columns.items() if any(cell is not None for cell in cells)}
    if any(amount is not None for amount in totals.values()):
        totals[next(iter(columns))] = say("column.total")
        for key, cells in columns.items():
            cells.append(totals.get(key))
    return columns
