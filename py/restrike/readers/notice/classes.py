"""The contracts of a notice: their codes, the standard lot, the O-class clause and the adjusted lots."""

import re
from collections.abc import Iterator

from .prose import Prose
from .sightings import NUMBER, Sighting, seen, seen_figure

_CODE = r"(?!(?:COB|ISIN|EUR|USD|NYSE|OTC|EGM|AGM|CAS|LCH|FLEX)\b)[A-Z][A-Z0-9]{1,3}\b"
_CODES = re.compile(rf" ?:? ?(?:\([^()]{{0,60}}\) ?)?:? ?({_CODE}(?: ?(?:,|and|et|en|&|/) ?{_CODE}){{0,9}})")
_KINDS = {
    "options": r"(?:equity|stock) options?|options sur actions(?: individuelles)?|aandelenopties|\bopti(?:ons|es)",
    "futures": r"(?:stock|dividend) futures?|futures? sur (?:actions|dividendes)(?: individuelles)?|aandelenfutures"
    r"|contrats? a terme(?: sur actions)?|\bfutures",
}
_LOT = r"(?:lot size|contract size|quotite|taille du contrat|contractgrootte)"
_STANDARD = (
    rf"(?:standard {_LOT}|standaard ?contractgrootte|(?:taille|quotite) standard)"
    rf"(?: (?:for|of|du|pour le|van|voor)(?: het)? contra[ct]t? [a-z0-9]{{2,5}})?(?: of| de| van| is)? \(?({NUMBER})"
)
_NEW_CONTRACT = (
    r"new (?:[a-z-]+ ){0,3}?(?:contracts?|class)|nouve(?:au|aux|lle) (?:contrats?|classe)"
    r"|nieuwe? (?:[a-z-]+ ){0,3}?(?:contract(?:en)?|optieklasse)"
)
_O_CLASS = r"\bo-(?:class|klasse)|classe de rompus"
_NAMED = r"will be|shall be|codes?|named|sera|seront|wordt|zal zijn|is|\(o-(?:class|klasse)\)|contracts?|contrat"


def _codes_after(prose: Prose, at: int) -> tuple[list[str], int]:
    found = _CODES.match(prose.text, at)
    return (re.findall(_CODE, found[1]), found.end()) if found else ([], at)


def classes_of(prose: Prose) -> Iterator[Sighting]:
    """The sightings in one language. A list of codes is one value, joined by spaces."""
    listed: dict[str, list[str]] = {}
    headings: list[tuple[int, str, str]] = []
    for kind, pattern in _KINDS.items():
        for match in prose.find(pattern):
            codes, end = _codes_after(prose, match.end())
            if codes and kind not in listed:
                listed[kind] = codes
                yield seen(prose, kind, " ".join(codes), match.start(), end)
            if prose.text[end : end + 2].strip().startswith(":"):
                headings.append((match.start(), kind, codes[0] if codes else ""))
    known = [code for codes in listed.values() for code in codes]
    headings.sort()

    def section(at: int) -> tuple[str, str]:
        """The kind and code that the text at this point is about."""
        _, kind, code = next((h for h in reversed(headings[:200]) if h[0] < at), (0, next(iter(listed), "options"), ""))
        return kind, code or next(iter(listed.get(kind, ())), "")

    if standard := next((m for m in prose.find(_STANDARD) if section(m.start())[0] == "options"), None) or prose.first(
        _STANDARD
    ):
        yield from seen_figure(prose, "standard_lot_size", standard)
    for match in prose.find(
        rf"{_LOT} ?: ?(?:[^.:0-9]{{0,70}}? )?(?:({NUMBER}) (?:shares |actions |aandelen )?(?:to|a|naar) )?({NUMBER})(?![.,]?[0-9]| ?\))"
    ):
        if not re.search(r"divi|delen|gedeeld|standa|final", match[0]):
            code = section(match.start())[1]
            yield from seen_figure(prose, f"adjusted_lot_size.{code}", match, 2)
            if match[1]:
                yield from seen_figure(prose, f"lot_size.{code}", match)
    new_codes: dict[str, tuple[int, int]] = {}
    for match in prose.find(rf"\({_LOT}(?: of| de| van)? ?:? ?({NUMBER})[a-z ]{{0,20}}\)"):
        start = max(0, match.start() - 30)
        if before := list(re.finditer(rf"\b{_CODE}", prose.text[start : match.start()])):
            code, span = before[-1][0], (start + before[-1].start(), match.end())
            for sighting in seen_figure(prose, f"class_lot.{code}", match):
                yield seen(prose, sighting.name, sighting.value, *span)
            if code not in known:
                new_codes.setdefault(code, span)
    clause = None
    for match in prose.find(f"{_NEW_CONTRACT}|{_O_CLASS}"):
        if section(match.start())[0] != "options" or re.search(
            r"\b(?:no|aucune?|geen) $", prose.folded[max(0, match.start() - 8) : match.start()]
        ):
            continue
        if re.match(r" ?: ?(?:no|none|aucune?|geen)\b", prose.folded[match.end() : match.end() + 10]):
            continue
        clause = clause or match
        end = prose.folded.find(". ", match.end(), match.end() + 200)
        stops = [
            match.end(),
            *(
                m.end()
                for m in re.compile(_NAMED).finditer(prose.folded, match.end(), max(end, match.end() + 90 * (end < 0)))
            ),
        ]
        for stop in stops:
            codes, after = _codes_after(prose, stop)
            for code in codes:
                if code not in known and not re.match(
                    r" (?i:contra|group|holding|n\.?v|s\.?a)", prose.text[after : after + 9]
                ):
                    new_codes.setdefault(code, (match.start(), after))
    if new_codes:
        span = next(iter(new_codes.values()))
        yield seen(prose, "new_code", " ".join(new_codes), *span)
        yield seen(prose, "o_class", "yes", *span)
    elif clause:
        yield seen(
            prose, "o_class", "yes", clause.start(), prose.folded.find(" ", clause.end() + 100) % (len(prose.text) + 1)
        )
    if final := prose.first(
        r"(?:in|dans) (?:the|a|la|l'|un|de|een) ?(?:final notice|notice finale|avis (?:final|definitif)|definitieve mededeling)"
    ):
        yield seen(prose, "awaits_final", "yes", *final.span())
