"""Writing to clients from the page."""

import io
from zipfile import ZipFile

from playwright.sync_api import expect

from browser.driver import link_to
from support import PRELIMINARY
from writers.examples import ACCOUNTS

# Each frame's own print() would open a dialog.
NOTE_PRINTING = """document.addEventListener("load", ({target}) => {
  const print = () => Object.assign(window, {printed: target.contentDocument.body.textContent});
  if (target.contentWindow) target.contentWindow.print = print;
}, true);"""


def preview(app):
    expect(app["letter-preview"]).to_have_attribute("aria-busy", "false")
    return app.page.frame_locator("#letter-preview iframe").locator("article")


def test_letters_are_previewed_printed_and_saved(visit, cli, saved):
    app = visit(link_to(ACCOUNTS), before=NOTE_PRINTING)
    refused = []
    app.page.on("console", lambda message: "Content Security Policy" in message.text and refused.append(message.text))
    app.click("Write to clients")
    expect(preview(app)).to_contain_text("Account A100")
    app["letters-firm"].press_sequentially("<b>Dijle")
    expect(preview(app).locator(".firm")).to_have_text("<b>Dijle")
    expect(preview(app).locator(".firm")).to_have_css("font-weight", "700")
    assert app.page.locator("#letter-preview iframe").bounding_box()["height"] >= preview(app).bounding_box()["height"]

    app["letters-next"].click()
    expect(preview(app)).to_contain_text("In total you pay 2.24.")
    app["letters-query"].fill("nobody")
    app.shows("No account has that name.", "letters")
    app["letters-query"].fill("a1")
    expect(preview(app)).to_contain_text("Account A100")

    app["letters-print"].click()
    printed = app.page.wait_for_function("() => window.printed").json_value()
    assert printed.count("Dear client") == 2
    assert app.download("letters-html") == cli("adjust", saved(ACCOUNTS), "--format=letter", "--firm=<b>Dijle").out
    assert ZipFile(io.BytesIO(app.download("letters-zip"))).namelist() == ["letter-A100.html", "letter-A200.html"]

    app["lang-nl"].click()
    expect(preview(app)).to_contain_text("Geachte cliënt")
    expect(app["letters-firm"]).to_have_value("<b>Dijle")
    app.page.set_viewport_size({"width": 320, "height": 700})
    assert (app.overflow(), refused) == (0, [])


def test_a_preliminary_notice_gives_a_general_explanation_before_the_close(visit):
    app = visit().choose({"notice.txt": PRELIMINARY})
    app.click("Write to clients")
    expect(preview(app)).to_contain_text("preliminary notice")
    app.shows("general explanation", "letters")
    expect(app["letters-zip"]).to_be_hidden()
