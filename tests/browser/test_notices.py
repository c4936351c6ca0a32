"""Notices in the page: pasted, and as PDFs that the browser prints from the project's own notices."""

import html

import pytest
from playwright.sync_api import expect

from browser.driver import TELENET_ANSWER
from readers.test_notice_kinds import PAGE, WITHOUT_TABLE
from readers.test_notice_questions import RAISED
from readers.test_notices import FINAL_READ, PRELIMINARY_READ, expiries, pdf_of, unmarked
from support import FINAL, PRELIMINARY, SHARED, about, assert_has, needs_shared


@pytest.fixture
def printed(browser):
    def print_(text, table_style="text-align:right"):
        parts = []
        for part in html.escape(unmarked(text)).replace("¹", "<sup>1</sup>").split("\n\n"):
            if "\t" in part:
                rows = ("".join(f"<td>{cell}</td>" for cell in line.split("\t")) for line in part.split("\n"))
                parts.append(f'<table style="width:100%;{table_style}"><tr>{"</tr><tr>".join(rows)}</tr></table>')
            else:
                parts.append(f"<p>{part.replace(chr(10), '<br>')}</p>")
        page = browser.new_page()
        page.set_content(f'<body style="font:11pt sans-serif">{"".join(parts)}')
        data = page.pdf(format="A4", margin=dict.fromkeys(("top", "bottom", "left", "right"), "2cm"))
        page.close()
        return data

    return print_


@pytest.mark.parametrize(
    "style", ["text-align:right", "text-align:left;font-size:8pt", "text-align:center;table-layout:fixed"]
)
def test_a_printed_final_notice_keeps_its_columns(printed, notice, style):
    result = notice(printed(FINAL, style)).json
    assert_has(result, FINAL_READ)
    assert expiries(result) == {"2010-10": 2, "2010-12": 4, "2011-03": 3}


def test_a_printed_footnote_mark_is_no_digit(printed, notice):
    assert_has(notice(printed(PRELIMINARY)).json, PRELIMINARY_READ)


def test_a_pdf_is_read_in_the_browser(visit, server, printed):
    app = visit()
    app.upload("notice", printed(FINAL), "notice.pdf")
    app.shows("18 of 18 agree").shows("imply an amount of 2.75")
    expect(app["event.cum_price"]).to_have_value("21.30")
    assert [path.rpartition("/")[2] for path, _ in server.served if "/readers-" in path] == ["pdf.zip"]


def test_a_dropped_file_finds_its_reader(visit):
    app = visit()
    drop = """([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }"""
    app.page.evaluate(drop, ["notice.txt", FINAL])
    app.shows("18 of 18 agree")
    app.page.evaluate(drop, ["book.csv", "strike,position\n20,7\n"])
    app.shows("7 VLM of 100 shares and 7 VLX")


@needs_shared
def test_telenet_2011_pasted(visit):
    app = visit()
    app.paste("pasted-notice", (SHARED / "notices" / "telenet-2011.txt").read_text(encoding="utf-8"))
    app.shows("106 of 106 agree").shows("€3240").shows(TELENET_ANSWER)


def test_a_preliminary_notice_leads_to_the_possible_closes(visit):
    app = visit()
    app.paste("pasted-notice", PRELIMINARY)
    app.shows("awaits the official close of 18 April 2019").shows("Still conditional").shows(
        "calls the amount approximate"
    )
    expect(app["event.cum_price"]).to_have_value("")
    app["around"].fill("46.10")
    app.type("contracts[0].strikes", "44")
    app.shows("The lot is 113 for a close from 44.82 to 47.89.")
    expect(app.page.get_by_role("img", name="The lot goes in steps")).to_be_visible()

    expect(app.view("notice").root.locator(".mark.read", has_text="€ 5.20")).to_contain_text("Amount")
    app.reveal("notice.amount").fill("5,30")
    app.page.keyboard.press("Tab")
    expect(app["event.amount"]).to_have_value("5.30")
    expect(app["contracts[0].strikes"]).to_have_value("44")


def test_without_a_majority_the_page_asks(visit):
    app = visit()
    app.paste("pasted-notice", FINAL.replace("0.87089", "0.87098").replace("- Ratio: 0,87089.", "", 1))
    app.shows("Needs a look").shows("Choose a value for: Ratio")
    app.click("0.87089")
    app.shows("18 of 18 agree")


