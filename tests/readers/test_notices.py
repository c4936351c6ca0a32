"""Notices: Euronext's own where they are at hand, and invented ones in the same layouts."""

import io
import re
import textwrap
from collections import Counter

import pypdf
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from restrike import check_notice
from restrike.readers.notice import MAX_BYTES, pdf
from support import FINAL, PRELIMINARY, SHARED, about, assert_has, codes, needs_shared, shared_expectations

REAL = shared_expectations("notices")
FINAL_READ = {
    "notice": {
        "number": "CA/2010/412/A",
        "status": "final",
        "market": "Amsterdam",
        "company": "VLIETMOLEN HOLDING NV",
        "isin_valid": True,
        "last_cum_date": "2010-09-14",
        "languages": ["en", "fr", "nl"],
    },
    "request": {
        "rules": "euronext-5dp",
        "effective_date": "2010-09-15",
        "event": {"type": "special_dividend", "cum_price": "21.30", "amount": "2.75"},
        "contracts": [{"kind": "option", "code": "VLM", "new_code": "VLX"}],
    },
    "check": {"ratio": "0.87089", "implied_amount": "2.75", "rows": 18, "matched": 18, "differences": []},
}
PRELIMINARY_READ = {
    "notice": {
        "number": "CA190312DE4",
        "status": "preliminary",
        "company": "Zandkreek Marine",
        "issue_date": "2019-03-12",
        "last_cum_date": "2019-04-18",
        "approximate": True,
    },
    "request": {
        "rules": "euronext",
        "event": {"type": "special_dividend", "cum_price": None, "amount": "5.20", "ordinary_dividend": "1.10"},
        "contracts": [{"kind": "option", "code": "ZND", "new_code": "ZNO"}, {"kind": "future", "code": "ZN6"}],
    },
    "check": None,
    "missing": [],
}


def unmarked(text):
    return re.sub(r"\\[a-z]+|[*#$|{}]", " ", text.replace("^1", "¹"))


def wrapped(text, width):
    return "\n".join(
        textwrap.fill(line, width, break_long_words=False, break_on_hyphens=False) for line in text.split("\n")
    )


REWRITES = {
    "as it is": str,
    "plain": unmarked,
    "narrow": lambda text: "\n".join(line if "\t" in line else wrapped(line, 23) for line in text.split("\n")),
    "all rewrapped": lambda text: wrapped(text.replace("\t", " "), 50),
    "tabs lost": lambda text: re.sub(r"(?m)^ +", "", re.sub(r"\t+", " ", text)),
    "no empty lines": lambda text: re.sub(r"\n+", "\r\n", text),
    "paragraphs": lambda text: "\n".join(wrapped(" ".join(part.split()), 72) for part in text.split("\n\n")),
    "one line": lambda text: " ".join(text.split()),
    "spaced marks": lambda text: unmarked(text).replace("¹", " 1"),
    "joined marks": lambda text: re.sub(r"(?<=\d) +¹", "¹", unmarked(text)).replace("¹", "1"),
    "hard spaces": lambda text: text.replace("€", "€\xa0").replace(":", "\xa0:").replace(" - ", " – "),
    "bars": lambda text: "\n".join(
        f"| {line.replace(chr(9), ' | ')} |" if "\t" in line else line for line in text.split("\n")
    ),
}


@pytest.mark.parametrize("rewrite", REWRITES)
@pytest.mark.parametrize(
    ("text", "expected"), [(FINAL, FINAL_READ), (PRELIMINARY, PRELIMINARY_READ)], ids=["final", "preliminary"]
)
def test_an_invented_notice(notice, text, expected, rewrite):
    run = notice(REWRITES[rewrite](text))
    assert_has(run.json, expected)
    assert run.code == 0


@needs_shared
@pytest.mark.parametrize("rewrite", REWRITES)
@pytest.mark.parametrize("name", REAL or ["absent"])
def test_a_real_notice(notice, name, rewrite):
    run = notice(REWRITES[rewrite]((SHARED / "notices" / name).read_text(encoding="utf-8")))
    assert_has(run.json, REAL[name])
    assert (run.code, run.json["missing"]) == (0, [])


