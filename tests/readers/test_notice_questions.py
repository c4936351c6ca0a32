"""Every figure of a notice is read, set aside or unexplained, and the user answers for the unexplained ones."""

import ast
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from restrike import check_notice
from restrike.messages import catalogue
from restrike.readers.vocabulary.notices import LANGUAGES, words_of
from support import FINAL, PRELIMINARY, ROOT, SHARED, about, assert_has, listed_part, needs_shared, shared_expectations

DIVIDEND = "Quarnes will pay a special dividend of EUR 1.20 per share."
RAISED = about("Special dividend", "The special dividend goes up from EUR 1.20 to EUR 1.45, as now decided.")
SHARED_CASES = [
    (f"{folder}/{name}", case)
    for folder in ("notices/traps", "notices/eurex", "notices/pdf")
    for name, case in shared_expectations(folder).items()
]


def reasons(result):
    return [one["reason"] for one in result["unexplained"]]


@needs_shared
@pytest.mark.parametrize(("path", "case"), SHARED_CASES or [("", {})], ids=lambda value: str(value)[:40])
def test_a_shared_notice(path, case):
    result = check_notice((SHARED / path).read_bytes())
    is_right = case["expect"] is not None and listed_part(result, case["expect"]) == case["expect"]
    assert is_right or (case.get("or_flagged") and result["unexplained"])


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ("As an example, a closing price of EUR 30.00 gives a ratio of 0.96000000.", "example"),
        ("Last year it paid EUR 0.70 per share.", "change"),
        ("The special dividend of EUR 1.30 per share is proposed.", "conflict"),
        ("A rights issue comes with it.", "second_event"),
        ("A share consolidation comes with it.", "term_unstated"),
        ("It has been called off.", "cancelled"),
        ("The dividend is cancelled, and all series stay as they are.", "cancelled"),
        ("There will be no adjustment of the options and futures.", "cancelled"),
        ("The ex-date has been postponed.", "postponed"),
        ("The shares will be worth EUR 17.00.", "unnamed"),
        ("The ordinary dividend is EUR 0.40.", "which_day"),
        ("Ratio = (Cum Event Price - EUR 1.02) / Cum Event Price", "formula_differs"),
        ("Ratio = (Cum Event Price + EUR 1.20) / Cum Event Price", "formula_differs"),
        ("Ratio = (the spot - the payout) / the spot", "formula_unread"),
        ("Cum Event Price: EUR 24,150", "decimal_mark"),
        ("\n20.00 19.20 21.00 20.16\n22.00 21.12 23.00 22.08", "rows_unread"),
    ],
)
def test_what_is_not_plain_is_asked_about(notice, more, reason):
    run = notice(about("Special dividend", f"{DIVIDEND} {more}"))
    assert (run.code, run.json["verdict"]) == (3, "needs_a_look")
    assert reason in reasons(run.json)


@pytest.mark.parametrize(
    "more",
    [
        "The general meeting votes on 20 January 2020, and the payment date is 6 February 2020.",
        "See sections 4.2, 4.3 and 2.6.10.1 of the policy.",
        "For more information call +31 (0)20 555 0100.",
        "That is EUR 480 million in total.",
        "The nominal value is EUR 0.10.",
        "Ratio = 1 - EUR 1.20 / Cum Event Price",
        "Ratio = (P - D) / P\nP = Cum Event Price\nD = Special dividend",
    ],
)
def test_what_is_plain_raises_no_question(notice, more):
    run = notice(about("Special dividend", f"{DIVIDEND}\n{more}\n"))
    assert (run.code, run.json["unexplained"], run.json["request"]["event"]["amount"]) == (0, [], "1.20")


