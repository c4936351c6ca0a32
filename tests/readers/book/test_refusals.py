"""A doubtful file is refused by its cause, and limits bound the work."""

import io
import zipfile

import pytest

from restrike.readers.tables import grid
from restrike.readers.tables.workbook.survey import MAX_UNPACKED
from support import codes, xlsx_of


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
        ('code,strike\n"KBC,26\nTLN,28\nKBC,30\nTLN,x\n', "not_a_number", "Line 5"),
        ("strike,position\n26,1.5\n", "not_whole", "1.5"),
        ("strike,position\n-26,1\n", "negative", "-26"),
        ("strike,type\n26,C\n28,X\n", "not_put_or_call", "“X”"),
        ("strike,lot size\n26,100\n28,116\n", "lot_conflict", "116"),
        ("strike,position,side\n26,-1,long\n", "side_conflict", "-1"),
        ("strike,position,position\n26,1,2\n", "sources_differ", "--column 2=ignored or --column 3=ignored"),
        ("26.00,10\n24.00,5\n", "columns_unknown", "--column"),
        ("Product,Aantal\nTLN C26.00 19AUG11,1\nTLN C2B.00 19AUG11,1\n", "not_a_series", "C2B.00"),
        ("code,strike\nKBC,26\n", "no_rows_for_contracts", "KBC"),
        ("", "no_rows", "no series"),
        ("strike\n", "no_rows", "no series"),
        (xlsx_of({"A": [["Strike", "Position"], [26, "=1+1"]]}), "uncalculated", "Sheet “A”, Line 2"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "workbook_damaged", "save it again"),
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
        for _ in range(MAX_UNPACKED // 2**20 + 1):
            file.write(bytes(2**20))
    assert codes(book(packed.getvalue()).json, "errors") == ["workbook_too_large"]


@pytest.mark.parametrize(
    ("titles", "row", "code"),
    [
        ("Class,Strike", "K{},26", "too_many_instruments"),
        ("Class,Main class,Strike,Lot size", ",TLN,26,1{}", "too_many_instruments"),
        ("Strike,Position\n26,1", "some words {}", "too_much_text"),
    ],
)
def test_a_file_of_endless_variety_is_refused(book, titles, row, code):
    assert codes(book("\n".join([titles, *map(row.format, range(50_001))])).json, "errors") == [code]


def test_many_names_that_are_not_read_block_nothing(book):
    foreign = "".join(f"Swaption {n} bp,1\n" for n in range(50_001))
    assert len(book(f"Product,Qty\nTLN C 24 OCT11,7\n{foreign}").series) == 1