@needs_shared
def test_telenets_misprint_and_expiries(notice):
    result = notice((SHARED / "notices" / "telenet-2011.txt").read_bytes()).json
    (finding,) = result["findings"]
    assert "€3240" in finding["message"]
    assert "€32.40" in finding["message"]
    assert list(expiries(result).values()) == [10, 14, 8, 8, 7, 6]


def expiries(result):
    return Counter(series["expiry"] for series in result["request"]["contracts"][0]["series"])


@pytest.mark.parametrize("rewrite", REWRITES)
def test_an_expiry_is_right_or_unknown(notice, rewrite):
    def series(text):
        return {(one["expiry"], one["strike"]) for one in notice(text).json["request"]["contracts"][0]["series"]}

    assert {one for one in series(REWRITES[rewrite](FINAL)) if one[0]} <= series(FINAL)


def test_short_rows_keep_their_expiry_only_with_their_columns(notice):
    assert expiries(notice(FINAL).json) == {"2010-10": 2, "2010-12": 4, "2011-03": 3}
    assert expiries(notice(FINAL.expandtabs(24)).json) == {"2010-10": 2, "2010-12": 4, "2011-03": 3}
    lost = notice(REWRITES["tabs lost"](FINAL)).json
    assert expiries(lost) == {"2010-10": 2, "2010-12": 2, "2011-03": 2, None: 3}
    assert "attachment_expiry_unknown" in codes(lost)


@pytest.mark.parametrize("part", [0, 1, 2])
def test_each_language_alone(notice, part):
    text = FINAL[: FINAL.index("Individual Equity")].split("CORPORATE ACTION NOTICE")[part + 1]
    result = notice(text).json
    assert_has(
        result, {"request": FINAL_READ["request"], "missing": [], "notice": {"languages": [["en", "fr", "nl"][part]]}}
    )


def test_a_wrong_row_is_listed_with_both_figures(notice):
    run = notice(FINAL.replace("26.00\t22.64\t100", "26.00\t22.65\t100"))
    difference = {"code": "VLM", "expiry": "2011-03", "strike": "26.00", "published": "22.65", "computed": "22.64"}
    assert run.code == 1
    assert_has(run.json["check"], {"rows": 18, "matched": 17, "differences": [difference]})


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [("115 ", "114 ", "adjusted_lot_size"), (" 15)", " 14)", "class_lot"), ("75 ", "70 ", "ratio")],
)
def test_a_wrong_lot_or_ratio_is_found(notice, old, new, name):
    run = notice(FINAL.replace(old, new))
    assert (run.code, [one["name"] for one in run.json["check"]["differences"]]) == (1, [name])


def test_an_unread_line_of_the_attachment_is_reported(notice):
    run = notice(FINAL.replace("22.64\t100", "22.6A\t100"))
    assert (run.code, run.json["check"]["unread"]) == (3, 1)


def test_the_ratios_places_choose_the_rulebook(notice):
    assert notice(FINAL.replace("87089", "87089202")).json["request"]["rules"] == "euronext"


def test_a_misprint_goes_with_the_majority(notice):
    result = notice(FINAL.replace("€ 21,30", "€ 2130")).json
    assert (result["check"]["cum_price"], codes(result)) == ("21.30", ["languages_differ"])


def test_without_a_majority_the_user_is_asked(notice):
    text = FINAL.replace("€ 21,30", "€ 2130").replace("21,30 €", "21,80 €")
    run = notice(text)
    assert (run.code, run.json["errors"][0]["field"], run.json["check"]["cum_price"]) == (2, "notice.cum_price", None)
    assert_has(notice(text, "--set", "cum_price=21.30").json, FINAL_READ)


def test_a_wrong_check_digit(notice):
    assert "isin_check_digit" in codes(notice(PRELIMINARY.replace("BE0999", "BE0989")).json)


