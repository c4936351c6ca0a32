"""The calculator on another origin's page."""

import html
import json
import re

import pytest
from playwright.sync_api import expect

from browser.driver import TELENET_ANSWER, Calculator, link_to
from sitebuild.site import DIST
from support import HELD, ROOT

LISTEN = (
    "window.results = []; addEventListener('restrike-result', (event) => results.push([event.target.id, event.detail]))"
)


@pytest.fixture
def host(visit, server, other_server, tmp_path):
    def open_host(body, script=True):
        tag = f'<script src="{server.url}embed.js"></script>' if script else ""
        (tmp_path / "index.html").write_text(
            f'<!doctype html><meta charset="utf-8"><title>Host</title>{tag}{body}', encoding="utf-8"
        )
        return visit(url=other_server.url, before=LISTEN).page

    return open_host


def inside(page, n=0):
    return Calculator(page, page.locator("iframe").nth(n).content_frame)


def fits(page):
    content = page.frames[1].evaluate("Math.ceil(document.documentElement.getBoundingClientRect().height)")
    expect(page.locator("iframe")).to_have_css("height", f"{content}px")
    return content


def test_the_script_is_small():
    assert (DIST / "embed.js").stat().st_size < 5000


def test_two_lines_give_a_frame_that_fits_its_content(host):
    page = host(
        '<restrike-calculator example="telenet-2011" lang="fr" theme="dark" accent="#ffd400"></restrike-calculator>'
    )
    app = inside(page).shows("26,00 devient 22,39")
    expect(page.locator("iframe")).to_have_attribute("title", "Restrike\xa0: calculateur d'ajustement de contrats")
    expect(app["calculate"]).to_have_css("background-color", "rgb(255, 212, 0)")
    expect(app["calculate"]).to_have_css("color", "rgb(0, 0, 0)")
    expect(app.root.locator("html")).to_have_css("color-scheme", "dark")
    tall = fits(page)
    app["clear"].click()
    app.shows("Voyez exactement comment")
    assert fits(page) != tall


def test_the_host_hears_ratio_and_lots_but_no_positions(host):
    request = html.escape(json.dumps(HELD))
    page = host(
        f'<restrike-calculator id="a" compact request="{request}"></restrike-calculator>'
        '<restrike-calculator id="b" compact example="telenet-2018"></restrike-calculator>'
    )
    first, second = inside(page), inside(page, 1)
    expect(first.shows("The ratio is 0.86111").root.locator("#form input")).to_have_count(2)
    first.type("contracts[0].rows[0].strike", "30")
    first.type("contracts[0].rows[0].position", "777")
    first.shows("Strike 30 becomes 25.83")["reason"].locator("summary").click()
    first.shows("Your 777 contracts were for 77,700 shares")
    expect(first.root.get_by_role("img", name="Two rectangles")).to_be_visible()
    second.type("event.cum_price", "46.80")
    second.shows("one TGO of 12")
    page.wait_for_function("results.at(-1)[1].ratio === '0.88888889'")
    heard = dict(page.evaluate("results"))
    classes = [
        {"code": "TLN", "lot_size": "100", "per_contract": "1"},
        {"code": "TNX", "lot_size": "16", "per_contract": "1"},
    ]
    contract = {"kind": "option", "code": "TLN", "lot_size": "100", "adjusted_lot_size": "116", "classes": classes}
    assert heard["a"] == {"ratio": "0.86111", "contracts": [contract]}
    assert "777" not in json.dumps(page.evaluate("results.filter(([id]) => id === 'a')"))


def test_python_waits_until_the_frame_is_near_and_strangers_cannot_wake_it(host, server):
    page = host(
        '<div style="height:5000px"></div><restrike-calculator example="telenet-2011"></restrike-calculator>'
        '<iframe srcdoc="x"></iframe>'
    )
    expect(inside(page)["event.cum_price"]).to_have_value("32.40")
    # The right origin, but not the parent's window.
    page.frames[2].evaluate("parent.frames[0].postMessage({restrike: 1, type: 'near'}, '*')")
    page.wait_for_timeout(1000)
    assert not [path for path, _ in server.served if "pyodide" in path]
    page.evaluate("scrollTo(0, 4000)")
    inside(page).shows(TELENET_ANSWER)


def test_forged_messages_are_ignored_and_none_goes_to_a_wrong_host(host, server):
    page = host(
        '<restrike-calculator example="telenet-2011" compact></restrike-calculator>'
        f'<iframe height="400" src="{server.url}#example=rtl-2014&compact&host={server.url}"></iframe>'
        "<script>window.heard = [];"
        "addEventListener('message', (event) => heard.push(event.data.result?.ratio))</script>"
    )
    inside(page).shows("0.86111")
    inside(page, 1).shows("0.97419355")
    forged = "postMessage({restrike: 1, type: 'result', result: {ratio: 'forged'}}, '*')"
    page.evaluate(forged)
    page.frames[2].evaluate(f"parent.{forged}")  # The right origin, but another window.
    page.wait_for_function("heard.filter((ratio) => ratio === 'forged').length === 2")
    assert {detail["ratio"] for _, detail in page.evaluate("results")} == {"0.86111"}
    assert "0.97419355" not in page.evaluate("heard")


