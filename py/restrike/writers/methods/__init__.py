"""What each method has to say about its result. Writers ask this, and never which method it was."""

from importlib import import_module

from ...core.model import Adjustment
from ...messages import Wording
from .base import MethodWording


def wording_of(adjustment: Adjustment, say: Wording) -> MethodWording:
    """A method's module is imported on use, like its arithmetic."""
    wording: type[MethodWording] = import_module(f"{__name__}.{adjustment.method}").WORDING
    return wording(adjustment, say)
