"""The Package Method and closing out. Each case in methods.json names its source."""

import decimal
import json
import subprocess
import sys
from datetime import date

import pytest

from restrike import adjust, calculate, read_request
from restrike.core.calendar import expiry_date
from restrike.core.methods import fair_value
from restrike.desk import work_out
from restrike.messages import LANGUAGES, Wording
from restrike.page import Session
from restrike.readers.terms.form import read_form
from restrike.records.terms import Terms
from restrike.writers.formats import write
from restrike.writers.request import request_json
from support import ROOT, TESTS, assert_has, codes

CASES = {case["id"]: case for case in json.loads((TESTS / "methods.json").read_text(encoding="utf-8"))}
FCA = CASES["eurex-fca-ferrari-2016"]["request"]
OFFER = CASES["fair-value"]["request"]
CALL = {"expiry": "2025-12", "put_call": "call", "strike": "20.00", "volatility_percent": "28.5", "position": "10"}


def text_of(request, lang="en"):
    return " ".join(write(work_out(Terms(read_request(request))), "text", Wording(lang)).decode().split())


def offer(*series, contract=None, event=None, **top):
    contracts = [{"kind": "option", "series": list(series), **(contract or {})}]
    return {**OFFER, "event": {**OFFER["event"], **(event or {})}, "contracts": contracts, **top}


def package(*series, lot="500", kind="option", **event):
    return {"event": {**FCA["event"], **event}, "contracts": [{"kind": kind, "lot_size": lot, "series": list(series)}]}


def series_of(request):
    return adjust(request)["contracts"][0]["series"]


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_case(case):
    result = adjust(case["request"])
    assert_has(result, case["expect"])
    for series, near in zip(result["contracts"][0]["series"], case.get("near", ()), strict=False):
        assert float(series["close_out_value"]) == pytest.approx(float(near), abs=0.006)


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_the_callers_decimal_context_changes_nothing(case):
    expected = adjust(case["request"]), text_of(case["request"])
    with decimal.localcontext(prec=2, rounding=decimal.ROUND_DOWN):
        assert (adjust(case["request"]), text_of(case["request"])) == expected


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_a_request_is_the_same_after_a_file_and_the_form(case, lang):
    request = read_request(case["request"])
    written = json.dumps(request_json(request)).encode()
    answer = json.loads(Session().handle("open_request", json.dumps({"lang": lang}), written)[0])
    assert read_form(answer["form"], lang).request == request
    assert "{" not in text_of(case["request"], lang)


def test_a_ratio_loads_no_other_method():
    script = (
        "import sys, restrike; restrike.adjust({'event': {'type': 'published_ratio', 'ratio': '0.5'}}); "
        "print(*sorted({name.split('.')[-1] for name in sys.modules if '.methods.' in name}))"
    )
    loaded = subprocess.run([sys.executable, "-c", script], cwd=ROOT / "py", capture_output=True, text=True, check=True)
    assert "ratio" in loaded.stdout.split()
    assert not {"package", "close_out", "tree"} & set(loaded.stdout.split())


def test_the_package_in_words():
    assert text_of(FCA).startswith(
        "Strike 11.00 stays. Each contract now delivers 500 FCA, 50 Ferrari and 5.00 in cash."
    )
    held = text_of(package({"strike": "11", "put_call": "put", "position": "-3"}))
    assert "Your 3 short puts become 3 contracts on the package, in all for 1,500 FCA, 150 Ferrari and 15.00" in held


def test_the_packages_price_decides_what_is_in_the_money():
    strikes = [
        ("call", "10.95"),
        ("put", "10.95"),
        ("call", "10.952"),
        ("put", "10.952"),
        ("put", "10.96"),
        (None, "9"),
    ]
    series = [{"put_call": side, "strike": strike} for side, strike in strikes]
    assert [one.get("in_the_money") for one in series_of(package(*series))] == [True, False, False, False, True, None]
    unpriced = adjust(package(*series, components=[{"name": "A", "shares": "1"}, FCA["event"]["components"][1]]))
    assert "package_price" not in unpriced
    assert "in_the_money" not in unpriced["contracts"][0]["series"][0]


