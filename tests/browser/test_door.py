"""The front door: any file, in any order, told apart by its content."""

import json

from playwright.sync_api import expect

from browser.driver import TELENET_ANSWER
from support import FINAL, HELD, PRELIMINARY

BOOK = "strike;position\n20;7\n"
TABLES = FINAL.index("Individual Equity Options VLM\n\nOct")
DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    for (const type of ["dragover", "drop"]) {
        document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    }
}"""


def listed(app):
    """Each file's name, and what it was taken for."""
    expect(app["open-files"]).not_to_contain_text("Reading…")
    rows = "rows => rows.map(row => [row.querySelector('b').textContent, row.querySelector('select').value])"
    return dict(app["open-files"].locator("li").evaluate_all(rows))


def test_the_first_screen_has_the_door_the_form_and_a_true_example(visit):
    app = visit(viewport={"width": 1280, "height": 800}).settled()
    for name in ("door", "event.type", "event.amount", "intro"):
        expect(app[name]).to_be_in_viewport(ratio=1)
    expect(app["summary"]).to_be_empty()
    for lang in ("fr", "nl", "en"):
        app[f"lang-{lang}"].click()
        strike, lot, ratio = (text.split(" → ") for text in app["intro"].locator("dd").all_text_contents())
        app["open-example"].click()
        assert strike in app.rows()
        expect(app["section-answer"].locator("dd")).to_have_text([ratio[0], lot[1]])
        app["clear"].click()


def test_a_book_waits_for_its_event_and_outlasts_examples_links_and_requests(visit):
    app = visit().choose({"notice.txt": BOOK})
    app.shows("It waits for its event", "open-files").shows("It still needs")
    assert listed(app) == {"notice.txt": "book"}
    app.click("Telenet 2011")
    app.shows("Strike 20.00 becomes 17.22")
    expect(app["open-files"]).not_to_contain_text("It waits")
    app.page.evaluate("location.hash = 'example=rtl-2014'")
    app.shows("Strike 20.00 becomes 19.48").choose({"book.csv": json.dumps(HELD)})
    app.shows("that lacks a price)4.89").view("accounts").shows("7 TLN + 7 TNX")
    assert listed(app) == {"book.csv": "request", "notice.txt": "book"}
    app.click("Clear the form")
    assert listed(app) == {}
    app.click("Bring back what I had typed")
    app.view("accounts").shows("7 TLN + 7 TNX")


def test_files_dropped_together_and_removed_one_by_one(visit):
    app = visit()
    app.page.evaluate(DROP, {"a": BOOK, "b": FINAL[TABLES:], "c": FINAL[:TABLES]})
    app.shows("18 of 18 agree").shows("Strike 20.00 becomes 17.42")
    assert listed(app) == {"a": "book", "b": "attachment", "c": "notice"}
    app.page.reload()
    app.shows("18 of 18 agree")["remove-attachment"].click()
    expect(app["results"]).not_to_contain_text("18 of 18")
    app.shows("Strike 20.00 becomes 17.42").choose({"late": FINAL[TABLES:]})
    app.shows("18 of 18 agree")["remove-notice"].click()
    app.shows("It waits for its notice", "open-files").shows("It waits for its event", "open-files")
    expect(app["event.cum_price"]).to_have_value("")
    app.choose({"c": FINAL[:TABLES]}).shows("18 of 18 agree")["remove-book"].click()
    expect(app["tab-book"]).to_have_count(0)
    assert listed(app) == {"late": "attachment", "c": "notice"}


def test_the_user_can_say_what_a_file_is(visit):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    wordy = (
        "The strikes below are those that I hold at the moment\nand I would like to know what each of them becomes\n20"
    )
    app.choose({"mine.txt": wordy}).shows("mine.txt: This text is not a corporate action notice").shows(TELENET_ANSWER)
    app.page.get_by_label("What mine.txt is").select_option("book")
    expect(app["kind-book"]).to_have_value("book")
    expect(app["results"]).not_to_contain_text("not a corporate action notice")

    app.choose({"final.txt": FINAL}).shows("Final notice")["kind-notice"].select_option("request")
    app.shows("final.txt: ").page.get_by_label("What final.txt is").select_option("notice")
    app.shows("Final notice")
    assert listed(app) == {"final.txt": "notice", "mine.txt": "book"}


def test_a_second_file_of_a_kind_is_never_dropped_in_silence(visit):
    app = visit().choose({"final": FINAL, "first": PRELIMINARY, "mine": BOOK, "other": "strike;position\n18;3\n"})
    app.shows("first: It was not opened, because final has").shows("other: It was not opened, because mine has")
    app.shows("Strike 20.00 becomes 17.42").page.get_by_role("button", name="Remove: first").click()
    expect(app["summary"]).not_to_contain_text("first")
    app.choose({"other": "strike;position\n18;3\n"}).shows("Strike 18.00 becomes 15.68")
    app.click("Bring back what I had typed")
    app.shows("Strike 20.00 becomes 17.42")


def test_pasting_anywhere_and_mending_what_was_pasted(visit):
    app = visit()
    app.page.evaluate("text => navigator.clipboard.writeText(text)", FINAL)
    app.page.get_by_role("heading", name="Restrike").click()
    app.page.keyboard.press("ControlOrMeta+V")
    app.shows("18 of 18 agree").paste("paste", "strike\tposition\n18\t1\n2B")
    app.shows("“2B”")["paste"].fill("strike\tposition\n18\t1\n20\t3")
    app.shows("Strike 18.00 becomes 15.68").shows("18 of 18 agree")


def test_copying_hands_the_clipboard_a_promise_within_the_click(visit):
    """Safari refuses a write that comes after the worker's answer."""
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.page.evaluate("""() => {
        const write = navigator.clipboard.write.bind(navigator.clipboard);
        navigator.clipboard.write = (items) => { window.during = window.event?.type; return write(items); };
    }""")
    for name, told, copied in (("copy-cells", "Copied", "26.00\t22.39"), ("copy-link", "Link copied", "#example=")):
        app.page.evaluate("window.during = null")
        app.reveal(name).click()
        app.shows(told, "shared")
        assert (app.page.evaluate("during"), copied in app.clipboard()) == ("click", True)
