"""Every sentence is accounted for: it is about nothing that the result depends on, or its wording is ordinary.

The list that decides is the one of harmless words, so a word that no list has leads to a question.
"""

from collections.abc import Iterable, Iterator

from ...records.notice import CASH_EVENTS
from ..vocabulary.notices.ordinary import keys_of
from .sentences import Sentence
from .tokens import CURRENCIES, Run, Token

_EVENTS = (*CASH_EVENTS, "rights_issue", "bonus_issue", "split", "consolidation", "demerger", "merger")
_METHODS = ("ratio_method", "package_method", "fair_value_method", "intrinsic_method")
_PAYMENTS = (*CASH_EVENTS, "dividend", "ordinary_dividend", "stated_terms", "subscription_price", "offer_price")
_OUTCOMES = ("adjustment", "ratio", "cum_price", "new_contract", "package", "effective_date", "ex_date", "fx_rate")
_MATTER = (*_EVENTS, *_METHODS, *_PAYMENTS, *_OUTCOMES, "terms", "share_ratio", "matter")
_STATED = (*_PAYMENTS, "paid", "effective_date", "ex_date")
_SHIFTS = (*CURRENCIES[1:], "net", "change", "shifts")
_LIMITS = ("denial", "revised", "limits")
_DATED = ("ex_date", "effective_date", "ordinary_dividend", "adjustment")
_EXPLAINED = ("fx_rate", "business", "awaits_final", "reference", "announced", "notice")
_LOTS = ("lot", "new_lot", "standard_lot")
_POINTERS = (*_LOTS, "right", "strike", "price", "options", "futures", "paid", "entitles", "pointers")
_ACTORS = ("actors", "share")
_ELSEWHERE = ("routine", "business", "contact", "address", "phone", "fee", "margin", "isin", "website")
# An ordinary notice says of these that they change, or that they do not.
_ADJUSTED = (*_LOTS, "strike", "positions", "not_a_term", "routine", "trading", "isin", "margin")
_STARTS_AN_ASIDE = ("aside", "leads", "subject_to", "business")
_ENDS_A_CLAUSE = (",", ";", ":", "nothing")
_ENDS_AN_ASIDE = (*_ENDS_A_CLAUSE, ")", "verb", "verbs", "pointers", "actors", *_MATTER)
_ARTICLES = ("the", "a", "an", "le", "la", "un", "une", "de", "het", "een")
_PENDING_REACH = 3
_SHIFT_REACH = 4
_SHORT_HEADING = 5


def _with_keys(token: Token, lang: str) -> Token:
    """A phrase such as "outstanding orders" is routine by any of its words."""
    if not token.means("word"):
        return token
    parts = {key for word in token.written.split() for key in keys_of(word, lang)}
    return token._replace(tags=token.tags | keys_of(token.written, lang) | (parts & {"routine"}))


