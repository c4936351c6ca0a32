"""A notice's contracts in the request format: those that its prose lists, and those that only its tables name."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ...core.exact import EXACT, places_of, plain, round_to
from ...core.model import KINDS, STANDARD_LOT, Kind
from ...core.published import Row
from ...records.notice import LOT_UNSTATED, Figure, Notice
from ..terms.request import MAX_CONTRACTS

_LISTS = {"option": "options", "future": "futures"}
_USUAL_LOTS = (1, 10, 50, 100, 500, 1000, 2500, 5000, 10_000)


def has_o_class(notice: Notice) -> bool:
    """A code for it counts as a clause, and so do positions that are multiplied."""
    if notice.value("contracts_each"):
        return True
    return notice.value("o_class") == "yes" or (bool(notice.codes("new_code")) and notice.value("o_class") is None)


def contracts_of(notice: Notice) -> list[dict[str, Any]]:
    """Options come first."""
    contracts = []
    for kind in KINDS:
        new_codes = notice.codes("new_code") if kind == "option" else []
        for n, code in enumerate(_codes(notice, kind)):
            new_code = new_codes[n] if n < len(new_codes) else None
            rows = [
                row for row in notice.attachment.rows if row.kind == kind and (row.code == code or not (row.code or n))
            ]
            contract = {"kind": kind, "code": code, "new_code": new_code, **_lots(notice, kind, code, new_code, rows)}
            contracts.append({**contract, **_model(notice, kind), "series": list(_series(rows))})
    return contracts


def _codes(notice: Notice, kind: Kind) -> list[str | None]:
    """Where the prose lists classes, another one in a table is a misprint. Eurex names them in the tables alone."""
    tables = notice.attachment
    listed: list[str | None] = [*notice.codes(_LISTS[kind])]
    known = {code for name in (*_LISTS.values(), "new_code") for code in notice.codes(name)}
    in_tables = [row.code for row in tables.rows if row.kind == kind]
    in_tables += [lot.code for lot in tables.lots if (lot.kind or "future") == kind]
    others = [code for code in dict.fromkeys(in_tables) if code and code not in known]
    codes = listed + (others if tables.is_eurex or (kind == "future" and not listed) else [] if listed else others[:1])
    is_bare = kind == "option" and not known and not tables.lots and not tables.rows
    return codes[: MAX_CONTRACTS // 2] or ([None] if in_tables or is_bare else [])


def _lots(notice: Notice, kind: Kind, code: str | None, new_code: str | None, rows: list[Row]) -> dict[str, str]:
    in_table = [
        lot.before for lot in notice.attachment.lots if lot.code == code and not lot.version and not lot.is_lepo
    ]
    stated = next(filter(None, (*in_table, *(row.old_lot for row in rows))), None)
    lot = notice.value(f"lot_size.{code}") or (plain(stated) if stated and stated != STANDARD_LOT else None)
    # Where a class splits, it keeps the standard lot.
    standard = (new_code and notice.value(f"class_lot.{code}")) or None
    of_options = notice.value("standard_lot_size") if code not in notice.codes("dividend_futures") else None
    standard = notice.value(f"standard_lot_size.{code}") or of_options or standard
    if usual := inferred_lot(notice, code):
        lot, standard = (None, plain(usual)) if kind == "option" else (plain(usual), standard)
    return {key: value for key, value in (("lot_size", lot), ("standard_lot_size", standard)) if value}


def inferred_lot(notice: Notice, code: str | None) -> Decimal | None:
    """A lot other than 100 that the notice leaves unsaid: the usual one that the ratio turns into the published lot.

    Eurex's futures may have any lot from earlier events, which is then worked back.
    """
    lots = [lot for lot in notice.attachment.lots if lot.code == code and not lot.version and not lot.is_lepo]
    after, ratio = (
        notice.figure(f"adjusted_lot_size.{code}") or next((lot.after for lot in lots), None),
        notice.figure("ratio"),
    )
    if not (ratio and after) or any(lot.before for lot in lots) or _is_stated(notice, code):
        return None
    before = _usual_lot(after, ratio)
    if before is None and lots and lots[0].kind != "option":
        before = round_to(EXACT.multiply(after, ratio), places_of(after))
    return None if before == STANDARD_LOT else before


def _is_stated(notice: Notice, code: str | None) -> bool:
    names = [f"lot_size.{code}", f"standard_lot_size.{code}", f"class_lot.{code}"]
    return any(map(notice.value, names + ["standard_lot_size"] * (code in notice.codes("options"))))


def _usual_lot(after: Decimal, ratio: Decimal) -> Decimal | None:
    return next(
        (Decimal(lot) for lot in _USUAL_LOTS if round_to(lot / Fraction(ratio), places_of(after)) == after), None
    )


def with_lots_weighed(notice: Notice) -> Notice:
    """A lot whose size before the event is unsaid needs no answer where a usual lot gives it, or the user has one."""
    ratio = notice.figure("ratio")
    founded = {
        lot.span.start
        for lot in notice.attachment.lots
        if _is_stated(notice, lot.code) or (ratio and _usual_lot(lot.after, ratio))
    }

    def weighed(one: Figure) -> Figure:
        is_founded = one.why == LOT_UNSTATED and one.start in founded
        return one._replace(status="read", why="borne_out") if is_founded else one

    return notice._replace(figures=[weighed(one) for one in notice.figures])


def _model(notice: Notice, kind: Kind) -> dict[str, str]:
    volatility = notice.value("volatility_percent")
    return {"volatility_percent": volatility} if volatility and kind == "option" else {}


def _series(rows: list[Row]) -> Iterator[dict[str, str | None]]:
    """An older version of Eurex's series has a lot of its own, and a LEPO other rules: these are only checked."""
    for row in rows:
        if row.kind == "future":
            yield {"expiry": row.series.expiry, "settlement_price": plain(row.series.settlement_price or Decimal(0))}
        elif not row.version and not row.is_lepo:
            given = ((key, value) for key, value in row.series._asdict().items() if value is not None)
            yield {"expiry": None} | {key: value if isinstance(value, str) else plain(value) for key, value in given}