def test_a_suggestion_is_used_once_it_is_confirmed(notice):
    run = notice(RAISED)
    old, new = (str(one["number"]) for one in run.json["unexplained"])
    assert (run.code, run.json["request"]["event"]["amount"]) == (3, None)
    assert_has(run.json["unexplained"][1], {"text": "EUR 1.45", "suggestion": "amount", "values": ["1.45"]})
    assert notice(RAISED, "--confirm", new).code == 3
    for answers, amount in (
        (("--confirm", new, "--dismiss", old), "1.45"),
        (("--assign", f"{old}=amount"), "1.20"),
        (("--dismiss", f"{old},{new}", "--set", "amount=1.50"), "1.50"),
    ):
        answered = notice(RAISED, *answers)
        assert (answered.code, answered.json["request"]["event"]["amount"]) == (0, amount)
    corrections = {f"figure.{old}": "dismiss", f"figure.{new}": "confirm"}
    assert check_notice(RAISED.encode(), corrections=corrections)["unexplained"] == []


def test_the_rest_of_a_total_is_offered_and_confirmed(notice):
    text = about("Special dividend", "It pays a dividend of EUR 3.00 per share, of which EUR 1.20 is special.")
    (total,) = notice(text).json["unexplained"]
    assert_has(total, {"suggestion": "ordinary_dividend", "values": ["1.80"]})
    run = notice(text, "--confirm", total["number"])
    assert (run.code, run.json["request"]["event"]["ordinary_dividend"]) == (0, "1.80")


def test_clauses_that_contradict_each_other_are_listed(cli, saved):
    details = f"{DIVIDEND} An O-class will be introduced. An O-class will not be introduced."
    run = cli("notice", saved(about("Special dividend", details)))
    assert (run.code, "o_class=no" in run.out.decode()) == (3, True)


def test_a_term_of_zero_is_refused(notice):
    run = notice(about("Bonus issue", "Holders get 0 new shares for every 0 shares held. Cum Event Price: EUR 9."))
    assert (run.code, run.json["errors"][0]["field"]) == (2, "event.new_shares")


def test_an_answer_that_does_not_fit_is_refused(notice):
    old = notice(RAISED).json["unexplained"][0]["number"]
    for answer, code in (
        (("--dismiss", "999"), "no_such_figure"),
        (("--confirm", old), "nothing_to_confirm"),
        (("--assign", f"{old}=effective_date"), "not_an_option"),
    ):
        run = notice(RAISED, *answer)
        assert (run.code, run.json["errors"][0]["code"]) == (2, code)


@pytest.mark.parametrize("form", ["text", "csv"])
def test_the_terminal_lists_each_question_with_its_number(cli, saved, notice, form):
    run = cli("notice", saved(RAISED), "--format", form)
    said = " ".join((run.out.decode() + run.err).split())
    assert run.code == 3
    assert f"{notice(RAISED).json['unexplained'][1]['number']} EUR 1.45, in" in said
    assert "Suggestion: amount=1.45" in said


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ("The special dividend has been withdrawn.", "cancelled"),
        ("\nCompany: Oudewater NV\n", "second_company"),
    ],
)
def test_no_result_until_the_words_against_it_are_dismissed(notice, more, reason):
    text = about("Special dividend", f"{DIVIDEND} Cum Event Price: EUR 30.00. {more}")
    run = notice(text)
    assert (run.code, run.json["result"], reasons(run.json)) == (3, None, [reason])
    assert notice(text, "--dismiss", run.json["unexplained"][0]["number"]).json["result"]["ratio"] == "0.96000000"


def test_a_difference_goes_before_a_question(notice):
    run = notice(FINAL.replace("22.64\t100", "22.65\t100").replace("A test notice", "It costs EUR 7. A test notice"))
    assert (run.code, run.json["verdict"], bool(run.json["unexplained"])) == (1, "differs", True)


def test_the_verdict_says_that_the_ratio_was_not_compared(cli, saved, notice):
    text = about("Special dividend", "Cum Event Price: EUR 30.00. Ratio: 0.96000000. Lot Size: 104.")
    said = " ".join(cli("notice", saved(text)).out.decode().split())
    assert "Lots: 1 of 1 agree. Not compared: the ratio, since not all its terms are known; the strikes" in said
    assert notice(text).json["check"]["unchecked"] == {"ratio": 1}
    assert_has(notice(text, "--set", "amount=1.20").json, {"verdict": "agrees", "check": {"unchecked": {}}})
    wrong = notice(text, "--set", "amount=1.25")
    assert wrong.code == 1
    assert_has(wrong.json["check"]["differences"], [{"published": "0.96000000", "computed": "0.95833333"}])


