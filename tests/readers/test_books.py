"""Members' files: an ordinary one gives the same result as a clean one, and a doubtful one is refused by its cause."""

import csv
import io
import zipfile
from datetime import date

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from restrike import Refusal, read_request
from restrike.readers.book import Options, read_book
from restrike.readers.book.names import read_name
from restrike.readers.tables import grid, workbook
from restrike.readers.tables.grid import open_sheets
from support import FINAL, HELD, SHARED, TELENET, TLN, assert_has, codes, needs_shared, shared_expectations, xlsx_of

SAMPLES = shared_expectations("inputs")
CLEAN = (
    "code,expiry,put_call,strike,position,settlement_price\nTLN,2011-08,call,26.00,10,6.45\n"
    "TLN,2011-12,put,32.50,-1200,2.10\n"
)
MIXED = {**TELENET, "contracts": [TLN, {"kind": "option", "code": "TLO"}, {"kind": "future", "code": "TL6"}]}


def rows(run, *keys):
    assert run.code != 2, run.out
    return [tuple(row.get(key) for key in keys) for row in run.series]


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


SAME = {
    "french": "Positions au 25/07/2011;;\n\nÉchéance;Type;Prix d'exercice (€);Quantité;Cours de compensation\n"
    "août-11;C;26,00 €;10;6,45\ndéc.-11;P;32,5;-1 200;2,10\nTotal;;;-1 190;\n",
    "dutch": "Afloop\tSoort\tUitoefenprijs\tAantal\tSettlementprijs\naug 2011\tCall\t26,-\t10\t6,45\n"
    "dec 2011\tPut\t32,50\t1.200-\t2,1\n",
    "brackets": 'Expiry,C/P,Strike,Qty,Settle\nAUG11,c,$26,+10,6.45\nDEC11,p,32.5,"(1,200)",2.1\n',
    "sides": "Maturity|Call/Put|Exercise price|Buy/Sell|Quantity|DSP\n201108|C|26|B|10|6.45\n"
    "201112|P|32.5|S|1200|2.10\n",
    "long and short": "Expiry;P/C;Strike;Long;Short;Settlement\n08/2011;C;26;10;;6.45\n12/2011;P;32.5;100;1300;2.10\n",
    "words": "Expiry;Type;Strike;Position;Settlement\n2011-08;C;26;10 long;6.45\n2011-12;P;32.5;short 1200;2.10\n",
    "names": "Product;Position;Settlement price\nTLN C26.00 AUG11;10;6.45\nTLN P DEC 2011 32,5;−1200;2.10\n",
    "headings": "Aug 2011\nType,Strike,Position,Settlement\nC,26,10,6.45\n\nDec 2011\n"
    "Type,Strike,Position,Settlement\nP,32.5,-1200,2.10\n",
    "aligned": "Expiry    Type  Strike price  Position  Settlement\nAug 2011  Call  26.00         10        6.45\n"
    "Dec 2011  Put   32.50         -1200     2.10\n",
    "markdown": "| Expiry | Type | Strike | Position | Settlement |\n|---|---|--:|--:|--:|\n"
    "| 2011-08 | C | 26 | 10 | 6.45 |\n| 2011-12 | P | 32.5 | -1200 | 2.1 |\n",
    "declared": 'sep=;\nMonth;Year;Type;Strike;Position;Settlement\nAug;2011;C;="26.00";10;6.45\n'
    'Dec;2011;P;="32.50";-1200;2.10\n',
    "footer": CLEAN + "\nPrinted on 25/07/2011 at 18:02\n",
    "units": CLEAN.replace("price\n", "price\n,,,EUR,,EUR\n"),
    "workbook": xlsx_of(
        {
            "Cover": [["Book of 25 July 2011"]],
            "Positions": [
                ["Expiry", "Type", "Strike", "Position", "Settlement"],
                ["Aug-11", "C", 26, 10, 6.450000000000001],
                ["Dec-11", "P", 32.5, -1200, 2.1],
            ],
        }
    ),
}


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


