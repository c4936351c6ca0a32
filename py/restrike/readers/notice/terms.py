"""The event and its terms: from the title, the sentences and the formula."""

import re
from collections.abc import Iterator
from decimal import Decimal

from ...core.exact import EXACT, plain
from .prose import FOOTNOTE, Prose
from .sightings import NUMBER, Sighting, figures, seen, seen_figure

_EVENTS = {
    "special_dividend": r"(?:special|speciaal|speciale|extraordinary|exceptional|extra|super|bijzonder|buitengewoon)"
    r" ?(?:cash |interim )?dividend|dividende (?:special|exceptionnel|extraordinaire)|distribution exceptionnelle"
    r"|(?:special|extraordinary) (?:cash )?distribution",
    "return_of_capital": r"(?:return|repayment|reduction) of (?:share )?capital"
    r"|capital (?:return|repayment|reduction|decrease)|(?:remboursement|reduction) d[eu] capital"
    r"|(?:terugbetaling|teruggave) van kapitaal|kapitaal ?s?(?:terugbetaling|vermindering|teruggave|uitkering)",
    "rights_issue": r"rights? (?:issue|offering)|augmentation de capital|emission de droits|claim-? ?emissie"
    r"|kapitaalverhoging",
    "bonus_issue": r"bonus (?:share )?issue|bonus shares|scrip issue|bonus ?(?:emissie|aandelen|uitgifte)"
    r"|attribution (?:gratuite d'actions|d'actions gratuites)",
    "split": r"(?:reverse )?(?:stock |share )?split\b|(?:share )?consolidation|subdivision|regroupement|samenvoeging"
    r"|division (?:d'actions?|des actions|du nominal|de l'action)|(?:omgekeerde )?(?:aandelen|\b)splitsing",
    "demerger": r"demerger|spin-? ?off|scission|afsplitsing",
    "merger": r"merger|take-? ?over|(?:exchange|tender|public) offer|fusion|offre publique|fusie|overname"
    r"|openbaar bod",
}
EVENT = "|".join(_EVENTS.values())
_METHODS = {
    "ratio": r"ratio[ -]?method|methode du ratio",
    "package": r"(?:package|basket|pakket)[ -]?method|methode du (?:package|panier)",
    "fair_value": r"fair[ -]value|juste valeur|reele waarde",
}
_CURRENCY = r"(?:[€$£]|(?<![a-z])(?:euros?|eur|usd|gbp|gbx|chf|nok|sek|dkk|dollars?|pence)(?![a-z]))"
_MONEY = (
    rf"(?P<before>{_CURRENCY}) ?(?P<first>{NUMBER})"
    rf"|(?<![0-9.,])(?P<second>{NUMBER}){FOOTNOTE}? ?"
    rf"(?:(?P<cents>(?:euro ?)?cent(?:s|imes|en)?\b)|(?P<after>{_CURRENCY}))"
)
_CLOSE = (
    r"(?:cum[ -]event[ -](?:price|prijs|koers)|(?:prix|cours) cum[ -]event|closing price|cours de cloture|slotkoers)"
)
# What a sum of money is, by the last of these before it. "other" keeps a sum from being taken for the one before.
_SUMS = {
    "amount": f"{_EVENTS['special_dividend']}|{_EVENTS['return_of_capital']}",
    "dividend_disadvantage": r"dividend disadvantage|not (?:be )?(?:entitled to|receive|rank for) [^.€]{0,40}?dividend",
    "ordinary_dividend": r"(?:ordinary|regular|normal|final|interim|gewoon|gewone|regulier|normaal|slot)"
    r" ?(?:cash )?dividend|dividende (?:ordinaire|normal)",
    "subscription_price": r"(?:subscription|issue|offer) price|prix (?:de souscription|d'emission)"
    r"|(?:inschrijvings?|uitgifte|emissie) ?(?:prijs|koers)|at a price|au prix|tegen een (?:prijs|koers)",
    "cum_price": _CLOSE,
    "other": r"\btotal|totaal|\bfees?\b|\bfrais\b|nominal|par value|\bnet\b|\bratio\b|\btax\b",
}
_KEYWORDS = "|".join(f"(?P<{name}>{pattern})" for name, pattern in _SUMS.items())
# What a sum "per share" is, where nothing else names it or gives that term.
_PER_SHARE = {"rights_issue": "subscription_price", "special_dividend": "amount", "return_of_capital": "amount"}
_A_SHARE = rf"{FOOTNOTE}? (?:gross |bruto? )?(?:per|par|a|for each) (?:[a-z]+ )?(?:share|action|aandeel)"
_MILLIONS = r" ?(?:mill?io|miljoen|bill?io|milj?l?i?ard|mln|m\b|bn\b)"
_ROUGH = r"approx|\babout\b|\baround\b|circa|estimated|\bup to\b|environ|estime|ongeveer|geschat|naar schatting|±|~"
_LINK = (
    r" ?(?:[0-9] )?(?:gross |bruto? )?(?:(?:per|par) [a-z]+ )?(?:(?:as|als|en tant que|au titre d[eu]) )?(?:an? |een )?"
)
_WORDS = (
    "one un une een a each every chaque elk elke ieder iedere",
    "two deux twee",
    "three trois drie",
    "four quatre vier",
    "five cinq vijf",
    "six zes",
    "seven sept zeven",
    "eight huit acht",
    "nine neuf negen",
    "ten dix tien",
    "eleven onze elf",
    "twelve douze twaalf",
)
_COUNTS = {word: n for n, words in enumerate(_WORDS, 1) for word in words.split()}
_COUNTS |= {"fifteen": 15, "quinze": 15, "vijftien": 15, "twenty": 20, "vingt": 20, "twintig": 20, "fifty": 50}
_COUNT = rf"(?<![a-z0-9.,])(?:{NUMBER}|(?:{'|'.join(_COUNTS)})\b)"
_GAP = r"(?:[^.;:]|\.(?=[0-9])){0,80}?"  # Within one sentence.
_EVERY = r"(?:(?:every|each|chaque|elke?|iedere?) )?"
_SHARES = r"(?: \([0-9]+\))?(?: (?!for|pour|voor|per\b)[a-z'-]+){0,4}? (?:shares?|actions?|(?:bonus)?aande(?:el|len))\b"
_NEW_FOR_HELD = (
    rf"(?P<new>{_COUNT}){_SHARES}{_GAP}(?<![a-z])(?:for|per|pour|voor) {_EVERY}(?P<held>{_COUNT}){_SHARES}",
    rf"\b(?:for|per|pour|voor) {_EVERY}(?P<held>{_COUNT}){_SHARES}{_GAP} (?P<new>{_COUNT}){_SHARES}",
)
_HELD_INTO_NEW = (
    rf"{_EVERY}(?P<held>{_COUNT}){_SHARES}{_GAP}"
    rf" (?:into|by|en|contre|par|in|tot|naar) (?P<new>{_COUNT}){_SHARES}"
)
_CONSOLIDATION = r"reverse|consolidat|regroup|omgekeerd|samenvoeg|samengevoegd"


