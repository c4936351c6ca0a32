"""Workbooks of every format give the cells that their user sees, or a refusal."""

import io
from datetime import date
from struct import pack

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from readers.tables.workbooks import MAIN, ods, xls, xls_record, xlsb, xlsb_record, xlsb_row, xlsx, zipped
from restrike.core.notes import Refusal
from restrike.messages import Wording
from restrike.readers.tables.grid import open_sheets
from restrike.readers.tables.sheet import UNCALCULATED, Stored, stored
from support import xlsx_of

ROWS = [["Échéance", "Strike", "Position"], ["2011-09", 26.5, -4], ["2011-12", 32.4 - 32.35, 10]]
WRITERS = {"xlsx": lambda rows: xlsx_of({"Book": rows}), "xls": xls, "xlsb": xlsb, "ods": ods}
ONE = '<row r="1"><c r="A1"><v>1</v></c></row>'
TO_CALCULATE = '<calcPr fullCalcOnLoad="1"/>'


def cells(data):
    (sheet,) = open_sheets(data)
    return sheet.rows


def refused(data):
    with pytest.raises(Refusal) as caught:
        open_sheets(data)
    (problem,) = caught.value.problems
    return problem.code, Wording().problem(problem)


@pytest.mark.parametrize("format", WRITERS)
def test_each_format_is_named_and_read(format):
    (sheet,) = open_sheets(WRITERS[format](ROWS))
    assert (sheet.format, sheet.name, list(sheet.lines)) == (format, "Book", [1, 2, 3])
    assert sheet.rows == [ROWS[0], ["2011-09", Stored("26.5"), "-4"], ["2011-12", Stored("0.05"), "10"]]


def test_strict_xlsx():
    strict = "http://purl.oclc.org/ooxml/spreadsheetml/main"
    row = '<row r="1"><c r="A1" t="d"><v>2011-09-16</v></c><c r="B1"><v>30</v></c></row>'
    assert cells(xlsx(row, main=strict)) == [["2011-09-16", "30"]]


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (22.389999999999997, "22.39"),
        (132.4 - 132.05, "0.35"),
        (0.1 / 3, "0.0333333333"),
        (0.1 + 0.2 - 0.3, "0"),
        (-0.0, "0"),
        (0.123456789012, "0.123456789012"),
        (1e-5, "0.00001"),
        (29.999999999999996, "30"),
        (1e300, "1e+300"),
    ],
)
def test_the_residue_of_binary_arithmetic_is_dropped(value, text):
    assert str(stored(value)) == text


def test_a_date_that_is_shown_without_its_day_is_a_month():
    book = openpyxl.Workbook()
    book.active.append([None, date(2011, 7, 1), date(2011, 7, 1), date(2011, 7, 1), date(2011, 7, 15), True, 1])
    for name, number_format in {"C1": "mmm-yy", "D1": '"Mid" mm/yyyy', "E1": "mmm-yy"}.items():
        book.active[name].number_format = number_format
    book.save(file := io.BytesIO())
    assert cells(file.getvalue()) == [["", "2011-07-01", "2011-07", "2011-07", "2011-07-15", "True", "1"]]


@pytest.mark.parametrize("book", ["", TO_CALCULATE])
@pytest.mark.parametrize(
    "cell",
    [
        '<c r="B1"><f>1+1</f></c>',
        '<c r="B1"><f>1+1</f><v/></c>',
        '<c r="B1" t="n"><f>1+1</f><v></v></c>',
        '<c r="B1"><f>1+1</f><v>0</v></c>',
        '<c r="B1"><f>1+1</f><v>0.0</v></c>',
        '<c r="B1" t="str"><f>1+1</f><v></v></c>',
        '<c r="B1"><f t="shared" si="0"/></c>',
        "<c s='0' r='B1'>\n  <f>1+1</f>\n  <v />\n</c>",
        '<c r="B1"><v>0</v><f>1+1</f></c>',
        '<c r="B1"><f>1+1</f><!-- <v>2</v> --></c>',
        "<c><f>1+1</f></c>",
    ],
)
def test_a_formula_that_was_never_calculated_however_it_is_spelt(cell, book):
    row = f'<row r="1"><c r="A1"><v>1</v></c>{cell}</row>'
    assert cells(xlsx(row, book=book)) == [["1", UNCALCULATED]]
    prefixed = row.replace("<", "<x:").replace("<x:/", "</x:").replace("<x:!", "<!")
    assert cells(xlsx(prefixed, book=book, prefix="x")) == [["1", UNCALCULATED]]


def test_a_calculated_zero_or_empty_text_is_taken():
    zeros = '<c r="A1"><f>1-1</f><v>0</v></c><c r="B1" t="str"><f>""</f><v></v></c>'
    assert cells(xlsx(f'<row r="1">{zeros}</row>', parts={"xl/calcChain.xml": "<calcChain/>"})) == [["0", ""]]
    row = f'<row r="1">{zeros}<c r="C1"><f>1+1</f><v>2</v></c></row>'
    assert cells(xlsx(row)) == [["0", "", "2"]]
    assert cells(xlsx(row, book=TO_CALCULATE)) == [[UNCALCULATED, UNCALCULATED, "2"]]


