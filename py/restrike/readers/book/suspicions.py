"""Columns that were read, but whose title or cells leave a doubt about how."""

from collections.abc import Sequence

from ...core.model import Series
from ..values.numbers import Unreadable
from ..vocabulary.titles import IGNORED, is_known, means, role_of, words_of
from .cells import clean
from .facts import Facts
from .ledger import Doubt
from .options import BLANK, Options, about_classes, about_columns, about_setting
from .quantities import shows_signs
from .table import Source

_LARGE_STRIKE = 100
_FAR_ABOVE = 20  # Times the share's price.


def ask_about_read(facts: Facts, series: Sequence[Series], options: Options) -> None:
    """Each doubt is a question."""
    _ask_about_side(facts)
    if options.strikes is None and series[0].strike and _may_be_in_cents(facts, series):
        column = facts.columns("strike")[0]
        facts.report([0], column.source, Doubt("strike_scale", column.texts[0], about_setting("strikes")))
    _ask_about_versions(facts)
    if BLANK not in options.classes:
        _ask_about_accounts(facts)


def _ask_about_side(facts: Facts) -> None:
    """Where nothing shows a short position, a word of the title that is not known may be the side."""
    for source, _ in facts.columns("position"):
        if not (source.settled or is_known(source.label) or shows_signs(facts.table)):
            question = about_columns((source.key, "position"), (source.key, "short"))
            facts.report([0], source, Doubt("title_in_part", source.label, question))


def _may_be_in_cents(facts: Facts, series: Sequence[Series]) -> bool:
    """Large whole strikes, with a title that says more than "strike", or far above the share's price."""
    columns = facts.columns("strike")
    if not (columns and columns[0].texts[0].isdigit() and all(text.isdigit() for text in columns[0].texts)):
        return False
    source, lowest = columns[0].source, min(one.strike or 0 for one in series)
    if lowest < _LARGE_STRIKE:
        return False
    if role_of(source.label)[0] == "strike" and not is_known(source.label):
        return True
    for unread in facts.table.unread:
        roles = {role_of(word)[0] for word in words_of(unread.title)}
        try:
            figure = facts.cells.number(clean(unread.cells[facts.rows[0]]))
        except Unreadable:
            continue
        if roles & {"strike", "underlying"} and 0 < figure * _FAR_ABOVE < lowest:
            return True
    return False


def _ask_about_versions(facts: Facts) -> None:
    """At Eurex a series that was adjusted before has a higher version, and a lot of its own."""
    for unread in facts.table.unread if not facts.columns("lot_size") else ():
        if means(unread.title, "title.version") and not unread.settled:
            older = [n for n, row in enumerate(facts.rows) if clean(unread.cells[row]).strip("0.,")]
            doubt = Doubt("older_version", "", about_columns((unread.key, IGNORED)))
            facts.report(older, Source(unread.key, unread.title, unread.cells), doubt)


def _ask_about_accounts(facts: Facts) -> None:
    """A report may name each account only in the first of its rows."""
    for source in facts.table.sources.get("account", ()):
        if source.key and source.cells[0] and "" in source.cells:
            named = list(filter(None, source.cells))
            blank = [n for n, row in enumerate(facts.rows) if not source.cells[row]]
            if len(set(named)) == len(named):
                facts.report(
                    blank, source, Doubt("account_blank", "", about_classes((BLANK, "above"), (BLANK, "ours")))
                )
