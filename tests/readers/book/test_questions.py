"""What the user can settle is asked, and the option that the message gives does settle it."""

import shlex

import pytest

from readers.book.examples import rows
from restrike import adjust
from support import TELENET, codes, xlsx_of

TWO_DAYS = {day: [["Class", "Strike", "Position"], ["TLN", 24, held]] for day, held in (("Mon", 5), ("Tue", 7))}
UNDER_HEADINGS = "Class,Strike,Qty\nTLN,24,7\n\nLiabilities\nClass,Strike,Qty\nTLN,26,1\n"
QUESTIONS = [
    ("Strike,Qty,Way\n24,7,Sold\n26,1,Assigned\n", "column_unread", "--column Way=ignored", [7, 1]),
    ("Strike,Qty,Flag\n24,7,X\n26,1,Y\n", "column_unread", "--column Flag=ignored", [7, 1]),
    ("Strike,Held now\n24,7\n", "column_unread", '--column "Held now=position"', [7]),
    ("Strike,Long,Owed\n24,9,2\n", "column_unread", "--column Owed=short", [7]),
    ("Strike,Qty,Factor X\n24,7,58\n", "column_unread", '--column "Factor X=lot_size"', [7]),
    ("Strike,Postion\n24,7\n", "column_unread", "--column Postion=position", [7]),
    ("Series,Strike,Qty\nTLN C 24 OCT11,26,7\n", "sources_differ", "--column Strike=ignored", [7]),
    ("Class,Series,Qty\nTLN,TNET C 24 OCT11,7\n", "class_conflict", "--class TNET=ours", [7]),
    ("Class,Strike,Qty\nTLN,24,7\n,26,1\n", "code_missing", "--class=-=other", [7]),
    ("Series,Qty\nTNET C 24 OCT11,7\n", "no_rows_for_contracts", "--class TNET=ours", [7]),
    ("Series,Qty\nTelenet C 24 OCT11,7\nTLN C 26 OCT11,1\n", "class_unknown", "--class TELENET=ours", [7, 1]),
    ("Class,Strike,Qty\nTLN,24,7\nXBRU:TLN,26,1\n", "class_unknown", '--class "XBRU:TLN=ours"', [7, 1]),
    ("Series,Qty\nC TLN OCT11 2400,7\n", "strike_in_cents", "--strikes cents", [7]),
    ("Strike,Qty\n24,7\n24,3\n24,4\n", "row_is_sum", "--rows positions", [7, 3, 4]),
    ("As of,Strike,Qty\n2011-07-21,24,5\n2011-07-22,24,7\n", "several_dates", "--rows latest", [7]),
    ("Strike,Qty,Side\n24,7,Long\n26,1,\n", "side_missing", "--column Side=ignored", [7, 1]),
    ("Kind,Strike,Qty\nOption,24,7\nFlexo,26,1\n", "kind_unknown", "--column Kind=ignored", [7, 1]),
    ("Closed positions\nStrike,Qty\n24,7\n", "only_other_tables", "--rows positions", [7]),
    ("Strike,Qty,Part\n24,7,Taker\n26,1,Giver\n", "column_unread", '--column "Part=short:Giver"', [7, -1]),
    ("Strike,Qty,isShort\n24,7,true\n", "column_unread", '--column "isShort=short:true"', [-7]),
    ("Strike,Qty,Cancelled\n24,7,N\n26,-1,Y\n28,2,\n", "row_flagged", '--column "Cancelled=skip:Y"', [7, 2]),
    ("Strike,Qty,Active\n24,7,yes\n26,-1,wump\n", "row_flagged", '--column "Active=skip:wump"', [7]),
    ("Strike,Qty,isActive\n24,7,true\n26,-1,false\n", "row_flagged", '--column "isActive=skip:false"', [7]),
    ("Strike;Qty;Annulé\n24;7;\n26;-1;*\n", "row_flagged", '--column "Annulé=skip:*"', [7]),
    ("Strike,Qty,Cancel reason\n24,7,\n26,-1,late\n", "row_flagged", '--column "Cancel reason=ignored"', [7, -1]),
    ("Strike,Qty,Direction\n24,7,1\n26,1,2\n", "not_a_side", '--column "Direction=short:2"', [7, -1]),
    ("Strike,Qty (owed)\n24,7\n", "title_in_part", '--column "Qty (owed)=short"', [-7]),
    ("Strike,Amount,Tally\n24,5670,7\n26,630,1\n", "column_unread", "--column Tally=position", [7, 1]),
    ("Série;Montant\nTLN C 24 OCT11;7\n", "column_unread", "--column Montant=position", [7]),
    ("Strike,Qty,Version\n24,7,1\n", "older_version", "--column Version=ignored", [7]),
    ("Strike (cts),Qty\n2400,7\n", "strike_scale", "--strikes cents", [7]),
    ("Strike,Qty,Underlying price\n2400,7,31.10\n", "strike_scale", "--strikes cents", [7]),
    ("Account,Strike,Qty\nA,24,7\n,26,1\nB,24,2\n", "account_blank", "--class=-=above", [7, 1, 2]),
    ("Strike,Qty\n24,7\n24,3\n24,4\n26,1\n", "row_is_sum", "--rows sums", [7, 1]),
    (UNDER_HEADINGS, "heading_unknown", "--class Liabilities=short", [7, -1]),
    (UNDER_HEADINGS, "heading_unknown", "--class Liabilities=other", [7]),
    ("Class,Strike,Qty\nTLN,24,7\n,26,1\nSOL,90,2\n,92,3\n", "code_missing", "--class=-=above", [7, 1]),
    ("Venue,Class,Strike,Qty\nBrussels,TLN,24,7\nOTC,TLN,26,-1\n", "column_unread", "--column Venue=kind", [7]),
    (
        "Positions at 21/07/2011\nStrike,Qty\n24,5\n\nPositions at 22/07/2011\n24,7\n",
        "several_dates",
        "--rows latest",
        [7],
    ),
    (xlsx_of(TWO_DAYS), "sheets_overlap", "--sheet Tue", [7]),
    (xlsx_of(TWO_DAYS), "sheets_overlap", '--sheet "*"', [5, 7]),
]


