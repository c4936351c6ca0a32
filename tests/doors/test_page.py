"""Typed figures, dates and lists, through the operations that the page calls."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from restrike import read_request
from restrike.core.events import EVENTS
from restrike.page import Session
from restrike.readers.terms.form import LiveForm, read_form
from support import CASES, HELD


def form(price="3000", strikes="", **more):
    event = {"type": "special_dividend", "cum_price": price, "amount": "0.1"}
    return {"event": event, "contracts": [{"kind": "option", "strikes": strikes}], **more}


def call(operation, data=b"", session=None, lang="en", **asked):
    text, _, _ = (session or Session()).handle(operation, json.dumps({"lang": lang, **asked}), data)
    return json.loads(text)


@pytest.mark.parametrize(
    ("text", "lang", "value"),
    [
        *[
            (text, lang, "32.40")
            for text in ("32.40", "32,40", "€ 32,40", "32,40 EUR", " 32.40 ")
            for lang in ("en", "fr")
        ],
        *[
            (text, lang, "1250.00")
            for text in ("1 250,00", "1,250.00", "1.250,00", "1\u202f250,00")
            for lang in ("en", "nl")
        ],
        ("17.195", "en", "17.195"),
        ("17,195", "fr", "17.195"),
        ("0,170", "en", "0.170"),
        ("0.170", "nl", "0.170"),
    ],
)
def test_figure(text, lang, value):
    assert str(read_form(form(text), lang).request.event.terms["cum_price"]) == value


@pytest.mark.parametrize(
    ("text", "lang", "choices"), [("1,250", "en", ["1.250", "1250"]), ("17.195", "fr", ["17,195", "17195"])]
)
def test_an_ambiguous_figure_is_asked_about(text, lang, choices):
    (problem,) = read_form(form(text), lang).problems
    assert (problem.field, [choice.text for choice in problem.choices]) == ("event.cum_price", choices)


@pytest.mark.parametrize("text", ["abc", "NaN", "inf", "1e5", "1.2.3", "1,25,0", "-3", "32 40", "32€40", "9" * 30])
def test_not_a_price(text):
    assert [problem.field for problem in read_form(form(text), "en").problems] == ["event.cum_price"]


def test_a_figure_keeps_its_meaning_in_another_language():
    typed = form("17.195", "1.125, 26.50")
    typed["event"]["typed_in"] = {"cum_price": "en"}
    typed["contracts"][0]["typed_in"] = {"strikes": "en"}
    assert read_form(typed, "fr").rewrites == {"event.cum_price": "17,195", "contracts[0].strikes": "1,125; 26,50"}


@pytest.mark.parametrize(
    ("text", "strikes"),
    [
        ("26 28\n29,5; € 30", ["26", "28", "29.5", "30"]),
        ("26.00,28.00", ["26.00", "28.00"]),
        ("26, 28, 30", ["26", "28", "30"]),
        ("95 100 105", ["95", "100", "105"]),
        ("1 250,00", ["1250.00"]),
    ],
)
def test_strikes(text, strikes):
    assert [str(series.strike) for series in read_form(form(strikes=text), "en").request.contracts[0].series] == strikes


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("100,110,120", "ambiguous_list"),
        ("26 2B", "not_a_number"),
        ("26\t10\n28\t5", "strikes_are_table"),
        ("Spet 2011: 26", "not_an_expiry"),
    ],
)
def test_doubtful_strikes(text, code):
    assert [problem.code for problem in read_form(form(strikes=text), "en").problems] == [code]


@pytest.mark.parametrize(
    "text", ["2011-07-26", "26 July 2011", "26 juillet 2011", "26/07/2011", "July 26, 2011", "26-jul-11"]
)
def test_date(text):
    assert str(read_form(form(effective_date=text), "en").request.effective_date) == "2011-07-26"


def test_an_ambiguous_date_is_asked_about():
    (problem,) = read_form(form(effective_date="02/05/2014"), "en").problems
    assert [choice.text for choice in problem.choices] == ["2014-05-02", "2014-02-05"]


@pytest.mark.parametrize("lang", ["en", "fr", "nl"])
@pytest.mark.parametrize("written", [HELD, *(case["request"] for case in CASES)], ids=range(len(CASES) + 1))
def test_a_request_is_the_same_after_the_form_and_a_link(written, lang):
    opened = call("open_request", json.dumps(written).encode(), lang=lang)["form"]
    assert read_form(opened, lang).request == read_request(written)
    link = call("link", form=opened, positions=True, lang=lang)["link"]
    assert (
        call("open_request", link.get("request", "").encode(), packed=link.get("packed"), lang=lang)["form"] == opened
    )


def test_a_request_with_a_bad_figure_opens_so_that_it_can_be_mended():
    opened = call("open_request", json.dumps({"event": {**HELD["event"], "amount": "40"}}).encode())["form"]
    assert [error["field"] for error in call("calculate", form=opened)["errors"]] == ["event.amount"]


def test_a_very_long_request_becomes_a_book_and_is_saved_whole():
    series = [{"strike": f"{n}.125", "position": "-1000"} for n in range(1, 2500)]
    written, session = {**HELD, "contracts": [{"kind": "option", "series": series}]}, Session()
    text, data, _ = session.handle("open_request", '{"lang": "en"}', json.dumps(written).encode())
    call("open_book", data, session)
    _, file, _ = session.handle("export", json.dumps({"lang": "en", "format": "json", "book": {}, **json.loads(text)}))
    assert json.loads(file)["contracts"][0]["series"] == series


def test_the_lot_steps_of_telenet_2018():
    typed = {
        "event": {"type": "special_dividend", "amount": "5.20"},
        "around": "45",
        "contracts": [{"kind": "option", "strikes": "44"}],
    }
    answer = call("calculate", form=typed)
    steps, closes = (block["rows"] for block in answer["sections"][0]["blocks"] if block["type"] == "table")
    assert ["43.72", "46.79", "113"] in [row[:3] for row in steps]
    assert ["46.80", "112"] in [row[0:3:2] for row in steps]
    assert ["45.00", "0.88444444", "113", "13", "38.92"] in closes
    assert "summary" not in answer
    assert "cum_price" not in answer["link"]["request"]


@pytest.mark.parametrize(
    "terms",
    [
        {"type": "rights_issue", "subscription_price": "20", "new_shares": "1", "held_shares": "2"},
        {"type": "demerger", "demerged_price": "10", "new_shares": "1", "held_shares": "2"},
        {"type": "merger", "shares_offered": "0.8", "cash": "5"},
    ],
    ids=lambda terms: terms["type"],
)
def test_every_event_that_depends_on_the_close_has_a_sweep(terms):
    answer = call("calculate", form={"event": terms, "around": "45", "contracts": [{"kind": "option"}]})
    assert (answer["errors"], answer["sections"][0]["name"]) == ([], "sweep")


def test_terms_without_a_close_can_be_shared():
    link = call("link", form=form(""))["link"]
    assert (list(link), json.loads(link["request"])["event"]) == (
        ["request"],
        {"type": "special_dividend", "amount": "0.1"},
    )


TEXT = st.sampled_from(["", "1", "2", "3", "0.5", "45", "0", "0.001", "999999999999", "0.000000000000001"]) | st.text(
    "0123456789.,- €:\n", max_size=8
)


@given(st.data(), st.sampled_from(list(EVENTS)), st.sampled_from(["en", "fr", "nl"]))
def test_any_form_gives_a_result_or_errors(data, kind, lang):
    event = {field.name: data.draw(TEXT) for field in EVENTS[kind].fields if field.required}
    row = {"strike": "3", "settlement_price": data.draw(TEXT), "position": "2"}
    typed = {
        "event": {"type": kind, **event},
        "around": data.draw(TEXT),
        "contracts": [{"kind": "option", "strikes": data.draw(TEXT), "rows": [row]}],
    }
    answer = call("calculate", form=typed, lang=lang, view={"query": data.draw(TEXT)})
    assert bool(answer["errors"]) != bool(answer["sections"])


EDITS = {
    "type": ["special_dividend", "close_out", "split"],
    "basis": ["intrinsic", "fair_value"],
    "cum_price": ["30", "", "x"],
    "effective_date": ["2025-03-03", "2026-03-03"],
    "around": ["", "31"],
    "strikes": ["Dec 2025: 20 22", "Dec 2025: 1,250", "2x"],
    "lang": ["en", "fr"],
}


@given(st.lists(st.sampled_from([(key, text) for key, texts in EDITS.items() for text in texts]), max_size=12))
def test_a_form_that_is_read_at_each_keystroke_never_depends_on_what_it_held_before(edits):
    live, now = LiveForm(), {key: texts[0] for key, texts in EDITS.items()}
    for key, text in [("lang", "en"), *edits]:
        now[key] = text
        event = {"amount": "1", "price": "21", "rate_percent": "2", "shares_before": "1", "shares_after": "2", **now}
        contract = {"kind": "option", "volatility_percent": "30", "strikes": now["strikes"]}
        typed = {**now, "event": event, "contracts": [contract]}
        assert live.read(typed, now["lang"]) == read_form(typed, now["lang"])