def test_a_refused_file_leaves_the_form_as_it_was(visit):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    for content, message in (
        (pdf_of(1, "secret"), "locked"),
        (pdf_of(1)[:120], "damaged"),
        (pdf_of(1), "scan"),
        (b"Hello", "not a corporate action notice"),
    ):
        app.upload("notice", content, "notice.pdf")
        app.shows(message, "file.0-error").shows(TELENET_ANSWER)


def test_corrections_in_a_row_keep_what_is_typed(visit):
    app = visit()
    app.paste("pasted-notice", PRELIMINARY)
    app.shows("Still conditional").type("contracts[0].strikes", "44")
    app.type("notice.company", "Other")
    app.page.keyboard.press("Tab")
    app.page.keyboard.type("BE0003826436", delay=60)
    expect(app["notice.isin"]).to_have_value("BE0003826436")
    app["notice.futures"].fill("AA6 AA7")
    app.page.keyboard.press("Tab")
    expect(app["contracts[2].code"]).to_have_value("AA7")
    expect(app["contracts[0].strikes"]).to_have_value("44")


def test_questions_are_answered_by_keyboard(visit):
    app = visit()
    app.paste("pasted-notice", RAISED + "\nCum Event Price: EUR 29.00")
    app.shows("Needs a look").view("notice")
    app["next-unexplained"].press("Enter")
    expect(app["question"]).to_be_focused()
    expect(app["question"]).to_contain_text("EUR 1.20")
    app.page.keyboard.press("Tab")
    expect(app["figure-dismiss"]).to_be_focused()
    app.page.keyboard.press("Enter")
    expect(app["question"]).to_contain_text("EUR 1.45")
    app.page.keyboard.press("Tab")
    app.page.keyboard.press("Enter")
    app.shows("0.95000000")
    expect(app["results"]).not_to_contain_text("Needs a look")
    expect(app["event.amount"]).to_have_value("1.45")


def test_a_figure_is_assigned_on_a_phone_and_the_answer_taken_back(visit):
    app = visit()
    app.page.set_viewport_size({"width": 360, "height": 740})
    app.paste("pasted-notice", RAISED)
    app.shows("Needs a look").view("notice")
    figure = app.root.locator("#marked-text .mark", has_text="EUR 1.20")
    figure.click()
    assert app.overflow() <= 0
    app["figure-name"].select_option("amount")
    app["figure-assign"].click()
    expect(app["event.amount"]).to_have_value("1.20")
    expect(figure).to_contain_text("Amount, by you")
    figure.click()
    app["figure-undo"].click()
    expect(app["event.amount"]).to_have_value("")


def test_a_wrong_strike_of_eurex_is_marked_in_place(visit):
    app = visit()
    app.paste("pasted-notice", PAGE.replace("4214 2", "4241 2"))
    app.shows("Differs.").view("notice")
    expect(app.root.locator("#marked-text .mark.wrong")).to_have_text("4241 should be 42.14")
    expect(app.root.locator("#marked-text .mark.unchecked")).to_contain_text("104.1675")


def test_a_separate_attachment_joins_its_notice(visit):
    app = visit()
    app.choose({"notice.txt": WITHOUT_TABLE, "table.csv": "Expiry;Old strike;New strike\n2020-03;40.00;38.40\n"})
    app.shows("Attachment rows: 1 of 1 agree")


def test_a_cancelled_adjustment_gives_no_result(visit):
    app = visit()
    app.paste("pasted-notice", WITHOUT_TABLE + "\nThe special dividend has been withdrawn.")
    app.shows("There is no result")
    expect(app["section-answer"]).to_have_count(0)


def test_notices_of_the_other_methods_fill_the_form(visit):
    app = visit()
    app.paste("pasted-notice", about("Spin-off", "Holders get 1 Oudewater share for every 4 held.", "Package Method"))
    app.shows("25 Oudewater")
    app = visit()
    app.paste("pasted-notice", about("Takeover", "The offer price is EUR 21.00.", "Fair Value Method"))
    expect(app["event.price"]).to_have_value("21.00")


@needs_shared
def test_a_pdf_with_aes_and_no_password_opens(visit):
    app = visit()
    app.upload("notice", (SHARED / "notices" / "pdf" / "opens-without-password.pdf").read_bytes(), "notice.pdf")
    app.shows("18 of 18 agree")
