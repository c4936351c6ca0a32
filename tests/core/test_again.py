"""One event after another."""

import json

from restrike import adjust
from restrike.page import Session
from support import CASES, HELD, TELENET, TLN

BY_ID = {case["id"]: case for case in CASES}
SPLIT = {"type": "split", "shares_before": "1", "shares_after": "2"}


def call(session, operation, data=b"", **asked):
    text, file, _ = session.handle(operation, json.dumps({"lang": "en", **asked}), data)
    return json.loads(text), file


def second_result(first, event, book=None):
    """Through the page: open the first request, adjust again, type the next event, and save that request."""
    session = Session()
    work = {"form": call(session, "open_request", json.dumps(first).encode())[0]["form"]}
    if book:
        call(session, "open_book", book)
        work["book"] = {"columns": {}}
    answer, next_book = call(session, "adjust_again", **work)
    assert bool(next_book) == bool(book)
    if next_book:
        call(session, "open_book", next_book)
    return adjust(
        json.loads(call(session, "export", **{**work, "form": {**answer["form"], "event": event}}, format="json")[1])
    )


def strikes_by_lot(contracts, results):
    return {
        (contract["lot_size"], result["adjusted_lot_size"], series["strike"]): new["adjusted_strike"]
        for contract, result in zip(contracts, results, strict=True)
        for series, new in zip(contract["series"], result["series"], strict=True)
    }


def test_richemont_2022_and_then_2023():
    first, second = BY_ID["eurex-richemont-2022"], BY_ID["eurex-richemont-2023"]
    contracts = second_result(first["request"], second["request"]["event"])["contracts"]
    published = strikes_by_lot(second["request"]["contracts"][1:], second["expect"]["contracts"][1:])
    assert len(published) == 15
    assert published.items() <= strikes_by_lot(contracts, contracts).items()


def held_after(result):
    return [
        (one["code"], one["lot_size"], one["adjusted_lot_size"], series.get("adjusted_strike"), series["position"])
        for one in result["contracts"]
        for series in one["series"]
        if "position" in series
    ]


def test_the_o_class_is_adjusted_as_a_class_of_its_own():
    result = second_result(HELD, SPLIT)
    assert held_after(result) == [
        ("TLN", "100", "200", "12.92", "10"),
        ("TNX", "16", "32", "12.92", "10"),
        ("TL6", "116", "232", None, "-5"),
    ]
    assert result["total_cash"] is None  # The first event's prices pay for nothing in the second.
    assert result["effective_date"] is None


def test_a_books_positions_are_the_next_book():
    first = {**TELENET, "contracts": [{**TLN, "series": [{"strike": "26.00"}]}]}
    book = b"Account,Class,Type,Strike,Position\nA1,TLN,Call,30.00,10\nB2,TLN,Put,30.00,-4\n"
    result = second_result(first, SPLIT, book)
    assert [row[0::4] for row in held_after(result)] == [("TLN", "10"), ("TLN", "-4"), ("TNX", "10"), ("TNX", "-4")]
    assert [one["account"] for one in result["accounts"]] == ["A1", "B2"]
    assert [one["series"][0]["adjusted_strike"] for one in result["contracts"]] == ["11.20", "11.20"]


def test_contracts_that_have_ended_are_not_adjusted_again():
    form = {"event": {"type": "close_out", "basis": "intrinsic", "price": "21"}, "contracts": [{"kind": "option"}]}
    assert [error["code"] for error in call(Session(), "adjust_again", form=form)[0]["errors"]] == [
        "nothing_to_adjust_again"
    ]
