"""Working on each distinct price once, where that pays.

A real book repeats a few hundred strikes. But a Decimal is slow to hash, so where none repeats a set costs more than
it saves.
"""

from collections.abc import Sequence
from decimal import Decimal
from operator import eq

_SAMPLE = 1000


def mostly_repeat(prices: Sequence[Decimal]) -> bool:
    """Judged by a sample. The answer decides only how fast a result comes."""
    sample = prices[:: len(prices) // _SAMPLE + 1]
    return len(prices) > _SAMPLE and 2 * len(set(sample)) < len(sample)


def all_differ(prices: Sequence[Decimal]) -> bool:
    """Whether no price stands twice."""
    if mostly_repeat(prices):
        return False
    ordered = sorted(prices)
    return not any(map(eq, ordered, ordered[1:]))