def labelled_final(table, lot=125):
    return (
        about(
            "Special dividend",
            "Cum Event Price: €50.00. Ratio: 0.80000000. Lot Size: It is divided by the Ratio. "
            f"The adjusted lot size is {lot}. A new contract QRO will be introduced with a lot size of 25.",
        )
        + f"\nIndividual Equity Options QRS\nExpiry\tStrike price\tAdjusted strike price\n{table}"
    )


@pytest.mark.parametrize("expiry", ["Mar-20", "2020-03", "March 2020", "20/03/2020"])
def test_an_attachment_with_a_series_a_row(notice, expiry):
    run = notice(labelled_final(f"{expiry}\t40.00\t32.00\n{expiry}\t50.00\t40.01\n", lot=126))
    assert [(one["published"], one["computed"]) for one in run.json["check"]["differences"]] == [
        ("126", "125"),
        ("40.01", "40.00"),
    ]
    assert (run.code, run.json["check"]["matched"], len(run.json["check"]["figures"])) == (1, 1, 2)
    assert {name[:7] for name in expiries(run.json)} == {"2020-03"}


def test_a_lot_that_goes_from_one_size_to_another(notice):
    text = labelled_final("").replace("The adjusted lot size is 125", "The lot size will be adjusted from 100 to 126")
    assert [one["published"] for one in notice(text).json["check"]["differences"]] == ["126"]


def test_a_table_with_unknown_titles_is_not_passed_over(notice):
    run = notice(labelled_final("Mar-20\t40.00\t32.00\nFutures QR6\nBefore\tAfter\n50.10\t40.08\n"))
    assert (run.code, run.json["check"]["matched"], run.json["check"]["unread"]) == (3, 1, 1)


def test_a_close_far_from_the_strikes(notice):
    text = labelled_final("Mar-20\t40.00\t32.00\n")
    assert "close_far_from_strikes" not in codes(notice(text).json)
    assert "close_far_from_strikes" in codes(notice(text.replace("€50.00", "€5000")).json)


def pdf_of(pages, password=None):
    writer, output = pypdf.PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    if password:
        writer.encrypt(password, algorithm="RC4-128")
    writer.write(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("Dear Sir, the ratio of flour to water is 2.5, as you will notice.", "not_a_notice"),
        ("", "not_a_notice"),
        (FINAL + PRELIMINARY, "several_notices"),
        (pdf_of(1), "pdf_no_text"),
        (pdf_of(1, "secret"), "pdf_locked"),
        (pdf_of(1)[:120], "pdf_damaged"),
        (pdf_of(pdf.MAX_PAGES + 1), "pdf_too_long"),
        (b" " * (MAX_BYTES + 1), "file_too_large"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isidentifier() else "",
)
def test_refusal(notice, content, code):
    run = notice(content)
    assert (run.code, codes(run.json, "errors")) == (2, [code])


@pytest.mark.parametrize(
    ("lang", "words"), [("en", "18 of 18 agree"), ("fr", "18 sur 18 concordent"), ("nl", "18 van 18 kloppen")]
)
def test_text(cli, saved, lang, words):
    assert words in cli("notice", saved(FINAL), "--lang", lang).out.decode()


def survives(text):
    result = check_notice(text.encode(errors="replace"))
    return bool(result.get("errors") or result["notice"]["status"])


@given(
    st.sampled_from([FINAL, PRELIMINARY]),
    st.integers(0, 3000),
    st.integers(0, 400),
    st.text("0123456789.,€¹ \n\t-:()|$\\{İß", max_size=12) | st.text(max_size=5),
)
def test_cut_and_spliced_text_is_read_or_refused(text, at, length, noise):
    assert survives(text[:at])
    assert survives(text[:at] + noise + text[at + length :])


@settings(max_examples=20)
@given(
    st.lists(st.sampled_from((FINAL + PRELIMINARY).split(" ")), min_size=1, max_size=4),
    st.sampled_from(["", " ", "\n"]),
)
def test_long_repetitive_text_is_read_or_refused(words, gap):
    """A pattern that backtracked over the whole text would not come back from this."""
    piece = " ".join(words) + gap or " "
    assert survives(PRELIMINARY + piece * (30_000 // len(piece)))
