"""The user's own figures, compared with the computed ones."""

import pytest

from readers.book.examples import rows
from support import FINAL, TELENET, assert_has


def test_a_notices_attachment(book):
    request = {
        "event": {"type": "published_ratio", "ratio": "0.87089"},
        "contracts": [{"kind": "option", "code": "VLM", "new_code": "VLX"}],
    }
    run = book(FINAL[FINAL.index("Individual Equity Options VLM") :], request=request)
    assert [expiry for (expiry,) in rows(run, "expiry")] == ["2010-10"] * 2 + ["2010-12"] * 4 + ["2011-03"] * 3
    assert_has(run.json["reconciliation"], {"compared": 36, "matched": 36})


@pytest.mark.parametrize(
    ("title", "row", "cause"),
    [
        ("adjusted strike", "32.00,27.55", "truncated"),
        ("adjusted strike", "9000,7750.00", "unrounded_ratio"),
        ("adjusted strike", "32.00,32.00", "not_adjusted"),
        ("adjusted strike", "32.00,27.5555", "not_rounded"),
        ("adjusted strike", "32.00,27.65", None),
        ("new lot size", "32.00,100", "missed_o_class"),
        ("position,settlement,equalisation", "30,10,2.85,-3.17", "sign"),
        ("position,settlement,equalisation", "30,10,2.85,3.20", "rounded_per_contract"),
    ],
)
def test_a_difference_has_its_likely_cause(book, title, row, cause):
    run = book(f"strike,{title}\n{row}\n")
    assert run.code == 1
    assert_has(run.json["reconciliation"], {"compared": 1, "matched": 0, "differences": [{"line": 2, "cause": cause}]})


def test_the_other_number_of_places_is_a_cause(book):
    run = book("strike,adjusted strike\n9000,7749.99\n26,22.39\n", request={**TELENET, "rules": "euronext"})
    assert_has(
        run.json["reconciliation"], {"matched": 1, "differences": [{"computed": "7750.00", "cause": "ratio_5_places"}]}
    )