@pytest.mark.parametrize("plain", [False, True], ids=["script", "iframe"])
def test_the_offered_snippet_works_with_copy_and_download(visit, host, plain):
    app = visit(link_to({**HELD, "contracts": [{**HELD["contracts"][0], "new_code": "T'<X"}]})).shows("25.83")
    app.reveal("embed-compact").uncheck()
    expect(
        app["preview"].locator("restrike-calculator:not([compact]) iframe").content_frame.locator(".lead")
    ).to_contain_text("25.83")
    snippet = app["plain-snippet" if plain else "snippet"].input_value()
    assert "position" not in snippet
    framed = inside(host(snippet, script=False)).shows("one T'<X of 16")
    assert b"25.83" in framed.download("download-csv")
    framed.click("Copy for a spreadsheet")
    framed.shows("Copied", "shared")
    assert "30.00\t25.83" in framed.clipboard()


def test_the_demonstration_page(visit):
    inside(visit("demo.html").page).shows("one TLN of 100 and one TNX of 16")


def test_a_tried_close_stays_provisional(host):
    page = host('<restrike-calculator compact example="telenet-2018"></restrike-calculator>')
    app = inside(page).shows("0.88444444")
    app.type("event.cum_price", "46.80")
    app.shows("one TGO of 12").shows("The close is not known yet")
    assert page.evaluate("results.at(-1)[1].illustrative") is True


def test_typing_goes_on_where_it_was_when_python_arrives(visit, server):
    server.site.faults[".wasm"] = lambda host, handler, reply: host.release.wait() and reply
    app = visit(link_to(HELD) + "&compact")
    app.type("contracts[0].rows[0].strike", "32")
    server.site.release.set()
    app.shows("Strike 32 becomes").page.keyboard.type(".5")
    app.shows("Strike 32.5 becomes 27.99")


PACKAGE = {
    "effective_date": "2016-01-04",
    "event": {
        "type": "package",
        "components": [{"name": "Old", "shares": "1"}, {"name": "New", "shares": "1", "per": "10"}],
    },
    "contracts": [{"kind": "option", "code": "OLD", "lot_size": "500"}],
}
CASH_OFFER = {
    "effective_date": "2025-03-03",
    "event": {"type": "close_out", "basis": "fair_value", "price": "21.00", "rate_percent": "2.5"},
    "contracts": [{"kind": "option", "code": "ABC"}],
}
ROW = "contracts[0].rows[0]"
COMPACT = {
    "ratio": ("#example=telenet-2011", {}, "17,22"),
    "close not known": ("#example=telenet-2018", {}, "17,69"),
    "package": (link_to(PACKAGE), {}, "50 New"),
    "close-out": (link_to(CASH_OFFER), {"expiry": "12/2025", "volatility_percent": "30"}, "2,93"),
}


@pytest.mark.parametrize(("fragment", "more", "answer"), COMPACT.values(), ids=COMPACT)
def test_the_compact_calculator_is_at_most_480_px_tall(visit, fragment, more, answer):
    """In French, which is the longest of the languages."""
    app = visit(f"{fragment}&compact&lang=fr", viewport={"width": 700, "height": 300})
    expect(app["event-sentence"]).to_contain_text("prend effet")
    assert app.settled().height() <= 480
    for key, text in {"strike": "20", "position": "10", **more}.items():
        app.type(f"{ROW}.{key}", text)
    if more:
        app[f"{ROW}.put_call"].select_option("call")
    expect(app.shows(answer)["report"]).to_contain_text(answer)
    assert app.height() <= 480


def test_the_snippet_says_the_event_without_scripts_and_until_the_calculator_answers(visit, host, server, other_server):
    app = visit("#example=telenet-2018").shows("0.88444444")
    app.reveal("copy-snippet").click()
    app.shows("Copied", "snippet-copied")
    snippet = app.clipboard()
    sentence = re.search(r">([^<>]+)</restrike-calculator>", snippet)[1]
    # The example's close is made up, so it is not published.
    assert [part in sentence for part in ("dividend of 5.20", "1 October 2018", "45")] == [True, True, False]

    server.site.faults[".wasm"] = lambda host, handler, reply: host.release.wait() and reply
    page = host(snippet, script=False)
    expect(inside(page)[f"{ROW}.strike"]).to_be_visible()
    expect(page.get_by_text(sentence)).to_be_visible()
    assert page.evaluate("document.querySelector('restrike-calculator').lastChild.tagName") == "IFRAME"
    server.site.release.set()
    inside(page).shows(sentence, "event-sentence")
    expect(page.get_by_text(sentence)).to_be_hidden()
    expect(visit(url=other_server.url, java_script_enabled=False).page.get_by_text(sentence)).to_be_visible()


def test_the_documented_sandbox_allows_downloads_and_the_licences(host, server):
    flags = re.search(r"`(allow-scripts[^`]*)`", (ROOT / "docs" / "hosting.md").read_text(encoding="utf-8"))[1]
    source = f"{server.url}#example=telenet-2011&compact"
    page = host(f'<iframe sandbox="{flags}" width="700" height="480" src="{source}"></iframe>', script=False)
    app = inside(page)
    app.type(f"{ROW}.strike", "30")
    assert b"25.83" in app.shows("25.83").download("download-csv")
    with page.expect_popup() as opened:
        app.root.get_by_role("link", name="Licences").click()
    expect(opened.value.locator("body")).to_contain_text("Pyodide")
