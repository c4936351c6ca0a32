"""Cash by account, in the result and in the answer."""

from restrike import adjust, read_request
from restrike.desk import work_out
from restrike.desk.book import OpenBook
from restrike.messages import Wording
from restrike.records.terms import Terms
from restrike.writers.report import View, report
from restrike.writers.request import request_json
from support import TELENET, TLN


def held(account, position, price="2.85"):
    return {"put_call": "call", "strike": "30.00", "settlement_price": price, "position": position, "account": account}


def telenet(*series):
    return {**TELENET, "contracts": [{**TLN, "series": list(series)}]}


def sections(request, book=None):
    outcome = work_out(Terms(read_request(request)), None, book and OpenBook(book.encode()))
    return {one["name"]: one["blocks"] for one in report(outcome, Wording(), View())}


def cash_in_answer(*series):
    (figures,) = [block for block in sections(telenet(*series))["answer"] if block["type"] == "pairs"]
    return figures["items"][2:]


def test_accounts_come_in_order_of_first_appearance():
    result = adjust(
        telenet({"strike": "26"}, held("B", 10), held("A", -10), held(None, 1), held("B", 10), held("C", 1, None))
    )
    assert result["accounts"] == [
        {"account": "B", "total_cash": "6.34"},
        {"account": "A", "total_cash": "-3.17"},
        {"account": None, "total_cash": "0.32"},
        {"account": "C", "total_cash": None, "positions_without_cash": 1},
    ]
    assert result["contracts"][0]["series"][1]["account"] == "B"
    assert "accounts" not in adjust(telenet(held(None, 10)))


def test_the_answer_sets_no_account_against_another():
    assert cash_in_answer(held("A", 10), held("B", -10)) == [["1 account receives", "3.17"], ["1 account pays", "3.17"]]
    assert cash_in_answer(held("A", 10), held("A", -20)) == [["You pay", "3.17"]]


def test_a_total_that_leaves_out_a_position_says_so():
    series = held(None, 10), held(None, 5, None)
    assert cash_in_answer(*series) == [["You receive (without 1 position that lacks a price)", "3.17"]]
    assert "you receive 3.17. That leaves out 1 position" in sections(telenet(*series))["positions"][1]["text"]


def test_a_link_without_positions_names_no_account():
    assert "Jansen" not in str(request_json(read_request(telenet(held("Jansen", 10))), positions=False))


BOOK = "Class,Type,Strike,Position\nTLN,Call,30.00,10\nTLN,Call,30.00,-4\nTLN,Put,34.00,2\n"


def series_rows(shown):
    return [list(row) for block in shown["series"] for row in block.get("rows", ())]


def test_the_ladder_stands_apart_from_a_books_positions():
    shown = sections(telenet({"strike": "26.00"}, {"strike": "30.00"}), BOOK)
    assert series_rows(shown) == [["26.00", "22.39"], ["30.00", "25.83"]]
    assert shown["answer"][0]["text"].startswith("Strike 30.00 becomes 25.83.")
    assert (
        shown["answer"][1]["text"]
        == "Your 10 calls become 10 TLN of 100 shares and 10 TNX of 16 shares, at strike 25.83."
    )


def test_without_a_ladder_a_books_series_are_shown_once():
    assert series_rows(sections(telenet(), BOOK)) == [["Call", "30.00", "25.83"], ["Put", "34.00", "29.28"]]
