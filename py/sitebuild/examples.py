"""The page's examples: four Euronext Brussels notices, a package and a close-out. No result is stored here."""

from typing import Any, NamedTuple

_MADE_UP = ["event.cum_price", "contracts[0].strikes"]
_TELENET_2011 = {
    "2011-08": "26 28 29 30 31 32 33 34 36 38",
    "2011-09": "22 23 24 26 28 29 30 31 32 33 34 36 38 40",
    "2011-10": "28 30 31 32 33 34 36 38",
    "2011-12": "24 26 28 30 32 34 36 40",
    "2012-03": "24 28 30 32 34 36 40",
    "2012-06": "24 28 30 32 34 36",
}


class Example(NamedTuple):
    """`illustrative` lists the form's fields whose figures are not from the notice."""

    title: str
    request: dict[str, Any]
    illustrative: list[str]


def _options(code: str | None, new_code: str | None, strikes: dict[str, str] | str) -> dict[str, Any]:
    by_expiry = strikes.items() if isinstance(strikes, dict) else [(None, strikes)]
    series = [{"expiry": expiry, "strike": f"{strike}.00"} for expiry, listed in by_expiry for strike in listed.split()]
    return {"kind": "option", "code": code, "new_code": new_code, "series": series}


def _calls_and_puts(expiry: str, strikes: str) -> list[dict[str, str]]:
    pairs = ((strike, side) for strike in strikes.split() for side in ("call", "put"))
    return [{"expiry": expiry, "put_call": side, "strike": f"{strike}.00"} for strike, side in pairs]


EXAMPLES = {
    # CA/2011/298/B prints the close and the ratio; 4.50 is solved from those two.
    "telenet-2011": Example(
        "Telenet 2011",
        {
            "rules": "euronext-5dp",
            "effective_date": "2011-07-26",
            "event": {"type": "return_of_capital", "cum_price": "32.40", "amount": "4.50"},
            "contracts": [_options("TLN", "TNX", _TELENET_2011)],
        },
        [],
    ),
    # CA180808DE1
    "telenet-2018": Example(
        "Telenet 2018",
        {
            "effective_date": "2018-10-01",
            "event": {"type": "special_dividend", "cum_price": "45.00", "amount": "5.20"},
            "contracts": [_options("TGH", "TGO", "40 42 44 46 48 50"), {"kind": "future", "code": "TL6"}],
        },
        _MADE_UP,
    ),
    # CA/2011/053/B names no code for the new contract.
    "mobistar-2011": Example(
        "Mobistar 2011",
        {
            "rules": "euronext-5dp",
            "effective_date": "2011-08-16",
            "event": {"type": "special_dividend", "cum_price": "45.00", "amount": "1.40"},
            "contracts": [_options("MOB", None, "40 42 44 46 48 50")],
        },
        _MADE_UP,
    ),
    # CA/2014/005/B
    "rtl-2014": Example(
        "RTL 2014",
        {
            "effective_date": "2014-05-02",
            "event": {"type": "special_dividend", "cum_price": "80.00", "amount": "2.00", "ordinary_dividend": "2.50"},
            "contracts": [_options("RTL", "RLO", "72 76 80 84 88")],
        },
        _MADE_UP,
    ),
    # Eurex gives the package, FCA's close and the package's. Ferrari's is solved from those.
    "fca-2016": Example(
        "FCA 2016",
        {
            "rules": "eurex-fractional",
            "event": {
                "type": "package",
                "components": [
                    {"name": "FCA", "shares": "1", "price": "7.01"},
                    {"name": "Ferrari", "shares": "1", "per": "10", "price": "39.32"},
                ],
                "cash": "0.01",
            },
            "contracts": [{**_options(None, None, "9 10 11 12 13"), "lot_size": "500"}],
        },
        ["contracts[0].strikes"],
    ),
    # No complete close-out is published, so all of this one is invented.
    "cash-offer": Example(
        "Cash offer",
        {
            "effective_date": "2025-03-03",
            "event": {
                "type": "close_out",
                "basis": "fair_value",
                "price": "21.00",
                "rate_percent": "2.5",
                "dividends": [{"date": "2025-05-06", "amount": "1.00"}],
            },
            "contracts": [
                {
                    "kind": "option",
                    "volatility_percent": "28.5",
                    "series": [
                        *_calls_and_puts("2025-06", "18 20 22"),
                        *_calls_and_puts("2025-12", "18 22"),
                        {"expiry": "2025-12", "put_call": "call", "strike": "20.00", "position": "10"},
                    ],
                }
            ],
        },
        [
            *("effective_date", "event.price", "event.rate_percent", "event.dividends[0].amount"),
            *("contracts[0].strikes", "contracts[0].volatility_percent"),
        ],
    ),
}
