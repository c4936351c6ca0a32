"""Lot edges, ties, findings and the calendar."""

from datetime import date, timedelta

import exchange_calendars
import pytest

from restrike import adjust
from restrike.core.calendar import is_trading_day, last_cum_date
from support import TELENET, TLN, codes


def at_ratio(ratio, rules="euronext", **contract):
    return adjust(
        {"rules": rules, "event": {"type": "published_ratio", "ratio": ratio}, "contracts": [{**TLN, **contract}]}
    )


def strikes(*values, **more):
    return [{"strike": value, **more} for value in values]


@pytest.mark.parametrize(
    ("ratio", "contract", "classes"),
    [
        ("1", {}, [("TLN", "100", "1")]),
        ("0.99503", {}, [("TLN", "100", "1")]),
        ("0.99502", {}, [("TLN", "100", "1"), ("TNX", "1", "1")]),
        ("0.502", {}, [("TLN", "100", "1"), ("TNX", "99", "1")]),
        ("0.5", {}, [("TLN", "100", "2")]),
        ("0.3", {}, [("TLN", "100", "3"), ("TNX", "33", "1")]),
        ("1.01", {}, [("TNX", "99", "1")]),
        ("200", {}, [("TNX", "1", "1")]),
        ("201", {}, []),
        ("3", {"lot_size": "29"}, [("TLN", "10", "1")]),
        ("0.8", {"standard_lot_size": "10"}, [("TLN", "10", "1"), ("TNX", "3", "1")]),
        ("0.8", {"new_code": None}, [("TLN", "100", "1"), (None, "25", "1")]),
        ("0.4", {"kind": "future"}, [("TLN", "250", "1")]),
    ],
)
def test_what_a_contract_becomes(ratio, contract, classes):
    assert [tuple(part.values()) for part in at_ratio(ratio, **contract)["contracts"][0]["classes"]] == classes


@pytest.mark.parametrize(
    ("rules", "option", "future"),
    [
        ("euronext", "116", "116"),
        ("ice", "116", "116"),
        ("eurex", "116", "116.1292"),
        ("eurex-fractional", "116.1292", "116.1292"),
    ],
)
def test_lot_places(rules, option, future):
    lots = [at_ratio("0.86111", rules, kind=kind)["contracts"][0]["adjusted_lot_size"] for kind in ("option", "future")]
    assert lots == [option, future]


def test_a_half_rounds_away_from_zero_and_says_so():
    result = at_ratio("0.86111", series=strikes("500.00"))
    assert result["contracts"][0]["series"][0]["adjusted_strike"] == "430.56"
    assert "assumed_tie" in codes(result)
    assert "assumed_tie" not in codes(at_ratio("0.86111", series=strikes("30.00")))


def test_cash_halves_round_away_from_zero_and_zero_has_no_sign():
    series = [
        {"strike": "1", "settlement_price": price, "position": held}
        for price, held in (("0.025", "1"), ("0.025", "-1"), ("0.001", "-1"))
    ]
    assert [row["equalisation"] for row in at_ratio("0.6", series=series)["contracts"][0]["series"]] == [
        "-0.01",
        "0.01",
        "0.00",
    ]


def test_overrides_and_price_decimals():
    overrides = {"ratio_decimals": 3, "lot_treatment": "whole_lot"}
    result = adjust(
        {**TELENET, "overrides": overrides, "contracts": [{**TLN, "price_decimals": 4, "series": strikes("30.01")}]}
    )
    contract = result["contracts"][0]
    assert (result["ratio"], contract["series"][0]["adjusted_strike"], len(contract["classes"])) == (
        "0.861",
        "25.8386",
        1,
    )


def test_a_published_ratio_is_not_rounded_again():
    assert at_ratio("0.123456789", "euronext-5dp")["ratio"] == "0.123456789"


def test_a_fractional_lot_has_no_equalisation():
    result = at_ratio("0.86111", "eurex-fractional", series=strikes("30", settlement_price="2", position="1"))
    assert "equalisation" not in result["contracts"][0]["series"][0]


def event(kind, **terms):
    return {"event": {"type": kind, **terms}}