@pytest.mark.parametrize(("content", "code", "option", "positions"), QUESTIONS, ids=[one[2] for one in QUESTIONS])
def test_the_option_in_the_message_settles_the_question(book, content, code, option, positions):
    (error,) = book(content).json["errors"]
    assert (error["code"], option in error["message"]) == (code, True), error
    answered = book(content, *shlex.split(option))
    assert rows(answered, "position") == [(str(one),) for one in positions]
    assert answered.series[0]["strike"] == "24.00"


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("Series,Qty\nTLN C 24 OCT11,7\nTLN 24 OCT11 ??,1\n", "not_a_series"),
        ("Series,Class,Qty\nTLN C 24 OCT11,TNX,7\n", "class_conflict"),
        ("Asset class,Symbol,Strike,Qty\nStock,TLN,24,7\n", "kind_conflict"),
        ("Strike,Position,Long,Short\n24,7,2,9\n", "sources_differ"),
        ("Short positions\nStrike,Qty\n24,7\n26,-1\n", "heading_side_doubt"),
        ("Calls\nType,Strike\nP,24\n", "heading_differs"),
        ("Time,Series,Qty\n10:00,TLN C 24 OCT11,7\n11:00,TLN C 24 OCT11,-7\n", "all_closed"),
        ("Options on Solvay (SOL)\nStrike,Qty\n90,1\n", "no_rows_for_contracts"),
        ("Account: A\nStrike,Qty\n24,6\nAccount: B\n24,4\nAll together: 2\n24,10\n", "row_is_sum"),
        ("Type,Strike,Qty\nOption to take,24,7\nOption to give,26,1\n", "not_put_or_call"),
        ("Product,Qty\nTELENET GROUP,100\n", "no_options_or_futures"),
    ],
)
def test_a_contradiction_or_an_unread_row_of_ours_is_an_error(book, content, code):
    assert set(codes(book(content).json, "errors")) == {code}


