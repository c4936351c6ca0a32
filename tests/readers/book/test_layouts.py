"""An ordinary file gives the same result as a clean one."""

import io
from datetime import date

import openpyxl
import pytest

from readers.book.examples import CLEAN, MIXED, SAME, rows
from restrike.readers.book.names import read_name
from support import HELD, SHARED, TELENET, assert_has, codes, needs_shared, shared_expectations, xlsx_of

SAMPLES = shared_expectations("inputs")


@needs_shared
@pytest.mark.parametrize("name", SAMPLES.get("files", ["absent"]))
def test_sample_file(book, name):
    expected = SAMPLES["files"][name]
    run = book((SHARED / "inputs" / name).read_bytes(), request=SAMPLES["request"])
    assert run.code == expected.get("exit", 0)
    if "mentions" in expected:
        assert expected["mentions"] in run.json["errors"][0]["message"]
    else:
        assert_has(run.series, expected["series"])


@pytest.mark.parametrize("name", SAME)
def test_an_ordinary_file_reads_as_the_clean_one(book, name):
    assert book(SAME[name]).json["contracts"] == book(CLEAN).json["contracts"]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "iso8859_15", "mac_roman"]
)
def test_encodings_and_line_ends(book, encoding, line_end):
    assert book(SAME["french"].replace("\n", line_end).encode(encoding)).series == book(CLEAN).series


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("TLN C26.00 19AUG11", ("TLN", "call", "26.00", "19AUG11")),
        ("TLN P SEP 2011 30", ("TLN", "put", "30", "SEP 2011")),
        ("TLN SEP11 30 C", ("TLN", "call", "30", "SEP11")),
        ("Call TLN 16 sep 2011 30,50", ("TLN", "call", "30,50", "16 sep 2011")),
        ("TLN 09/16/2011 30.00 P", ("TLN", "put", "30.00", "09/16/2011")),
        ("TLN   110916C00030500", ("TLN", "call", "30.5000", "20110916")),
        ("TL6 FUT SEP11", ("TL6", "future", "", "SEP11")),
        ("TLN C 19 AUG 11 26", None),
        ("TELENET GROUP HOLDING", None),
    ],
)
def test_series_name(name, parts):
    assert read_name(name) == parts


def test_one_book_with_several_classes_and_other_companies(book):
    run = book(
        "Class;Type;Expiry;Strike;Lot size;Position;Settlement;Next settlement\n"
        "TLN;C;Sep 11;30;100;10;2.85;\ntlo;P;Sep 11;30;29;-2;1.00;\nTL6;F;Sep 11;;100;-5;32.50;28.00\n"
        "KBC;C;Sep 11;oops;100;1;1;\n",
        request=MIXED,
    )
    expected = [
        {"total_equalisation": "3.17"},
        {"lot_size": "29", "adjusted_lot_size": "34"},
        {"total_variation_margin": "-8.06"},
    ]
    assert_has(
        run.json, {"contracts": expected, "book": {"used": 3, "left_out": [{"line": 5, "reason": "other_code"}]}}
    )
    assert "rows_left_out" in codes(run.json)


def test_a_contract_without_a_code_takes_the_files_only_one(book):
    request = {**TELENET, "contracts": [{"kind": "option"}]}
    assert len(book(CLEAN, request=request).series) == 2
    assert codes(book(CLEAN + "KBC,2011-08,call,26.00,1,1\n", request=request).json, "errors") == ["several_codes"]


@pytest.mark.parametrize(
    ("content", "options", "strikes"),
    [
        ("strike\n1,250\n", ["--decimal", "comma"], ["1.25"]),
        ("strike\n1,250\n", ["--decimal", "point"], ["1250.00"]),
        ("strike\n1,250\n1,30\n", [], ["1.25", "1.30"]),
        ("strike;bid\n1,250;3.5\n", [], ["1250.00"]),
        ("strike,position\n1.250,3\n", [], ["1.25"]),
        (xlsx_of({"A": [["Strike"], [17.195], [22.389999999999997]]}), [], ["17.195", "22.39"]),
        ("26.00,10\n24.00,5\n", ["--column", "1=strike", "--column", "2=position"], ["26.00", "24.00"]),
        ("Basis;Stück\n26;10\n", ["--column", "basis=strike"], ["26.00"]),
        ("Telenet strikes\n26 28\n30 32\n", [], ["26.00", "28.00", "30.00", "32.00"]),
    ],
    ids=range(9),
)
def test_strikes_are_settled_by_the_file_or_the_user(book, content, options, strikes):
    assert rows(book(content, *options), "strike") == [(strike,) for strike in strikes]


def test_date_order_comes_from_the_whole_file(book):
    content = "expiry,strike\n02/09/2011,26\n"
    assert rows(book(content + "16/09/2011,28\n"), "expiry")[0] == ("2011-09-02",)
    assert rows(book(content + "09/16/2011,28\n"), "expiry")[0] == ("2011-02-09",)
    assert rows(book(content, "--date-order", "dmy"), "expiry") == [("2011-09-02",)]


