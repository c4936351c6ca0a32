"""WCAG 2.2 AA by axe-core and by keyboard, narrow screens, and paper."""

import io

import pypdf
import pytest
from playwright.sync_api import expect

from browser.driver import HELD_ANSWER, TELENET_ANSWER, link_to
from support import FINAL, HELD, PRELIMINARY, ROOT

AXE = (ROOT / "node_modules" / "axe-core" / "axe.min.js").read_text(encoding="utf-8")
BOOK = "Title\nclass;strike;position;settlement;adjusted strike\nVLM;20;7;1;17.41\nKBC;1;1;1;1\n"


def violations(app, within):
    app.page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    found = app.page.evaluate(f"axe.run({within}, {{rules: {{'target-size': {{enabled: true}}}}}})")["violations"]
    return [(one["id"], one["nodes"][0]["html"], one["nodes"][0]["failureSummary"]) for one in found]


def check(app, *, every_view=False):
    """No violation, at desk width and at 320 px (which is also 1280 px at 400%), and no sideways scrolling."""
    app.settled().page.evaluate(
        "document.querySelectorAll('details:not(#embed)').forEach((one) => { one.open = true })"
    )
    app.page.evaluate(AXE)
    for width in (1280, 640, 320):
        app.page.set_viewport_size({"width": width, "height": 800})
        assert app.overflow() == 0
        if width != 640:
            assert violations(app, "document") == []
            for view in app.views() if every_view else ():
                assert (view, app.overflow(), violations(app, f"'#view-{view}'")) == (view, 0, [])


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_empty_result_and_error(visit, scheme):
    app = visit(color_scheme=scheme)
    check(app.shows("See exactly how"))
    app.page.goto(app.page.url.split("#")[0] + link_to(HELD))
    app.shows(HELD_ANSWER).page.evaluate(AXE)
    assert violations(app, "document") == []  # With the terms folded.
    check(app, every_view=True)
    app.type("event.amount", "1,250")
    app.type("contracts[0].rows[0].position", "x")
    app.click("Calculate")
    check(app.shows("There is no result"))


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_notice_and_upload(visit, scheme):
    app = visit("#lang=nl", color_scheme=scheme)
    app.upload("notice", PRELIMINARY)
    app.shows("Voorlopige mededeling")["around"].fill("45")
    check(app.shows("Mogelijke slotkoersen"))
    app.upload("notice", FINAL)
    app.shows("18 van 18").upload("series", BOOK)
    check(app.shows("De kop “Title” is niet begrepen"))
    app.click("Rijen onder “Title” tellen mee zoals ze zijn")
    app.shows("0 van 1 kloppen").upload("notice", "Hallo", "brief.txt")
    check(app.shows("brief.txt"), every_view=True)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_compact(visit, scheme):
    app = visit(f"#example=telenet-2018&compact&lang=fr&theme={scheme}&accent=orange")
    app.type("contracts[0].rows[0].strike", "44")
    check(app.shows("devient 38,92"))


def test_by_keyboard_alone_with_the_result_announced(visit):
    app = visit()
    for name, text in (
        ("event.cum_price", "32.40"),
        ("event.amount", "4.50"),
        ("contracts[0].strikes", "30"),
        ("calculate", "\n"),
    ):
        for _ in range(30):
            if app.page.evaluate("document.activeElement.id") != name:
                app.page.keyboard.press("Tab")
        app.page.keyboard.type(text)
    expect(app["results"]).to_be_focused()
    expect(app.page.get_by_role("status")).to_contain_text("Strike 30 becomes 25.83.")
    app["tab-series"].focus()
    for key, view in (("ArrowRight", "why"), ("End", "share"), ("ArrowRight", "series"), ("ArrowLeft", "share")):
        app.page.keyboard.press(key)
        expect(app[f"tab-{view}"]).to_be_focused()
        expect(app.page.get_by_role("tabpanel")).to_have_id(f"view-{view}")


def test_the_printed_record(visit):
    app = visit("#example=telenet-2011", color_scheme="dark").shows(TELENET_ANSWER)
    pages = pypdf.PdfReader(io.BytesIO(app.page.pdf(prefer_css_page_size=True))).pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert (len(pages) <= 3, round(pages[0].mediabox.width)) == (True, 595)
    for words in (
        "Cum event price 32.40",
        "0.86111",
        "June 2012",
        "40.00 34.44",
        "nobody gains or loses",
        "Last cum day",
        "= 100 ÷ 0.86111",
        "euronext-5dp",
        "Restrike 1.",
        "prevails",
    ):
        assert words in text
    assert "Download" not in text
    assert "Amount per share" not in text


def test_the_print_button_prints_every_page_of_the_table(visit):
    app = visit(
        "#example=telenet-2011",
        before="window.print = () => { dispatchEvent(new Event('beforeprint'));"
        "document.title = document.querySelectorAll('#section-series tbody tr').length }",
    )
    app.reveal("contracts[0].strikes").fill(" ".join(f"{n}.5" for n in range(450)))
    app.shows("Page 1 of 3").view("share").click("Print")
    expect(app.page).to_have_title("450")
