"""Notices of each event and method, Eurex's pages, and attachments that come as files of their own."""

import pytest

from restrike import check_notice
from support import about, assert_has, codes, xlsx_of

PAGE = """Corporate actions
Mar 04, 2021

Oudewater AG: Special Dividend

The company Oudewater AG has announced a special dividend of CHF 2.00 per share.

Closing price Oudewater: CHF 50,00
R-Factor: 0,96

adjusted contract size OUD
Version 0: 100.0000 -> Version 1: 104.1667
Version 1: 102.5000 -> Version 2: 106.7708
LEPO Version 0: 100.0000 -> LEPO Version 1: 104.1675

adjusted contract size OUDF 1041.6667
OUDF JUN21: 49.8765 --> 47.8814

Adjusted series:
4000 0 -> 3840 1     4390 1 -> 4214 2     5000 0 -> 4800 1
"""
WITHOUT_TABLE = about("Special dividend", "Cum Event Price: EUR 50.00. Ratio: 0.96000000. Lot Size: 104.")
TABLE = [
    ["ISIN", "Expiry", "Old strike", "New strike"],
    ["FREN00000011", "2020-03", 40, 38.4],
    ["FREN00000029", "2020-06", 50, 48.1],
]


@pytest.mark.parametrize(
    ("action", "details", "event"),
    [
        (
            "Merger",
            "Holders get 0.5 Oudewater shares and EUR 3.00 in cash for each share. Closing price of Oudewater: EUR 20.",
            {"type": "merger", "shares_offered": "0.5", "cash": "3.00", "acquirer_price": "20"},
        ),
        (
            "Merger",
            "Holders get two Oude-Water S.A. shares for every three shares held.",
            {"shares_offered": "0.666666666666667"},
        ),
        (
            "Demerger",
            "Holders get 1 Oudewater share for every 4 shares held. Price of an Oudewater share: EUR 8.00.",
            {"type": "demerger", "new_shares": "1", "held_shares": "4", "demerged_price": "8.00", "cash": None},
        ),
        (
            "Special dividend",
            "It pays a special dividend of USD 1.04 per share. The exchange rate is EUR 1 = USD 1.0850.",
            {"amount": "1.04", "fx_rate": "1.0850"},
        ),
        ("Special dividend", "It pays a special dividend of USD 1.10 (EUR 1.02).", {"amount": "1.02", "fx_rate": None}),
        (
            "Special dividend",
            "It pays a special dividend of 40 pence per share. Cum Event Price: GBP 9.10.",
            {"amount": "0.40", "cum_price": "9.10"},
        ),
        (
            "Capital repayment",
            "Every six shares are combined into five. EUR 2.00 is then repaid on each new share.",
            {"amount": "2.00", "shares_before": "6", "shares_after": "5", "amount_per": "new_share"},
        ),
    ],
)
def test_terms_of_the_ratio_method(notice, action, details, event):
    assert_has(notice(about(action, details)).json, {"request": {"event": event}, "unexplained": []})


@pytest.mark.parametrize(
    "details",
    [
        "Holders get one Oudewater share for every four Quarnes shares, and a special dividend of EUR 0.30 per share.",
        "The package consists of 1 Quarnes share, 0.25 Oudewater share and EUR 0.30 in cash.",
        "One contract will deliver 100 Quarnes shares, 25 Oudewater shares and EUR 30.00.",
    ],
)
def test_a_package(notice, details):
    run = notice(about("Spin-off", details, "Package Method"))
    deliverable = [{"name": "Quarnes", "shares": "100"}, {"name": "Oudewater", "shares": "25"}]
    assert run.code == 0
    assert_has(run.json["result"]["contracts"], [{"deliverable": deliverable, "deliverable_cash": "30.00"}])


def test_a_package_that_contradicts_its_terms_is_asked_about(notice):
    details = (
        "Holders get 1 Oudewater share for every 4 Quarnes shares. "
        "The package consists of 1 Quarnes share and 0.4 Oudewater share."
    )
    assert notice(about("Spin-off", details, "Package Method")).code == 3


