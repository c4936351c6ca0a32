"""The user's answers where a file leaves something open, and the choices that a question offers."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ...core.notes import Choice, Phrase, Problem, Refusal
from ...records.quoting import quoted
from ..tables.sheet import FIELD
from ..vocabulary.titles import IGNORED, ROLES, SHORT_IF, SKIP_IF, WITH_WORD

MARKS = {"point": ".", "comma": ","}
ALL_SHEETS = "*"  # No sheet can have this name.
BLANK = "-"  # How the user refers to rows that name no class.
SETTINGS = {
    "decimal": tuple(MARKS),
    "date_order": ("dmy", "mdy"),
    "rows": ("positions", "trades", "latest", "sums"),
    "strikes": ("units", "cents"),
}
MAPPINGS = {"columns": ROLES, "classes": ("ours", "other", "short", "above")}
_NAMES = (*SETTINGS, "sheet", *MAPPINGS)


class Options(NamedTuple):
    """`columns` maps a title or a number to a role, and `classes` a name or a heading to whose its rows are."""

    decimal: str | None = None
    date_order: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = {}
    classes: Mapping[str, str] = {}
    rows: str | None = None
    strikes: str | None = None
    with_values: bool = False  # No answer of the user's: whether the event needs volatilities and published values.


def read_options(answers: Mapping[str, Any]) -> Options:
    """None is no answer. Raises `Refusal` for a name or a value that is not known."""
    if not isinstance(answers, Mapping):
        raise Refusal([_bad("", answers, _NAMES)])
    given = {name: value for name, value in answers.items() if value is not None}
    if problems := [problem for name, value in given.items() for problem in _faults(name, value)]:
        raise Refusal(problems)
    return Options(**given)


def _faults(name: str, value: object) -> Iterator[Problem]:
    if name not in _NAMES:
        yield _bad("", name, _NAMES)
    elif name in SETTINGS:
        if value not in SETTINGS[name]:
            yield _bad(name, value, SETTINGS[name])
    elif name not in MAPPINGS:
        if not isinstance(value, str):
            yield Problem(f"{FIELD}.{name}", "book_option_not_text", {"value": quoted(value)})
    elif not isinstance(value, Mapping) or not all(isinstance(key, str) for key in value):
        yield Problem(f"{FIELD}.{name}", "book_option_not_mapping", {"value": quoted(value)})
    else:
        answers = (one for one in value.values() if not (name == "columns" and str(one).startswith(WITH_WORD)))
        yield from (_bad(name, answer, MAPPINGS[name]) for answer in answers if answer not in MAPPINGS[name])


def _bad(name: str, value: object, allowed: tuple[str, ...]) -> Problem:
    field = f"{FIELD}.{name}" if name else FIELD
    return Problem(field, "book_option_unknown", {"value": quoted(value), "allowed": ", ".join(allowed)})


class Question(NamedTuple):
    """How a problem can be settled: the option that takes the answer, and the answers."""

    option: str
    choices: tuple[Choice, ...]


def about_setting(name: str, *values: str) -> Question:
    """Each value of a setting is an answer, unless some are named."""
    return Question(name, tuple(Choice(Phrase(f"choice.{value}"), value) for value in values or SETTINGS[name]))


def about_columns(*answers: tuple[str, str]) -> Question:
    """Each answer is a column's key and a role. A heading has no key, and gives none."""
    choices = []
    for key, role in dict.fromkeys(answer for answer in answers if answer[0]):
        choices.append(Choice(_role_label(quoted(key), role), f"{key}={role}"))
    return Question("columns", tuple(choices))


def _role_label(column: str, role: str) -> Phrase:
    if role.startswith(SHORT_IF):
        return Phrase("choice.short_if", {"word": quoted(role.removeprefix(SHORT_IF))})
    if role.startswith(SKIP_IF):
        return Phrase("choice.skip_if", {"word": quoted(role.removeprefix(SKIP_IF))})
    return Phrase(
        "choice.ignore" if role == IGNORED else "choice.role", {"column": column, "role": Phrase(f"role.{role}")}
    )


def short_marks(cells: Iterable[str]) -> list[str]:
    """For a column with two values, of which one may be empty, a role for each that says "this one is short"."""
    marks = sorted({cell.strip() for cell in cells})
    return [SHORT_IF + mark for mark in marks if mark and "=" not in mark] if len(marks) <= 2 else []


def about_classes(*answers: tuple[str, str], of_heading: bool = False) -> Question:
    """Each answer is a name or a heading in the file, and what is said of its rows."""
    choices = []
    for name, whose in answers:
        subject = "under_" if of_heading else "nameless_" if name == BLANK else ""
        choices.append(Choice(Phrase(f"choice.{subject}{whose}", {"name": quoted(name)}), f"{name}={whose}"))
    return Question("classes", tuple(choices))


def about_sheets(names: list[str], *, may_add: bool = False) -> Question:
    """Each sheet is an answer, and with `may_add` so are all of them together."""
    choices = [Choice(Phrase("choice.sheet", {"name": quoted(name)}), name) for name in names]
    return Question("sheet", (*choices, Choice(Phrase("choice.all_sheets"), ALL_SHEETS)) if may_add else (*choices,))


def asked(problem: Problem, question: Question | None) -> Problem:
    """The problem with the question's choices, on the field that takes the answer."""
    if not (question and question.choices):
        return problem
    return problem._replace(field=f"{FIELD}.{question.option}", choices=question.choices)
