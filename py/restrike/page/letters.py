"""Letters to clients, for the page's preview, its printer and its downloads."""

from collections.abc import Callable
from typing import Literal, TypedDict

from ..core.notes import refusal
from ..messages import Wording
from ..records.letter import Sender
from ..records.outcome import Outcome
from ..writers.accounts import accounts_like
from ..writers.letter import Letters
from ..writers.letter.markup import STYLE
from .protocol import AboutForm

MOST_PRINTED = 500  # More would hold the page up while the browser lays them out.


class AskLetters(AboutForm):
    """The preview shows letter `number` (from 0) of the accounts whose name holds `query`. The rest give all."""

    give: Literal["preview", "print", "html", "zip"]
    firm: str
    closing: str
    query: str
    number: int


class LettersAnswer(TypedDict, total=False):
    """`html` lacks its `style`. `accounts` counts those that get a letter, and `found` those that fit the query."""

    html: str
    style: str
    accounts: int
    found: int
    number: int
    summary: str
    remarks: list[str]
    file: bytes


def letters(outcome: Outcome, asked: AskLetters, say: Wording, progress: Callable[[float], None]) -> LettersAnswer:
    """What `asked["give"]` names."""
    written = Letters(outcome, say, Sender(asked["firm"], asked["closing"]), progress)
    match asked["give"]:
        case "html":
            return {"file": written.html().encode(errors="replace")}
        case "zip":
            return {"file": written.zipped()}
        case "print" if len(written.accounts) > MOST_PRINTED:
            raise refusal("letters", "too_many_to_print", limit=MOST_PRINTED)
        case "print":
            return {"html": written.html(styled=False), "style": STYLE}
    return _preview(written, asked["query"], asked["number"], say)


def _preview(written: Letters, query: str, number: int, say: Wording) -> LettersAnswer:
    accounts = written.accounts
    found = accounts_like(accounts, query.strip())
    number = number if number < len(found) else 0
    summary = say("letters.count", count=len(accounts)) if accounts else say("letters.general")
    return {
        "html": written.html(found[number : number + 1], styled=False) if found or not accounts else "",
        "style": STYLE,
        "accounts": len(accounts),
        "found": len(found),
        "number": number,
        "summary": summary,
        "remarks": written.remarks(),
    }
