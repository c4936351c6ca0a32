"""Requests with accounts, for each method."""

import csv
import io

from support import TELENET, TLN


def option(account, position, strike="30.00", put_call="call", expiry="2011-09", **more):
    series = {"account": account, "expiry": expiry, "put_call": put_call, "strike": strike, "position": position}
    return {key: str(value) for key, value in (series | more).items() if value is not None}


def telenet(*series, **contract):
    return {**TELENET, "contracts": [{**TLN, **contract, "series": list(series)}]}


def records(data, separator=","):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=separator))


ACCOUNTS = telenet(
    option("A100", 10, settlement_price="2.85"),
    option("A200", -10, settlement_price="2.85"),
    option("A200", 7, "28.00", "put", "2011-12", settlement_price="1.20"),
)
PACKAGE = {
    "effective_date": "2016-01-04",
    "event": {
        "type": "package",
        "cash": "0.01",
        "components": [
            {"name": "FCA", "shares": "1", "price": "7.01"},
            {"name": "Ferrari", "shares": "1", "per": "10", "price": "39.32"},
        ],
    },
    "contracts": [{"kind": "option", "lot_size": "500", "series": [option("B1", -3, "11.00", expiry="2016-03")]}],
}
CLOSE_OUT = {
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
                option("C1", 10, "20.00", expiry="2025-12"),
                option("C2", -2, "20.00", "put", "2025-12", published_value="1.80"),
            ],
        }
    ],
}
