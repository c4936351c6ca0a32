"""Letters to clients."""

import io
import re
from datetime import date
from decimal import Decimal
from html.parser import HTMLParser
from zipfile import ZipFile

import pytest

from restrike.core.events import EVENTS
from restrike.desk import work_out
from restrike.desk.notice import open_notice
from restrike.messages import LANGUAGES, Wording
from restrike.readers.terms.request import read_request
from restrike.records.letter import Sender
from restrike.records.notice import FeeWaiver
from restrike.records.terms import Terms
from restrike.writers.letter import Letters, file_names
from restrike.writers.letter.event import cause_sentences
from support import CASES, FINAL, HELD, PRELIMINARY
from writers.examples import ACCOUNTS, CLOSE_OUT, PACKAGE, option, telenet

BOOK = "account,class,expiry,type,strike,position\nK1,{code},{expiry},call,{strike},4\n"


class Document(HTMLParser):
    """Each letter's text, and every tag and attribute."""

    def __init__(self, data):
        super().__init__()
        self.letters, self.names = [], set()
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.names |= {tag, *dict(attributes)}
        if tag == "article":
            self.letters.append("")

    def handle_data(self, data):
        if self.letters:
            self.letters[-1] += data + " "


@pytest.fixture
def letters(export):
    return lambda request, lang="en", *options: Document(export(request, "letter", lang, *options)).letters


@pytest.fixture
def from_notice(notice, saved):
    def run(text, book=None, *options):
        series = ("--series", saved(book, "book.csv")) if book else ()
        done = notice(text, "--format", "letter", *series, *options)
        return done, Document(done.out).letters

    return run


def test_a_letter_says_what_happens_to_each_position(letters):
    first, _ = letters(ACCOUNTS, "en", "--firm", "Dijle Securities", "--closing", "Call the desk.")
    for words in (
        "Account A100",
        "returning capital to its shareholders: 4.50 a share",
        "10 TLN calls (September 2011, strike 30.00, 100 shares a contract), which becomes 10 TLN contracts of 100 "
        "shares and 10 TNX contracts of 16 shares, with strike 25.83. You receive 3.17.",
        "value is kept",
        "lapse after the close on 25 July 2011",
        "You do not need to do anything",
        "Call the desk.\n\nYours sincerely,\nDijle Securities",
    ):
        assert words in first
    assert "Draft" not in first


def test_a_letter_has_nothing_of_another_account(letters):
    first, second = letters(ACCOUNTS)
    assert [words for words in ("A200", "28.00", "24.11", "2.24", "0.93", "December") if words in first] == []
    assert "A100" not in second
    assert "In total you pay 2.24." in second
    assert letters(telenet(ACCOUNTS["contracts"][0]["series"][0]))[0].strip() == first.strip()


def test_users_text_stays_text_and_nothing_is_fetched_or_run(export):
    hostile = '<img src=x onerror="y">'
    data = export(telenet(option(hostile, 1), code="<b>"), "letter", "en", "--firm", hostile, "--closing", "<script>")
    document = Document(data)
    assert document.letters[0].count(hostile) == 3
    assert document.names.isdisjoint({"script", "img", "b", "link", "a", "src", "href", "onerror"})
    assert not re.search(rb"url\(|@import|http", data)


def test_cash_that_is_not_known_is_not_called_nothing(letters):
    partly, unknown = letters(telenet(option("A", 10, settlement_price="2.85"), option("A", 1, "28"), option("B", 1)))
    assert "For the positions whose amount is known, you receive 3.17. For one position" in partly
    assert "depends on a settlement price" in unknown
    assert "neither pay nor receive" not in unknown
    (exact,) = letters(
        {**telenet(option("A", 1)), "event": {"type": "split", "shares_before": "1", "shares_after": "2"}}
    )
    assert "neither pay nor receive" in exact


def test_a_contract_that_is_left_with_no_shares_ends(letters):
    event = {"type": "split", "shares_before": "500", "shares_after": "1"}
    (letter,) = letters({**telenet(option("A", 1)), "event": event})
    assert "is expected to end" in letter
    assert "neither pay nor receive" not in letter
    assert "value is kept" not in letter


def test_a_package_and_a_close_out_are_explained(letters):
    (package,) = letters(PACKAGE)
    assert "each contract is for 500 FCA shares, 50 Ferrari shares and 5.00 in cash" in package
    modelled, published = letters(CLOSE_OUT)
    assert all(words in modelled for words in ("cannot continue", "an estimate", "you receive about 2,240.00"))
    assert "In total you pay 360.00." in published
    assert "estimate" not in published


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_kind_of_event_has_its_words(letters, lang):
    published = [case["request"] for case in CASES if "request" in case]
    by_terms = {(one["event"]["type"], *one["event"]): one for one in (*published, PACKAGE, CLOSE_OUT)}
    assert all(Wording(lang).has(f"letter.event.{name}") for name in EVENTS)
    for request in by_terms.values():
        assert not re.search(r"[{}]|None", letters(request, lang)[0])


