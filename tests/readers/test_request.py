"""The request format and the command line: every problem at once, each on its field."""

import json
import subprocess
import sys
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from restrike import adjust
from restrike.core.model import Contract
from restrike.readers.terms.request import REQUEST_KEYS
from support import HELD, ROOT, TELENET, TLN, codes


def fields(request):
    return {error["field"]: error["code"] for error in adjust(request)["errors"]}


@pytest.mark.parametrize(
    ("value", "code"),
    [
        ("", "missing"),
        (None, "missing"),
        ("-1", "not_positive"),
        ("0", "not_positive"),
        ("NaN", "not_plain"),
        (float("inf"), "not_a_number"),
        ("1e3", "not_plain"),
        ("4,50", "not_plain"),
        ("٤", "not_plain"),
        (True, "not_plain"),
        ([], "not_plain"),
        pytest.param("9" * 1_000_000, "too_long", id="long"),
        pytest.param(10**5000, "too_long", id="huge"),
        ("32.40", "amount_not_below_price"),
    ],
)
def test_bad_amount(value, code):
    assert fields({"event": {**TELENET["event"], "amount": value}}) == {"event.amount": code}


def test_every_problem_is_listed_at_once():
    request = {
        "rules": "nyse",
        "effective_date": "2011-02-30",
        "event": {"type": "special_dividend", "cum_price": "x", "ordinary_divident": "1"},
        "contracts": [
            {"kind": "option", "lot_size": "0", "series": [{"position": "1.5"}]},
            {"kind": "future", "series": [{"strike": "1"}]},
        ],
    }
    assert fields(request) == {
        "rules": "not_an_option",
        "effective_date": "no_such_date",
        "event.cum_price": "not_plain",
        "event.amount": "missing",
        "event.ordinary_divident": "unknown_key",
        "contracts[0].lot_size": "not_positive",
        "contracts[0].series[0].strike": "missing",
        "contracts[0].series[0].position": "not_whole",
        "contracts[1].series[0].strike": "unknown_key",
        "contracts[1].series[0].settlement_price": "missing",
    }


def test_a_consolidation_must_say_which_share_is_paid():
    event = {**TELENET["event"], "shares_before": "17", "shares_after": "16"}
    assert fields({"event": event}) == {"event.amount_per": "needs_amount_per"}


LEAVES = st.one_of(
    st.none(), st.booleans(), st.floats(), st.integers(), st.text(), st.sampled_from(["1", "0.5", "option", "split"])
)
KEYS = st.sampled_from([*REQUEST_KEYS, *Contract._fields, "type", "shares_before", "shares_after", "strike"])
JUNK = st.recursive(LEAVES, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=5))


@given(JUNK, st.sampled_from(["en", "fr", "nl"]))
def test_junk_gives_a_result_or_errors(junk, lang):
    for request in (junk, {**TELENET, "contracts": [junk]}, {**TELENET, "contracts": [{**TLN, "series": [junk]}]}):
        result = json.loads(json.dumps(adjust(request, lang)))
        assert "ratio" in result or all(error["message"] for error in result["errors"])


def test_json_numbers_are_read_exactly(cli, saved):
    text = '{"event": {"type": "published_ratio", "ratio": 0.100000000000005}}'
    assert cli("adjust", saved(text), "--format", "json").json["ratio"] == "0.100000000000005"


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("{", "not_json"),
        ("", "not_json"),
        ("[]", "not_an_object"),
        ('{"event": 1, "event": 2}', "duplicate_key"),
        pytest.param("[" * 100_000, "not_a_request", id="deep"),
    ],
)
def test_a_bad_file_is_refused_on_standard_output(cli, saved, content, code):
    run = cli("adjust", saved(content), "--format", "json")
    assert (run.code, codes(run.json, "errors"), run.err) == (2, [code], "")


def test_text_errors_go_to_standard_error(cli, tmp_path):
    run = cli("adjust", tmp_path / "absent.json")
    assert (run.code, run.out) == (2, b"")
    assert "absent.json" in run.err


@pytest.mark.parametrize(
    ("lang", "words"),
    [
        ("en", "Strike 30.00 becomes 25.83."),
        ("fr", "Le prix d'exercice 30,00 devient 25,83."),
        ("nl", "Uitoefenprijs 30,00 wordt 25,83."),
    ],
)
def test_text_starts_with_the_answer(cli, saved, lang, words):
    assert cli("adjust", saved(HELD), "--lang", lang).out.decode().startswith(words)


def test_text_says_who_pays(cli, saved):
    text = " ".join(cli("adjust", saved(HELD)).out.decode().split())
    assert "you receive 3.17. The lot was rounded down, so short positions pay long positions." in text
    assert "In total you pay 4.89." in text


def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True
    )
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert not [name for name in archive.namelist() if not name.startswith("restrike")]
        assert (
            "restrike = restrike.cli:main"
            in archive.read(next(n for n in archive.namelist() if "entry_points" in n)).decode()
        )
    # -S hides every installed package: the core needs only the standard library.
    command = [sys.executable, "-S", "-m", "restrike", "adjust", "-", "--format", "json"]
    done = subprocess.run(
        command,
        input=json.dumps(HELD).encode(),
        capture_output=True,
        cwd=tmp_path,
        env={"PYTHONPATH": str(wheel)},
        check=True,
    )
    assert json.loads(done.stdout) == adjust(HELD)


@pytest.mark.parametrize("bad", [{}, 7, {"strike": "x", "colour": "red"}])
def test_only_the_first_thousand_problems_are_looked_for(bad):
    class Endless(list):
        def __iter__(self):
            yield from [bad] * 1010
            pytest.fail("The reader went on.")

    errors = adjust({**TELENET, "contracts": [{"kind": "option", "series": Endless()}]})["errors"]
    assert len(errors) == 1000
    assert errors[0]["field"].startswith("contracts[0].series[0]")
    assert errors[-1]["message"].startswith("Checking stopped here, at 1,000 problems")