def dividend(price, amount):
    return event("special_dividend", cum_price=price, amount=amount)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        (dividend("3240", "4.50"), "amount_small"),
        (dividend("32.40", "30"), "amount_large"),
        ({"effective_date": "2011-07-24"}, "not_trading_day"),
        ({"rules": "ice"}, "assumed_calendar"),
        ({"rules": "euronext"}, "ratio_places_era"),
        ({"effective_date": "2015-03-02"}, "ratio_places_agree"),
        ({"effective_date": "2015-03-02", "contracts": [{**TLN, "series": strikes("9000")}]}, "ratio_places_differ"),
        ({"contracts": [{**TLN, "series": strikes("0.03", "0.04")}]}, "strike_collision"),
        ({"contracts": [{**TLN, "series": strikes("30", expiry="2011-06")}]}, "series_expired"),
        ({"contracts": [{**TLN, "series": strikes("30", position="1")}]}, "equalisation_missing"),
        (event("split", shares_before="1000", shares_after="1"), "lot_zero"),
        (event("split", shares_before="1", shares_after="3"), "assumed_several_contracts"),
        (event("split", shares_before="8", shares_after="5"), "assumed_lot_tie"),
        (
            event("rights_issue", cum_price="5", subscription_price="6", new_shares="1", held_shares="2"),
            "assumed_worthless_right",
        ),
        (
            event("demerger", cum_price="50", demerged_price="10", new_shares="1", held_shares="2"),
            "demerger_package_method",
        ),
        (event("merger", shares_offered="0.1", cash="9", acquirer_price="10"), "merger_mostly_cash"),
    ],
)
def test_finding(changes, code):
    assert code in codes(adjust({**TELENET, **changes}))
    assert code not in codes(adjust(TELENET))


def test_equal_strikes_of_different_expiries_do_not_collide():
    series = strikes("0.03", expiry="2011-09") + strikes("0.04", expiry="2011-10")
    assert "strike_collision" not in codes(adjust({**TELENET, "contracts": [{**TLN, "series": series}]}))


def test_ratios_that_no_published_case_has():
    assert (
        adjust(event("demerger", cum_price="50", demerged_price="10", new_shares="1", held_shares="2"))["ratio"]
        == "0.90000000"
    )
    assert (
        adjust(event("rights_issue", cum_price="5", subscription_price="6", new_shares="1", held_shares="2"))["ratio"]
        == "1.00000000"
    )


@pytest.mark.parametrize(
    ("effective", "last"),
    [
        ("2011-07-26", "2011-07-25"),
        ("2011-08-16", "2011-08-15"),
        ("2014-05-02", "2014-04-30"),
        ("2018-10-01", "2018-09-28"),
    ],
)
def test_last_cum_day_of_the_notices(effective, last):
    assert last_cum_date(date.fromisoformat(effective)).isoformat() == last


def test_calendar_against_exchange_calendars():
    first, last = date(2002, 1, 2), date(2027, 11, 30)
    sessions = {day.date() for day in exchange_calendars.get_calendar("XBRU", start=first, end=last).sessions}
    days = (first + timedelta(n) for n in range((last - first).days + 1))
    assert {day for day in days if is_trading_day(day)} == sessions


@pytest.mark.parametrize(("rules", "assumed"), [("euronext", True), ("eurex", False), ("eurex-fractional", False)])
def test_what_eurex_has_published_is_not_called_assumed_there(rules, assumed):
    future = at_ratio("0.5", rules, kind="future", series=[{"settlement_price": "75.1461"}])
    assert future["contracts"][0]["series"][0]["reference_price"] == "37.5731"
    assert ({"assumed_tie", "assumed_future_lot"} <= set(codes(future))) if assumed else codes(future) == []


def test_milan_has_its_own_places_and_says_whose_calendar_it_uses():
    request = {**TELENET, "rules": "milan", "contracts": [{**TLN, "series": strikes("30")}]}
    result = adjust(request)
    contract = result["contracts"][0]
    assert (result["ratio"], contract["series"][0]["adjusted_strike"]) == ("0.861111", "25.8333")
    assert [part["lot_size"] for part in contract["classes"]] == ["116"]
    assert codes(result) == ["assumed_calendar"]
    assert "rulebook_dated" in codes(adjust({**request, "effective_date": "2025-03-03"}))
