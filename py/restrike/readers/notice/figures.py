"""Every figure of a notice's prose. Each reader names those that it knows, and what is left is unexplained."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from ...records.notice import CASH_EVENTS, NOT_PLAIN, FeeWaiver, Figure
from .amounts import in_currency, is_year, valued
from .caveats import remarks_in, stranger_in
from .dates import named_dates, other_dates
from .event import EVENT_WORDS, doubts_about, event_of, methods_of
from .fees import fee_waivers_of
from .formula import Formula, formulas_in
from .furniture import without_furniture
from .identity import MARKETS, conditions_of, identity_of
from .lots import KINDS, listed_codes, lots_of
from .markup import unmarked
from .scene import Scene, scene_of
from .sentences import Passage, Sentence, Version, by_language
from .shares import shares_of
from .sums import sums_of
from .tokens import Run, tokens_of
from .wording import Wording

_FIGURES = ("sum", "number", "percentage", "date", "phone", "time")
_OF_TERMS = ("share", "right", "lot", "ratio", "dividend", "ordinary_dividend", "strike", "cum_price", *EVENT_WORDS)
_BY_METHOD = {"package": "package", "fair_value": "close_out", "intrinsic": "close_out"}


class Prose(NamedTuple):
    """`figures` are in no order. `exchange` is "eurex" or "ice" where the text names either."""

    figures: list[Figure]
    formulas: list[Formula]
    scene: Scene
    languages: tuple[str, ...]
    fee_waivers: list[FeeWaiver]
    conditions: str | None
    exchange: str | None


def read_prose(text: str, tables: Sequence[int]) -> Prose:
    """`text` has its tables blanked out. `tables` are their places: no sentence runs across one."""
    unmarked_text = unmarked(text)
    text = "•".join(unmarked_text[start + 1 : end] for start, end in pairwise([-1, *tables, len(text)]))
    tokens = tokens_of(text)
    versions, figures = [], []
    for lang, part in by_language(tokens).items():
        prose, numbering = without_furniture(valued(part, lang, text))
        versions.append(Version(prose, lang, text))
        figures += [Passage([one], lang, text).aside(0, "numbering") for one in numbering]
    figures += [figure for version in versions for figure in _setting(version)]
    scene = scene_of(versions, figures)
    listed = {one.values[0]: one.name for one in figures if one.name and one.name in KINDS}
    formulas: list[Formula] = []
    sentences: list[Sentence] = []
    for version in versions:
        found = formulas_in(Version(in_currency(version.tokens, scene.currency), version.lang, text), scene)
        rest = Version(found.prose, version.lang, text)
        formulas += found.formulas
        figures += [*found.figures, *_terms(rest, scene, listed)]
        sentences += rest.sentences
    waivers = next(filter(None, (list(fee_waivers_of(version)) for version in versions)), [])
    conditions = next(filter(None, map(conditions_of, versions)), None)
    exchange = next((name for name in ("eurex", "ice") if Run(tokens).find(name)), None)
    languages = tuple(version.lang for version in versions)
    figures = _first_claims(figures)
    figures += list(_odd_sentences(sentences, figures, scene))
    return Prose(figures, formulas, scene, languages, waivers, conditions, exchange)


def _setting(version: Version) -> Iterator[Figure]:
    """Which notice this is, about which event, contracts and days."""
    event, methods = event_of(version), list(methods_of(version))
    action = event.value if event else None
    method = next((one for one in methods if one.value in _BY_METHOD), None)
    if method:
        yield method._replace(name="type", values=(_BY_METHOD[method.values[0]],))
    if method and method.value != "package":
        yield method._replace(name="basis")
    if event:
        yield event._replace(name="action") if method else event
    yield from methods
    yield from identity_of(version, names_others=bool(method) or action in ("merger", "demerger"))
    yield from listed_codes(version)
    yield from named_dates(version)
    yield from doubts_about(version, action)


def _terms(version: Version, scene: Scene, listed: dict[str, str]) -> Iterator[Figure]:
    yield from lots_of(version, scene, listed)
    yield from shares_of(version, scene)
    yield from _ratios_among_terms(version, scene)
    for sentence in version.sentences:
        yield from (sentence.word(at, at, "awaits_final", "yes") for at in sentence.find("awaits_final"))
        yield from remarks_in(sentence, scene)
        if sentence.has(*_FIGURES):
            yield from sums_of(sentence, scene)
            yield from _factors(sentence, scene)
            yield from _approximations(sentence)
            yield from other_dates(sentence, scene)
            yield from (_leftover(sentence, at) for at in sentence.find(*_FIGURES))


def _ratios_among_terms(version: Version, scene: Scene) -> Iterator[Figure]:
    """A "Ratio:" that comes after words about shares, and before any about the adjustment, may be the company's."""
    begins = version.find("adjustment", "ratio_method", "cum_price", "eurex")
    if scene.kind in CASH_EVENTS or not begins:
        return
    for before, sentence in pairwise(version.sentences):
        if sentence[0].start < version[begins[0]].start and (before.has("share") or sentence.has("share")):
            for figure in sums_of(sentence, scene):
                if figure.name == "ratio":
                    yield figure._replace(status="unexplained", why="whose_ratio")


