"""Attachments in ordinary tables, within the notice or as a file of their own."""

import io
from datetime import date

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from restrike.core.notes import Refusal
from restrike.readers.notice.attachment import attachment_text, read_attachment
from support import FINAL

HEAD = "Ratio: 0.80000000\nThe adjusted series are set out in the table below this line.\n\nOptions KWA\n"
TITLES = ["Contract", "ISIN", "Expiry", "Call/Put", "Old strike", "New strike", "Old lot size", "New lot size"]
CELLS = [
    ["KWA", "NLEN00000011", "Jun 2024", "C", "20.00", "16.00", "100", "125"],
    ["KWA", "NLEN00000029", "Sep 2024", "P", "22.50", "18.00", "100", "125"],
]
READ = ["option KWA 2024-06 20.00 16.00 125", "option KWA 2024-09 22.50 18.00 125"]


def rows_of(text):
    found = read_attachment(text)
    assert all(text[slice(*row.span)].replace(",", ".").strip("€ ") == str(row.adjusted) for row in found.rows)
    return [
        f"{row.kind} {row.code} {row.series.expiry} {row.series.strike or row.series.settlement_price} {row.adjusted}"
        f" {row.lot_size}"
        for row in found.rows
    ]


def unread_of(text):
    return [text[slice(*span)] for span in read_attachment(text).unread]


def table(join, rows=(TITLES, *CELLS)):
    return "\n".join(map(join, rows)) + "\n"


