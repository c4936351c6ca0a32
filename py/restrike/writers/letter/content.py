"""What a letter says. It is given one account's places, and reads no figure of any other."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...core.calendar import last_cum_date
from ...core.cash import total
from ...core.events import EVENTS
from ...core.findings import subject
from ...core.model import AdjustedContract, Adjustment, Contract
from ...core.notes import Problem, Refusal
from ...messages import Wording
from ...records.letter import Sender
from ...records.outcome import Outcome
from ..accounts import holdings_of, is_estimate
from ..blocks import Block, Section, paragraph, section
from ..methods import wording_of
from ..series import Place
from .event import cause_sentences, effect_sentences
from .general import strike_tables
from .holdings import cash_sentence, held, is_delisted, position_sentences
from .standing import draft_reasons, fee_sentences, provisos, source_of


class Letter(NamedTuple):
    """`statuses` stand above the subject: that it is a draft, provisional, or has estimates."""

    firm: str
    addressee: str
    statuses: Sequence[Block]
    subject: str
    about: str
    parts: Sequence[Section]
    footnote: str


class Composer:
    """Words the letters about one outcome. `doubts` are the reasons why all of them are drafts."""

    def __init__(self, outcome: Outcome, say: Wording, sender: Sender) -> None:
        if outcome.request is None:
            raise Refusal(outcome.problems or [Problem("export", "export_needs_terms")])
        self._outcome, self._request, self._say = outcome, outcome.request, say
        self._sender = Sender(sender.firm.strip(), sender.closing.strip())
        self._method = EVENTS[self._request.event.type].method
        self._company = outcome.review.notice.value("company") if outcome.review else None
        self._named = outcome.review.notice.value("type") if outcome.review else None
        self.holdings = holdings_of(self._request.contracts)
        self.doubts = list(draft_reasons(outcome, say))

    def is_doubted(self, account: str) -> bool:
        """Whether one of its positions does not fit the notice's attachment."""
        doubts = self._outcome.doubts
        return bool(doubts) and any(place in doubts for place in self.holdings[account])

    def to(self, account: str) -> Letter:
        """The letter to one account."""
        say, places, adjustment = self._say, self.holdings[account], self._outcome.calculated
        indexes = sorted({index for index, _ in places})
        contracts = [self._request.contracts[index] for index in indexes]
        opening = say(f"letter.{self._method}.opening", contracts=_names(contracts, say), when=self._when())
        parts = [
            self._part(None, [say("letter.salutation")], [opening]),
            self._happening(indexes),
            section("positions", say("letter.title.positions"), self._positions(places, indexes)),
            self._part("cash", self._cash(adjustment, places) if adjustment else [say("letter.cash.later")]),
            *self._last_parts(indexes),
            section("ending", None, [paragraph(self._ending(), "ending")]),
        ]
        series = (self._request.contracts[index].series[row] for index, row in places)
        estimated = adjustment is not None and any(is_estimate(adjustment, one) for one in series)
        doubts = [*self.doubts, *([say("letter.draft.position")] if self.is_doubted(account) else [])]
        addressee = say("letter.account", account=account)
        return self._letter(addressee, self._statuses(doubts, estimated), contracts, parts)

    def general(self) -> Letter:
        """An explanation that can be published: it has no position and no cash."""
        say, contracts, adjustment = self._say, self._request.contracts, self._outcome.calculated
        indexes = range(len(contracts))
        blocks = [paragraph(say("letter.pending"))] if adjustment is None else self._changes(adjustment)
        parts = [
            self._happening(indexes),
            section("contracts", say("letter.title.contracts"), blocks),
            self._part("cash", self._kinds_of_cash(self._results(indexes))),
            *self._last_parts(indexes),
            section("ending", None, [paragraph(self._sender.closing, "ending") if self._sender.closing else None]),
        ]
        statuses = self._statuses(self.doubts, adjustment is not None and adjustment.is_estimate)
        return self._letter("", statuses, contracts, parts)

    def _letter(
        self, addressee: str, statuses: Sequence[Block], contracts: Sequence[Contract], parts: Iterable[Section]
    ) -> Letter:
        say, day = self._say, self._request.effective_date
        title = say(f"letter.{self._method}.subject", contracts=_names(contracts, say))
        event = self._request.event.type
        about = [
            self._company,
            "" if event == "published_ratio" else say(f"event.{event}"),  # That names no event to a client.
            say("letter.effective", date=day) if day else "",
        ]
        return Letter(
            self._sender.firm,
            addressee,
            statuses,
            title,
            " · ".join(filter(None, about)),
            [part for part in parts if part["blocks"]],
            source_of(self._outcome, say),
        )

    def _part(self, name: str | None, *paragraphs: Iterable[str]) -> Section:
        """Each paragraph is given as its sentences."""
        texts = filter(None, map(" ".join, paragraphs))
        return section(name or "", name and self._say(f"letter.title.{name}"), map(paragraph, texts))

    def _results(self, indexes: Iterable[int]) -> list[AdjustedContract]:
        adjustment = self._outcome.calculated
        return [adjustment.contracts[index] for index in indexes] if adjustment else []

    def _statuses(self, doubts: Sequence[str], estimated: bool) -> list[Block]:
        say = self._say
        notes = [*provisos(self._outcome, say), *([say("letter.estimate")] if estimated else [])]
        draft = [paragraph(" ".join([say("letter.draft"), *doubts]), "status draft")] if doubts else []
        return draft + ([paragraph(" ".join(notes), "status")] if notes else [])

    def _when(self) -> str:
        day = self._request.effective_date
        return self._say("letter.on_date", date=day) if day else self._say("letter.on_unknown_date")

    def _last_day(self) -> str:
        day = self._request.effective_date
        return self._say.value(last_cum_date(day)) if day else self._say("letter.unknown_last_day")

    def _happening(self, indexes: Iterable[int]) -> Section:
        say, event = self._say, self._request.event
        delisted = list(map(is_delisted, self._results(indexes)))
        why = [] if delisted and all(delisted) else [*effect_sentences(event, self._outcome.calculated, say)]
        if any(delisted):
            why.append(say("letter.delisted"))
        return self._part("happening", cause_sentences(event, self._company, say, self._named), why)

    def _positions(self, places: Sequence[Place], indexes: Sequence[int]) -> list[Block | None]:
        say, contracts, adjustment = self._say, self._request.contracts, self._outcome.calculated
        if adjustment is None:
            phrases = (held(contracts[index], contracts[index].series[row], say) for index, row in places)
            items = [say("letter.position.pending", held=phrase) for phrase in phrases]
            return [{"type": "list", "items": items}, paragraph(say("letter.pending"))]
        items = [position_sentences(adjustment, adjustment.contracts[index], row, say) for index, row in places]
        return [{"type": "list", "items": items}, self._about_classes(self._results(indexes))]

    def _changes(self, adjustment: Adjustment) -> list[Block | None]:
        words = wording_of(adjustment, self._say)
        sentences = [paragraph(words.becomes(result)) for result in adjustment.contracts]
        return [*sentences, self._about_classes(adjustment.contracts), strike_tables(adjustment, self._say)]

    def _about_classes(self, results: Sequence[AdjustedContract]) -> Block | None:
        say, sentences = self._say, []
        for result in results:
            for part in result.classes:
                if part.is_new:
                    sentences.append(
                        say("letter.o_class.coded", code=part.code) if part.code else say("letter.o_class")
                    )
            if result.deliverable and any(shares != int(shares) for _, shares in result.deliverable.shares):
                sentences.append(say("letter.fraction"))
        return paragraph(" ".join(dict.fromkeys(sentences))) if sentences else None

    def _is_due_cash(self, result: AdjustedContract) -> bool:
        """A lot that needed no rounding leaves nothing to equalise, whatever the settlement price."""
        if result.cash_name != "equalisation":
            return result.has_cash
        return result.has_cash and bool(wording_of(self._outcome.adjustment, self._say).cash_remark(result))

    def _kinds_of_cash(self, results: Iterable[AdjustedContract]) -> list[str]:
        names = dict.fromkeys(result.cash_name for result in results if self._is_due_cash(result))
        return [self._say(f"letter.cash.{name}") for name in names]

    def _cash(self, adjustment: Adjustment, places: Sequence[Place]) -> Iterator[str]:
        say, results = self._say, adjustment.contracts
        own = {index: results[index] for index, _ in places}
        due = {index for index, result in own.items() if self._is_due_cash(result)}
        amounts = [results[index].cash[row] for index, row in places if index in due]
        lacking = sum(amount is None for amount in amounts)
        if (known := total(amounts)) is not None:
            estimated = any(is_estimate(adjustment, results[index].contract.series[row]) for index, row in places)
            yield cash_sentence("letter.partial" if lacking else "letter.total", known, estimated, say)
        if lacking:
            yield say("letter.cash.lacking", count=lacking)
        yield from self._kinds_of_cash(own.values())
        if any(map(is_delisted, own.values())):
            yield say("letter.cash.delisted")
        elif not due:
            yield say("letter.cash.none")

    def _last_parts(self, indexes: Iterable[int]) -> Iterator[Section]:
        say, method, results = self._say, self._method, self._results(indexes)
        yield self._part("orders", [say(f"letter.{method}.orders", last_day=self._last_day(), when=self._when())])
        # Before the close, nobody knows whether there will be an O-class.
        if not results or any(part.is_new for result in results for part in result.classes):
            yield self._part("fees", fee_sentences(self._outcome, say))
        yield self._part("action", [say(f"letter.{method}.action")])

    def _ending(self) -> str:
        say, (firm, closing) = self._say, self._sender
        return f"{closing or say('letter.closing')}\n\n{say('letter.regards')}\n{firm}".rstrip()


def _names(contracts: Sequence[Contract], say: Wording) -> list[str]:
    names = dict.fromkeys(say.value(subject(contract)) for contract in contracts)
    return list(names) or [say("subject.option"), say("subject.future")]
