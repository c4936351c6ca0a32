"""The sums of money in a notice, each named by the words around it or by its place in the formula."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import reduce
from typing import NamedTuple

from ...core.exact import EXACT, plain
from ...records.notice import Sighting
from .kinds import CASH_EVENT, CLOSE
from .prose import FOOTNOTE, Prose
from .sightings import NUMBER, figures, seen, seen_figure

_CURRENCY = r"(?:[€$£]|(?<![a-z])(?:euros?|eur|usd|gbp|gbx|chf|nok|sek|dkk|dollars?|pence)(?![a-z]))"
_MONEY = (
    rf"(?P<before>{_CURRENCY}) ?(?P<first>{NUMBER})"
    rf"|(?<![0-9.,])(?P<second>{NUMBER}){FOOTNOTE}? ?"
    rf"(?:(?P<cents>(?:euro ?)?cent(?:s|imes|en)?\b)|(?P<after>{_CURRENCY}))"
)
# What a sum of money is, by the last of these before it. "other" keeps a sum from being taken for the one before.
_SUMS = {
    "amount": CASH_EVENT,
    "dividend_disadvantage": r"dividend disadvantage|not (?:be )?(?:entitled to|receive|rank for) [^.€]{0,40}?dividend",
    "ordinary_dividend": r"(?:ordinary|regular|normal|final|interim|gewoon|gewone|regulier|normaal|slot)"
    r" ?(?:cash )?dividend|dividende (?:ordinaire|normal)",
    "subscription_price": r"(?:subscription|issue|offer) price|prix (?:de souscription|d'emission)"
    r"|(?:inschrijvings?|uitgifte|emissie) ?(?:prijs|koers)|at a price|au prix|tegen een (?:prijs|koers)",
    "cum_price": CLOSE,
    "other": r"\btotal|totaal|\bfees?\b|\bfrais\b|nominal|par value|\bnet\b|\bratio\b|\btax\b",
}
_KEYWORDS = "|".join(f"(?P<{name}>{pattern})" for name, pattern in _SUMS.items())
# What a sum "per share" is, where nothing else names it or gives that term.
_PER_SHARE = {"rights_issue": "subscription_price", "special_dividend": "amount", "return_of_capital": "amount"}
_A_SHARE = rf"{FOOTNOTE}? (?:gross |bruto? )?(?:per|par|a|for each) (?:[a-z]+ )?(?:share|action|aandeel)"
_MILLIONS = r" ?(?:mill?io|miljoen|bill?io|milj?l?i?ard|mln|m\b|bn\b)"
_ROUGH = r"approx|\babout\b|\baround\b|circa|estimated|\bup to\b|environ|estime|ongeveer|geschat|naar schatting|±|~"
_LINK = (
    r" ?(?:[0-9] )?(?:gross |bruto? )?(?:(?:per|par) [a-z]+ )?(?:is (?:considered |regarded )?)?"
    r"(?:(?:as|als|aan|de|of|en tant que|au titre d[eu]) )?(?:an? |een |the )?"
)
_ITS_OWN_SUM = rf" ?:| (?:of|de|van) (?:[a-z]+ )?(?:{_CURRENCY}|[0-9])"
_NET, _GROSS = r" ?(?:per [a-z]+ |par action )?net(?:to)?\b", r" ?(?:gross|bruto?)\b"
_OF_PARTS = rf"(?:{_A_SHARE})?,? (?:of which|dont|waarvan) "
# These show that a close or an ordinary dividend is not the one of this adjustment.
_ELSEWHEN = {
    "cum_price": r"discount|premium|decote|\bprime\b|korting|premie",
    "ordinary_dividend": r"(?:was|has been) paid|already|a ete (?:paye|verse|detache)|\bdeja\b|\breeds\b|\bwerd\b",
}


def sums_of(prose: Prose, kind: str | None) -> Iterator[Sighting]:
    """The sightings in one language."""
    return _unmerged(prose, _sums(prose, kind))


def _sum_of(prose: Prose, money: re.Match[str]) -> tuple[list[str], bool]:
    """The figure, and whether it is in euros."""
    values = figures(prose, money["first"] or money["second"])
    unit = money["before"] or money["after"] or "€"
    return [plain(value.scaleb(-2, EXACT) if money["cents"] else value) for value in values], unit[0] in "€e"


def _sums(prose: Prose, kind: str | None) -> list[Sighting]:
    """A formula shows all that is subtracted: the sentences can contradict its amount, but add nothing to it."""
    formula = _formula(prose)
    found, unnamed = _in_sentences(prose, kind, {at for start, end in formula.spans for at in range(start, end)})
    if formula.sightings:
        settled = {"ordinary_dividend"} - {one.name for one in formula.sightings}
        found = [
            one
            for one in found
            if one.name not in settled and not (one.name == "amount" and Decimal(one.value) in formula.parts)
        ]
    found = formula.sightings + found
    bare = rf"{CLOSE}(?: officiel)? ?[:=] ?({NUMBER})(?! ?(?:[-/]|{_CURRENCY}|[a-z]{{3,9}} [0-9]{{4}}))"
    found += [sighting for match in prose.find(bare) for sighting in seen_figure(prose, "cum_price", match)]
    named = {sighting.name for sighting in found}
    return found + [sighting for sighting in unnamed if sighting.name not in named]


def _in_sentences(prose: Prose, kind: str | None, in_formula: set[int]) -> tuple[list[Sighting], list[Sighting]]:
    """The sums that a word names, and those that are only said to be per share."""
    found: list[Sighting] = []
    unnamed: list[Sighting] = []
    text, after_last = prose.folded, 0
    for money in prose.find(_MONEY):
        if re.compile(f"{_MILLIONS}|{_NET}|{_OF_PARTS}").match(text, money.end()):
            continue
        start, after_last = max(after_last, money.start() - 150), money.end()
        if money.start() in in_formula:
            continue
        sentence = max(start, text.rfind(". ", start, money.start()))
        word = _word_for(prose, money, sentence)
        name = (word.lastgroup or "") if word else _PER_SHARE.get(kind or "", "other")
        span = (min(word.start(), money.start()), max(word.end(), money.end())) if word else money.span()
        after_last = span[1]
        priced = kind == "rights_issue" and re.search(r"\b(?:at|a|tegen) $", text[sentence : money.start()])
        if name == "other" or not (word or priced or re.compile(_A_SHARE).match(text, money.end())):
            continue
        rest = text[span[1] : span[1] + 40].partition(". ")[0]
        if name in _ELSEWHEN and re.search(_ELSEWHEN[name], text[max(sentence, span[0] - 40) : span[1]] + rest):
            continue
        values, in_euros = _sum_of(prose, money)
        if not in_euros and name != "cum_price":
            found.append(seen(prose, "foreign_amount", prose.written(money), *span))
        elif word:
            found += [seen(prose, name, value, *span) for value in values]
        else:
            unnamed += [seen(prose, name, value, max(sentence + 1, span[0] - 40), span[1]) for value in values]
        if name == "amount" and re.search(_ROUGH, text[max(sentence, span[0] - 20) : span[1]]):
            found.append(seen(prose, "approximate", "yes", *span))
    return found, unnamed


def _word_for(prose: Prose, money: re.Match[str], sentence: int) -> re.Match[str] | None:
    """The dividend that follows a sum directly ("a €2 special dividend"), else the last keyword before it."""
    keywords, text = re.compile(_KEYWORDS), prose.folded
    link = re.compile(f"{FOOTNOTE}?{_LINK}").match(text, money.end())
    word = keywords.match(text, link.end()) if link else None
    is_dividend = word and word.lastgroup in ("amount", "ordinary_dividend") and "dividend" in word[0]
    if word and is_dividend and not re.compile(_ITS_OWN_SUM).match(text, word.end()):
        return word
    is_gross = re.compile(_GROSS).match(text, money.end())
    before = [one for one in keywords.finditer(text, sentence, money.start()) if not (is_gross and one[0] == "net")]
    return before[-1] if before else None


class _Formula(NamedTuple):
    """`parts` are the figures of an amount that is written as several."""

    sightings: list[Sighting]
    spans: list[tuple[int, int]]
    parts: Sequence[Decimal] = ()


def _formula(prose: Prose) -> _Formula:
    """(Close − ordinary − special) ÷ (close − ordinary): what only the numerator subtracts is the amount."""
    term = rf" ?- ?(?:{_CURRENCY} ?)?({NUMBER})(?: ?{FOOTNOTE}| [0-9](?![0-9.,]))?(?: ?{_CURRENCY}(?! ?[0-9]))?"
    parts = list(prose.find(rf"{CLOSE}(?:{term}){{1,4}}"))
    spans = [part.span() for part in parts]
    if not parts or re.search(r"[$£]|usd|gb[px]|chf|[nsd][oek]k", parts[0][0]):
        return _Formula([], spans)
    above = re.findall(term, parts[0][0])
    below = re.findall(term, parts[1][0]) if parts[1:] and parts[1].start() - parts[0].end() < 30 else []
    if len(above) == 1 and not below:  # It may have two readings.
        return _Formula([seen(prose, "amount", plain(v), *spans[0]) for v in figures(prose, above[0])], spans)
    tops, bottoms = ([value for text in texts for value in figures(prose, text)] for texts in (above, below))
    ordinary = reduce(EXACT.add, bottoms, Decimal(0))
    amount = EXACT.subtract(reduce(EXACT.add, tops, Decimal(0)), ordinary)
    if (len(tops), len(bottoms)) != (len(above), len(below)) or amount <= 0:
        return _Formula([], spans)
    named = {"amount": next((one for one in tops if one == amount), amount), "ordinary_dividend": ordinary}
    sightings = [seen(prose, name, plain(value), *spans[0]) for name, value in named.items() if value]
    return _Formula(sightings, spans, [one for one in tops if one not in bottoms and amount not in tops])


def _unmerged(prose: Prose, found: list[Sighting]) -> Iterator[Sighting]:
    """Copying from a PDF can join a footnote's mark to its figure: 5.20¹ becomes 5.201."""
    note = None if FOOTNOTE in prose.text else re.search(r"(?:[.)] |^)([1-3]) ?[A-Z][a-z']+ [a-z]", prose.text)
    amounts = {sighting.value for sighting in found if sighting.name == "amount"}
    marked = {value for value in amounts if note and re.fullmatch(rf"[0-9]+\.[0-9]+{note[1]}", value)}
    readings = [Decimal(value[:-1] if value in marked else value) for value in amounts]
    settled = len(set(map(Decimal, amounts))) > 1 and len(set(readings)) == 1
    for sighting in found:
        if (
            sighting.name == "amount"
            and sighting.value in marked
            and (settled or re.search(r"\.[0-9]{3}", sighting.value))
        ):
            yield sighting._replace(value=sighting.value[:-1])
            if settled:
                continue
        yield sighting