def test_the_published_ratio_bears_a_suggestion_out(notice):
    details = "The special dividend was revised to EUR 1.20. Cum Event Price: EUR 30.00. Ratio: 0.96000000."
    assert_has(notice(about("Special dividend", details)).json, {"verdict": "agrees", "unexplained": []})


def test_fee_waivers_and_earlier_notices(notice):
    details = (
        f"{DIVIDEND} This follows notice CA191220DE3. Trading fees for clients are waived until 20 March 2020. "
        "Liquidity providers pay a fee of EUR 0.00 for the lifetime of the class."
    )
    waivers = [
        {"account": "client", "fee": "0.00", "until": "2020-03-20", "for_life": False},
        {"account": "liquidity_provider", "until": None, "for_life": True},
    ]
    read = {"number": "CA200102DE1", "references": ["CA191220DE3"], "fee_waivers": waivers}
    assert_has(notice(about("Special dividend", details)).json, {"notice": read, "unexplained": []})


PLAIN = [
    about("Special dividend", DIVIDEND),
    about("Stock split", "Each existing share will be split into 4 new shares."),
    about("Rights issue", "Holders may buy 2 new shares for every 9 shares held at EUR 6.50 per share."),
    about("Merger", "Holders get 0.75 Oudewater shares for each share held."),
    PRELIMINARY,
]
SENTENCES = [
    "The special dividend is {sum} per share.",
    "It has been raised to {sum}.",
    "Instead, {sum} will be paid.",
    "A further {sum} per share is repaid.",
    "Oudewater pays {sum} per share.",
    "Last year's dividend was {sum}.",
    "The subscription price is {sum}.",
    "The board floated {sum} as a sweetener.",
    "If the close were {sum}, little would change.",
    "Le dividende exceptionnel est porté à {sum}.",
    "Het bedrag is verlaagd tot {sum}.",
    "Holders get {one} new shares for every {other} shares held.",
    "The terms are now {one}:{other}.",
    "Staff receive {one} shares for {other}.",
    "The effective date is {day}.",
    "The shares go ex on {day}.",
    "Everything moves to {day}.",
    "The general meeting is on {day}.",
]
SUBJECTS = ["The proposal", "This amount", "The adjustment", "The ratio", "The effective date", "It", "The board"]
FRAMES = ["{subject} was {word}.", "{subject} has since been {word}.", "{subject} {word} the contracts."]


@given(
    st.sampled_from(PLAIN),
    st.sampled_from(SENTENCES),
    st.decimals("0.01", "99.99", places=2),
    st.tuples(st.integers(1, 30), st.integers(1, 30)),
    st.dates().map(lambda day: f"{day.day} {day:%B} {2019 + day.year % 3}".replace("29 Feb", "28 Feb")),
    st.sampled_from(["Details: ", "Ratio Method"]),
)
def test_one_more_sentence_leaves_the_terms_right_or_is_asked_about(text, sentence, amount, counts, day, place):
    added = sentence.format(sum=f"EUR {amount}", one=counts[0], other=counts[1], day=day)
    more = f"{place}{added} " if place == "Details: " else f"\n{added}\n\n{place}"
    plain, changed = (check_notice(one.encode()) for one in (text, text.replace(place, more, 1)))
    assert plain["unexplained"] == []
    assert changed["unexplained"] or json.dumps(changed["request"]) == json.dumps(plain["request"])