def test_a_close_out_with_the_exchanges_values(notice):
    details = (
        "The offer price is EUR 21.00.\nInterest rate: -0.25%\n"
        "Dividends: EUR 0.40 (ex-date 6 May 2020), EUR 0.45 (ex-date 5 May 2021)"
    )
    table = "\n\nExpiry;Call/Put;Strike;Volatility;Fair value\n2020-06;C;20.00;24.5%;1.62\n2020-06;P;12.00;31.0%;0.00\n"
    run = notice(about("Takeover", details, "Fair Value Method") + table)
    dividends = [{"date": "2020-05-06", "amount": "0.40"}, {"date": "2021-05-05", "amount": "0.45"}]
    event = {"basis": "fair_value", "price": "21.00", "rate_percent": "-0.25", "dividends": dividends}
    assert_has(run.json, {"request": {"event": event}, "check": {"unchecked": {"closing_value": 2}}})
    assert [one["close_out_value"] for one in run.json["result"]["contracts"][0]["series"]] == ["1.62", "0.00"]
    assert run.code == 0


def test_each_kind_of_future_has_its_own_lot(notice):
    text = WITHOUT_TABLE.replace("Options QRS", "Options QRS\nSingle Stock Futures QR6\nDividend Futures QR8")
    run = notice(text + "\nFutures:\nLot Size: 104\nDividend Futures:\nLot Size: 10,417")
    assert [one["adjusted_lot_size"] for one in run.json["result"]["contracts"]] == ["104", "104", "10417"]
    assert (run.code, "lot_inferred" in codes(run.json)) == (0, True)
    assert "lot_unstated" in codes(notice(text).json)


def test_positions_that_are_multiplied(notice):
    details = "Each share is split into 3 new shares. The lot size remains 100. Positions will be multiplied by {}."
    runs = [notice(about("Stock split", details.format(factor) + " Ratio: 0.33333333")) for factor in (3, 4)]
    assert [run.json["verdict"] for run in runs] == ["agrees", "differs"]


@pytest.mark.parametrize("text", [PAGE, " ".join(PAGE.split())], ids=["lines", "one line"])
def test_a_page_of_eurex(notice, text):
    contracts = [{"code": "OUD"}, {"code": "OUDF", "lot_size": "1000"}]
    request = {"rules": "eurex-fractional", "event": {"amount": "2.00", "cum_price": "50.00"}, "contracts": contracts}
    check = {"rows": 3, "matched": 3, "unchecked": {"lepo_lot": 1}}
    result = notice(text).json
    assert_has(result, {"verdict": "agrees", "request": request, "check": check})
    assert len(result["check"]["figures"]) == 5


@pytest.mark.parametrize(
    ("right", "wrong"), [("4214 2", "4241 2"), ("106.7708", "106.7780"), ("47.8814", "47.8841"), ("2.00", "2.10")]
)
def test_a_wrong_figure_on_a_page_of_eurex(notice, right, wrong):
    run = notice(PAGE.replace(right, wrong))
    assert (run.code, len(run.json["check"]["differences"])) == (1, 1)


def test_a_lot_that_no_usual_lot_gives_is_asked_about(notice):
    text = PAGE.replace("1041.6667", "1062.5000")
    assert_has(notice(text).json, {"unexplained": [{"reason": "lot_unstated"}], "check": {"unchecked": {"lot": 1}}})
    assert [notice(text, "--set", f"lot_size.OUDF={lot}").code for lot in (1020, 1000)] == [0, 1]


@pytest.mark.parametrize(
    "table",
    [xlsx_of({"Series": TABLE}), "\n".join(";".join(map(str, row)) for row in TABLE).encode()],
    ids=["xlsx", "csv"],
)
def test_a_separate_attachment(notice, saved, table):
    run = notice(WITHOUT_TABLE, "--attachment", saved(table, "attachment"))
    assert run.code == 1
    assert_has(run.json["check"], {"rows": 2, "matched": 1, "differences": [{"computed": "48.00"}]})
    assert check_notice(WITHOUT_TABLE.encode(), attachment=table) == run.json


def test_an_attachment_with_serial_dates_and_a_total(notice, saved):
    table = "Expiry,Old strike,New strike\n43910,40.00,38.40\n43910,50.00,48.00\nTotal,90.00,86.40\n"
    result = notice(WITHOUT_TABLE, "--attachment", saved(table, "attachment")).json
    assert_has(result, {"verdict": "agrees", "request": {"contracts": [{"series": [{"expiry": "2020-03-20"}] * 2}]}})


def test_an_attachment_without_a_table_is_refused(notice, saved):
    run = notice(WITHOUT_TABLE, "--attachment", saved("strike\n40\n", "attachment"))
    assert (run.code, codes(run.json, "errors")) == (2, ["no_attachment_rows"])
