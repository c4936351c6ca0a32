"""What each method has to say about its result. Writers ask this, and never which method it was."""

from importlib import import_module

from ...core.events import MethodName
from ...core.model import Adjustment
from ...messages import Wording
from .base import MethodWording


def wording_class(method: MethodName) -> type[MethodWording]:
    """A method's module is imported on use, like its arithmetic."""
    found: type[MethodWording] = import_module(f"{__name__}.{method}").WORDING
    return found


def wording_of(adjustment: Adjustment, say: Wording) -> MethodWording:
    """This result in this language."""
    return wording_class(adjustment.method)(adjustment, say)