@pytest.mark.parametrize(
    ("content", "code", "mentions"),
    [
        ("strike\n1,250\n", "book_ambiguous_number", "--decimal"),
        ("strike;bid;ask\n1,250;3.5;3,6\n", "book_ambiguous_number", "1,250"),
        (xlsx_of({"A": [["Strike"], [1.5], ["1,250"]]}), "book_ambiguous_number", "1,250"),
        ("expiry,strike\n02/09/2011,26\n", "book_ambiguous_date", "02/09/2011"),
        ("expiry,strike\n\n2011-09,2B.00\n", "not_a_number", "Line 3, column “strike”: “2B.00”"),
        ("strike\n26\nabc\n", "not_a_number", "Line 3"),
        ("26\n2B\n30\n", "not_a_number", "Line 2"),
        ("expiry,strike\n2011-09,26\n2011-09,\n", "cell_strike_missing", "Line 3"),
        ("expiry,strike\n2011-09,26,50\n", "row_width", "Line 2"),
        ('code,strike\n"TLN,26\nTLN,28\nKBC,30\nTLN,x\n', "not_a_number", "Line 5"),
        ("strike,position\n26,1.5\n", "not_whole", "1.5"),
        ("strike,position\n-26,1\n", "negative", "-26"),
        ("strike,type\n26,C\n28,X\n", "not_put_or_call", "“X”"),
        ("strike,lot size\n26,100\n28,116\n", "lot_conflict", "116"),
        ("strike,position,side\n26,-1,long\n", "side_conflict", "-1"),
        ("strike,position,position\n26,1,2\n", "column_twice", "--column"),
        ("26.00,10\n24.00,5\n", "columns_unknown", "--column"),
        ("Product,Aantal\nTLN C26.00 19AUG11,1\nTLN C2B.00 19AUG11,1\n", "not_a_series", "C2B.00"),
        ("code,strike\nKBC,26\n", "no_rows_for_contracts", "KBC"),
        ("", "no_rows", "no series"),
        ("strike\n", "no_rows", "no series"),
        (xlsx_of({"A": [["Strike", "Position"], [26, "=1+1"]]}), "uncalculated", "Sheet “A”, Line 2"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "workbook_old", "save it as XLSX"),
        (xlsx_of({"A": [["Strike"], [26]]})[:-200], "workbook_damaged", "save it again"),
        (b"%PDF-1.7", "book_is_pdf", "PDF"),
        (bytes(range(256)) * 4, "not_text", "UTF-8"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isidentifier() else "",
)
def test_refusal(book, content, code, mentions):
    run = book(content)
    assert (run.code, codes(run.json, "errors")) == (2, [code])
    assert mentions in run.json["errors"][0]["message"]


def test_many_bad_cells_are_counted(book):
    errors = book("strike,position\n" + "26,x\n" * 80).json["errors"]
    assert (len(errors), errors[-1]["message"]) == (51, "Further bad cells, not listed: 30. Mend these first.")


def test_limits(book):
    assert codes(book("strike\n" + "1\n" * (grid.MAX_ROWS + 1)).json, "errors") == ["too_many_rows"]
    assert codes(book(bytes(grid.MAX_BYTES + 1)).json, "errors") == ["file_too_large"]
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/workbook.xml", "w") as file,
    ):
        for _ in range(workbook.MAX_UNPACKED // 2**20 + 1):
            file.write(bytes(2**20))
    assert codes(book(packed.getvalue()).json, "errors") == ["workbook_too_large"]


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


def read(data):
    return read_book(open_sheets(data), read_request(TELENET).contracts, Options())


@given(
    st.lists(
        st.tuples(st.integers(1, 500_000), st.integers(-99_999, 99_999), st.sampled_from(["TLN", "KBC"])), max_size=8
    ),
    st.permutations(range(3)),
    st.sampled_from(";,\t|"),
    st.sampled_from([".,", ",.", ", "]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    st.sampled_from([str.lower, str.upper]),
)
def test_any_way_of_saving_reads_the_same_and_counts_every_row(held, order, separator, marks, quoting, case):
    held = [(2650, 1, "TLN"), *held]
    spelling = str.maketrans(".,", marks)
    table = [("Strike", "Position", "Class")]
    table += [
        (f"{cents // 100:,}.{cents % 100:02}".translate(spelling), f"{n:,}".translate(spelling), code)
        for cents, n, code in held
    ]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=quoting).writerows([case(row[n]) for n in order] for row in table)
    found = read(text.getvalue().encode())
    assert [(one.strike * 100, one.position, "TLN") for one in found.series[0]] == [
        row for row in held if row[2] == "TLN"
    ]
    assert (found.problems, found.used + len(found.left_out)) == ([], len(held))


WORDS = [
    "strike",
    "adjusted strike",
    "position",
    "expiry",
    "product",
    "type",
    "lot",
    "TLN",
    "TNX",
    "TLN C26 SEP11",
    "Total",
    "Sep-11",
    "C",
    "26",
    "1,250",
    "-",
    "0",
]
PIECES = st.lists(st.sampled_from([*WORDS, *',,;\t\t\n\n\n" :|']), max_size=40).map(
    lambda pieces: "".join(pieces).encode()
)
CUT = st.tuples(st.sampled_from(list(SAME.values())), st.integers(0, 5000)).map(
    lambda pair: pair[0][: pair[1] % len(pair[0])]
)


@given(PIECES | st.binary() | CUT)
def test_junk_is_read_or_refused(data):
    try:
        found = read(data.encode() if isinstance(data, str) else data)
    except Refusal as refused:
        assert refused.problems
    else:
        assert found.problems or (found.used and all(one.strike > 0 for one in found.series[0]))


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
    assert codes(book("Company,Strike\nTelenet,30\nKBC,24\n").json, "errors") == ["no_rows_for_contracts"]


def test_an_unread_column_of_counts_is_pointed_out(book):
    assert "no_position_column" in codes(book("Strike,Size\n30,10\n").json)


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
