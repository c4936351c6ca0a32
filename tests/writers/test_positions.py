"""`--format positions`: ready to book, and the next event's book."""

from collections import Counter
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from restrike.core.adjustment import calculate
from restrike.messages import Wording
from restrike.readers.terms.request import read_request
from restrike.writers.positions import positions_table
from support import CASES, HELD, TLN
from writers.examples import ACCOUNTS, CLOSE_OUT, PACKAGE, option, records, telenet

HALVING = {"type": "published_ratio", "ratio": "0.5"}


def lines(data):
    return data.decode("utf-8-sig").splitlines()


def test_there_is_a_row_for_each_account_class_and_series(export):
    assert lines(export(ACCOUNTS, "positions"))[:4] == [
        "Account,Class,Type,Expiry,Strike,Lot size,Position,Main class",
        "A100,TLN,Call,2011-09,25.83,100,10,TLN",
        "A100,TNX,Call,2011-09,25.83,16,10,TLN",
        "A200,TLN,Call,2011-09,25.83,100,-10,TLN",
    ]


def test_a_future_is_booked_at_its_reference_price(export):
    future = records(export(HELD, "positions"))[-1]
    assert [future[title] for title in ("Class", "Settlement price", "Lot size", "Position")] == [
        "TL6",
        "27.9861",
        "116",
        "-5",
    ]


def test_strikes_that_collide_are_netted_within_an_account_only(export):
    series = [option("A", 3, "10.01"), option("B", 5, "10.01"), option("A", 4, "10.02"), option("B", -5, "10.02")]
    request = {**telenet(*series, option("A", 1, "10.02", "put"), option(None, None)), "event": HALVING}
    assert lines(export(request, "positions"))[1:] == [
        "A,TLN,Call,2011-09,5.01,100,14,TLN",
        "A,TLN,Put,2011-09,5.01,100,2,TLN",
    ]


def test_no_class_code_is_invented(export):
    own, o_class = records(export(telenet(option("A", 10), new_code=None), "positions"))
    assert (own["Class"], own["Remark"]) == ("TLN", "")
    assert (o_class["Class"], o_class["Remark"]) == ("", "O-class (TLN options): its code is not known yet")


def test_a_package_keeps_its_positions_and_a_close_out_leaves_none(cli, saved, export):
    (row,) = records(export(PACKAGE, "positions"))
    assert (row["Strike"], row["Position"], row["One contract delivers"]) == ("11.00", "-3", "500 FCA + 50 Ferrari")
    run = cli("adjust", saved(CLOSE_OUT), "--format", "positions")
    assert (run.code, records(run.out)) == (0, [])
    assert "No position is left" in run.err


def held(result):
    return {
        (one["account"], contract["lot_size"], one["put_call"], one["strike"], one["position"], one["adjusted_strike"])
        for contract in result["contracts"]
        for one in contract["series"]
    }


@pytest.mark.parametrize("lang", ["en", "fr", "nl"])
@pytest.mark.parametrize(
    ("new_code", "contracts"),
    [
        ("TNX", [{"kind": "option", "code": "TLN"}, {"kind": "option", "code": "TNX"}]),
        ("TNX", [{"kind": "option", "code": "TLN"}]),
        (None, [{"kind": "option", "code": "TLN"}]),
    ],
    ids=["listed", "not listed", "without a code"],
)
def test_the_positions_are_the_next_event_s_book_with_their_o_class(book, export, lang, new_code, contracts):
    first = telenet(option("=A", 10), option("007", -3, "28.00", "put"), new_code=new_code)
    run = book(export(first, "positions", lang), request={"event": HALVING, "contracts": contracts})
    assert run.code == 0, run.out
    assert held(run.json) == {
        (account, lot, *series)
        for lot in ("100", "16")
        for account, *series in (("=A", "call", "25.83", "10", "12.92"), ("007", "put", "24.11", "-3", "12.06"))
    }


def test_bare_strikes_go_on_to_the_next_event_with_their_fractional_lot(book, export):
    first, second = (next(one for one in CASES if one["id"] == f"eurex-richemont-{year}") for year in (2022, 2023))
    exported = export({**first["request"], "contracts": first["request"]["contracts"][:1]}, "positions")
    result = book(exported, request={**second["request"], "contracts": [{"kind": "option"}]}).json["contracts"][0]
    pairs = zip(second["request"]["contracts"], second["expect"]["contracts"], strict=True)
    published = {before["lot_size"]: after["adjusted_lot_size"] for before, after in pairs}
    assert result["adjusted_lot_size"] == published[result["lot_size"]] != published["100"]
    assert [one["strike"] for one in result["series"]] == [
        one["adjusted_strike"] for one in first["expect"]["contracts"][0]["series"]
    ]


SERIES = st.builds(option, st.sampled_from("AB"), st.integers(-9, 9), st.sampled_from(["10.01", "10.02", "10.03"]))


@given(st.lists(SERIES, min_size=1, max_size=8), st.sampled_from(["0.2", "0.3", "0.86111", "1", "3"]))
def test_each_account_keeps_its_shares(series, ratio):
    request = {"event": {"type": "published_ratio", "ratio": ratio}, "contracts": [{**TLN, "series": series}]}
    adjustment = calculate(read_request(request))
    table = positions_table(adjustment, Wording("en"))
    rows = [dict(zip(table.titles, row, strict=True)) for row in zip(*table.columns, strict=True)]
    shares = Counter()
    for row in rows:
        shares[row["Account"]] += row["Lot size"] * row["Position"]
    for one in series:
        shares[one["account"]] -= adjustment.contracts[0].lot_size * Decimal(one["position"])
    assert not any(shares.values())
    assert len({(row["Account"], row["Class"], row["Strike"]) for row in rows}) == len(rows)