class Wording(Run):
    """A sentence whose tokens are also tagged with the keys under which they are ordinary words."""

    def __init__(self, sentence: Sentence) -> None:
        super().__init__([_with_keys(token, sentence.lang) for token in sentence.tokens])
        self.sentence = sentence

    def odd_word(self, *, gives_terms: bool = False) -> int | None:
        """The place of the first word that keeps it from being plain.

        Where it `gives_terms`, a denial or a change is the doubt of those figures, and is not raised again.
        """
        may_upset = not gives_terms and not any(map(self._starts_a_condition, range(len(self.tokens))))
        return next((at for at in self._to_check() if self._is_foreign(at) or (may_upset and self._upsets(at))), None)

    def is_plain(self) -> bool:
        """Whether a method or a clause may be taken from it."""
        return self.odd_word(gives_terms=self.sentence.has("sum", "number")) is None

    def _to_check(self) -> Iterable[int]:
        """Where it speaks only of the shares or of who decides, what counts is the verb and a denial or a limit."""
        if self[0].means("routine") and not self.find(*_EVENTS, *_METHODS, *_PAYMENTS, "ratio", "new_contract"):
            return ()  # Such as "Orders that remain at the close will be deleted".
        if self._refers_back():
            return sorted({*self.main_clause(), *self.find("periods")})
        if self.find(*_MATTER) or self.sentence.is_under("new_contract"):
            return self.main_clause()
        if self.find(*_ELSEWHERE):
            return ()
        if self.find(*_POINTERS):
            return self.main_clause()
        places = self.main_clause() if self.find(*_ACTORS) else ()
        return (at for at in places if not self[at].is_unknown or self.near(at, -2, *_ACTORS, "verb", "verbs"))

    def _refers_back(self) -> bool:
        """As "The latter follows in the autumn" does, to a payment that it does not name."""
        return self[0].means("latter") or self[1].means("latter")

    def _starts_a_condition(self, at: int) -> bool:
        if self[at].means("modals"):
            return self[at - 1].means(":", "nothing")
        return self[at].means("supposing", "conditionals")

    def main_clause(self) -> Iterator[int]:
        """Without the background, as in "reflects a good harvest" and "Havik, a maker of cranes,", or contact lines."""
        is_aside = False
        for at, token in enumerate(self.tokens):
            if token.means("phone"):
                return
            describes = token.means(",") and self[at - 1].is_capitalised and self[at + 1].written in _ARTICLES
            if token.means(*_STARTS_AN_ASIDE) or describes:
                is_aside = True
            elif token.means(*_ENDS_AN_ASIDE) and (token.written, self.sentence.lang) != ("a", "en"):  # A French verb.
                is_aside = False
            if not is_aside:
                yield at

    def _is_foreign(self, at: int) -> bool:
        """Neither an ordinary word nor a name."""
        return self[at].is_unknown and not (self[at + 1].means("measure", "things") or self._is_name(at))

    def _is_name(self, at: int) -> bool:
        """In a heading such as "DIVIDEND SCRUBBED" a capital shows nothing."""
        word = self[at].written
        if len(self.tokens) <= _SHORT_HEADING and not any(token.written.islower() for token in self.tokens):
            follows_matter = self[at - 1].means(*_MATTER) and not self[at - 1].means("merger", "demerger")
            if follows_matter and not self[at].is_code and not self[at + 1].is_capitalised:
                return word.lower() in self.sentence.names
        has_inner_capital = not word[1:].islower() and not word.isupper()
        names_a_share = self[at + 1].means("-") and self[at + 2].written.startswith("share")
        return self.sentence.is_name(at) or has_inner_capital or names_a_share

    def _clause(self, at: int) -> Run:
        first = self.before(at, ",", ";", within=at) or 0
        end = next((n for n in self.find(",", ";") if n > at), len(self.tokens))
        return Run(self.tokens[first:end])

    def _is_beside(self, at: int, *tags: str) -> bool:
        return self.near(at, _SHIFT_REACH, *tags) or self.near(at, -_SHIFT_REACH, *tags)

    def _upsets(self, at: int) -> bool:
        """A known word that denies, changes, restricts or moves something."""
        token, is_time = self[at], self.sentence.names_a_time(at) or self[at].means("periods")
        if not (is_time or token.means(*_SHIFTS, *_LIMITS, "example", "cancelled", "postponed")):
            return False
        clause = self._clause(at)
        if is_time:
            is_moved = clause.find(*_DATED) or self.near(at, 2, "relative") or self._refers_back()
            is_attribute = self[at - 1].means("-")  # A "two-month period".
            return bool(is_moved) and not (is_attribute or clause.find("routine"))
        if token.means(*_SHIFTS) and not token.means("limits", "ordinary_dividend"):
            is_beside = clause.find(*_STATED) if token.means(*CURRENCIES) else self._is_beside(at, *_STATED)
            return bool(is_beside) and not clause.find(*_ADJUSTED, *_EXPLAINED)
        if token.means("example") or (token.means("cancelled", "postponed") and self._is_beside(at, *_MATTER)):
            return not clause.find("routine")
        if not token.means(*_LIMITS) or clause.find(*_ADJUSTED) or self.find("fee"):
            return False
        return not (token.means("denial") and self._is_usual_denial(at, clause))

    def _is_usual_denial(self, at: int, clause: Run) -> bool:
        """As in "not yet", "Conditions: None" and "No. CA/2011/1", or one that another reader takes in."""
        return (
            self.near(at, _PENDING_REACH, "pending")
            or self[at - 1].means("pending")
            or (self[at - 1].means(":") and self[at + 1].means("nothing"))
            or self.near(at, 2, "notice_number", "number")
            or (self.near(at, _PENDING_REACH, "harmless") and not clause.find(*_MATTER))
            or bool(clause.find("new_contract") or self.find(*_METHODS))
            or bool(clause.find("ordinary_dividend") and clause.find("adjustment", "no_adjustment"))
        )
