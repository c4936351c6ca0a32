"""The form and its result, used as a member would."""

import json

import pytest
from playwright.sync_api import expect

from browser.driver import HELD_ANSWER, TELENET_ANSWER, link_to
from restrike import adjust
from support import CASES, HELD, assert_has


def test_telenet_2011_typed_into_the_form(visit):
    app = visit()
    app["event.type"].select_option("return_of_capital")
    app.type("event.cum_price", "€ 32,40")
    app.type("event.amount", "4.50")
    app.type("contracts[0].strikes", "30 26")
    app.type("contracts[0].code", "TLN")
    app.type("contracts[0].new_code", "TNX")
    app.type("effective_date", "26 July 2011")
    app["rules"].select_option("euronext-5dp")
    app.shows("Strike 30 becomes 25.83. Each TLN contract of 100 shares becomes one TLN of 100 and one TNX of 16.")
    app.view("working").shows("= (32.40 − 4.50) ÷ 32.40").shows("→ 0.86111, to 5 places")
    app.view("why").shows("25 July 2011 · Last cum day")

    app.click("Add a position")
    for key, text in {"strike": "30", "settlement_price": "2,85", "position": "10"}.items():
        app.type(f"contracts[0].rows[0].{key}", text)
    app.click("Add futures")
    for key, text in {"settlement_price": "32.50", "next_settlement_price": "28", "position": "-5"}.items():
        app.type(f"contracts[1].rows[0].{key}", text)
    app.view("accounts").shows("you receive 3.17").shows("27.9861").shows("In total you pay 4.89")


def test_the_example_has_all_53_series_and_can_be_searched(visit):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    case = CASES[0]
    pairs = zip(case["request"]["contracts"][0]["series"], case["expect"]["contracts"][0]["series"], strict=True)
    assert app.rows() == [[given["strike"], published["adjusted_strike"]] for given, published in pairs]
    app.type("search", "25,83")
    app.shows("Strike 30.00 becomes 25.83.").shows("6 of 53 series found.")
    app.type("search", "99")
    assert app.shows("None of the 53 series").rows() == []


def drawn(app):
    views = ("accounts", "series", "why", "working")
    return [app.settled()["report"].inner_html(), *(app.view(name)[f"view-{name}"].inner_html() for name in views)]


def test_a_result_that_typing_has_changed_equals_one_that_is_drawn_anew(visit):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.reveal("event.amount")
    app.click("Add a position")
    for key, text in {"strike": "30", "settlement_price": "2.85", "position": "10"}.items():
        app.type(f"contracts[0].rows[0].{key}", text)
    app.click("Add a position")
    for key, text in {"strike": "26", "position": "-3"}.items():
        app.type(f"contracts[0].rows[1].{key}", text)
    edits = [("event.amount", "4.57"), *(("contracts[0].rows[1].settlement_price", price) for price in ("1.10", ""))]
    for name, text in edits:
        app[name].fill(text)
        typed = drawn(app)
        app.page.reload()
        assert drawn(app.shows("becomes")) == typed


def test_a_reload_that_began_before_the_address_changed_keeps_the_positions(visit):
    app = visit("#example=telenet-2011&lang=en").shows(TELENET_ANSWER)
    app.reveal("event.amount")
    app.click("Add a position")
    for key, text in {"strike": "30", "position": "10"}.items():
        app[f"contracts[0].rows[0].{key}"].fill(text)
    app.page.wait_for_url(lambda url: "example" not in url)
    earlier = app.page.evaluate("location.hash")
    app["event.amount"].fill("3.24")
    app.page.wait_for_url(lambda url: not url.endswith(earlier))
    app.page.add_init_script(f"history.replaceState(null, '', {json.dumps(earlier)})")
    app.page.reload()
    assert "Your 10 " in app.shows("becomes")["report"].text_content()
    app.shows("0.90000")


def test_made_up_figures_are_labelled(visit):
    app = visit()
    for title, ratio in (("Telenet 2018", "0.88444444"), ("Mobistar 2011", "0.96889"), ("RTL 2014", "0.97419355")):
        app.click(title)
        app.shows(ratio).shows("illustrative figures that are not from the notice")
        expect(app.page.locator("label .tag")).to_have_count(2)
    app.type("event.cum_price", "81")
    app.type("contracts[0].strikes", "80")
    expect(app.shows("Strike 80 becomes 77.96")["results"]).not_to_contain_text("illustrative")


def test_published_cases_in_pyodide(visit, server):
    """`restrike.adjust` itself, from the zips that the site ships."""
    app = visit("#example=fca-2016").shows("Ferrari")
    script = """(requests) => {
        const [json, restrike] = ["json", "restrike"].map((name) => python.pyodide.pyimport(name));
        return requests.map((request) => json.dumps(restrike.adjust(json.loads(request))));
    }"""
    requests = [json.dumps(case["request"]) for case in CASES]
    results = [json.loads(text) for text in app.page.workers[0].evaluate(script, requests)]
    assert_has(results, [case["expect"] for case in CASES])
    assert results == [adjust(case["request"]) for case in CASES]


def test_terms_of_another_event_are_kept_but_not_used(visit):
    app = visit("#example=telenet-2011")
    app.reveal("event.type").select_option("split")
    app.type("event.shares_before", "1")
    app.type("event.shares_after", "2")
    app.shows("Strike 26.00 becomes 13.00. Each TLN contract of 100 shares becomes 2 TLN of 100.")
    app["event.type"].select_option("return_of_capital")
    app.shows(TELENET_ANSWER)