def terms_of(prose: Prose) -> Iterator[Sighting]:
    """The sightings in one language."""
    label = prose.first(r"(?:corporate action|operation(?: sur titres?)?) ?:.{0,100}")
    match = (label and re.compile(EVENT).search(prose.folded, *label.span())) or prose.first(EVENT)
    kind = next(name for name, pattern in _EVENTS.items() if re.fullmatch(pattern, match[0])) if match else None
    if (
        match
        and kind == "split"
        and (cash := re.compile(_SUMS["amount"]).search(prose.folded, match.end(), match.end() + 40))
    ):
        match, kind = cash, next(name for name, pattern in _EVENTS.items() if re.fullmatch(pattern, cash[0]))
    if match and kind:
        yield seen(prose, "type", kind, *match.span())
    methods = [(found.start(), name, found) for name, pattern in _METHODS.items() if (found := prose.first(pattern))]
    if methods:
        _, name, found = min(methods, key=lambda method: method[0])
        yield seen(prose, "method", name, *found.span())
    yield from _unmerged(prose, _sums(prose, kind))
    yield from _ratio(prose)
    yield from _shares(prose, kind)


def _sum_of(prose: Prose, money: re.Match[str]) -> tuple[list[str], bool]:
    """The figure, and whether it is in euros."""
    values = figures(prose, money["first"] or money["second"])
    unit = money["before"] or money["after"] or "€"
    return [plain(value.scaleb(-2, EXACT) if money["cents"] else value) for value in values], unit[0] in "€e"


def _sums(prose: Prose, kind: str | None) -> list[Sighting]:
    """Each sum of money, named by the words around it. The formula's own are read by `_formula`."""
    found, spans = _formula(prose)
    in_formula = {at for start, end in spans for at in range(start, end)}
    unnamed: list[Sighting] = []
    after_last = 0
    for money in prose.find(_MONEY):
        if re.compile(_MILLIONS).match(prose.folded, money.end()):
            continue
        start, after_last = max(after_last, money.start() - 150), money.end()
        if money.start() in in_formula:
            continue
        sentence = max(start, prose.folded.rfind(". ", start, money.start()))
        word = _word_for(prose, money, sentence)
        name = (word.lastgroup or "") if word else _PER_SHARE.get(kind or "", "other")
        span = (min(word.start(), money.start()), max(word.end(), money.end())) if word else money.span()
        after_last = span[1]
        values, in_euros = _sum_of(prose, money)
        if name == "other" or not (word or re.compile(_A_SHARE).match(prose.folded, money.end())):
            continue
        if not in_euros and name != "cum_price":
            found.append(seen(prose, "foreign_amount", prose.written(money), *span))
        elif word:
            found += [seen(prose, name, value, *span) for value in values]
        else:
            unnamed += [seen(prose, name, value, max(sentence + 1, span[0] - 40), span[1]) for value in values]
        if name == "amount" and re.search(_ROUGH, prose.folded[max(sentence, span[0] - 20) : span[1]]):
            found.append(seen(prose, "approximate", "yes", *span))
    bare = rf"{_CLOSE}(?: officiel)? ?[:=] ?({NUMBER})(?! ?(?:[-/]|{_CURRENCY}|[a-z]{{3,9}} [0-9]{{4}}))"
    found += [sighting for match in prose.find(bare) for sighting in seen_figure(prose, "cum_price", match)]
    named = {sighting.name for sighting in found}
    return found + [sighting for sighting in unnamed if sighting.name not in named]


