"""Adjustments that exchanges have published. Each case in published.json names its source."""

import decimal

import pytest

import restrike
from support import CASES, HELD, assert_has


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_published_case(case):
    assert_has(restrike.adjust(case["request"]), case["expect"])


def test_all_cases_are_here():
    assert len(CASES) == 30


def test_positions_and_cash():
    option = {
        "code": "TLN",
        "adjusted_lot_size": "116",
        "classes": [
            {"code": "TLN", "lot_size": "100", "per_contract": "1"},
            {"code": "TNX", "lot_size": "16", "per_contract": "1"},
        ],
        "series": [
            {
                "strike": "30.00",
                "adjusted_strike": "25.83",
                "equalisation": "3.17",
                "positions": [{"code": "TLN", "position": "10"}, {"code": "TNX", "position": "10"}],
            }
        ],
    }
    future = {
        "classes": [{"code": "TL6", "lot_size": "116"}],
        "series": [{"reference_price": "27.9861", "variation_margin": "-8.06"}],
    }
    expected = {"ratio": "0.86111", "last_cum_date": "2011-07-25", "total_cash": "-4.89", "contracts": [option, future]}
    assert_has(restrike.adjust(HELD), expected)


def test_the_working_holds_the_users_numbers():
    steps = restrike.adjust(HELD)["working"]
    assert_has(
        steps[0], {"numbers": "(32.40 − 4.50) ÷ 32.40", "exact": "31/36", "rounded": "0.86111", "evidence": "published"}
    )
    assert_has(
        steps[3], {"numbers": "2.85 × (100 − 116 × 0.86111) × 10", "unrounded": "3.17034", "evidence": "derived"}
    )


def test_the_callers_decimal_context_changes_nothing():
    expected = [restrike.adjust(request) for request in (HELD, *(case["request"] for case in CASES))]
    with decimal.localcontext(prec=2, rounding=decimal.ROUND_DOWN):
        assert [restrike.adjust(request) for request in (HELD, *(case["request"] for case in CASES))] == expected


def test_typed_values_are_public():
    adjustment = restrike.calculate(restrike.read_request(HELD))
    assert adjustment.contracts[0].prices == [decimal.Decimal("25.83")]
    assert adjustment.contracts[0].classes[1] == restrike.ContractClass("TNX", decimal.Decimal(16), 1, is_new=True)