LAYOUTS = {
    "tabs": "\t".join,
    "semicolons": lambda row: ";".join(row).replace(".", ","),
    "commas": ",".join,
    "quoted": lambda row: ",".join(f'"{cell.replace(".", ",")}"' for cell in row),
    "bars": lambda row: f"| {' | '.join(row)} |" + "\n|---|---|" * (row is TITLES),
    "left": lambda row: "".join(cell.ljust(15) for cell in row),
    "right": lambda row: "".join(cell.rjust(15) for cell in row),
    "single spaces": " ".join,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_series_a_row(layout):
    text = HEAD + table(LAYOUTS[layout])
    assert (rows_of(text), unread_of(text)) == (READ, [])
    found = read_attachment(text)
    assert [(row.series.put_call, row.old_lot) for row in found.rows] == [("call", 100), ("put", 100)]
    assert found.used == [(len(HEAD), len(text) - 1)]


@pytest.mark.parametrize(
    "text",
    [
        "Échéance;Ancien prix d'exercice;Nouveau prix d'exercice;Nouvelle quotité\n"
        "juin 24;20,00 €;16,00 €;125\nsept. 24;22,50 €;18,00 €;125",
        "Afloop Oude uitoefenprijs Nieuwe uitoefenprijs Contractgrootte\n"
        "202406 20,00 16,00 125\n202409 22,50 18,00 125",
        "Expiry\tStrike\t\tLot size\t\n\tOld\tNew\tOld\tNew\n"
        "202406\t20.00\t16.00\t100\t125\n202409\t22.50\t18.00\t100\t125",
        "          Strike     Adjusted     Adjusted\nExpiry    price      strike       lot size\n"
        "Jun-24    20.00      16.00        125\nPage 1 of 2\nSep-24    22.50      18.00        125",
        "Jun-24\nISIN\tStrike\tNew strike\tNew lot\nNL01\t20.00\t16.00\t125\nSep-24\nNL02\t22.50\t18.00\t125",
        "New lot,New strike,Strike,Expiry\n125,16.00,20.00,2024-06\n"
        "New lot,New strike,Strike,Expiry\n125,18.00,22.50,2024-09",
    ],
    ids=["french", "dutch words", "merged titles", "wrapped titles", "expiry above", "titles again"],
)
def test_other_titles(text):
    assert (rows_of(HEAD + text), unread_of(HEAD + text)) == (READ, [])


def test_options_and_futures_in_one_table():
    text = (
        "Code;Expiry;Strike;Adjusted strike;Settlement price;Reference price\n"
        "KWA;202406;20.00;16.00;1.25;\nKW6;202406;;;50.1000;40.0800"
    )
    assert rows_of(text) == ["option KWA 2024-06 20.00 16.00 None", "future KW6 2024-06 50.1000 40.0800 None"]


def test_a_lone_lot_before_the_event_is_not_taken_for_the_new_one():
    (row,) = read_attachment("Lot size;Strike;New strike\n100;20.00;16.00").rows
    assert (row.old_lot, row.lot_size) == (100, None)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("cell", ["18.O0", "", "-18.00", "tba"])
def test_a_damaged_row_is_unread(layout, cell):
    damaged = [*CELLS[1][:5], cell, *CELLS[1][6:]]
    text = HEAD + table(LAYOUTS[layout], [TITLES, CELLS[0], damaged])
    (unread,) = unread_of(text)
    assert (rows_of(text), "NLEN00000029" in unread) == (READ[:1], True)


def test_figures_under_an_unknown_title_are_unread():
    assert unread_of("Strike;New strike;Deliverable\n20.00;16.00;125\n") == ["Deliverable"]


@pytest.mark.parametrize("body", ["20.00 16.00\n22.50 18.00", "KWA;C;20;16,00\nKWA;P;25;20,00", "20\t16\n25\t20"])
def test_a_table_that_is_not_understood_is_unread(body):
    assert unread_of(f"{HEAD}Was Becomes\n{body}\n") == [body]


def test_labels_dates_formulas_and_telephone_numbers_are_no_table():
    text = (
        "25/07/2011\n26.07.2011\nClose: 32.40\nAmount: 4.50\n(32.40 - 4.50) / 32.40\n+31 20 550 4296\n+33 1 70 48 25 45"
    )
    assert read_attachment(text).used == []


@pytest.mark.parametrize("rewrite", [str, lambda text: text.expandtabs(24), lambda text: " ".join(text.split())])
def test_expiries_side_by_side_keep_their_place(rewrite):
    text = rewrite(FINAL)
    found = read_attachment(text)
    assert (len(rows_of(text)), found.unread) == (18, [])
    assert {text[slice(*row.lot_span)] for row in found.rows} == {"100", "15"}


@given(st.sampled_from(list(LAYOUTS)), st.permutations(range(len(TITLES))), st.integers(0, len(TITLES) - 1))
def test_a_row_is_right_or_unread(layout, order, lost):
    """Whatever the order of the columns, and whichever cell the second row has lost."""
    rows = [[row[n] for n in order] for row in (TITLES, *CELLS)]
    del rows[2][lost]
    text = HEAD + table(LAYOUTS[layout], rows)
    found = read_attachment(text)
    assert rows_of(text)[0] == READ[0]
    assert len(found.rows) + len(found.unread) == 2
    assert all((str(row.series.strike), str(row.adjusted)) == ("22.50", "18.00") for row in found.rows[1:])


def test_a_workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["Adjusted series"], [], TITLES, ["KWA", "NL01", date(2024, 6, 21), "Call", 20, 16.125, 100, 125]):
        book.active.append(row)
    book.save(file)
    assert rows_of(attachment_text(file.getvalue())) == ["option KWA 2024-06-21 20 16.1250 125"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_csv(encoding):
    assert rows_of(attachment_text(table(LAYOUTS["semicolons"]).replace("\n", "\r\n").encode(encoding))) == READ


@pytest.mark.parametrize("data", [b"", b"Strike;Position\n20.00;5\n", b"\x00\x01\x02\x03\x04" * 9, b"%PDF-1.4"])
def test_a_file_that_is_no_attachment(data):
    with pytest.raises(Refusal) as refused:
        attachment_text(data)
    assert [problem.field for problem in refused.value.problems] == ["attachment"]


def test_words_in_brackets_are_not_the_class():
    text = "Equity Options (COB & Flex) KWA\nExpiry | Old strike | New strike\nJun-24 | 20.00 | 16.00\n"
    assert [row.code for row in read_attachment(text).rows] == ["KWA"]
