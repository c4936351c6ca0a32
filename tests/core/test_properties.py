"""What must hold for any terms, checked with arithmetic that shares nothing with the core."""

from decimal import Decimal
from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from restrike import adjust, read_request
from restrike.core.contracts import adjust_contract
from restrike.core.events import rounded_ratio
from restrike.core.sweep import sweep
from restrike.writers.request import request_json


def figures(least, most, places):
    return st.integers(least, most).map(lambda units: format(Decimal(units).scaleb(-places), "f"))


RATIOS = figures(2000, 900_000, 5)
PRICES = figures(1, 500_000, 2)
LOTS = st.sampled_from(["10", "29", "100", "116", "1000"])
POSITIONS = st.integers(-5000, 5000)


def contract_at(ratio, kind="option", **contract):
    request = {"event": {"type": "published_ratio", "ratio": ratio}, "contracts": [{"kind": kind, **contract}]}
    return adjust(request)["contracts"][0]


@given(RATIOS, LOTS, PRICES, POSITIONS)
def test_value_is_kept_once_equalisation_is_counted(ratio, lot, price, position):
    result = contract_at(
        ratio, lot_size=lot, series=[{"strike": "10", "settlement_price": price, "position": position}]
    )
    before = Fraction(price) * Fraction(lot) * position
    after = Fraction(price) * Fraction(ratio) * Fraction(result["adjusted_lot_size"]) * position
    assert abs(after + Fraction(result["series"][0]["equalisation"]) - before) <= Fraction(1, 200)


@given(RATIOS, LOTS, st.sampled_from(["10", "100", "1000"]))
def test_the_classes_add_up_to_the_lot(ratio, lot, standard):
    result = contract_at(ratio, lot_size=lot, standard_lot_size=standard)
    shares = sum(int(part["lot_size"]) * int(part["per_contract"]) for part in result["classes"])
    assert shares == int(result["adjusted_lot_size"])
    assert -Fraction(1, 2) < shares - Fraction(lot) / Fraction(ratio) <= Fraction(1, 2)


@given(RATIOS, st.lists(PRICES, max_size=20))
def test_strikes_keep_their_order_and_are_the_nearest_cent(ratio, strikes):
    strikes.sort(key=Decimal)
    adjusted = [
        Fraction(row["adjusted_strike"])
        for row in contract_at(ratio, series=[{"strike": one} for one in strikes])["series"]
    ]
    assert adjusted == sorted(adjusted)
    assert all(
        -Fraction(1, 200) < new - Fraction(old) * Fraction(ratio) <= Fraction(1, 200)
        for old, new in zip(strikes, adjusted, strict=True)
    )


@given(RATIOS, PRICES, PRICES, POSITIONS, st.sampled_from(["option", "future"]))
def test_longs_and_shorts_net_to_zero(ratio, price, other, position, kind):
    row = {"settlement_price": price, "strike" if kind == "option" else "next_settlement_price": other}
    result = contract_at(ratio, kind, series=[{**row, "position": position}, {**row, "position": -position}])
    assert result.get("total_equalisation", result.get("total_variation_margin")) == "0.00"


@given(RATIOS, LOTS, PRICES, POSITIONS)
def test_the_working_gives_the_tables_figures(ratio, lot, price, position):
    series = [{"strike": price, "settlement_price": price, "position": position}]
    result = adjust(
        {
            "event": {"type": "published_ratio", "ratio": ratio},
            "contracts": [{"kind": "option", "lot_size": lot, "series": series}],
        }
    )
    for step in result["working"]:
        places = len(step["rounded"].partition(".")[2])
        assert abs(Fraction(step["exact"]) - Fraction(step["rounded"])) <= Fraction(1, 2 * 10**places)
    assert result["working"][-1]["rounded"] == result["contracts"][0]["series"][0]["equalisation"]


@given(figures(1000, 20_000, 2), figures(10, 800, 2))
def test_the_sweeps_steps_are_exact(price, amount):
    request = read_request(
        {"event": {"type": "special_dividend", "cum_price": price, "amount": amount}, "contracts": [{"kind": "option"}]}
    )

    def lot_at(close):
        ratio = rounded_ratio(request.event._replace(terms={**request.event.terms, "cum_price": close}), 8)
        return adjust_contract(request.contracts[0], ratio, request.rulebook).lot_size

    cent = Decimal("0.01")
    for band in sweep(request).bands:
        assert lot_at(band.first) == band.lot_size != lot_at(band.first - cent)
        assert band.last is None or lot_at(band.last) == band.lot_size != lot_at(band.last + cent)


@given(RATIOS, LOTS, PRICES, POSITIONS)
def test_a_written_request_reads_back(ratio, lot, price, position):
    contract = {
        "kind": "option",
        "code": "A",
        "lot_size": lot,
        "price_decimals": 0,
        "series": [{"strike": price, "position": position}],
    }
    request = read_request(
        {
            "event": {"type": "published_ratio", "ratio": ratio},
            "overrides": {"ratio_decimals": 0},
            "contracts": [contract],
        }
    )
    assert read_request(request_json(request)) == request
