"""The book's explorers. Each function returns a new one, which shares no state with any other."""

from collections.abc import Callable
from inspect import getmembers, isfunction
from typing import Any

from . import chapters
from .chapters.shared.explore import explore
from .explorer_engine import Explorer

# A chapter offers the public functions in its explorers.py, but not helpers from other folders.
_OF_THE_CHAPTERS = {
    name: function
    for module in chapters.import_from_each("explorers")
    for name, function in getmembers(module, isfunction)
    if not name.startswith("_") and function.__module__.startswith(f"{module.__package__}.")
}
__all__ = ["Explorer", "explore"]
__all__ += sorted(_OF_THE_CHAPTERS)


def __getattr__(name: str) -> Callable[..., Any]:
    if name not in _OF_THE_CHAPTERS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return _OF_THE_CHAPTERS[name]


def __dir__() -> list[str]:
    return __all__