@given(
    st.sampled_from(PLAIN),
    st.sampled_from(FRAMES),
    st.sampled_from(SUBJECTS),
    st.from_regex(r"[bdgkz][aou][bdgkz]z[aou][kz](ed)?", fullmatch=True),
    st.sampled_from(["Details: ", "Ratio Method"]),
)
def test_one_more_sentence_in_a_word_that_no_list_has_is_asked_about(text, frame, subject, word, place):
    added = frame.format(subject=subject, word=word)
    more = f"{place}{added} " if place == "Details: " else f"\n{added}\n\n{place}"
    changed = text.replace(place, more, 1).encode()
    (question,) = check_notice(changed)["unexplained"]
    assert (question["reason"], question["text"]) == ("not_plain", word)
    answered = check_notice(changed, corrections={f"figure.{question['number']}": "dismiss"})
    assert (answered["unexplained"], answered["request"]) == ([], check_notice(text.encode())["request"])


def test_each_language_has_the_same_meanings():
    assert len({tuple(words_of(lang)) for lang in LANGUAGES}) == 1


def test_every_reason_has_its_message():
    """The reasons are the readers' literal arguments in these places."""
    places = {"aside": 1, "statement": 1, "term": 2, "_aside": 1, "_ask": 1}
    used = set()
    for path in (ROOT / "py" / "restrike" / "readers" / "notice").glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            name = getattr(node.func, "attr", getattr(node.func, "id", "")) if isinstance(node, ast.Call) else ""
            arguments = node.args[places[name] :][:1] if name in places else []
            used |= {one.value for one in arguments if isinstance(one, ast.Constant) and one.value}
    assert len(used) > 15
    assert {reason for reason in used if f"figure.{reason}" not in catalogue("en")} == set()


@pytest.mark.parametrize(
    ("action", "details"),
    [
        *(
            ("Special dividend", f"Quarnes pays a special dividend of EUR 1.20 {rest}")
            for rest in (
                "per contract.",
                "per ADR.",
                "per class B share.",
                "per share in addition to the ordinary dividend.",
                "per share. An ordinary dividend goes ex on the same day.",
                "per share and distributes its Oudewater shares.",
                "per share and spins off Oudewater.",
                "and a capital repayment of EUR 1.20 per share.",
                "per share. This amount is doubled.",
                "per share. This amount is net of tax.",
                "per share. The meeting voted against it.",
                "per share. Euronext will not adjust the contracts.",
                "per share. Cum Event Price: EUR 30.00. The figures above are for illustration only.",
                "per share.\nExample:\nCum Event Price: EUR 30.00\nRatio: 0.96000000",
                "per share. The closing price on 2 January 2020 was EUR 30.00.",
                "per share. The ex-event closing price is EUR 28.80.",
                "per share. Closing price of Oudewater: EUR 30.00.",
                "and an ordinary dividend of EUR 0.50. The ordinary dividend goes ex a week later.",
            )
        ),
        ("Special dividend", "Quarnes pays a special dividend of EUR 1.2O per share."),
        ("Special dividend", "Quarnes pays a dividend of EUR 3.00 per share, ordinary and special together."),
        ("Special dividend", "A subsidiary of Quarnes pays a special dividend of EUR 1.20 per share."),
        ("Bonus issue", "Holders will hold 11 shares for every 10 shares held."),
        ("Bonus issue", "Holders get 1 Oudewater share for every 10 shares held."),
        ("Rights issue", "1 new share for 4 held, at EUR 8.00. New shares are not entitled to the dividend."),
        ("Rights issue", "Holders may buy 2 new shares for every 4 shares held at EUR 8.00 for both."),
        ("Rights issue", "Holders may buy 2 new shares for every 5 shares held at a total price of EUR 8.00."),
        ("Merger", "Oudewater holders get 2 Quarnes shares for each Oudewater share."),
        ("Merger", "Holders get 2 Oudewater shares or EUR 30.00 in cash for each share."),
        ("Merger", "Holders get 2 Oudewater shares and EUR 6.00 in cash for every 3 shares."),
        ("Merger", "For every 3 shares, holders get 2 Oudewater shares and EUR 6.00 in cash."),
    ],
)
def test_a_twist_is_not_read_in_silence(notice, action, details):
    assert notice(about(action, details)).code == 3