def _odd_sentences(sentences: Sequence[Sentence], figures: Sequence[Figure], scene: Scene) -> Iterator[Figure]:
    """Those that are not plain or are about another company, unless other words in them are asked about already."""
    asked = {one.start for one in figures if one.kind == "statement" and one.why != "term_unstated"}
    terms = {one.start for one in figures if one.kind in ("sum", "number", "shares") and one.status != "set_aside"}
    for sentence in sentences:
        places = [token.start for token in sentence.tokens]
        if not asked.isdisjoint(places):
            continue
        wording = Wording(sentence)
        if (at := wording.odd_word(gives_terms=not terms.isdisjoint(places))) is not None:
            yield sentence.statement(at, NOT_PLAIN)
        elif terms.isdisjoint(places) and (at := stranger_in(wording, scene)) is not None:
            yield sentence.statement(at, "other_company")


def _factors(sentence: Sentence, scene: Scene) -> Iterator[Figure]:
    """As in "positions are multiplied by 5", and in a package's price: "0.25 x the close of Havik"."""
    for at in sentence.find("number"):
        if sentence[at - 1].means("times") and sentence.has("positions") and sentence[at].written.isdecimal():
            yield sentence.labelled(at, "contracts_each")
        elif (
            scene.kind == "package" and sentence[at + 1].means("times", "×", "*") and sentence.has("cum_price", "price")
        ):
            yield sentence.aside(at, "in_formula")


def _approximations(sentence: Sentence) -> Iterator[Figure]:
    for at in sentence.find("approximate") if sentence.has(*CASH_EVENTS, "dividend", "share") else ():
        if (amount := sentence[sentence.past(at + 1, ".", "is", "at")]).means("sum") and not amount.means("million"):
            yield sentence.word(at, at, "approximate", "yes")._replace(quote=sentence.aside(at, "").quote)


def _leftover(sentence: Sentence, at: int) -> Figure:
    why = _boilerplate(sentence, at)
    return sentence.aside(at, why) if why else sentence.figure(sentence[at], "unexplained", "unnamed")


def _boilerplate(sentence: Sentence, at: int) -> str | None:
    token = sentence[at]
    if token.means("phone", "time"):
        return "contact" if token.means("phone") else "occasion"
    if token.means("percentage"):
        is_a_stake = sentence.near(at, 3, "share") and sentence.has("acquired")
        is_condition = sentence.has("tax", "subject_to") or sentence.is_under("conditions")
        return "condition" if is_a_stake or is_condition else None
    if token.means("sum"):
        return "fee" if sentence.is_under("fee") and not any(map(Decimal, token.values)) else None
    if not token.means("number"):
        return None
    if token.means("spelled") and token.values == ("1",):
        return "per_share"
    if _is_cited(sentence, at):
        return "cited"
    if not token.written.replace(" ", "").isdigit():
        return None
    if (is_year(token) and not sentence[at + 1].means("share")) or sentence[at + 1].means("measure", "orders"):
        return "occasion"
    is_address = sentence.has("contact", "address", "phone", "eurex", *MARKETS) or sentence.is_under("contact")
    return "contact" if is_address and not sentence.has(*_OF_TERMS) else None


def _is_cited(sentence: Sentence, at: int) -> bool:
    """As each number is in "sections 4.2, 4.3 and 5 (7)". "2.6.10.1" is no quantity, wherever it stands."""
    first = at
    while sentence[first - 1].means("number", ",", "and", "(", ")", "/", "-", ".", ":"):
        first -= 1
    is_version = len(sentence[at].written) == 1 and sentence.has("version")
    is_section = sentence[at].written.count(".") > 1 and not sentence[at].values
    return is_section or is_version or sentence[first - 1].means("cited", "notice", "page")


def _first_claims(figures: Iterable[Figure]) -> list[Figure]:
    """A figure belongs to the first reader that names it. Words may give several facts."""
    claimed: dict[tuple[int, str | None], Figure] = {}
    for figure in figures:
        claimed.setdefault((figure.start, figure.name if figure.kind == "word" else None), figure)
    return list(claimed.values())
