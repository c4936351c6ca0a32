"""The calculator on another origin's page."""

import html
import json

import pytest
from playwright.sync_api import expect

from browser.driver import TELENET_ANSWER, Calculator, link_to
from sitebuild.site import DIST
from support import HELD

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
    app.shows("Il lui manque encore")
    assert fits(page) < tall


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
    first.shows("Strike 30 becomes 25.83").shows("Your 777 contracts were for 77,700 shares")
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
