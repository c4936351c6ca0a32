"""The class or company that a row names, from every cell that gives one."""

import re
import unicodedata
from collections.abc import Mapping, Sequence, Set
from typing import NamedTuple

from ..values.text import fold
from ..vocabulary.titles import SURE, role_of
from .headings import TOPIC
from .kinds import Group, Said
from .ledger import Doubt
from .names import subject_of
from .options import about_classes
from .table import Source
from .tables import COMPANY, SECTION, UNREAD_NAME
from .words import is_code

_CLASS_AS_HEADING = re.compile(r"[0-9]?[A-Z]{2,5}[0-9]?")


def _as_name(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).upper().split())


class Named(NamedTuple):
    """`text` is in upper case. It `is_class` where it stands as a class's code, and not as a company or a share."""

    text: str = ""
    source: Source | None = None
    is_class: bool = False


class Classes:
    """`codes` are the contracts'. `answers` maps a name in the file to "ours" or "other"."""

    def __init__(self, groups: Sequence[Group], codes: Set[str], answers: Mapping[str, str]) -> None:
        self.codes = codes
        self.answers = {_as_name(name): whose for name, whose in answers.items()}
        self._topics = {group.text(TOPIC) for group in groups} - {""}
        self._holding_ours = {
            (id(group.table), one.source.key)
            for group in groups
            for one in group.cells("code")
            if one.text.upper() in codes
        }

    def is_ours(self, name: str) -> bool:
        """By a contract's code, or by the user's word."""
        return self.answers.get(name, "ours" if name in self.codes else "") == "ours"

    def named_by(self, group: Group) -> Named:
        """Of several classes, the one that is ours: `check` then reports the contradiction."""
        if codes := self._codes_in(group):
            best = min(codes, key=lambda one: (one.text not in self.codes, not self.is_ours(one.text)))
            return Named(best.text, best.source, is_class=is_code(best.text) or best.text in self.codes)
        labels = [self._label(one) for one in group.cells(UNREAD_NAME, "underlying", COMPANY)]
        topic = group.text(TOPIC)
        if (
            _CLASS_AS_HEADING.fullmatch(topic) or len(self._topics) > 1
        ):  # A lone heading is as likely the firm's name as the company's.
            labels += [Named(one.text.upper(), one.source) for one in group.cells(TOPIC)]
        labels = [label for label in labels if label.text]
        return min(labels, key=lambda one: (not self.is_ours(one.text), one.text not in self.answers), default=Named())

    def check(self, group: Group) -> None:
        """Raises `Doubt` where a row of ours also names another class."""
        codes = self._codes_in(group)
        ours = sorted({one.text for one in codes} & self.codes)
        others = [one.text for one in codes if not self.is_ours(one.text) and one.text not in self.answers]
        if len(ours) > 1:
            raise Doubt("class_conflict", ours[0], about_classes(), other=ours[1])
        if others:
            own = next(one.text for one in codes if one.text not in others)
            question = about_classes((others[0], "ours"), (others[0], "other"))
            raise Doubt("class_conflict", own, question, other=others[0])

    def is_disowned(self, group: Group) -> bool:
        """Whether the user has said of one of its classes, or of its heading, that it is of no concern."""
        names = [*(one.text for one in self._codes_in(group)), group.text(SECTION).upper()]
        return any(self.answers.get(name) == "other" for name in names)

    def _codes_in(self, group: Group) -> list[Said]:
        """A "Symbol" that never holds our code, beside names that do, is the share's."""
        said = [Said(source, _as_name(text)) for source, text in group.cells("code")]
        telling = [one for one in said if not self._is_ticker(group, one.source)]
        return telling if any(one.text in self.codes for one in telling) or (not self.codes and telling) else said

    def _is_ticker(self, group: Group, source: Source) -> bool:
        role, strength = role_of(source.label)
        is_name = any(source.key == one.key for one in group.table.sources.get("name", ()))
        is_vague = not is_name and not (role == "code" and strength == SURE)
        return is_vague and (id(group.table), source.key) not in self._holding_ours

    def _label(self, said: Said) -> Named:
        """A contract's code counts wherever it stands in the text, also as the start of a word such as TLN1109C30."""
        text = _as_name(said.text)
        words = re.findall(r"[^\W_]+", text)
        for code in sorted(self.codes):
            if code in words or re.search(rf"(?<![A-Z]){re.escape(code)}(?:[A-Z]?[0-9]|\b)", said.text):
                return Named(code, said.source)
        describes_a_series = bool(re.search(r"[0-9]", text)) and not is_code(text)
        return Named(subject_of(said.text) if describes_a_series else text, said.source)

    def may_be_ours(self, name: str) -> bool:
        """Whether it holds one of our codes, as XBRU:TLN does, or its letters in their order, as TELENET has TLN's."""
        if not (self.codes.isdisjoint(re.findall(r"[^\W_]+", name)) and name.isprintable()):
            return True
        letters = re.sub("[^a-z0-9]", "", fold(name))
        patterns = (".*?".join(re.findall("[a-z]", code.lower())) for code in self.codes)
        return any(pattern and re.match(pattern, letters[:40]) for pattern in patterns)
