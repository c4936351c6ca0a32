"""A refusal's problems: with buttons for the page, and with the option to add for the command."""

import re
from collections.abc import Iterable
from typing import TypedDict

from ..core.notes import Problem
from ..messages import Wording

_FLAGS = {"": "class", "code": "class", "classes": "class", "columns": "column"}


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
    subject, _, name = problem.field.partition(".")
    if subject == "series" and problem.choices:
        flag = _FLAGS.get(name, name.replace("_", "-"))
        options = (_with_value(flag, choice.text) for choice in problem.choices)
        return " " + say("cli.add", options=say("cli.or").join(options))
    key = f"cli.{problem.code}"
    return " " + say(key, name=name) if say.has(key) else ""


def _with_value(flag: str, value: str) -> str:
    """As a shell takes it. Double quotes serve on Windows too, where nothing in them is special."""
    if not re.fullmatch(r"[\w=./-]+", value):
        value = f'"{value}"' if not re.search(r'["$`!\\]', value) else "'" + value.replace("'", "'\\''") + "'"
    return f"--{flag}={value}" if value.lstrip("\"'").startswith("-") else f"--{flag} {value}"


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
