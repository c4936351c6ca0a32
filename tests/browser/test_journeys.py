"""Three people, each from their first screen to what they came for, at a desk and on a phone."""

import io
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect

from support import FINAL, PRELIMINARY

DESK, PHONE = {"width": 1280, "height": 800}, {"width": 375, "height": 800}
TITLES = "Account,Class,Expiry,C/P,Strike,Position,Settlement price\n"
BOOK = TITLES + "A100,VLM,Dec-10,C,20,10,2.00\nA200,VLM,Dec-10,C,20,-10,2.00\nA200,VLM,Mar-11,P,22,4,1.50\n"
at_both_widths = pytest.mark.parametrize("viewport", [DESK, PHONE], ids=["desk", "phone"])


def first_screen_has(app, *parts):
    for part in parts:
        expect(part).to_be_in_viewport(ratio=1)
    assert app.overflow() == 0


@at_both_widths
def test_a_back_office_checks_the_notice_books_the_positions_and_writes_to_clients(visit, viewport):
    app = visit(viewport=viewport).choose({"book.csv": BOOK})
    app.shows("It waits for its event", "open-files").choose({"notice.txt": FINAL})
    verdict = app.shows("18 of 18 agree")["section-notice-verdict"].locator(".good")
    first_screen_has(app, verdict, app.lead, app["section-answer"].locator(".figures"), app["actions"])

    # Each long contract pays its settlement price × (115 × 0.87089 − 100).
    expect(app["tab-accounts"]).to_have_attribute("aria-selected", "true")
    assert app.rows("accounts")[:2] == [["A100", "1", "", "3.05"], ["A200", "2", "2.14", ""]]
    assert len(app.rows()) == 9  # The notice's own series, with none of the book's among them.
    positions = app.download("download-positions").decode("utf-8-sig").splitlines()
    assert positions[1:3] == ["A100,VLM,Call,2010-12,17.42,100,10,VLM", "A100,VLX,Call,2010-12,17.42,15,10,VLM"]

    app.click("Write to clients")
    app["letters-firm"].fill("Dijle")
    letters = ZipFile(io.BytesIO(app.download("letters-zip")))
    first, second = (letters.read(f"letter-{account}.html").decode() for account in ("A100", "A200"))
    assert [words in first for words in ("Dijle", "you pay 3.05", "19.16", "Draft")] == [True, True, False, False]
    assert "you receive 2.14" in second


def test_a_back_office_finds_one_of_5000_accounts_and_its_stale_position(visit):
    rows = "".join(f"K{n:04},VLM,Dec-10,C,20,{n + 1},2.00\n" for n in range(4999))
    app = visit().choose({"notice.txt": FINAL, "book.csv": f"{TITLES}{rows}LATE,VLM,Dec-10,C,17.42,1,2.00\n"})
    app.shows("5,000 accounts").shows("adjusted already", "warnings").type("search-accounts", "late")
    expect(app["section-accounts"].locator("tr.marked")).to_contain_text("LATE")
    app.click("Write to clients")
    app.shows("5,000 letters", "letters").shows("1 letter is marked as a draft", "letters")


@at_both_widths
def test_a_trader_sees_the_likely_closes_and_then_the_real_one(visit, viewport):
    app = visit(viewport=viewport).choose({"notice.txt": PRELIMINARY})
    app.shows("awaits the official close").page.get_by_role("link", name="a rough price").click()
    app.page.keyboard.type("46.10")
    app.type("contracts[0].strikes", "44")
    app.shows("The lot is 113 for a close from 44.82 to 47.89.")
    expect(app["tab-sweep"]).to_have_attribute("aria-selected", "true")
    assert [row[-1] for row in app.rows("sweep") if row[0] == "46.10"] == ["38.92"]
    app.type("event.cum_price", "50")
    app.page.keyboard.press("Enter")
    app.shows("Strike 44 becomes 39.32.")
    first_screen_has(app, app.lead)


def test_a_client_on_a_phone_gives_one_strike_and_asks_why(visit, server, other_server, tmp_path):
    (tmp_path / "index.html").write_text(
        f'<meta name="viewport" content="width=device-width"><script src="{server.url}embed.js"></script>'
        '<restrike-calculator example="telenet-2011" lang="en" compact>Telenet returns capital.</restrike-calculator>'
    )
    page = visit(url=other_server.url, viewport=PHONE, is_mobile=True, has_touch=True).page
    embed = page.frame_locator("iframe")
    embed.get_by_label("Your strike").fill("30,00")
    answer = embed.locator("#report").get_by_text("Strike 30.00 becomes 25.83.")
    expect(answer).to_be_in_viewport(ratio=1)
    expect(embed.get_by_text("nobody gains or loses")).to_have_count(0)
    embed.get_by_text("Why, and on what terms?").tap()
    expect(embed.get_by_text("nobody gains or loses")).to_be_visible()


@pytest.mark.parametrize("lang", ["en", "fr", "nl"])
def test_the_example_is_short_and_has_its_answer_first(visit, lang):
    app = visit(f"#example=telenet-2011&lang={lang}", viewport=DESK).shows("53")
    first_screen_has(app, app.lead, app["section-answer"].locator(".figures"), app["actions"])
    assert app.height() <= 1700
    app.page.set_viewport_size(PHONE)
    assert (app.height() <= 3000, app.overflow()) == (True, 0)
