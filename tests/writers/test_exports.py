"""CSV and XLSX: numbers stay numbers, text stays text, and both read back in."""

import csv
import io
import shutil
import subprocess

import openpyxl
import pytest

from restrike.writers import xlsx
from support import HELD, TELENET, assert_has
from writers.examples import ACCOUNTS, CLOSE_OUT, PACKAGE, option, records, telenet

BARE = {**HELD, "contracts": [{**contract, "series": []} for contract in HELD["contracts"]]}
HOSTILE = {
    **HELD,
    "contracts": [{**HELD["contracts"][0], "code": '=1+1,"x"', "new_code": "@SUM(A1)"}, HELD["contracts"][1]],
}


@pytest.mark.parametrize("lang", ["en", "fr", "nl"])
@pytest.mark.parametrize("name", ["csv", "xlsx"])
@pytest.mark.parametrize("written", [HELD, HOSTILE], ids=["plain", "hostile"])
def test_an_export_reads_back_in_and_agrees(cli, saved, book, export, written, name, lang):
    bare = {**written, "contracts": [{**contract, "series": []} for contract in written["contracts"]]}
    run = book(export(written, name, lang), request=bare)
    assert run.json["contracts"] == cli("adjust", saved(written), "--format", "json").json["contracts"]
    assert_has(run.json["reconciliation"], {"compared": 8, "matched": 8})


def test_csv_follows_the_language(export):
    assert export(HELD, "csv").startswith(b"\xef\xbb\xbfClass,Type,Expiry,Strike,Adjusted strike,")
    assert "TLN;Call;2011-09;30,00;25,83;0,86111;" in export(HELD, "csv", "fr").decode()


def test_csv_text_is_no_formula_and_negative_numbers_stay_numbers(export):
    option, future, total = csv.DictReader(io.StringIO(export(HOSTILE, "csv").decode("utf-8-sig")))
    assert (option["Class"], option["New class"]) == ('\'=1+1,"x"', "'@SUM(A1)")
    assert (future["Position"], future["Variation margin"], total["Equalisation"]) == ("-5", "-8.06", "3.17")


def test_xlsx_has_numbers_with_their_places_and_the_working(export):
    book = openpyxl.load_workbook(io.BytesIO(export(HOSTILE, "xlsx")))
    titles, option, future, _ = book["Series"].iter_rows()
    option, future = ({title.value: cell for title, cell in zip(titles, row, strict=True)} for row in (option, future))
    assert (option["Class"].value, option["Class"].data_type) == ('=1+1,"x"', "s")
    assert (option["Strike"].value, option["Strike"].number_format) == (30, "0.00")
    assert (future["Reference price"].value, future["Reference price"].number_format) == (27.9861, "0.0000")
    terms = [cell for row in book["Terms and working"].iter_rows() for cell in row]
    assert "= (32.40 − 4.50) ÷ 32.40" in [cell.value for cell in terms]
    assert "f" not in {cell.data_type for cell in terms}


def test_without_series_the_lots_are_exported(export):
    assert export(BARE, "csv").decode().splitlines()[1] == "TLN,Option,0.86111,100,116,100,TNX,16"


def sheet_rows(data, name):
    return list(openpyxl.load_workbook(io.BytesIO(data))[name].values)


def test_accounts_follow_the_older_columns_and_each_has_its_cash_once(export):
    rows = records(export(ACCOUNTS, "csv"))
    assert list(rows[0])[-3:] == ["Equalisation", "Account", "Account total"]
    assert [(row["Account"], row["Account total"]) for row in rows] == [
        ("A100", "3.17"),
        ("A200", "-2.24"),
        ("A200", ""),
        ("", ""),
    ]
    assert sheet_rows(export(ACCOUNTS, "xlsx"), "Accounts")[1:] == [("A100", 3.17), ("A200", -2.24)]


