"""Links, reloading and request files, and what users saved with a release."""

import json
import re
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

from browser.driver import HELD_ANSWER, TELENET_ANSWER, link_to
from restrike import adjust
from support import FINAL, HELD, TESTS, assert_has

RELEASED = {path.stem: json.loads(path.read_bytes()) for path in sorted((TESTS / "released").glob("*.json"))}
LINKS = {f"{release} {name}": link for release, saved in RELEASED.items() for name, link in saved["links"].items()}


def copied_link(app):
    app.view("share").click("Copy link")
    app.shows("Link copied", "shared")
    return app.clipboard()


def test_positions_go_into_a_link_only_when_asked(visit):
    app = visit(link_to(HELD)).shows(HELD_ANSWER)
    without = copied_link(app)
    assert "position" not in unquote(without)
    app["link-positions"].check()
    app.click("Copy link")
    app.shows("with your positions", "shared")
    visit(url=app.clipboard()).shows(HELD_ANSWER)
    expect(visit(url=without).shows("27.9861")["results"]).not_to_contain_text("You pay")


def test_a_long_link_restores_the_whole_calculation_and_its_labels(visit):
    app = visit("#example=rtl-2014&lang=nl")
    app.reveal("contracts[0].strikes").fill(" ".join(f"{n},50" for n in range(1, 150)))
    rows = app.shows("149 series").rows()
    app.view("share").click("Link kopiëren")
    app.shows("Link gekopieerd", "shared")
    assert "#packed=" in app.clipboard()
    assert visit(url=app.clipboard()).shows("149 series").shows("illustratieve cijfers").rows() == rows


def test_a_reload_loses_nothing(visit):
    app = visit()
    app.paste("pasted-notice", FINAL)
    app.shows("18 of 18 agree")
    app.upload("series", "strike;position\n20;7\n")
    app.view("book").shows("1 row read")
    app.type("contracts[0].lot_size", "1x")
    app.page.reload()
    expect(app["contracts[0].lot_size"]).to_have_value("1x")
    app["contracts[0].lot_size"].fill("")
    app.shows("18 of 18 agree").view("accounts").shows("7 VLM + 7 VLX")
    expect(app.page).to_have_url(re.compile("lang="))
    assert "position" not in app.page.url


@pytest.mark.parametrize(
    ("fragment", "message"),
    [
        (link_to(HELD)[:-40], "damaged or cut off"),
        ("#packed=eNqrVkpUslIyVKoFABCX", "damaged or cut off"),
        ("#example=constructor", "does not exist"),
        (link_to({**HELD, "event": {**HELD["event"], "ordinary_divident": "1"}}), "“ordinary_divident” is not known"),
    ],
    ids=["cut", "packed", "example", "key"],
)
def test_a_bad_link_gets_a_message_and_a_working_form(visit, fragment, message):
    app = visit(fragment).shows(message)
    app.type("event.cum_price", "10")
    app.type("event.amount", "1")
    app.shows("The ratio is 0.90000000.")


def test_a_saved_request_is_what_the_command_line_takes_and_opens_again(visit):
    app = visit(link_to(HELD)).shows(HELD_ANSWER)
    file = app.download("download-json")
    assert adjust(json.loads(file)) == adjust(HELD)
    app.click("Telenet 2011")
    app.shows(TELENET_ANSWER).upload("request", file, "saved.json")
    app.shows(HELD_ANSWER)


@pytest.mark.parametrize("name", LINKS)
def test_a_released_link_still_opens(visit, name):
    app = visit(LINKS[name]["fragment"])
    everything = app.text_of_all_views()
    assert [text for text in LINKS[name]["shows"] if text not in everything] == []


@pytest.mark.parametrize("release", RELEASED)
def test_a_released_request_file_still_opens(visit, release):
    saved = RELEASED[release]["request_file"]
    assert_has(adjust(saved["content"]), saved["result"])
    app = visit()
    app.upload("request", json.dumps(saved["content"]), "saved.json")
    app.shows(saved["result"]["ratio"] or saved["shows"])
    assert json.loads(app.download("download-json")) == saved["content"]


@pytest.mark.parametrize("release", RELEASED)
def test_a_released_snippet_still_works(visit, server, other_server, tmp_path, release):
    snippet = RELEASED[release]["snippet"]
    (tmp_path / "index.html").write_text(snippet["html"].replace("https://example.com/restrike/", server.url))
    frames = visit(url=other_server.url).page.locator("iframe")
    for n, text in enumerate(snippet["shows"]):
        frames.nth(n).scroll_into_view_if_needed()
        expect(frames.nth(n).content_frame.locator("#results")).to_contain_text(text)


def test_going_back_returns_to_the_work_with_its_book(visit):
    app = visit(link_to(HELD)).shows(HELD_ANSWER)
    app.upload("series", "strike;position\n20;7\n")
    app.shows("lacks a price").view("accounts").shows("7 TLN + 7 TNX").page.evaluate(
        "location.hash = 'example=rtl-2014'"
    )
    app.shows("0.97419355").view("accounts").shows("7 RTL + 7 RLO").page.go_back()
    app.shows("0.86111").view("accounts").shows("7 TLN + 7 TNX").shows("that lacks a price)4.89")