def test_a_hundred_thousand_rows(book):
    run = book("strike,position,settlement\n" + "".join(f"{n}.50,1,1.00\n" for n in range(100_000)), "--format", "csv")
    lines = run.out.decode().splitlines()
    assert (len(lines), lines[-1].split(",")[-1]) == (100_002, "11000.00")


def test_real_dates_and_several_sheets(book):
    sheets = {
        "A": [["Expiry", "Strike"], [date(2011, 9, 16), 26], [date(2011, 10, 1), 28]],
        "B": [["Strike"], [30]],
        "Notes": [["Hello"]],
    }
    content = xlsx_of(sheets, {"A3": "mmm-yy"})
    assert rows(book(content), "expiry", "strike") == [("2011-09-16", "26.00"), ("2011-10", "28.00"), (None, "30.00")]
    assert {"sheets_joined", "sheets_skipped"} <= set(codes(book(content).json))
    assert rows(book(content, "--sheet", "b"), "strike") == [("30.00",)]


@pytest.mark.parametrize(
    "content",
    [
        "Settl.\tBid\tStrike\tBid\tSettl.\n4.51\t4.35\t28.00\t0.10\t-\n",
        "Puts\t\t\t\tCalls\nSettl.\tBid\tStrike\tBid\tSettl.\n-\t0.10\t28.00\t4.35\t4.51\n",
        "Strike,Put settlement,Call settlement\n28,,4.51\n",
    ],
)
def test_chain(book, content):
    assert rows(book(content), "put_call", "strike", "settlement_price") == [
        ("call", "28.00", "4.51"),
        ("put", "28.00", None),
    ]


def test_scientific_notation_is_read_unless_it_may_have_lost_digits(book):
    assert book("strike;position\n3,000E+01;-1,0E+01\n").series[0]["position"] == "-10"
    assert book("strike,position\n1.25E+03,1\n").code == 2


def test_a_stray_byte_does_not_change_the_encoding(book):
    assert book("échéance;strike;note\ndécembre 2011;30 €;".encode() + b"\xe9\n").series[0]["expiry"] == "2011-12"


@pytest.mark.parametrize(
    "content",
    [
        "Strike,Action,Qty\n30,Buy,10\n28,Sell,5\n",
        "Strike;A/V;Quantité\n30;A;10\n28;V;5\n",
        "Strike,Type,Qty\n30,Long Call,10\n28,Short Put,5\n",
        "Long positions\nStrike,Qty\n30,10\n\nShort positions\nStrike,Qty\n28,5\n",
        "Strike,Previous Position,Bought,Sold,Position at day end\n30,8,3,1,10\n28,-5,0,0,-5\n",
        "Class: TLN\nStrike,Qty\n30,10\n28,-5\n\nClass: KBC\nStrike,Qty\n24,1\n",
        "Contract ID,Strike,Qty\nTLN,30,10\nKBC,24,1\nTLN,28,-5\n",
        "Underlying,Symbol,Strike,Qty\nTLN,TLN,30,10\nTLN,TLO,24,1\nTLN,TLN,28,-5\n",
        xlsx_of({"TLN": [["Strike", "Qty"], [30, 10], [28, -5]], "KBC": [["Strike", "Qty"], [24, 1]]}),
    ],
    ids=range(9),
)
def test_sides_and_classes_are_found_wherever_a_file_puts_them(book, content):
    assert [(one["strike"], one["position"]) for one in book(content).series] == [("30.00", "10"), ("28.00", "-5")]


def test_rows_of_several_companies_are_not_mixed(book):
    content = "Company,Strike\nTelenet,30\nKBC,24\n"
    assert codes(book(content).json, "errors") == ["class_unknown"]
    assert rows(book(content, "--class", "telenet=ours"), "strike") == [("30.00",)]


def test_an_unread_column_of_counts_is_pointed_out(book):
    assert "--column Size=position" in book("Strike,Size\n30,10\n").json["errors"][0]["message"]
    assert "no_position_column" in codes(book("Strike,Total\n30,10\n").json)


def test_a_position_in_both_the_request_and_the_book_is_pointed_out(book):
    assert "held_twice" in codes(book("type,expiry,strike,position\nC,2011-09,30,10\n", request=HELD).json)
    assert "held_twice" not in codes(book("type,expiry,strike,position\nP,2011-09,30,10\n", request=HELD).json)


def test_merged_cells_and_sheet_names(book):
    workbook = openpyxl.load_workbook(
        io.BytesIO(xlsx_of({"Sep-11": [["Type", "Strike"], ["C", 30], [None, 32]], "Dec-11": [["Strike"], [28]]}))
    )
    workbook["Sep-11"].merge_cells("A2:A3")
    workbook.save(file := io.BytesIO())
    read = [(one["expiry"], one.get("put_call")) for one in book(file.getvalue()).series]
    assert read == [("2011-09", "call"), ("2011-09", "call"), ("2011-12", None)]


def test_bid_and_ask_are_no_positions_but_one_bad_position_is_an_error(book):
    assert "position" not in book("Strike;Achat;Vente\n30;4,35;4,70\n").series[0]
    assert codes(book("Strike;Achat;Vente\n30;2;1\n28;2,5;1\n26;3;0\n").json, "errors") == ["not_whole"]
