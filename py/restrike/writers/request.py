"""A `Request` back to the request format, to the page's form, and to a link."""

import json
from collections.abc import Mapping, Sequence
from itertools import groupby, takewhile
from typing import Any

from ..core.exact import plain
from ..core.model import STANDARD_LOT, Contract, Request, Series
from ..messages import Wording
from ..version import FORMAT_VERSION

Json = dict[str, Any]


def series_json(series: Series) -> Json:
    """The values that a series has."""
    given = zip(Series._fields, series, strict=True)
    return {key: value if isinstance(value, str) else plain(value) for key, value in given if value is not None}


def event_json(request: Request) -> Json:
    """The event's type and terms."""
    event = request.event
    terms = {name: plain(value) for name, value in event.terms.items()}
    return _present({"type": event.type, **terms, "amount_per": event.amount_per})


def _present(values: Json) -> Json:
    return {key: value for key, value in values.items() if value not in (None, {}, [])}


def _without_holder(series: Series) -> Series:
    return series._replace(position=None, account=None)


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
            "series": [series_json(one if positions else _without_holder(one)) for one in contract.series],
        }
    )


def request_json(request: Request, *, positions: bool = True) -> Json:
    """What `read_request` reads back as the same request."""
    return _present(
        {
            "version": FORMAT_VERSION,
            "rules": request.rules,
            "effective_date": request.effective_date and request.effective_date.isoformat(),
            "event": event_json(request),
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


def _contract_form(contract: Mapping[str, Any], say: Wording) -> Json:
    series = contract.get("series", [])
    listed = list(takewhile(lambda one: "strike" in one and one.keys() <= {"expiry", "strike"}, series))
    lines = [
        (f"{say.expiry(expiry)}: " if expiry else "") + "  ".join(one["strike"] for one in group)
        for expiry, group in groupby(listed, key=lambda one: one.get("expiry"))
    ]
    keys = ("kind", "code", "new_code", "lot_size", "standard_lot_size", "price_decimals", "strikes")
    return {
        **_typed({**contract, "strikes": "\n".join(lines)}, keys),
        "rows": [_typed(one, Series._fields) for one in series[len(listed) :]],
    }


def form_of(request: Mapping[str, Any], say: Wording) -> Json:
    """The form (see `readers.form`) of a request in the request format, whose terms may be incomplete."""
    event = {**request["event"], "type": request["event"]["type"] or "special_dividend"}
    return {
        **_typed(request, ("rules", "effective_date")),
        "event": _typed(event, list(event)),
        "overrides": _typed(request.get("overrides", {}), ("ratio_decimals", "lot_treatment")),
        "contracts": [_contract_form(contract, say) for contract in request.get("contracts", [])],
    }
