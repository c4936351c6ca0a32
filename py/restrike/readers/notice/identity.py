"""Which notice this is: number, market, company, ISIN, dates and conditions."""

import re
from collections.abc import Iterator

from ...records.notice import Sighting
from ..values.dates import MONTH, read_date
from ..values.numbers import Unreadable
from .kinds import EVENT
from .prose import ISSUE, Prose
from .sightings import seen

_DAY = r"[0-9]{1,2}(?:st|nd|rd|th|er)?"
_DATE = (
    rf"(?:[a-z]{{2,7}}(?:day|di|dag),? )?({_DAY}[ -]{MONTH}\.?,?[ -][0-9]{{4}}|{MONTH}\.? {_DAY},? [0-9]{{4}}"
    r"|[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4})"
)
_EFFECTIVE = r"(?:effective date|date effective|date d'effet|effectie?ve datum|ingangsdatum)"
_LAST_CUM = (
    r"(?:after the (?:close|end) of (?:business|trading|the trading (?:session|day))"
    r"|apres la (?:cloture|fin)(?: d[eu](?: la)? (?:marche|seance|session))?"
    r"|(?:aan het einde|na (?:het )?(?:slot|sluiting|afloop)) van de (?:handel|beurs)[a-z]*"
    r"|(?:closing price|cours de cloture|slotkoers)\b(?:(?!€|eur )[^:;]){0,90}?) (?:on|le|du|op|of) "
)
_NUMBER = r"ca ?/ ?[0-9]{2,4} ?/ ?[0-9]{1,4}(?: ?/ ?[a-z]{1,3}\b)?|ca[0-9]{6}[a-z0-9]{1,5}\b"
_MARKETS = {
    "Amsterdam": "amsterdam(?:se)?",
    "Brussels": "brussels?e?|bruxelles",
    "Paris": "paris|parijse?",
    "Lisbon": "lisbon(?:ne)?|lissabon",
    "London": "london|londres|londense?",
    "Dublin": "dublin",
    "Oslo": "oslo",
    "Milan": "milan|milaan",
}
_ANY_MARKET = "|".join(_MARKETS.values())
# The label that ends a labelled value, or the number of the next paragraph.
_NEXT_LABEL = (
    r"(?= (?:[0-9]{1,2}\. )?(?:isin(?: code)?|code isin|corporate action|operation(?: sur titres?)?|references?"
    r"|referentie|conditions?|condities|voorwaarden?|details?|background|achtergrond|contracts?|contrats?|contracten"
    r"|(?:contract ?)?(?:adjustments?|aanpassingen)|ajustements?(?: du contrat)?|company|societe|onderneming|options"
    rf"|opties|futures|{_EFFECTIVE}|{ISSUE}) ?:| [0-9]{{1,2}}\. |$)"
)
_CONTRACT_TITLE = (
    r"(?:equity options|options sur actions(?: individuelles)?|aandelenopties|(?:stock|dividend) futures"
    r"|futures sur actions|aandelenfutures)"
)


def identity_of(prose: Prose) -> Iterator[Sighting]:
    """The sightings in one language."""
    for match in prose.find(rf"\b(?:notice|avis|no|nr|n°|number|numero|nummer)\b°? ?[.:]* ?({_NUMBER})"):
        # A notice's own number stands near its issue date; elsewhere a number refers to an earlier notice.
        before, after = (
            prose.folded[max(0, match.start() - 60) : match.start()],
            prose.folded[match.end() : match.end() + 60],
        )
        if not re.search(r"refer|see |voir |zie ", before) and (
            match.start() < 200 or re.search(ISSUE, before + after)
        ):
            yield seen(prose, "number", match[1].upper().replace(" ", ""), *match.span())
    if market := prose.first(rf"\b({_ANY_MARKET}) (?:market|markt)\b|\b(?:marche d[e']|location ?:) ?({_ANY_MARKET})"):
        name = next(name for name, pattern in _MARKETS.items() if re.fullmatch(pattern, market[1] or market[2]))
        yield seen(prose, "market", name, *market.span())
    if isin := prose.first(r"\bisin\b[^0-9]{0,20}?\b([a-z]{2} ?[a-z0-9]{9} ?[0-9])\b"):
        yield seen(prose, "isin", isin[1].upper().replace(" ", ""), *isin.span())
    yield from _company(prose)
    yield from _dates(prose)
    labelled = prose.first(rf"\b(?:conditions?|condities|voorwaarden?) ?: ?(.{{1,500}}?){_NEXT_LABEL}")
    stated = labelled or prose.first(r"\b((?:subject to|sous reserve|onder voorbehoud) .{5,300}?\.)(?= |$)")
    if stated and not re.fullmatch(r"(?:none|n/a|aucune|geen|-)\.?", stated[1]):
        yield seen(prose, "conditions", prose.written(stated, 1), *stated.span())


def _company(prose: Prose) -> Iterator[Sighting]:
    labelled = prose.first(rf"\b(?:company|societe|onderneming|vennootschap|bedrijf) ?: ?(.{{1,120}}?){_NEXT_LABEL}")
    if labelled:
        name = re.sub(r" ?\(.*\)\.?$", "", prose.written(labelled, 1))
        yield seen(prose, "company", name, *labelled.span())
        return
    # The numbered layout has no label: the name stands between the contracts' codes and the event's title.
    title = prose.first(rf"{_CONTRACT_TITLE}.{{3,200}}?(?= (?:{EVENT}))")
    if title:
        last = list(re.finditer(_CONTRACT_TITLE, title[0]))[-1]
        words = prose.text[title.start() + last.end() : title.end()]
        named = re.fullmatch(
            r":? (?:\([^()]*\) )?[A-Z][A-Z0-9]{1,4}(?:(?:,| and| et| en| &|/) ?[A-Z0-9]{2,5})* ([^:]+)", words
        )
        if named:
            yield seen(prose, "company", named[1].strip(" -"), title.end() - len(named[1]), title.end())


def _dates(prose: Prose) -> Iterator[Sighting]:
    # Labels in one column and dates in the next come out as both labels, then both dates.
    both = prose.first(rf"{ISSUE} ?:? ?{_EFFECTIVE} ?:? ?{_DATE} {_DATE}")
    found = [("issue_date", both, 1), ("effective_date", both, 2)] if both else []
    for name, label in (("issue_date", ISSUE), ("effective_date", _EFFECTIVE), ("last_cum_date", _LAST_CUM)):
        matches = prose.find(rf"{label} ?:? ?{_DATE}")
        found += [(name, match, 1) for match in matches if not both or match.end() > both.end()]
    for name, match, group in found:
        try:
            yield seen(prose, name, read_date(match[group], "dmy").isoformat(), *match.span())
        except Unreadable:
            continue


def is_valid_isin(isin: str) -> bool:
    """ISO 6166: letters count as 10 to 35, and the digits then pass Luhn's check."""
    if not re.fullmatch(r"[A-Z]{2}[A-Z0-9]{9}[0-9]", isin):
        return False
    digits = [int(digit) for letter in isin for digit in str(int(letter, 36))]
    return sum(sum(divmod(digit * (1 + n % 2), 10)) for n, digit in enumerate(reversed(digits))) % 10 == 0
