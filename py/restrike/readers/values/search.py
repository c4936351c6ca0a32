"""What is typed into the search field."""

import re

from ...records.outcome import Search
from .numbers import Unreadable, readings


def read_search(query: str) -> Search:
    """An ambiguous figure finds both of its values."""
    try:
        exact = frozenset(readings(query).values())
    except Unreadable:
        exact = frozenset()
    return Search(re.sub(r"[\s€]", "", query).replace(",", "."), exact)