def xls_formula(column, result):
    return xls_record(6, pack("<HHH", 0, column, 0) + result + bytes(6) + pack("<HBH", 3, 0x1E, 1))


def xlsb_formula(column, result):
    return xlsb_record(9, pack("<IIdHIBHI", column, 0, result, 0, 3, 0x1E, 1, 0))


def ods_row(*attributes):
    return f"<table:table-row>{''.join(f'<table:table-cell {one}/>' for one in attributes)}</table:table-row>"


def test_formulas_without_results_in_the_other_formats():
    zero, two = (f'table:formula="of:=1" office:value-type="float" office:value="{n}"' for n in (0, 2))
    no_text = b"\3\0\0\0\0\0\xff\xff"
    assert cells(xls(more=xls_formula(0, bytes(8)) + xls_formula(1, no_text))) == [[UNCALCULATED] * 2]
    assert cells(xls(more=xls_formula(0, bytes(8)) + xls_formula(1, pack("<d", 2)))) == [["0", "2"]]
    assert cells(xls(more=xls_formula(0, bytes(8)), book=xls_record(0x1C1, bytes(8)))) == [["0"]]
    assert cells(xlsb(more=xlsb_row(0) + xlsb_formula(0, 0))) == [[UNCALCULATED]]
    assert cells(xlsb(more=xlsb_row(0) + xlsb_formula(0, 0) + xlsb_formula(1, 2))) == [["0", "2"]]
    assert cells(ods(more=ods_row(zero, 'table:formula="of:=1"'))) == [[UNCALCULATED] * 2]
    assert cells(ods(more=ods_row(zero, two))) == [["0", "2"]]
    assert cells(ods(more=ods_row(zero, 'table:formula="of:=1"'), generator="LibreOffice/25.2")) == [["0"]]


ODS_ERROR = 'table:formula="of:=NA()" office:value-type="string" office:string-value="" calcext:value-type="error"'


@pytest.mark.parametrize(
    "data",
    [
        xlsx('<row r="1"><c r="A1" t="e"><f>NA()</f><v>#N/A</v></c></row>'),
        xls(more=xls_record(0x205, pack("<HHHBB", 0, 0, 0, 42, 1))),
        xls(more=xls_formula(0, b"\2\0\x2a\0\0\0\xff\xff")),
        xlsb(more=xlsb_row(0) + xlsb_record(3, pack("<IIB", 0, 0, 42))),
        ods(more=ods_row(ODS_ERROR)),
    ],
    ids=["xlsx", "xls", "xls formula", "xlsb", "ods"],
)
def test_an_error_is_no_empty_cell(data):
    assert cells(data) == [["#N/A"]]


def merged(rows, *ranges):
    book = openpyxl.load_workbook(io.BytesIO(xlsx_of({"Book": rows})))
    for name in ranges:
        book.active.merge_cells(name)
    book.save(file := io.BytesIO())
    return cells(file.getvalue())[1:]


@pytest.mark.parametrize("titles", [["Strike", "Position", "Memo"], ["Prezzo", "Pezzi", "Memo"]])
def test_a_merged_record_counts_once(titles):
    rows = [titles, [30, 10, "first"], [None, None, "second"], [28, 5, None]]
    assert merged(rows, "A2:A3", "B2:B3") == [["30", "10", "first; second"], ["28", "5", ""]]


def test_a_merged_heading_stands_in_each_of_its_rows():
    rows = [["Strike", "Type", "Position"], [30, "C", 10], [None, "P", 4]]
    assert merged(rows, "A2:A3") == [["30", "C", "10"], ["30", "P", "4"]]
    assert merged([row[:2] for row in rows], "A2:A3") == [["30", "C"], ["30", "P"]]


def test_one_quantity_over_two_series_is_not_counted_twice():
    assert merged([["Strike", "Position"], [30, 10], [28, None]], "B2:B3") == [["30", "10"], ["28", "10 [B2:B3]"]]