def test_a_total_that_leaves_positions_out_says_so(export):
    request = telenet(
        option("A", 10, settlement_price="2.85"), option("A", 4, "28.00"), option("B", 1), option(None, None)
    )
    first, _, unpriced, _, total = records(export(request, "csv"))
    assert (total["Class"], total["Equalisation"]) == ("Total (1 of 3 positions)", "3.17")
    assert (first["Account total"], first["Positions without cash"]) == ("3.17", "1")
    assert (unpriced["Account total"], unpriced["Positions without cash"]) == ("", "1")
    assert sheet_rows(export(request, "xlsx"), "Accounts")[1:] == [("A", 3.17, 1), ("B", None, 1)]


@pytest.mark.parametrize("account", ["=1+1", "-2", "+31 20", "@x", 'a"b,c;d', "007.50", "1E5"])
def test_an_account_stays_text(export, account):
    request = telenet(option(account, 1), option("other", 1))
    expected = "'" + account if account[0] in "=-+@" else account
    for name in ("csv", "positions"):
        assert records(export(request, name, "fr"), ";")[0]["Compte"] == expected
    assert account in sheet_rows(export(request, "xlsx"), "Series")[1]


def test_a_package_is_exported_with_what_it_delivers(export):
    (row,) = records(export(PACKAGE, "csv"))
    assert "Ratio" not in row
    assert_has(
        row, {"Adjusted strike": "11.00", "One contract delivers": "500 FCA + 50 Ferrari", "Cash delivered": "5.00"}
    )
    assert 10.952 in sheet_rows(export(PACKAGE, "xlsx"), "Series")[1]


def test_a_close_out_is_exported_with_its_cash_and_an_estimate_is_called_one(export):
    modelled, published, total = records(export(CLOSE_OUT, "csv"))
    assert_has(modelled, {"Close-out value": "2.24", "Close-out cash": "2240.00", "Remark": "Estimate"})
    assert_has(published, {"Close-out value": "1.80", "Close-out cash": "-360.00", "Remark": ""})
    assert_has(total, {"Close-out cash": "1880.00", "Remark": "Estimate"})
    assert sheet_rows(export(CLOSE_OUT, "xlsx"), "Accounts")[1:] == [("C1", 2240, "Estimate"), ("C2", -360, None)]


@pytest.mark.parametrize("written", [TELENET, PACKAGE, CLOSE_OUT], ids=["ratio", "package", "close_out"])
def test_without_contracts_the_event_s_own_figure_is_exported(export, written):
    request = {**written, "contracts": []}
    (row,) = records(export(request, "csv"))
    assert set(row.values()) <= {"0.86111", "10.9520", "21.00"}
    assert sheet_rows(export(request, "xlsx"), "Series")[0] == tuple(row)


def test_a_workbook_past_excel_s_last_row_is_refused(cli, saved, monkeypatch):
    arguments = ("adjust", saved(ACCOUNTS), "--format", "xlsx")
    monkeypatch.setattr(xlsx, "LAST_ROW", 5)  # The titles, three series and the totals.
    assert cli(*arguments).code == 0
    monkeypatch.setattr(xlsx, "LAST_ROW", 4)
    run = cli(*arguments)
    assert (run.code, run.out) == (2, b"")
    assert "would have 5 rows" in run.err


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice (soffice) is not installed")
@pytest.mark.parametrize(
    ("name", "lang", "reading"),
    [("xlsx", "en", None), ("csv", "en", "CSV:44,34,76,1,,1033"), ("csv", "fr", "CSV:59,34,76,1,,1036")],
)
def test_libreoffice_sees_numbers_and_no_formula(export, saved, tmp_path, name, lang, reading):
    file = saved(export(HOSTILE, name, lang), f"export.{name}")
    options = [
        f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}",
        "--headless",
        *([f"--infilter={reading}"] if reading else []),
    ]
    subprocess.run(
        ["soffice", *options, "--convert-to", "xlsx", "--outdir", tmp_path / "out", file],
        check=True,
        capture_output=True,
    )
    cells = [
        cell
        for row in openpyxl.load_workbook(tmp_path / "out" / "export.xlsx").worksheets[0].iter_rows()
        for cell in row
    ]
    assert {25.83, 3.17, -5, -8.06, 27.9861} <= {cell.value for cell in cells if cell.data_type == "n"}
    assert "f" not in {cell.data_type for cell in cells}
