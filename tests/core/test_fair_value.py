"""Fair values against QuantLib's finite differences, which share no code and no method with the tree."""

import random
from datetime import date, timedelta
from decimal import Decimal

import pytest
import QuantLib as ql

from restrike import adjust

TODAY = date(2025, 3, 3)


def random_option(chance):
    price = round(chance.choice([2, 10, 20, 50, 150, 600, 2000]) * chance.uniform(0.7, 1.3), 2)
    days = chance.choice([chance.randint(1, 60), chance.randint(30, 730), chance.randint(365, 1825)])
    gap = chance.choice([91, 182, 365])
    ex_days = range(chance.randint(1, gap), days + 100, gap) if chance.random() < 0.75 else ()
    dividend = round(price * chance.uniform(0.005, 0.08) * gap / 365, 2)
    return {
        "price": price,
        "strike": round(price * chance.uniform(0.55, 1.5), 2),
        "days": days,
        "put_call": chance.choice(["call", "put"]),
        "style": chance.choice(["american", "american", "european"]),
        "volatility": round(chance.uniform(8, 80), 1),
        "rate": round(chance.uniform(-1.5, 7), 2),
        "dividends": [(day, dividend) for day in ex_days],
    }


def on(days):
    return (TODAY + timedelta(days)).isoformat()


def restrike_series(option):
    event = {
        "type": "close_out",
        "basis": "fair_value",
        "price": str(option["price"]),
        "rate_percent": str(option["rate"]),
        "dividends": [{"date": on(day), "amount": str(amount)} for day, amount in option["dividends"]],
    }
    series = {"expiry": on(option["days"]), "put_call": option["put_call"], "strike": str(option["strike"])}
    contract = {"kind": "option", "style": option["style"], "volatility_percent": str(option["volatility"])}
    result = adjust({"effective_date": on(0), "event": event, "contracts": [{**contract, "series": [series]}]})
    return result["contracts"][0]["series"][0]


def quantlib_value(option, times=600, prices=600):
    today = ql.Date(TODAY.day, TODAY.month, TODAY.year)
    ql.Settings.instance().evaluationDate = today
    years, expiry = ql.Actual365Fixed(), today + option["days"]
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(option["price"])),
        ql.YieldTermStructureHandle(ql.FlatForward(today, option["rate"] / 100, years)),
        ql.BlackVolTermStructureHandle(
            ql.BlackConstantVol(today, ql.NullCalendar(), option["volatility"] / 100, years)
        ),
    )
    paid = [(day, amount) for day, amount in option["dividends"] if day <= option["days"]]
    dividends = ql.DividendVector([today + day for day, _ in paid], [amount for _, amount in paid])
    escrowed = ql.FdBlackScholesVanillaEngine.Escrowed
    scheme = ql.FdmSchemeDesc.Douglas()
    engine = ql.FdBlackScholesVanillaEngine(
        process, dividends, times, prices, 2, scheme, False, -ql.nullDouble(), escrowed
    )
    exercise = ql.AmericanExercise(today, expiry) if option["style"] == "american" else ql.EuropeanExercise(expiry)
    kind = ql.Option.Call if option["put_call"] == "call" else ql.Option.Put
    priced = ql.VanillaOption(ql.PlainVanillaPayoff(kind, option["strike"]), exercise)
    priced.setPricingEngine(engine)
    return priced.NPV()


def tolerance(option):
    return 0.01 + 0.0003 * option["price"]


@pytest.mark.parametrize("seed", range(6))
def test_random_options_are_within_the_tolerance(seed):
    chance = random.Random(seed)
    for option in [random_option(chance) for _ in range(40)]:
        value = float(restrike_series(option)["close_out_value"])
        assert value == pytest.approx(quantlib_value(option), abs=tolerance(option)), option


@pytest.mark.parametrize("seed", range(10))
def test_five_points_less_and_more_are_values_too(seed):
    option = random_option(random.Random(1000 + seed))
    series = restrike_series(option)
    for key, shift in (("value_less_volatility", -5), ("value_more_volatility", 5)):
        expected = quantlib_value({**option, "volatility": option["volatility"] + shift})
        assert float(series[key]) == pytest.approx(expected, abs=tolerance(option))
    assert Decimal(series["intrinsic_value"]) + Decimal(series["time_value"]) == Decimal(series["close_out_value"])
