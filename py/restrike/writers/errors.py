"""A refusal's problems: with buttons for the page, and with the option to add for the command."""

from collections.abc import Iterable
from typing import TypedDict

from ..core.notes import Problem
from ..messages import Wording


class Error(TypedDict):
    """A problem as the result format has it."""

    field: str
    code: str
    message: str


class Button(TypedDict):
    """One way to settle a problem: `text` goes into its field."""

    label: str
    text: str


class FieldError(Error):
    """A problem as the page shows it."""

    choices: list[Button]


def errors_json(problems: Iterable[Problem], say: Wording) -> list[Error]:
    """Where the page offers buttons, these name the command's option."""
    return [{"field": one.field, "code": one.code, "message": say.problem(one) + _option(one, say)} for one in problems]


def _option(problem: Problem, say: Wording) -> str:
    key = f"cli.{problem.code}"
    return " " + say(key, name=problem.field.partition(".")[2]) if say.has(key) else ""


def field_errors(problems: Iterable[Problem], say: Wording) -> list[FieldError]:
    """For the page."""
    return [
        {
            "field": one.field,
            "code": one.code,
            "message": say.problem(one),
            "choices": [{"label": say.value(label), "text": text} for label, text in one.choices],
        }
        for one in problems
    ]