def _word_for(prose: Prose, money: re.Match[str], sentence: int) -> re.Match[str] | None:
    """The dividend that follows a sum directly ("a €2 special dividend"), else the last keyword before it."""
    keywords = re.compile(_KEYWORDS)
    link = re.compile(f"{FOOTNOTE}?{_LINK}").match(prose.folded, money.end())
    word = keywords.match(prose.folded, link.end()) if link else None
    is_label = word and prose.folded[word.end() : word.end() + 2].strip().startswith(":")
    if word and word.lastgroup in ("amount", "ordinary_dividend") and "dividend" in word[0] and not is_label:
        return word
    return next(reversed(list(keywords.finditer(prose.folded, sentence, money.start()))), None)


def _formula(prose: Prose) -> tuple[list[Sighting], list[tuple[int, int]]]:
    """(Close − ordinary − special) ÷ (close − ordinary): what only the numerator subtracts is the amount."""
    term = rf" ?- ?(?:{_CURRENCY} ?)?({NUMBER})(?: ?{FOOTNOTE}| [0-9](?![0-9.,]))?(?: ?{_CURRENCY}(?! ?[0-9]))?"
    parts = list(prose.find(rf"{_CLOSE}(?:{term}){{1,4}}"))
    spans = [part.span() for part in parts]
    if not parts or re.search(r"[$£]|usd|gb[px]|chf|[nsd][oek]k", parts[0][0]):
        return [], spans
    above = re.findall(term, parts[0][0])
    below = re.findall(term, parts[1][0]) if parts[1:] and parts[1].start() - parts[0].end() < 30 else []
    named = [("ordinary_dividend" if text in below else "amount", text) for text in above]
    if below and above.count(below[0]) > 1:  # The two dividends are equal.
        named.append(("amount", below[0]))
    return [seen(prose, name, plain(v), *spans[0]) for name, text in named for v in figures(prose, text)], spans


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


def _ratio(prose: Prose) -> Iterator[Sighting]:
    # "Ratio = (…) / (…) = 0.86111" gives its figure last. "A ratio of 2 new shares" and "Ratio: 1:5" are terms.
    lead = r"(?<!exchange )(?<!split )(?<!subscription )\bratio(?: ?[:=]| is| of| de| van| est| bedraagt)?"
    shares = "(?:new|nouvel|nieuw|for|pour|voor|share|action|aande)"
    end = rf"(?! ?[-/:=÷x×)%] ?[0-9(€e]| ?\)| {shares}[a-z]*\b(?![a-z ]{{0,20}}:))"
    formula = rf"(?:[^=:a-z]|{_CLOSE}|eur){{1,90}}= ?"
    for match in prose.find(rf"{lead} ?(?:{formula})?({NUMBER}){end}"):
        if re.search("[.,]", match[1]) or (
            re.search("[:=]", match[0]) and prose.folded[match.end() : match.end() + 2] != " -"
        ):
            value = match[1].replace(",", ".")  # A ratio has no thousands.
            if re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", value):
                yield seen(prose, "ratio", value, *match.span())


def _count(prose: Prose, text: str) -> list[str]:
    return [str(_COUNTS[text])] if text in _COUNTS else [plain(value) for value in figures(prose, text)]


def _shares(prose: Prose, kind: str | None) -> Iterator[Sighting]:
    """Terms stated in words. A bare "1:5" means different things in different notices, and is not read."""
    consolidates = prose.first(_CONSOLIDATION)
    if kind in ("bonus_issue", "rights_issue", "demerger"):
        names, patterns = ("new_shares", "held_shares"), list(_NEW_FOR_HELD)
    elif kind == "split" or (kind in ("special_dividend", "return_of_capital") and consolidates):
        names, patterns = ("shares_after", "shares_before"), [_HELD_INTO_NEW, *_NEW_FOR_HELD]
    else:
        return
    patterns.append(rf"(?P<new>{_COUNT})[- ](?:for|pour|voor)[- ](?P<held>{_COUNT})(?= (?:{EVENT}))")
    for pattern in patterns:
        for match in prose.find(pattern):
            if re.search(r"contra[ct]|lot size", prose.folded[match.start() : match.end() + 16]):
                continue
            new, held = _count(prose, match["new"]), _count(prose, match["held"])
            if not (new and held) or (names[0] == "shares_after" and new == held):
                continue
            # "10-for-1 reverse split" is said both ways round; fewer shares come out of it.
            if (
                pattern is patterns[-1]
                and consolidates
                and Decimal(new[0]) > Decimal(held[0])
                and names[0] == "shares_after"
            ):
                new, held = held, new
            for name, values in zip(names, (new, held), strict=True):
                yield from (seen(prose, name, value, *match.span()) for value in values)
            return