def test_errors_wait_for_the_field_to_be_left_and_link_to_it(visit):
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    app.type("event.amount", "4x")
    app.shows("It still needs")
    expect(app.lead).to_have_count(0)
    expect(app["event.amount"]).not_to_have_attribute("aria-invalid", "true")
    app["event.cum_price"].fill("")
    app.type("contracts[0].lot_size", "0")
    app.click("Calculate")
    expect(app["summary"]).to_be_focused()
    expect(app["summary"].get_by_role("link")).to_have_count(3)
    expect(app["event.amount"]).to_have_accessible_description(
        "The capital that is returned “4x” is not a number. Write it like 32.40."
    )
    app["summary"].get_by_role("link", name="Lot size now").click()
    expect(app["contracts[0].lot_size"]).to_be_focused()
    expect(app["event.amount"]).to_have_value("4x")


def test_on_a_phone_a_link_opens_on_the_answer_which_stays_in_sight(visit):
    app = visit("#example=telenet-2011", viewport={"width": 375, "height": 740}).shows(TELENET_ANSWER)
    expect(app["search"]).to_be_in_viewport()
    app.type("event.amount", "5.40")
    expect(app["glance"]).to_contain_text("Strike 26.00 becomes 21.67.")
    expect(app["glance"]).to_be_in_viewport()
    app["glance"].click()
    expect(app.lead).to_be_in_viewport()


@pytest.mark.parametrize("width", [375, 1280])
def test_calculate_leads_to_the_answer_or_to_the_errors_in_order(visit, width):
    app = visit("#example=telenet-2011", viewport={"width": width, "height": 740}).shows(TELENET_ANSWER)
    app.reveal("calculate").click()
    expect(app["results"]).to_be_focused()
    expect(app.lead).to_be_in_viewport(ratio=1)
    app.type("event.amount", "45")
    app.type("contracts[0].strikes", "2B")
    app.click("Calculate")
    expect(app["summary"].get_by_role("link")).to_contain_text(["Amount per share", "Strikes"])


def test_an_ambiguous_figure_is_asked_about(visit):
    app = visit("#example=telenet-2011")
    app.type("event.cum_price", "1,250")
    app.page.keyboard.press("Tab")
    app.click("1250")
    app.view("working").shows("= (1,250 − 4.50) ÷ 1,250")


def test_the_form_works_while_python_loads(visit, server):
    server.site.faults[".wasm"] = lambda host, handler, reply: host.release.wait() and reply
    app = visit(link_to(HELD))
    expect(app["progress"]).to_be_visible()
    app.type("event.amount", "5.40")
    server.site.release.set()
    app.view("working").shows("= (32.40 − 5.40) ÷ 32.40")


def test_an_example_does_not_cost_the_users_work(visit):
    app = visit()
    app.type("event.cum_price", "12.34")
    app.click("RTL 2014")
    app.type("event.cum_price", "81")
    app.click("Telenet 2018")
    for typed in ("81", "12.34", "81"):
        app.click("Bring back what I had typed")
        expect(app["event.cum_price"]).to_have_value(typed)


def test_the_close_is_one_for_all_events(visit):
    app = visit("#example=telenet-2011")
    for name in ("split", "rights_issue"):
        app.reveal("event.type").select_option(name)
    expect(app["event.cum_price"]).to_have_value("32.40")
    app.type("event.cum_price", "50")
    for name in ("split", "return_of_capital"):
        app["event.type"].select_option(name)
    app.view("working").shows("= (50 − 4.50) ÷ 50")


def test_a_position_of_a_thousand_is_never_read_as_one(visit):
    app = visit(link_to(HELD)).shows(HELD_ANSWER)
    app.type("contracts[0].rows[0].position", "1,200")
    app.shows("1,200 TLN").type("contracts[0].rows[0].position", "1.000")
    app.page.keyboard.press("Tab")
    app.click("1000")
    app.shows("1,000 TLN")


def test_users_text_stays_text(visit):
    code = "<img src=x onerror=alert(1)>"
    app = visit(link_to({**HELD, "contracts": [{**HELD["contracts"][0], "code": code}]})).shows(f"Each {code} contract")
    expect(app.page.locator("img")).to_have_count(0)


@pytest.mark.parametrize(
    ("locale", "words"),
    [("fr-BE", "26,00 devient 22,39"), ("nl-NL", "26,00 wordt 22,39"), ("de-DE", "26.00 becomes 22.39")],
)
def test_the_language_follows_the_browser(visit, locale, words):
    visit("#example=telenet-2011", locale=locale).shows(words)


def test_a_language_switch_keeps_the_meaning_of_figures(visit):
    app = visit()
    app.type("event.cum_price", "17.195")
    app.type("event.amount", "1")
    app.type("contracts[0].strikes", "1.125 20")
    app.click("Français")
    app.view("working").shows("= (17,195 − 1) ÷ 17,195").shows("Le prix d'exercice 1,125 devient 1,06")
    expect(app["event.cum_price"]).to_have_value("17,195")
    app.click("English")
    app.shows("= (17.195 − 1) ÷ 17.195")


def test_a_repeat_visit_fetches_no_runtime_bytes(visit, server):
    server.site.compresses = True  # A private window's cache has no room for the wasm otherwise.
    app = visit("#example=telenet-2011").shows(TELENET_ANSWER)
    assert not [path for path, _ in server.served if "wheels" in path or "rest.zip" in path]
    server.served.clear()
    app.page.goto("about:blank")
    app.page.goto(server.url + "#example=telenet-2011")
    app.shows(TELENET_ANSWER)
    assert {path for path, _ in server.served} <= {server.site.prefix}
