"""A column that gave no fact, as a contract's rows show it."""

from ..vocabulary.titles import is_unused, means, role_of, words_of
from ..vocabulary.words import known
from .cells import clean, is_number, wholes_in
from .facts import Facts
from .names import ISIN, is_expiry, read_name
from .shared_cells import occurring
from .table import Unread, picked

SAMPLE = 500


class UnreadColumn:
    """An unread column, with a sample of what it holds in a contract's rows."""

    def __init__(self, unread: Unread, facts: Facts) -> None:
        self.key, self.title, self.all_cells = unread.key, unread.title, unread.cells
        self.texts = picked(unread.cells, facts.rows)
        self.distinct = list(dict.fromkeys(occurring(self.texts)))
        self.sample = [cell for cell in map(clean, self.distinct[:SAMPLE]) if cell]
        self.is_unknown = not (facts.table.export or is_unused(unread.title) or role_of(unread.title)[1])

    def is_whole(self) -> bool:
        """Whether it holds whole numbers."""
        return all(map(wholes_in, self.sample))

    def is_market_data(self) -> bool:
        """By its title: a quote, a volume or a closing price."""
        is_quote = not known("title.quote", "title.volume").isdisjoint(words_of(self.title))
        return is_quote or means(self.title, "title.close")

    def may_be_accounts(self) -> bool:
        """Whether it holds several labels."""
        return len(self.sample) > 1 and all(map(_is_label, self.sample))


def _is_label(cell: str) -> bool:
    is_figure = is_number(cell) and not (cell.isdigit() and len(cell) > 2)
    return not (is_figure or is_expiry(cell) or read_name(cell) or ISIN.fullmatch(cell))
