"""The methods. Each is a module that turns an event and contracts into a result with its working."""

from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Protocol, cast

from ..events import MethodName
from ..formula import Step
from ..model import AdjustedContract, Adjustment, Request
from ..notes import Finding, Problem

Progress = Callable[[float], None]


class Method(Protocol):
    """The functions of a method's module."""

    def problems(self, request: Request) -> list[Problem]:
        """Why values that are each valid cannot be used together."""

    def adjust(self, empty: Adjustment, progress: Progress) -> Adjustment:
        """The adjustment with its contracts, and with the figures that hold for all of them."""

    def event_steps(self, adjustment: Adjustment) -> list[Step]:
        """The working of those common figures."""

    def contract_steps(self, adjustment: Adjustment, result: AdjustedContract, row: int | None) -> list[Step]:
        """The working of a contract, and of its series in `row`."""

    def findings(self, adjustment: Adjustment) -> Iterable[Finding]:
        """Assumed rules that decided the result, and signs of a mistake."""


def method_named(name: MethodName) -> Method:
    """Imported on use, so that a result does not wait for the other methods."""
    return cast(Method, import_module(f"{__name__}.{name}"))
