"""The positions after the event, ready to book. `readers.book` reads them back in for the next event."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..core.findings import subject
from ..core.model import AdjustedContract, Adjustment, ContractClass, Kind
from ..messages import Wording
from .methods import wording_of
from .table import Cell, Columns, Table, filled, titled, type_names

_KEYS = (
    *("account", "code", "put_call", "expiry", "strike", "settlement_price", "lot_size", "position"),
    *("main_code", "deliverable", "deliverable_cash", "remark"),
)
_WHEN_EMPTY = ("account", "code", "put_call", "expiry", "strike", "lot_size", "position")


class _Class(NamedTuple):
    """A class after the event. Two without a code may be different ones, so `origin` then keeps them apart."""

    kind: Kind
    code: str | None
    lot_size: Decimal
    origin: int | None


class _Booking(NamedTuple):
    """One series of an account. `price` is the adjusted strike, or the reference price."""

    held_in: _Class
    put_call: str
    expiry: str | None
    price: Decimal


def positions_table(adjustment: Adjustment, say: Wording) -> Table:
    """A row for each account, class and series. Where no series has a position, a row for each class and series."""
    has_positions = any(one.position is not None for result in adjustment.contracts for one in result.contract.series)
    labels = dict(_labels(adjustment, say))
    rows = [
        (account, booking, position if has_positions else None)
        for account, bookings in _netted(adjustment, has_positions, say).items()
        for booking, position in bookings.items()
        if position or not has_positions
    ]
    if not rows:
        return titled(dict.fromkeys(_WHEN_EMPTY, ()), say)
    accounts, bookings, positions = zip(*rows, strict=True)
    classes, types, expiries, prices = zip(*bookings, strict=True)
    columns: dict[str, list[Cell] | tuple[Cell, ...]] = {
        "account": accounts,
        "code": [one.code or "" for one in classes],
        "put_call": types,
        "expiry": expiries,
        "strike": [price if one.kind == "option" else None for one, price in zip(classes, prices, strict=True)],
        "settlement_price": [
            price if one.kind == "future" else None for one, price in zip(classes, prices, strict=True)
        ],
        "lot_size": [one.lot_size for one in classes],
        "position": positions,
        "main_code": [adjustment.contracts[0].contract.code or ""] * len(rows),
    }
    about = list(map(labels.__getitem__, classes))
    whole: Columns = {key: columns.get(key) or [one.get(key) for one in about] for key in _KEYS}
    return titled(filled(whole), say)


def _class_of(index: int, result: AdjustedContract, part: ContractClass) -> _Class:
    return _Class(result.contract.kind, part.code, part.lot_size, None if part.code else index)


def _labels(adjustment: Adjustment, say: Wording) -> Iterator[tuple[_Class, dict[str, Cell]]]:
    """What each class delivers, and why one has no code."""
    words = wording_of(adjustment, say)
    for index, result in enumerate(adjustment.contracts):
        for part in result.classes:
            unnamed = part.is_new and not part.code
            remark = say("positions.code_unknown", contract=subject(result.contract)) if unnamed else None
            yield _class_of(index, result, part), {**words.constants(result), "remark": remark}


def _netted(adjustment: Adjustment, has_positions: bool, say: Wording) -> dict[str | None, dict[_Booking, int]]:
    """Strikes that collide become one series. Accounts keep their order, and are never netted against each other."""
    accounts: defaultdict[str | None, dict[_Booking, int]] = defaultdict(dict)
    for index, result in enumerate(adjustment.contracts):
        parts = [(_class_of(index, result, part), part.per_contract) for part in result.classes]
        types = type_names(result.contract, say)
        for series, price in zip(result.contract.series, result.prices, strict=True):
            if has_positions and not series.position:
                continue
            bookings = accounts[series.account]
            for held_in, per_contract in parts:
                booking = _Booking(held_in, types[series.put_call], series.expiry, price)
                bookings[booking] = bookings.get(booking, 0) + (series.position or 0) * per_contract
    return accounts
