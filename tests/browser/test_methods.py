"""Choosing a method in the form, the package, closing out, and one event after another."""

import re

from playwright.sync_api import expect

from browser.driver import link_to
from support import HELD

SHOWN_TERMS = {
    "special_dividend": ["cum_price", "amount"],
    "return_of_capital": ["cum_price", "amount"],
    "split": ["shares_before", "shares_after"],
    "bonus_issue": ["new_shares", "held_shares"],
    "rights_issue": ["cum_price", "subscription_price", "new_shares", "held_shares"],
    "demerger": ["cum_price", "demerged_price", "new_shares", "held_shares"],
    "published_ratio": ["ratio"],
    "close_out": ["basis", "price"],
    "merger": ["shares_offered"],
}


def shown_terms(app):
    names = app.page.locator('[name^="event."]:visible').evaluate_all("all => all.map(one => one.name)")
    return [name.removeprefix("event.") for name in names if name != "event.type"]


def fill(app, values):
    for path, text in values.items():
        app.reveal(path).fill(text)


def test_each_thing_that_a_company_does_shows_only_its_fields(visit):
    app = visit()
    assert set(app["event.type"].locator("option").evaluate_all("all => all.map(one => one.value)")) == {*SHOWN_TERMS}
    for name, terms in SHOWN_TERMS.items():
        app["event.type"].select_option(name)
        assert shown_terms(app) == terms
    app["way-both"].check()
    assert shown_terms(app) == ["shares_offered", "cash", "acquirer_price"]
    fill(app, {"event.shares_offered": "0.5", "event.cash": "1", "event.acquirer_price": "18"})
    app.shows("The ratio is 1.80000000.")
    app["way-merger"].check()
    app.shows("The ratio is 2.00000000.")
    app["way-cash"].check()
    assert shown_terms(app) == ["basis", "price", "rate_percent"]
    app["event.basis"].select_option("intrinsic")
    assert shown_terms(app) == ["basis", "price"]
    expect(app["way-cash"]).to_be_checked()
    fill(app, {"event.price": "21", "contracts[0].strikes": "20"})
    assert app.rows() == [["Call", "20", "1.00"], ["Put", "20", "0.00"]]
    app["event.type"].select_option("demerger")
    expect(app.reveal("event.cash")).to_have_value("")  # An offer's cash is not a spin-off's.


def test_a_warning_switches_to_the_package_method(visit):
    event = {"type": "demerger", "cum_price": "11", "demerged_price": "39.32", "new_shares": "1", "held_shares": "10"}
    contract = {"kind": "option", "lot_size": "500", "series": [{"strike": "11.00"}]}
    app = visit(link_to({"event": {**event, "cash": "0.01"}, "contracts": [contract]}))
    app.shows("usually goes by the Package Method").click("Use the Package Method instead")
    app.shows("Strike 11.00 stays. Each contract now delivers 500 Parent, 50 Spin-off and 5.00 in cash.")
    expect(app["way-package"]).to_be_focused()
    fill(app, {"event.components[0].name": "FCA", "event.components[0].price": "7.01"})
    app.shows("10.9520").shows("500 FCA")
    app["lang-nl"].click()
    expect(app["event.components[1].price"]).to_have_value("39,32")
    app["lang-en"].click()
    for _ in range(2):
        app.click("Remove: Share 1")
    app["calculate"].click()
    expect(app["event.components-error"]).to_contain_text("A package needs at least one share")
    app["way-demerger"].check()
    app.shows("Strike 11.00 becomes 7.06.")


def test_a_warning_switches_to_closing_out(visit):
    event = {"type": "merger", "shares_offered": "0.1", "cash": "19", "acquirer_price": "20"}
    series = {"expiry": "2025-12", "put_call": "call", "strike": "20.00", "position": "10"}
    app = visit(link_to({"event": event, "contracts": [{"kind": "option", "series": [series]}]}))
    app.shows("Cash is 90.48% of the offer").click("Close out at fair value instead")
    expect(app["event.price"]).to_have_value("21.00")
    app.shows("Effective date", "summary").shows("Interest rate", "summary").shows("Volatility", "summary")
    fill(
        app, {"effective_date": "3 March 2025", "event.rate_percent": "2.5", "contracts[0].volatility_percent": "28.5"}
    )
    app.click("Add a dividend")
    fill(app, {"event.dividends[0].date": "6 May 2025", "event.dividends[0].amount": "25"})
    app["calculate"].click()
    expect(app["event.dividends[0].amount-error"]).to_contain_text("add up to the price of 21.00")
    fill(app, {"event.dividends[0].amount": "1"})
    app.shows("Your 10 calls end on 3 March 2025, and you receive about 2,240.00.")
    app.shows("1.00 intrinsic value and 1.24 time value").shows("about 1,900.00").shows("about 2,580.00")


def test_the_examples_say_what_is_invented(visit):
    app = visit("#example=fca-2016").shows("Each contract now delivers 500 FCA, 50 Ferrari and 5.00 in cash.")
    app.shows("illustrative figures")
    assert [row[-1] for row in app.rows()] == ["Calls", "Calls", "Puts", "Puts", "Puts"]
    expect(app["adjust-again"]).to_have_count(0)
    app.click("Cash offer")
    app.shows("you receive about 2,240.00").shows("illustrative figures").shows("is invented", "about-example")


def test_one_event_after_another(visit):
    app = visit(link_to(HELD)).shows("Strike 30.00 becomes 25.83")
    app.click("Adjust these again")
    expect(app["event.type"]).to_be_focused()
    app["event.type"].select_option("split")
    fill(app, {"event.shares_before": "1", "event.shares_after": "2"})
    app.shows("Strike 25.83 becomes 12.92. Each TLN contract of 100 shares becomes 2 TLN of 100.")
    app.shows("Each TNX contract of 16 shares becomes one TNX of 32.").shows("reference prices of the event before")
    app["undo"].click()
    app.shows("Strike 30.00 becomes 25.83")


def test_a_long_valuation_shows_progress_and_stays_cancelled_with_its_book(visit):
    app = visit("#example=cash-offer").shows("about 2,240.00")
    rows = "".join(f"Dec 2027,P,{10 + n / 1000:.3f}0,1\n" for n in range(20_000))
    app.choose({"book.csv": f"Expiry,Type,Strike,Position\n{rows}"})
    expect(app["kind-book"]).to_be_visible()
    expect(app["progress"]).to_have_attribute("value", re.compile(r"^0\.\d"))
    app.click("Cancel")
    app.shows("You stopped the calculation", "fault")
    expect(app.lead).not_to_be_visible()
    expect(app["progress"]).to_have_count(0)
    app.reveal("event.basis").select_option("intrinsic")
    app.shows("Your 10 calls end on 3 March 2025, and you receive 1,000.00.").view("accounts").shows("20,001 positions")
    expect(app["fault"]).to_be_empty()
