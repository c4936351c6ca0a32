"""Which fields the form has for each way of adjusting. The page draws these, and the form's reader reads no others."""

from collections.abc import Mapping
from typing import Any

from ...core.events import EVENTS

MARKET_KEYS = ("rate_percent", "dividends")  # A close-out has these only at fair value.

_ByKind = dict[str, tuple[str, ...]]

_OPTION = ("expiry", "put_call", "strike")
_HOLDER = ("position", "account")
_MARGINED = ("expiry", "settlement_price", "next_settlement_price", *_HOLDER)
ROW_KEYS: dict[str, _ByKind] = {
    "ratio": {"option": (*_OPTION, "settlement_price", *_HOLDER), "future": _MARGINED},
    "package": {"option": (*_OPTION, *_HOLDER), "future": _MARGINED},
    "intrinsic": {
        "option": (*_OPTION, *_HOLDER, "published_value"),
        "future": ("expiry", "settlement_price", *_HOLDER, "published_value"),
    },
    "fair_value": {
        "option": (*_OPTION, *_HOLDER, "volatility_percent", "published_value"),
        "future": ("expiry", "settlement_price", *_HOLDER, "published_value"),
    },
}

_LOT = ("lot_size", "standard_lot_size")
_PLAIN: _ByKind = {"option": ("code", *_LOT), "future": ("code", *_LOT)}
CONTRACT_KEYS: dict[str, _ByKind] = {
    "ratio": {"option": ("code", "new_code", *_LOT, "price_decimals"), "future": ("code", *_LOT, "price_decimals")},
    "package": _PLAIN,
    "intrinsic": _PLAIN,
    "fair_value": {**_PLAIN, "option": ("code", *_LOT, "volatility_percent", "style")},
}


def layout_of(event: Mapping[str, Any]) -> str:
    """The key of a form's event in the tables above."""
    method = EVENTS[event["type"]].method
    if method in ROW_KEYS:
        return method
    return "intrinsic" if event.get("basis") == "intrinsic" else "fair_value"
