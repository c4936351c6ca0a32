"""CSV and XLSX: numbers stay numbers, text stays text, and both read back in."""

import csv
import io
import shutil
import subprocess

import openpyxl
import pytest

from support import HELD, assert_has

BARE = {**HELD, "contracts": [{**contract, "series": []} for contract in HELD["contracts"]]}
HOSTILE = {
    **HELD,
    "contracts": [{**HELD["contracts"][0], "code": '=1+1,"x"', "new_code": "@SUM(A1)"}, HELD["contracts"][1]],
}


@pytest.fixture
def export(cli, saved):
    return lambda request, name, lang="en": (
        cli("adjust", saved(request, "exported.json"), "--format", name, "--lang", lang).out
    )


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
