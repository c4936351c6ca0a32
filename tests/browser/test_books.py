"""A member's book in the page, from upload to download."""

import io

import openpyxl
from playwright.sync_api import expect

from browser.driver import link_to
from support import TELENET, xlsx_of

ROWS = [
    ["Class", "Type", "Expiry", "Strike", "Position", "Settlement", "Adjusted strike"],
    ["TLN", "C", "Sep 2011", 30, 10, 2.85, 25.83],
    ["TLN", "P", "Sep 2011", 32, -5, 0.62, 27.55],
    ["TLO", "C", "Sep 2011", 20, 1, 1, None],
]


def test_from_a_workbook_to_a_workbook(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.upload("series", xlsx_of({"Book": ROWS}), "book.xlsx")
    app.shows("1 of 2 agree").view("book").shows("Truncated instead of rounded").shows("2 rows read. 1 row left out.")
    app.click("Add TLO options")
    app.shows("3 rows read. None was left out.")
    book = openpyxl.load_workbook(io.BytesIO(app.download("download-xlsx")))
    assert [row[4] for row in book["Series"].values] == ["Adjusted strike", 25.83, 27.56, 17.22, None]
    app.reveal("export-mark").select_option(",")
    assert "TLN;Put;2011-09;32,00;27,56;" in app.download("download-csv").decode()
    app.click("Copy for a spreadsheet")
    app.shows("Copied", "shared")
    assert "TLN\tPut\t2011-09\t32,00\t27,56\t" in app.clipboard()


def test_the_user_settles_what_the_file_leaves_open(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.paste("paste", "Basis\tStück\n1,250\t3\n")
    app.shows("not clear which column")
    expect(app.lead).to_have_count(0)
    app.page.get_by_label("Basis").select_option("strike")
    app.click("Comma: 1.250,50")
    app.shows("Strike 1.25 becomes 1.08.")
    app.view("book").page.get_by_label("Stück").select_option("position")
    app.view("accounts").shows("3 TLN + 3 TNX")


def test_a_table_among_the_strikes_can_be_read_as_one(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.paste("contracts[0].strikes", "Strike\tPosition\n26\t10\n28\t5\n")
    app.page.keyboard.press("Tab")
    app.click("Read it as a table")
    app.view("accounts").shows("5 TLN + 5 TNX")


def test_a_bad_cell_leaves_no_result_until_the_file_is_removed(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.upload("series", "strike,position\n26,1\n2B.00,1\n".encode("utf-16"))
    app.shows("Line 3, column “strike”: “2B.00”")
    expect(app.lead).to_have_count(0)
    app["remove-book"].click()
    app.shows("The ratio is 0.86111")


LARGE = "strike,position,settlement\n" + "".join(f"{n}.50,1,1.00\n" for n in range(100_000))


def test_a_hundred_thousand_rows_come_in_pages(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.upload("series", LARGE)
    assert len(app.shows("100,000 series").shows("You receive11,000.00").rows()) == 200
    app.click("Previous")
    assert app.shows("Page 500 of 500").rows()[-1][:2] == ["99,999.50", "86,110.57"]
    assert app.download("download-csv").count(b"\n") == 100_002


def test_reading_can_be_cancelled(visit, server):
    app = visit(link_to(TELENET)).shows("0.86111")
    server.site.faults["workbook.zip"] = lambda host, handler, reply: host.release.wait() and reply
    app.upload("series", xlsx_of({"Book": ROWS}), "book.xlsx")
    app.click("Cancel")
    expect(app["remove-book"]).to_have_count(0)
    app.shows("The ratio is 0.86111")


def test_the_result_follows_the_pasted_cells(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.paste("paste", "strike\tposition\n26\t1")
    app.shows("Your option becomes").page.keyboard.type("2")
    app.shows("Your 12 options").paste("paste", "strike\tposition\n26\t7")
    assert len(app.shows("Your 7 options").rows()) == 1
    app.click("Clear the form")
    expect(app["paste"]).to_have_value("")


def test_one_click_answers_each_question_about_a_book(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.upload(
        "series", "Company,Type,Strike,Qty,Part\nTelenet,C,26,10,Taker\nTelenet,P,28,4,Giver\nSolvay,C,90,1,Taker\n"
    )
    app.shows("may be the company's name").click("“TELENET” is this company's")
    app.shows("Line 2, column “Part”").click("“Giver” means short")
    app.shows("Your 10 calls").view("accounts")
    app.shows("-4 TLN, -4 TNX")
    app.reveal("series.rows")
    app.click("Ask again")
    app.shows("may be the company's name")


def test_trades_are_netted_until_the_user_says_that_they_are_positions(visit):
    app = visit(link_to(TELENET)).shows("0.86111")
    app.upload("series", "Time,Product,Qty\n09:10,TLN C26.00 16SEP11,10\n11:40,TLN C26.00 16SEP11,-3\n")
    app.shows("lists trades, not positions").shows("Your 7 calls")
    app.reveal("series.rows").select_option("positions")
    app.shows("Your 10 calls")