def test_merges_in_the_other_formats():
    top, own = [["Type", "Strike"], ["C", 30]], 'office:value-type="float" office:value='
    spanning = '<table:table-cell table:number-rows-spanned="2" office:value-type="string" office:string-value="C"/>'
    rows = (f'{spanning}<table:table-cell {own}"30"/>', f'<table:covered-table-cell/><table:table-cell {own}"28"/>')
    for data in (
        xls(top, xls_record(0x203, pack("<HHHd", 2, 1, 0, 28)) + xls_record(0xE5, pack("<5H", 1, 1, 2, 0, 0))),
        xlsb(top, xlsb_row(2) + xlsb_record(5, pack("<IId", 1, 0, 28)), xlsb_record(176, pack("<4I", 1, 2, 0, 0))),
        ods(top[:1], "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)),
    ):
        assert cells(data)[1:] == [["C", "30"], ["C", "28"]]


FAR_IN_ODS = '<table:table-row table:number-rows-repeated="1048574"><table:table-cell/></table:table-row>' + ods_row(
    'table:number-columns-repeated="16383"', 'office:value-type="float" office:value="1"'
)


@pytest.mark.parametrize(
    ("data", "cell"),
    [
        (xlsx(ONE + '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), "XFD1048576"),
        (xlsx(ONE + "<row r='1048576'><c t='n' r = 'xfd1048576'><v>1</v></c></row>"), "XFD1048576"),
        (xlsx(ONE + f'<row r="1048576">{"<c/>" * 16383}<c><v>1</v></c></row>'), "XFD1048576"),
        (xlsx(ONE + '<row r="2000000000"><c r="A2000000000"><v>1</v></c></row>'), "A2000000000"),
        (xlsx(ONE + '<row r="2000000000"><c><v>1</v></c></row>'), "A2000000000"),
        (xlsb([[1]], xlsb_row(1048575) + xlsb_record(5, pack("<IId", 16383, 0, 1))), "XFD1048576"),
        (xls([[1]], xls_record(0x203, pack("<HHHd", 65535, 16383, 0, 1))), "XFD65536"),
        (ods([[1]], FAR_IN_ODS), "XFD1048576"),
    ],
    ids=range(8),
)
def test_a_far_cell_is_refused_before_room_is_made_for_it(data, cell):
    code, message = refused(data)
    assert (code, f"“Book” reaches to cell {cell}," in message) == ("far_cell", True)


def test_formatting_to_the_last_cell_is_harmless():
    far = '<row r="1048576"><c r="XFC1048576" s="0"></c><c r="XFD1048576" s="0"/></row>'
    assert cells(xlsx(ONE + far, '<mergeCells><mergeCell ref="A1:A1048576"/></mergeCells>')) == [["1"]]
    empty = ods_row('table:number-columns-repeated="16384"').replace(">", ' table:number-rows-repeated="1048575">', 1)
    assert cells(ods([[1]], empty)) == [["1"]]


def strings(content, count=""):
    return {"xl/sharedStrings.xml": f'<sst xmlns="{MAIN}" {count}>{content}</sst>'}


def one_text_in_many_cells():
    rows = "".join(f'<row r="{n}"><c r="A{n}" t="s"><v>0</v></c></row>' for n in range(1, 5000))
    return xlsx(rows, parts=strings(f"<si><t>{'a' * 2**20}</t></si>"))


@pytest.mark.parametrize(
    ("make", "code"),
    [
        (lambda: xlsx(f"<row>{'<c/>' * 20_000_000}</row>"), "too_many_cells"),
        (lambda: xlsx(ONE, parts=strings("<si/>" * 14_000_000)), "too_many_cells"),
        (lambda: xlsx(ONE, parts=strings("", 'uniqueCount="4000000000"')), "too_many_cells"),
        (one_text_in_many_cells, "workbook_too_large"),
        (lambda: xls([[1]], xls_record(0x200, pack("<IIHHH", 0, 2**31, 0, 16384, 0))), "too_many_cells"),
    ],
    ids=["cells", "strings", "claimed strings", "long string", "claimed cells"],
)
def test_a_small_file_that_stands_for_too_much_is_refused(make, code):
    assert refused(make())[0] == code


@pytest.mark.parametrize("format", ["xlsx", "xlsb", "ods"])
def test_column_301_is_read(format):
    assert cells(WRITERS[format]([[*["note"] * 300, "Position"]]))[0][300] == "Position"


@pytest.mark.parametrize(
    ("data", "code", "mentions"),
    [
        (xls(stream_name="EncryptedPackage"), "workbook_locked", "password"),
        (xls(book=xls_record(0x2F, bytes(6))), "workbook_locked", "password"),
        (xls(stream_name="WordDocument"), "not_a_workbook", "Word"),
        (zipped({"word/document.xml": ""}), "not_a_workbook", "Word"),
        (zipped({"book.csv": "Strike\n30\n"}), "not_a_workbook", "ZIP"),
        (xls(ROWS)[:1600], "workbook_damaged", "cut short"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "workbook_damaged", "cut short"),
    ],
    ids=range(7),
)
def test_a_refusal_names_its_cause(data, code, mentions):
    found, message = refused(data)
    assert (found, mentions in message) == (code, True)


@given(st.sampled_from(list(WRITERS)), st.integers(0, 2200), st.integers(0, 255))
def test_a_damaged_byte_gives_cells_or_a_refusal(format, at, value):
    data = bytearray(WRITERS[format](ROWS))
    data[at % len(data)] = value
    try:
        sheets = open_sheets(bytes(data))
    except Refusal as caught:
        assert Wording().problem(caught.problems[0])
    else:
        assert all(len(sheet.rows) == len(sheet.lines) for sheet in sheets)
