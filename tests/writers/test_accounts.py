"""The section of positions by account, and the positions that a notice's attachment does not have."""

from decimal import Decimal

import pytest

from restrike.core.listed import Listed, doubt_findings, doubts_about
from restrike.core.model import Series
from restrike.desk import work_out
from restrike.messages import Wording
from restrike.readers.terms.request import read_request
from restrike.records.terms import Terms
from restrike.writers.accounts import accounts_section
from writers.examples import ACCOUNTS, CLOSE_OUT, option, telenet

SAY = Wording("en")


def outcome_of(request):
    return work_out(Terms(read_request(request)))


def tables(section):
    blocks = [block for block in section["blocks"] if block["type"] == "table"]
    return [[dict(zip(block["titles"], row, strict=True)) for row in block["rows"]] for block in blocks]


def test_each_account_has_its_positions_and_its_own_cash():
    request = telenet(option(None, None, "26.00"), *ACCOUNTS["contracts"][0]["series"], option("A100", 1, "32.00"))
    cash, positions = tables(accounts_section(outcome_of(request), SAY))
    assert [list(row.values()) for row in cash] == [
        ["A100", "2", "3.17", "", "Incomplete: 1 position lacks a price"],
        ["A200", "2", "", "2.24", ""],
    ]
    assert [(row["Account"], row["Strike"], row["Adjusted strike"]) for row in positions] == [
        ("A100", "30.00", "25.83"),
        ("A100", "32.00", "27.56"),
        ("A200", "30.00", "25.83"),
        ("A200", "28.00", "24.11"),
    ]
    assert positions[0]["Becomes"] == "10 TLN + 10 TNX"


@pytest.mark.parametrize(
    ("query", "accounts"),
    [("smith", ["Smithson"]), ("28,0", ["300"]), ("24.11", ["300"]), ("30", ["30", "300", "Smithson"]), ("x", [])],
)
def test_search_finds_accounts_and_strikes(query, accounts):
    request = telenet(option("Smithson", 1), option("300", 2, "28.00"), option("30", 3, "26.00"))
    found = tables(accounts_section(outcome_of(request), SAY, query))
    assert [row["Account"] for table in found for row in table] == accounts


def test_a_page_shows_an_account_s_whole_cash():
    section = accounts_section(outcome_of(ACCOUNTS), SAY, "", 1, 2)
    (cash,), (position,) = tables(section)
    assert (section["pages"], position["Equalisation"], cash["Pays"]) == (2, "+0.93", "2.24")


def test_a_fair_value_is_called_an_estimate():
    assert "estimate" in str(accounts_section(outcome_of(CLOSE_OUT), SAY)["blocks"])


def listed(code, expiry, strike, adjusted):
    return Listed(code, Series(expiry, None, Decimal(strike)), Decimal(adjusted))


LADDER = [listed("TLN", "2011-09", "30", "25.83"), listed("TNX", "2011-12", "28", "24.11")]


@pytest.mark.parametrize(
    ("series", "doubt"),
    [
        (option("A", 1), None),
        (option("A", 1, expiry="2011-09-16"), None),
        (option("A", 1, "28.0", expiry=None), None),
        (option("A", 0, "31.00"), None),
        (option("A", 1, "25.83"), "adjusted_already"),
        (option("A", 1, "31.00"), "not_listed"),
        (option("A", 1, expiry="2011-12"), "not_listed"),
    ],
)
def test_a_position_is_compared_with_the_attachment(series, doubt):
    assert doubts_about(outcome_of(telenet(series)).adjustment, LADDER).get((0, 0)) == doubt


def test_a_class_that_the_attachment_does_not_cover_is_not_judged():
    assert doubts_about(outcome_of(telenet(option("A", 1, "31"), code="TLW", new_code="TWO")).adjustment, LADDER) == {}


def test_a_doubt_is_shown_on_its_row_and_as_a_warning():
    outcome = outcome_of(telenet(option("A", 1), option("B", 1, "25.83")))
    doubts = doubts_about(outcome.adjustment, LADDER)
    (rows,) = tables(accounts_section(outcome._replace(doubts=doubts), SAY))
    assert [row["Remark"] for row in rows] == ["", "Looks adjusted already"]
    (warning,) = doubt_findings(outcome.adjustment, doubts)
    assert "1 (strike 25.83 of 2011-09 in account B)" in SAY.finding(warning)
