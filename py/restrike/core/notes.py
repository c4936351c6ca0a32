"""What there is to say about an input or a result, as codes and values. The wording is in `messages`."""

from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

Values = Mapping[str, object]
MOST_PROBLEMS = 1000  # Checking stops here, so that bad input costs no more than good input.


class Phrase(NamedTuple):
    """A catalogue entry with its values, to be worded later."""

    key: str
    values: Values = {}


class Choice(NamedTuple):
    """One way to settle an ambiguous input: the text to put in its field."""

    label: object
    text: str


class Problem(NamedTuple):
    """Why an input is refused. `field` is its path; `place` locates it within a file or a list."""

    field: str
    code: str
    values: Values = {}
    choices: tuple[Choice, ...] = ()
    place: Phrase | None = None


class Finding(NamedTuple):
    """Something to know about a result. A warning asks for action; a note tells how far to rely on a rule.

    Where another method may apply, the value `instead` is the same event as that method takes it.
    """

    code: str
    level: Literal["warning", "note"]
    values: Values = {}


class Refusal(ValueError):
    """The input cannot be used. Holds every problem that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(", ".join(f"{problem.field}: {problem.code}" for problem in self.problems[:10]))


def refusal(field: str, code: str, **values: object) -> Refusal:
    """A refusal for one cause."""
    return Refusal([Problem(field, code, values)])
