"""A `Request` back to the request format, to the page's form, and to a link."""

import json
from collections.abc import Container, Mapping, Sequence
from decimal import Decimal
from itertools import groupby, takewhile
from typing import Any

from ..core.events import EVENTS, Event
from ..core.exact import plain
from ..core.model import STANDARD_LOT, Contract, Request, Series
from ..messages import Wording
from ..version import FORMAT_VERSION

Json = dict[str, Any]
_OF_HOLDER = ("position", "account")


def series_json(series: Series, without: Container[str] = ()) -> Json:
    """The values that a series has."""
    return {
        key: value if isinstance(value, str) else plain(value)
        for key, value in zip(Series._fields, series, strict=True)
        if value is not None and key not in without
    }


def event_json(event: Event) -> Json:
    """The event's type and terms."""
    components = [
        _present({"name": name, "shares": plain(shares), "per": _figure(per), "price": _figure(price)})
        for name, shares, per, price in event.components
    ]
    return _present(
        {
            "type": event.type,
            "basis": event.basis,
            **{name: plain(value) for name, value in event.terms.items()},
            "amount_per": event.amount_per,
            "components": components,
            "dividends": [{"date": day.isoformat(), "amount": plain(amount)} for day, amount in event.dividends],
        }
    )


def model_json(contract: Contract) -> Json:
    """What a contract gives for a fair value."""
    return _present({"style": contract.style, "volatility_percent": _figure(contract.volatility_percent)})


def _figure(value: Decimal | None) -> str | None:
    return None if value is None else plain(value)


def _present(values: Json) -> Json:
    return {key: value for key, value in values.items() if value not in (None, {}, [])}


def _contract_json(contract: Contract, *, positions: bool) -> Json:
    standard = contract.standard_lot_size
    return _present(
        {
            "kind": contract.kind,
            "code": contract.code,
            "new_code": contract.new_code,
            "lot_size": contract.lot_size and plain(contract.lot_size),
            "standard_lot_size": None if standard == STANDARD_LOT else plain(standard),
            "price_decimals": contract.price_decimals,
            **model_json(contract),
            "series": [series_json(one, () if positions else _OF_HOLDER) for one in contract.series],
        }
    )


def request_json(request: Request, *, positions: bool = True) -> Json:
    """What `read_request` reads back as the same request."""
    return _present(
        {
            "version": FORMAT_VERSION,
            "rules": request.rules,
            "effective_date": request.effective_date and request.effective_date.isoformat(),
            "event": event_json(request.event),
            "overrides": _present({"ratio_decimals": request.ratio_decimals, "lot_treatment": request.lot_treatment}),
            "contracts": [_contract_json(contract, positions=positions) for contract in request.contracts],
        }
    )


def compact(request: Json) -> str:
    """JSON without spaces, for a link."""
    return json.dumps(request, separators=(",", ":"), ensure_ascii=False)


def pack(text: str) -> str:
    """What `readers.link.unpack` reads."""
    import base64
    import zlib

    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def _typed(values: Mapping[str, Any], keys: Sequence[str]) -> Json:
    """Texts for fields. They are written with a point, which `typed_in` records."""
    texts = {key: str(values[key]) for key in keys if values.get(key) is not None}
    return {**texts, "typed_in": {key: "en" for key, text in texts.items() if "." in text}}


def _is_bare(series: Mapping[str, Any], *more: str) -> bool:
    return "strike" in series and series.keys() <= {"expiry", "strike", *more}


def _bare_strikes(series: Sequence[Json]) -> tuple[list[Json], Sequence[Json]]:
    """The series at the start that the form's list of strikes can hold, and the others."""
    listed = list(takewhile(_is_bare, series))
    return listed, series[len(listed) :]


def _paired_strikes(series: Sequence[Json]) -> tuple[list[Json], Sequence[Json]]:
    """The same where a listed strike stands for its call and its put."""
    if series and _is_bare(series[0]):
        return _bare_strikes(series)
    listed = []
    for call, put in zip(series[::2], series[1::2], strict=False):
        if not (_is_bare(call, "put_call") and call.get("put_call") == "call" and put == {**call, "put_call": "put"}):
            break
        listed.append(call)
    return listed, series[2 * len(listed) :]


def _contract_form(contract: Mapping[str, Any], needs_types: bool, say: Wording) -> Json:
    listed, rows = (_paired_strikes if needs_types else _bare_strikes)(contract.get("series", []))
    lines = [
        (f"{say.expiry(expiry)}: " if expiry else "") + "  ".join(one["strike"] for one in group)
        for expiry, group in groupby(listed, key=lambda one: one.get("expiry"))
    ]
    keys = [key for key in (*Contract._fields, "strikes") if key != "series"]
    return {
        **_typed({**contract, "strikes": "\n".join(lines)}, keys),
        "rows": [_typed(one, Series._fields) for one in rows],
    }


def event_form(event: Mapping[str, Any]) -> Json:
    """The form's part for an event in the request format."""
    listed = EVENTS[event["type"]].listed
    form = _typed(event, [key for key in event if key != listed])
    return {**form, listed: [_typed(item, list(item)) for item in event.get(listed) or ()]} if listed else form


def form_of(request: Mapping[str, Any], say: Wording) -> Json:
    """The form (see `readers.terms.form`) of a request in the request format, whose terms may be incomplete."""
    event = {**request["event"], "type": request["event"]["type"] or "special_dividend"}
    needs_types = EVENTS[event["type"]].needs_types
    return {
        **_typed(request, ("rules", "effective_date")),
        "event": event_form(event),
        "overrides": _typed(request.get("overrides", {}), ("ratio_decimals", "lot_treatment")),
        "contracts": [_contract_form(contract, needs_types, say) for contract in request.get("contracts", [])],
    }