def test_without_accounts_it_is_a_general_explanation(letters):
    series = [option(None, 731, settlement_price="2.85"), option(None, 5), option(None, None, "26.00")]
    (letter,) = letters(telenet(*series))
    assert "Each TLN contract of 100 shares becomes one TLN of 100 and one TNX of 16." in letter
    assert re.findall(r"(\d+\.00) +(\d+\.\d+)", letter) == [("26.00", "22.39"), ("30.00", "25.83")]
    assert [words for words in ("731", "2.85", "Call", "You hold", "Dear") if words in letter] == []
    assert "27.9861" in letters(HELD)[0]


def test_positions_without_an_account_are_reported(cli, saved):
    run = cli("adjust", saved(telenet(option("A", 1), option(None, 2), option("closed", 0))), "--format", "letter")
    assert len(Document(run.out).letters) == 1
    assert "1 position has no account, and is in no letter." in run.err


def test_a_preliminary_notice_gives_letters_before_the_close(from_notice):
    run, (letter,) = from_notice(PRELIMINARY, BOOK.format(code="ZND", expiry="2019-06", strike="40.00"))
    assert run.code == 0
    for words in ("preliminary notice", "approximate", "Zandkreek Marine is paying", "4 ZND calls", "not known yet"):
        assert words in letter
    assert "becomes" not in letter


def test_a_close_that_the_user_gives_leaves_a_preliminary_notice_preliminary(from_notice):
    _, (letter,) = from_notice(PRELIMINARY, None, "--set", "cum_price=50")
    assert "preliminary notice" in letter
    assert "multiplied by 0.89366053" in letter


def test_letters_are_drafts_while_a_figure_differs(from_notice, book):
    assert "Draft" not in from_notice(FINAL)[1][0]
    run, (letter,) = from_notice(FINAL, None, "--set", "adjusted_lot_size=999")
    assert (run.code, "Draft, not to be sent. A figure in the notice differs" in letter) == (1, True)
    run = book("account,strike,position,adjusted strike\nA,30.00,1,25.00\n", "--format", "letter")
    assert (run.code, "Draft, not to be sent" in Document(run.out).letters[0]) == (1, True)


def test_only_the_letter_with_a_doubted_position_is_a_draft():
    outcome = work_out(Terms(read_request(ACCOUNTS)))._replace(doubts={(0, 2): "not_listed"})
    written = Letters(outcome, Wording("en"), Sender())
    assert ["Draft" in letter for letter in Document(written.html().encode()).letters] == [False, True]
    assert written.remarks() == ["1 letter is marked as a draft: a position does not fit the notice's attachment."]


def test_only_a_client_s_fee_waiver_is_passed_on():
    waivers = [
        FeeWaiver("client", Decimal(0), date(2011, 7, 26), date(2011, 12, 16), for_life=False),
        FeeWaiver("liquidity_provider", Decimal(0), None, None, for_life=True),
    ]
    notice = open_notice(FINAL.encode(), {}, ".")._replace(fee_waivers=waivers)
    letter = Letters(work_out(Terms(read_request(ACCOUNTS)), notice), Wording("en"), Sender()).html(["A100"])
    assert "waives its trading fee in the O-class from 26 July 2011 up to and including 16 December 2011." in letter
    assert "as long as" not in letter


def test_the_zip_has_each_account_s_letter_alone():
    archive = ZipFile(io.BytesIO(Letters(work_out(Terms(read_request(ACCOUNTS))), Wording("nl"), Sender()).zipped()))
    assert archive.namelist() == ["brief-A100.html", "brief-A200.html"]
    assert [(b"A100" in data, b"A200" in data) for data in map(archive.read, archive.namelist())] == [
        (True, False),
        (False, True),
    ]


def test_file_names_are_safe_and_distinct():
    accounts = ["A/1", "A-1", "a-1", "../..\\x", "CON", "Zoë", "Zoe", "账户", "口座", "x" * 300, "x" * 301, "A-1~1"]
    names = file_names("letter", accounts)
    assert len({name.lower() for name in names}) == len(accounts)
    assert all(re.fullmatch(r"letter-[\w~-]{1,70}\.html", name, re.ASCII) for name in names)
    assert names[:2] == ["letter-A-1~1.html", "letter-A-1.html"]


def test_a_published_ratio_is_explained_by_the_kind_of_event_that_the_notice_names():
    event = read_request({"event": {"type": "published_ratio", "ratio": "0.9"}}).event
    assert list(cause_sentences(event, "Velmar", Wording("en"), "special_dividend")) == [
        "Velmar is paying a special dividend."
    ]


def test_a_third_of_a_share_is_written_as_a_fraction():
    parts = [{"name": "Velmar", "shares": "1"}, {"name": "Orlen", "shares": "1", "per": "3"}]
    event = read_request({"event": {"type": "package", "components": parts}}).event
    assert "1/3 Orlen" in next(cause_sentences(event, None, Wording("en")))