def test_fractions_of_a_share_and_of_a_cent_are_kept():
    thirds = [{"name": "A", "shares": "1"}, {"name": "B", "shares": "2", "per": "3"}]
    result = adjust(package(lot="16", components=thirds, cash="0.096677"))
    delivered = [{"name": "A", "shares": "16"}, {"name": "B", "shares": "10.666667"}]
    assert_has(result["contracts"][0], {"deliverable": delivered, "deliverable_cash": "1.546832"})
    assert {"assumed_fraction", "assumed_package"} <= set(codes(result))
    assert not {"assumed_fraction", "assumed_package"} & set(codes(adjust({**FCA, "rules": "ice"})))


def test_a_package_has_no_equalisation_but_its_futures_have_margin():
    option = adjust(package({"strike": "11", "settlement_price": "1", "position": "5"}))
    assert option["total_cash"] is None
    assert "equalisation_missing" not in codes(option)
    future = {"settlement_price": "11.00", "next_settlement_price": "10.95", "position": "2"}
    assert_has(series_of(package(future, kind="future")), [{"reference_price": "11.00", "variation_margin": "-50.00"}])


def test_a_fair_value_is_called_an_estimate_and_split():
    text = text_of(offer(CALL))
    assert text.startswith("Your 10 calls end on 3 March 2025, and you receive about 2,240.00.")
    assert "1.00 intrinsic value and 1.24 time value" in text
    assert "less volatility you receive about 1,900.00, and with 5 more you receive about 2,580.00" in text
    assert adjust(offer(CALL))["estimate"] is True
    assert text_of(offer({**CALL, "position": "-1"})).startswith(
        "Your short call ends on 3 March 2025, and you pay about"
    )


def test_cash_follows_the_published_value():
    published = offer({**CALL, "published_value": "2.315"}, {"put_call": "put", "strike": "9", "published_value": "0"})
    beside = {"close_out_value": "2.315", "close_out_cash": "2315.00", "model_value": "2.24"}
    assert_has(series_of(published), [beside, {"close_out_value": "0.00", "model_value": None}])
    assert "estimate" not in adjust(published)
    assert text_of(published).startswith("Your 10 calls end on 3 March 2025, and you receive 2,315.00.")


def test_a_contracts_volatility_serves_the_series_without_one():
    request = offer({**CALL, "volatility_percent": None}, CALL, contract={"volatility_percent": "33.5"})
    assert [one["close_out_value"] for one in series_of(request)] == ["2.58", "2.24"]


@pytest.mark.parametrize(
    ("series", "event", "style", "value"),
    [
        ({"expiry": "2025-03-03"}, {}, "american", "1.00"),
        ({"put_call": "put"}, {"price": "0", "dividends": []}, "american", "20.00"),
        ({"put_call": "put", "expiry": "2026-03-03"}, {"price": "0", "dividends": []}, "european", "19.51"),
        ({}, {"price": "0", "dividends": []}, "american", "0.00"),
        # Without volatility the call is exercised just before the dividend: 21 − 20 × exp(−0.025 × 64 ÷ 365).
        ({"volatility_percent": "0.0001"}, {}, "american", "1.09"),
    ],
)
def test_values_at_the_edges(series, event, style, value):
    assert series_of(offer({**CALL, **series}, event=event, contract={"style": style}))[0]["close_out_value"] == value


def test_less_volatility_stops_at_none():
    assert series_of(offer({**CALL, "volatility_percent": "3"}))[0]["value_less_volatility"] == "1.09"


def test_a_dividend_on_the_effective_date_is_left_out_and_named():
    past = offer(CALL, event={"dividends": [{"date": "2025-03-03", "amount": "30"}]})
    assert series_of(past) == series_of(offer(CALL, event={"dividends": []}))
    assert "dividends_past" in codes(adjust(past))
    assert "volatility_low" in codes(adjust(offer({**CALL, "volatility_percent": "0.285"})))


