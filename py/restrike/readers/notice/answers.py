"""The user's corrections: a value for a fact, or an answer about a figure."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...core.exact import plain
from ...core.notes import Problem, Refusal
from ...records.notice import CONFIRM, DATES, DISMISS, FIGURES, OPTIONS, TOTAL, WORDS, Figure
from ..values.dates import read_date
from ..values.numbers import Unreadable, check_figure, read_typed
from ..values.text import trim

FIELD = "notice"


class Answers(NamedTuple):
    """`typed` are the corrections as a request writes them. `decided` adds the values of the answered figures."""

    figures: list[Figure]
    decided: dict[str, str | None]
    typed: dict[str, str]


def answers_of(figures: Sequence[Figure], corrections: Mapping[str, str], mark: str) -> Answers:
    """`mark` is the decimal mark of the user's language. Of two corrections of one fact, the later counts."""
    answers, problems = Answers(list(figures), {}, {}), []
    for name, text in corrections.items():
        try:
            if name.startswith("figure."):
                _answer(answers, name, trim(text))
            else:
                answers.decided[name] = _value(name.partition(".")[0], trim(text), mark)
                answers.typed[name] = answers.decided[name] or ""
        except Unreadable as error:
            problems.append(Problem(f"{FIELD}.{name}", error.code, error.values))
    if problems:
        raise Refusal(problems)
    return answers


def _answer(answers: Answers, key: str, answer: str) -> None:
    """An empty answer takes the earlier one back."""
    number = key.partition(".")[2]
    if not (number.isdecimal() and len(number) < 10 and 0 < int(number) <= len(answers.figures)):
        raise Unreadable("no_such_figure", number, last=len(answers.figures))
    if not answer:
        return
    figure = answers.figures[int(number) - 1]
    if answer == DISMISS:
        figure = figure._replace(status="set_aside", why="dismissed")
    elif (answer, figure.name) != (CONFIRM, TOTAL):  # What a total suggests is known only once all is weighed.
        name = _name_for(figure, answer)
        figure = figure._replace(status="read", why="answered", name=name)
        answers.decided[name] = figure.value
    answers.figures[int(number) - 1] = figure._replace(answer=answer)
    answers.typed[key] = answer


def _name_for(figure: Figure, answer: str) -> str:
    if figure.value is None or (answer == CONFIRM and figure.name is None):
        raise Unreadable("nothing_to_confirm" if answer == CONFIRM else "nothing_to_assign", figure.number)
    if answer == CONFIRM:
        return figure.name or ""
    if answer.partition(".")[0] not in figure.may_be:
        raise Unreadable("not_an_option", answer, options=", ".join((CONFIRM, DISMISS, *figure.may_be)))
    return answer


def _value(name: str, text: str, mark: str) -> str | None:
    if name not in (known := (*WORDS, *DATES, *OPTIONS, *FIGURES)):
        raise Unreadable("unknown_key", name, options=", ".join(known))
    if not text:
        return None
    if name in FIGURES:
        value = read_typed(text, mark)
        return plain(value if name == "rate_percent" else check_figure(value, zero_allowed=True))
    if name in DATES:
        return read_date(text).isoformat()
    if name in OPTIONS and text not in OPTIONS[name]:
        raise Unreadable("not_an_option", text, options=", ".join(OPTIONS[name]))
    return text