def test_rows_that_a_column_marks_in_several_ways_are_not_skipped_in_part(book):
    (error,) = book("Strike,Qty,Deleted\n24,7,\n26,-1,twice\n28,2,late\n").json["errors"]
    assert (error["code"], "Line 3" in error["message"], "skip:" in error["message"]) == ("row_flagged", True, False)


@pytest.mark.parametrize(
    ("content", "warnings"),
    [
        ("Class,Type,Strike,Qty,Cancelled\nTLN,C,24,7,N\nTLN,C,26,-1,no\n", set()),
        ("Class,Type,Strike,Qty,Zorp\nTLN,C,24,7,Y\nTLN,C,26,-1,N\n", {"flag_unread"}),
        ("Class,Type,Strike,Qty,Zorp\nTLN,C,24,7,Y\nTLN,C,26,-1,yes\n", set()),
        ("Class,Type,Strike,Qty,Zorp\nTLN,C,24,7,\nTLN,C,26,-1,X\n", {"flag_unread"}),
        ("Class,Type,Strike,Qty,Zorp\nTLN,C,24,7,Blick\nTLN,C,26,-1,Wump\n", {"flag_unread"}),
        ("Strike,Qty\n2400,7\n2600,-1\n", {"strikes_far"}),
        ("Strike,Qty\n0.24,7\n0.26,-1\n", {"strikes_far"}),
        ("Strike,Qty\n1,7\n26,-1\n", set()),
    ],
)
def test_flags_and_strikes_that_leave_a_doubt_are_warned_of(book, content, warnings):
    assert {"flag_unread", "strikes_far"} & set(codes(book(content).json, "findings")) == warnings


def test_a_contract_without_a_code_takes_the_class_that_the_user_names(book):
    request = {**TELENET, "contracts": [{"kind": "option"}]}
    content = "Class,Strike\nTLN,24\nSOL,90\n"
    assert "--class SOL=ours or --class TLN=ours" in book(content, request=request).json["errors"][0]["message"]
    assert rows(book(content, "--class", "TLN=ours", request=request), "strike") == [("24.00",)]


@pytest.mark.parametrize("options", [{"row": "trades"}, {"rows": "all"}, {"columns": {"a": "b"}}, {"classes": "TLN"}])
def test_an_answer_that_is_not_known_is_refused(options):
    (error,) = adjust(TELENET, book=b"Strike\n24\n", book_options=options)["errors"]
    assert error["code"].startswith("book_option")


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("Class,Type,Strike,Qty,Zorp\nTLN,P,28,4,Wump\n", "column_unread"),
        ("Wumpen\nClass,Type,Strike,Qty\nTLN,P,28,4\n", "heading_unknown"),
        ("Class,Type,Strike,Qty,Zorp\nTLN,C,30,10,4\nTLN,P,28,-4,4\n", "column_unread"),
        ("Class,Type,Strike,Qty\nTLN,Option zorp,30,10\n", "not_put_or_call"),
        ("Class,Zorp,Type,Strike,Qty\nTLN,Wumpember 11,C,30,10\nTLN,Blickuary 12,P,30,-4\n", "column_unread"),
        ("Class,Zorp,Strike,Qty\nTLN,Blick,30,10\nTLN,Wump,30,-4\n", "column_unread"),
        ("Class,Type,Strike,Qty,Category\nTLN,C,30,-1,Blick\nTLN,C,35,2000,Wump\n", "column_unread"),
        ("Product,Qty\nTLNZ9 C32,7\nTLN C 30 SEP11,1\n", "not_a_series"),
        ("Product,Qty\nTLN Wumpember C32,7\n", "not_a_series"),
    ],
)
def test_a_word_that_no_list_has_gives_no_default(book, content, code):
    assert codes(book(content).json, "errors") == [code]
