"""The files that an outcome can be written as, by the names that the command and the page use."""

import json
from collections.abc import Callable

from ..messages import Wording
from ..records.letter import Sender
from ..records.outcome import Outcome
from .delimited import to_cells, to_csv
from .document import outcome_json, outcome_sections
from .positions import positions_table
from .table import result_table
from .text import to_text

FORMATS = ("text", "json", "csv", "xlsx", "positions", "letter")
# These show a notice's verdict and the warnings. With the others, the command says them beside the file.
REPORTS = ("text", "json")


def json_file(data: object) -> bytes:
    """Indented, and in UTF-8."""
    return (json.dumps(data, indent=2, ensure_ascii=False) + "\n").encode(errors="replace")


def write(
    outcome: Outcome,
    name: str,
    say: Wording,
    mark: str | None = None,
    progress: Callable[[float], None] = lambda _: None,
    sender: Sender | None = None,
) -> bytes:
    """`name` is one of `FORMATS`, or "cells" for the clipboard. Raises `Refusal` where the outcome lacks figures.

    `mark` is the decimal mark of delimited text, which is the language's unless it is given.
    """
    mark = mark or say.mark
    match name:
        case "json":
            return json_file(outcome_json(outcome, say))
        case "text":
            return to_text(outcome_sections(outcome, say)).encode(errors="replace")
        case "csv":
            return to_csv(result_table(outcome, say), mark)
        case "positions":
            return to_csv(positions_table(outcome.adjustment, say), mark)
        case "cells":
            return to_cells(result_table(outcome, say), mark)
        case "xlsx":
            from .xlsx import to_xlsx

            return to_xlsx(outcome, say, progress)
        case "letter":
            from .letter import Letters

            return Letters(outcome, say, sender or Sender(), progress).html().encode(errors="replace")
    raise ValueError(f"unknown format {name!r}")


def remarks_beside(outcome: Outcome, say: Wording, name: str = "csv") -> str:
    """What a file has no place for, and must not go unsaid: a notice's verdict, warnings and differences."""
    from .book import reconciliation_section
    from .verdict import notice_section, questions_section

    review = outcome.review
    verdict = to_text([notice_section(review, say, None), *questions_section(review, say)]) if review else ""
    findings = outcome.calculated.findings if outcome.calculated else ()
    warnings = [say.finding(one) for one in findings if one.level == "warning" or one.code == "rows_left_out"]
    if name == "positions" and not any(result.classes for result in outcome.adjustment.contracts):
        warnings.append(say("positions.none_left"))
    if name == "letter":
        from .letter import Letters

        warnings += Letters(outcome, say, Sender()).remarks()
    differences = to_text(reconciliation_section(outcome, say, None)) if outcome.differs else ""
    return "".join([verdict, *(f"{warning}\n" for warning in warnings), differences])