def test_a_month_expires_on_its_third_friday_or_the_day_before():
    days = [expiry_date(month) for month in ("2025-08", "2025-03", "2025-04", "2025-04-18")]
    assert days == [date(2025, 8, 15), date(2025, 3, 21), date(2025, 4, 17), date(2025, 4, 18)]


SERIES = "contracts[0].series[0]"
TWO = [{"date": "2025-05-06", "amount": "11"}, {"date": "2025-06-06", "amount": "10"}]


@pytest.mark.parametrize(
    ("written", "field", "code"),
    [
        (offer({**CALL, "put_call": None}), f"{SERIES}.put_call", "needs_put_call"),
        (offer({"strike": "20"}, event={"basis": "intrinsic"}), f"{SERIES}.put_call", "needs_put_call"),
        (offer({**CALL, "volatility_percent": None}), f"{SERIES}.volatility_percent", "needs_volatility_percent"),
        (offer({**CALL, "volatility_percent": "2850"}), f"{SERIES}.volatility_percent", "percent_too_large"),
        (offer({**CALL, "expiry": None}), f"{SERIES}.expiry", "needs_expiry"),
        (offer({**CALL, "expiry": "2025-02"}), f"{SERIES}.expiry", "expiry_before_effective"),
        (offer({**CALL, "expiry": "2075-02"}), f"{SERIES}.expiry", "expiry_too_far"),
        (offer(CALL, effective_date=None), "effective_date", "needs_effective_date"),
        (offer(CALL, effective_date="soon"), "effective_date", "not_iso_date"),
        (offer(CALL, event={"rate_percent": None}), "event.rate_percent", "needs_rate_percent"),
        (offer(CALL, event={"rate_percent": "-250"}), "event.rate_percent", "percent_too_large"),
        (offer(CALL, event={"basis": None}), "event.basis", "missing"),
        (offer(CALL, event={"dividends": TWO}), "event.dividends[1].amount", "dividends_not_below_price"),
        (offer(CALL, event={"dividends": [{"amount": "1"}]}), "event.dividends[0].date", "missing"),
        (package(components=[]), "event.components", "empty_package"),
        (package(components=None), "event.components", "empty_package"),
        (package(components="FCA"), "event.components", "not_a_list"),
        (package(components=[{"name": " ", "shares": "1"}]), "event.components[0].name", "missing"),
        (package(components=[{"name": "A", "shares": "1", "per": "0"}]), "event.components[0].per", "not_positive"),
        (
            package(components=[{"name": one, "shares": "1"} for one in "Aa"]),
            "event.components[1].name",
            "component_twice",
        ),
    ],
)
def test_bad_input_gets_an_error_on_its_field(written, field, code):
    assert [(error["field"], error["code"]) for error in adjust(written)["errors"]] == [(field, code)]


def test_in_the_form_an_error_is_on_the_field_that_mends_it():
    event = {**OFFER["event"], "dividends": [{}, {"date": "6 May 2025", "amount": "22"}]}
    contract = {"kind": "option", "strikes": "Dec 2025: 18 20 22", "rows": [{}, {"strike": "20", "expiry": "Jan 2025"}]}
    problems = read_form({"effective_date": "2025-03-03", "event": event, "contracts": [contract]}, "en").problems
    assert [problem.field for problem in problems] == [
        "event.dividends[1].amount",
        "contracts[0].volatility_percent",
        "contracts[0].rows[1].put_call",
        "contracts[0].rows[1].expiry",
        "contracts[0].rows[1].volatility_percent",
    ]


def test_each_distinct_series_is_valued_once_with_progress():
    strikes = [{**CALL, "strike": f"{10 + number / 4:.2f}", "volatility_percent": "27.31"} for number in range(20)]
    shares, before = [], fair_value._cached_value.cache_info().misses
    calculate(read_request(offer(*strikes * 10)), shares.append)
    calculate(read_request(offer(*({**one, "position": "3"} for one in strikes))))
    assert fair_value._cached_value.cache_info().misses - before == 3 * len(strikes)
    assert shares == [0.25, 0.5, 0.75, 1]
