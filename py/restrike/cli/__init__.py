"""The command line (docs/command-line.md)."""

import argparse
import gc
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from ..core.notes import Phrase, Problem, Refusal, refusal
from ..messages import LANGUAGES, Wording, catalogue
from ..readers.terms.request import MAX_BYTES, load_json, read_request
from ..readers.vocabulary.titles import ROLES
from ..records.outcome import Outcome, work_out
from ..version import __version__
from ..writers.result import errors_json, result_json

DONE, DIFFERS, REFUSED = 0, 1, 2


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not (name and equals):
        raise argparse.ArgumentTypeError(f"write NAME=VALUE, not {text!r}")
    return name.strip(), value.strip()


def _column(text: str) -> tuple[str, str]:
    if (pair := _pair(text))[1] not in ROLES:
        raise argparse.ArgumentTypeError(f"{pair[1]!r} is not one of {', '.join(ROLES)}")
    return pair


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="restrike",
        description="Adjust listed options and futures for a corporate action, by the Ratio Method.",
        epilog="Exit 0: done. 1: a published figure differs from the computed one. 2: input refused.",
    )
    parser.add_argument("--version", action="version", version=f"restrike {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    adjust = commands.add_parser("adjust", help="calculate a request", allow_abbrev=False)
    adjust.add_argument("file", metavar="REQUEST.json", help="the request; - for standard input")
    adjust.add_argument("--series", metavar="FILE", help="a CSV, text or XLSX file of series and positions")
    adjust.add_argument("--format", choices=("text", "json", "csv", "xlsx"), default="text")
    book = adjust.add_argument_group("where the --series file is ambiguous")
    book.add_argument("--decimal", choices=("point", "comma"), help="its decimal mark")
    book.add_argument("--date-order", choices=("dmy", "mdy"), help="day or month first")
    book.add_argument("--sheet", metavar="NAME", help="read this sheet only")
    book.add_argument("--column", metavar="TITLE=ROLE", type=_column, action="append", help="such as 4=strike")
    notice = commands.add_parser("notice", help="read a notice, and check it if it is final", allow_abbrev=False)
    notice.add_argument("file", metavar="FILE", help="the notice as text or PDF; - for standard input")
    notice.add_argument("--format", choices=("text", "json"), default="text")
    notice.add_argument("--set", metavar="NAME=VALUE", type=_pair, action="append", help="such as cum_price=32.40")
    for command in (adjust, notice):
        command.add_argument("--output", metavar="FILE", help="write here instead of to standard output")
        command.add_argument("--lang", choices=LANGUAGES, default="en")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and give its exit code."""
    args = _parser().parse_args(argv)
    say = Wording(args.lang)
    gc.disable()  # A large book makes millions of objects and no cycles.
    try:
        output, code = (_adjust if args.command == "adjust" else _notice)(args, say)
        _write(output, args.output)
    except Refusal as refused:
        errors = _errors(refused.problems, say)
        if args.format == "json":
            _write(_json({"errors": errors}), None)
        else:
            sys.stderr.write("".join(f"{error['field']}: {error['message']}\n" for error in errors))
        return REFUSED
    finally:
        gc.enable()
    return code


def _errors(problems: Sequence[Problem], say: Wording) -> list[dict[str, str]]:
    """Where the page offers buttons, the command line names its option."""
    errors = errors_json(problems, say)
    for error in errors:
        if f"cli.{error['code']}" in catalogue(say.lang):
            error["message"] += " " + say(f"cli.{error['code']}", name=error["field"].partition(".")[2])
    return errors


def _read(name: str, field: str) -> bytes:
    """One byte over the largest limit is enough for a reader to refuse the file."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(MAX_BYTES + 1)
        with Path(name).open("rb") as file:
            size = os.fstat(file.fileno()).st_size or MAX_BYTES  # A pipe has none.
            return file.read(min(size, MAX_BYTES) + 1)
    except OSError as error:
        raise refusal(field, "file_unreadable", name=name, reason=error.strerror) from None


def _write(output: str | bytes, name: str | None) -> None:
    data = output.encode(errors="replace") if isinstance(output, str) else output
    try:
        if name and name != "-":
            Path(name).write_bytes(data)
        else:
            sys.stdout.buffer.write(data)
            sys.stdout.buffer.flush()
    except BrokenPipeError:  # As after `| head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        raise refusal("output", "file_unwritable", name=name, reason=error.strerror) from None


def _json(data: object) -> str:
    return json.dumps(data, indent=2, ensure_ascii=False) + "\n"


def _adjust(args: argparse.Namespace, say: Wording) -> tuple[str | bytes, int]:
    if args.file == args.series == "-":
        raise refusal("series", "stdin_twice")
    if args.format == "xlsx" and not args.output and sys.stdout.isatty():
        raise refusal("output", "output_needed")
    request, book = read_request(load_json(_read(args.file, "request"))), None
    if args.series is not None:
        from ..readers.book import Options, contracts_of, read_book
        from ..readers.tables.grid import open_sheets

        options = Options(args.decimal, args.date_order, args.sheet, dict(args.column or ()))
        book = read_book(open_sheets(_read(args.series, "series")), contracts_of(request), options)
    outcome = work_out(request, book)
    return _formatted(outcome, args.format, say), DIFFERS if outcome.differs else DONE


def _formatted(outcome: Outcome, name: str, say: Wording) -> str | bytes:
    from ..writers.book import book_sections, reconciliation_section
    from ..writers.delimited import to_csv
    from ..writers.report import View, report
    from ..writers.text import to_text

    if name == "json":
        return _json(result_json(outcome, say))
    if name == "text":
        sections = report(outcome, say, View(page_size=None))
        return to_text([*sections, *(book_sections(outcome.book, say, None) if outcome.book else ())])
    # A table has no place for these, and they must not go unsaid.
    warnings = [finding for finding in outcome.adjustment.findings if finding.level == "warning"]
    sys.stderr.write("".join(say.finding(finding) + "\n" for finding in warnings))
    if outcome.differs:
        sys.stderr.write(to_text(reconciliation_section(outcome, say, None)))
    if name == "csv":
        return to_csv(outcome, say)
    from ..writers.xlsx import to_xlsx

    return to_xlsx(outcome, say)


def _notice(args: argparse.Namespace, say: Wording) -> tuple[str | bytes, int]:
    from ..core.verify import verify
    from ..readers.notice import corrected, read_notice, text_of
    from ..readers.notice.request import label, published_of, request_of, undecided
    from ..writers.notice import facts_section, notice_json, notice_section
    from ..writers.report import View, report
    from ..writers.text import to_text

    notice = corrected(read_notice(text_of(_read(args.file, "notice"))), dict(args.set or ()), say.mark)
    problems = [
        Problem(
            f"notice.{name}",
            "undecided",
            {"quotes": [Phrase("format.quoted", {"text": one.quote}) for one in notice.facts[name].variants[:5]]},
            place=label(name),
        )
        for name in undecided(notice)
    ]
    published, outcome = published_of(notice), None
    try:
        outcome = work_out(read_request(request_of(notice)))
    except Refusal as refused:
        # A preliminary notice is expected to leave terms open. A final one that cannot be recomputed is not checked.
        if published and not problems:
            problems = list(refused.problems)
    check = verify(published, outcome.adjustment) if published and outcome else None
    code = REFUSED if problems else DIFFERS if check and not check.agrees else DONE
    errors = _errors(problems, say)
    if args.format == "json":
        result = result_json(outcome, say) if outcome else None
        return _json(
            {**notice_json(notice, check, say), "result": result, **({"errors": errors} if errors else {})}
        ), code
    sys.stderr.write("".join(f"{error['field']}: {error['message']}\n" for error in errors))
    sections = [notice_section(notice, check, say, None), facts_section(notice, say)]
    return to_text([*sections, *(report(outcome, say, View(page_size=None)) if outcome else ())]), code
