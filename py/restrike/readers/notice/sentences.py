"""A notice's tokens by language and by sentence, and whether a sentence is plain."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from ...records.notice import CASH_EVENTS, UNKNOWN_WORD, Figure, FigureKind, Status
from ..values.dates import MONTHS
from ..values.text import fold
from ..vocabulary.notices import LANGUAGES, words_of
from .amounts import is_year
from .markup import BAR
from .tokens import Run, Token

_LONGEST = 150  # Tokens. A longer sentence is cut, which keeps the reading linear.
_QUOTED_BEFORE, _QUOTED_AFTER = 120, 80
_ENOUGH_WORDS = 3
_LONGEST_LABEL = 6
_KINDS: dict[str, FigureKind] = {"sum": "sum", "number": "number", "percentage": "percent", "date": "date"}
_LABELS = (
    *("company", "isin", "event_label", "conditions", "reference", "section", "adjustment", "orders", "issue_date"),
    *("effective_date", "ex_date", "last_cum_date", "options", "futures", "new_contract", "fee", "cum_price", "ratio"),
    *("lot", "standard_lot", "old_lot", "new_lot", "special_dividend", "ordinary_dividend", "subscription_price"),
    *("fx_rate", "offer_price", "rate_percent", "volatility_percent", "other_occasion", "share_ratio", "strike"),
)
_OPENERS = (*_LABELS, "heading", "contact", "ratio_method", "package_method", "plain", "no_adjustment", "each")
_GOES_ON = (":", ",", "(", "-", "=", "/", "is", "and", "for", "per", "into", "to", "at", "each", "article")
_DESCRIBING = ("the", "a", "an", "le", "la", "de", "het")
_ENDS_AN_ASIDE = (",", ";", ":", ")", "verb", "and", "dividend", "terms", *CASH_EVENTS)
_DOUBTS = {
    **{name: name for name in ("example", "denial", "change", "supposing", "respectively")},
    "cancelled": "denial",
    "revised": "change",
}


class Passage(Run):
    """Tokens of one language, with the text that they lie in."""

    def __init__(self, tokens: Sequence[Token], lang: str, text: str) -> None:
        super().__init__(tokens)
        self.lang, self.text = lang, text

    def written(self, start: int, end: int) -> str:
        """A part of the text on one line."""
        return " ".join(self.text[start:end].replace(BAR, "/").split())

    def figure(self, token: Token, status: Status, why: str, name: str | None = None) -> Figure:
        """The record of one of its tokens."""
        first, last = self[0].start, self.tokens[-1].end
        start, end = max(first, token.start - _QUOTED_BEFORE), min(last, token.end + _QUOTED_AFTER)
        quote = "…" * (start > first) + self.written(start, end).rstrip(" .,;") + "…" * (end < last)
        kind = _KINDS.get(token.which(tuple(_KINDS)) or "", "word")
        figure = Figure(token.start, token.end, kind, token.values, status, name, why, quote, self.lang, token.unit)
        return figure._replace(sentence=first)

    def aside(self, at: int, why: str) -> Figure:
        """A figure that is no term."""
        return self.figure(self[at], "set_aside", why)

    def word(self, first: int, last: int, name: str, value: str) -> Figure:
        """A fact that is read from the words at these places."""
        words = self[first]._replace(end=self[last].end, values=(value,), tags=frozenset())
        figure = Passage([words], self.lang, self.text).figure(words, "read", "plain", name)
        return figure._replace(sentence=self[0].start)

    def statement(self, at: int, why: str) -> Figure:
        """Words that have no value, and may change everything."""
        return self.figure(self[at], "unexplained", why)._replace(kind="statement", values=())


class Sentence(Passage):
    """`label` is the last label at or before its start. `names` are the words that the notice uses as names."""

    def __init__(self, tokens: Sequence[Token], version: "Version", label: Token | None) -> None:
        super().__init__(tokens, version.lang, version.text)
        self.label, self.names = label, version.names
        self.tags = frozenset().union(*(token.tags for token in tokens))

    def has(self, *tags: str) -> bool:
        """Whether any of its tokens has any of these tags."""
        return not self.tags.isdisjoint(tags)

    def is_under(self, *tags: str) -> bool:
        """Whether the last label means any of these."""
        return self.label is not None and self.label.means(*tags)

    def term(self, at: int, name: str | None, doubt: str | None = None, values: tuple[str, ...] = ()) -> Figure:
        """Read where the sentence is plain, and else a suggestion. `doubt` is about this figure alone."""
        token = self[at]._replace(values=values or self[at].values)
        if len(token.values) != 1:
            doubt = doubt or ("decimal_mark" if token.values else "unnamed")
        if self[at + 1].is_unknown and self[at + 1].start == token.end:  # A letter among the digits.
            doubt = doubt or "unnamed"
        why = (doubt or self.doubt) if self.doubt == UNKNOWN_WORD else (self.doubt or doubt)
        return self.figure(token, "unexplained" if why else "read", why or "plain", name)

    def labelled(self, at: int, name: str, values: tuple[str, ...] = ()) -> Figure:
        """The same for a lot or a date, whose label settles what it is: unknown words do no harm."""
        figure = self.term(at, name, None, values)
        return figure._replace(status="read", why="plain") if figure.why == UNKNOWN_WORD else figure

    @cached_property
    def doubt(self) -> str | None:
        """Why its words are not plain. No list of doubtful words is complete, so a word that is not known is one."""
        words = [token for at, token in enumerate(self.tokens) if not self.near(at, 2, "notice_number")]
        if found := next((doubt for doubt in _DOUBTS if any(token.means(doubt) for token in words)), None):
            return _DOUBTS[found]
        if any(self.names_a_time(at) for at in range(len(self.tokens))):
            return "other_date"
        known = all(self.is_name(at) for at in self._main_clause() if self[at].is_unknown)
        return None if known and len(self.tokens) < _LONGEST else UNKNOWN_WORD

    def _main_clause(self) -> Iterator[int]:
        """Without asides, such as "from the sale of its shipyard" or ", the dredging group,"."""
        is_aside = False
        for at, token in enumerate(self.tokens):
            describes = token.means(",") and self[at - 1].is_capitalised and self[at + 1].written in _DESCRIBING
            if token.means("aside") or describes:
                is_aside = True
            elif token.values or token.means(*_ENDS_AN_ASIDE):
                is_aside = False
            if not is_aside:
                yield at

    def names_a_time(self, at: int) -> bool:
        """As in "in May" or "in 2019"."""
        return (fold(self[at].written) in MONTHS or is_year(self[at])) and self[at - 1].written.lower() in ("in", "en")

    def is_name(self, at: int) -> bool:
        """A capital shows a name, except at the start of a sentence."""
        token, following = self[at], self[at + 1]
        if not token.is_capitalised:
            return len(token.written) == 1
        if at and not self[at - 1].means(":"):
            return True
        is_subject = following.means("verb", "legal_form") or (following.is_unknown and following.is_capitalised)
        return is_subject or token.is_code or len(token.written) == 1 or token.written.lower() in self.names


class Version(Passage):
    """The notice in one language."""

    @cached_property
    def names(self) -> set[str]:
        """The unknown words that stand with a capital more than once."""
        counts = Counter(token.written.lower() for token in self.tokens if token.is_unknown and token.is_capitalised)
        return {word for word, count in counts.items() if count > 1}

    @cached_property
    def sentences(self) -> list[Sentence]:
        """A label and its value are one."""
        sentences, label = [], None
        for tokens in self._cut():
            if tokens[0].means(*_LABELS) and Run(tokens).near(0, _LONGEST_LABEL, ":"):
                label = tokens[0]
            sentences.append(Sentence(tokens, self, label))
        return sentences

    def _cut(self) -> Iterator[list[Token]]:
        tokens: list[Token] = []
        for at, token in enumerate(self.tokens):
            parts = token.means("bullet", "heading", BAR) or self._is_dash_bullet(at) or self._is_full_stop(at)
            if tokens and (parts or len(tokens) == _LONGEST or self._starts_anew(at)):
                yield tokens
                tokens = []
            if not parts:
                tokens.append(token)
        if tokens:
            yield tokens

    def _is_dash_bullet(self, at: int) -> bool:
        follows_a_sentence = self[at].starts_line or self[at - 1].means(".", ":")
        return self[at].means("-") and follows_a_sentence and self[at + 1].means("word", "bullet")

    def _is_full_stop(self, at: int) -> bool:
        if not self[at].means("."):
            return False
        before, following = self[at - 1], self[at + 1]
        if following.means("notice_number") or (before.means("approximate", "cited") and following.values):
            return False
        is_short_form = before.means("legal_form", "example") or (len(before.written) == 1 and before.means("word"))
        return following.start != self[at].end and not (is_short_form and not following.is_capitalised)

    def _starts_anew(self, at: int) -> bool:
        """At a label, and at a line that cannot be the rest of a wrapped sentence."""
        token, before = self[at], self[at - 1]
        follows_empty_line = token.starts_line and self.text.count("\n", before.end, token.start) > 1
        if follows_empty_line and before.values and self[at - 2].means(":"):
            return True
        if not (token.is_capitalised and token.means("word")):
            return False
        if self[at + 1].means("=") or (token.means(*_LABELS) and self[at + 1].means(":")):
            return not before.means("example", "approximate", "change", "new", "(") and not self._is_prefix(at - 1)
        if not token.starts_line or before.means(*_GOES_ON):
            return False
        return token.means(*_OPENERS) or bool(before.values) or follows_empty_line

    def _is_prefix(self, at: int) -> bool:
        """A word that starts the label's line, as in "Expected Ratio:"."""
        return self[at].starts_line and self[at].is_unknown and not self[at + 1].starts_line and not self[at].is_code


def by_language(tokens: Sequence[Token]) -> dict[str, list[Token]]:
    """A notice starts again, with its heading or its issue date, for each language."""
    starts = [0, *Run(tokens).find("heading", "issue_date"), len(tokens)]
    language_of = {word: lang for lang in LANGUAGES for word in words_of(lang)["common"]}
    parts: dict[str, list[Token]] = {}
    lang, waiting = LANGUAGES[0], 0
    for start, end in pairwise(starts):
        words = " ".join(token.written for token in tokens[start:end]).lower().split()
        counts = Counter(language_of[word] for word in words if word in language_of)
        if counts and counts.most_common(1)[0][1] >= _ENOUGH_WORDS:
            lang = counts.most_common(1)[0][0]
            parts.setdefault(lang, []).extend(tokens[waiting:end])
            waiting = end
    parts.setdefault(lang, []).extend(tokens[waiting:])
    return parts
