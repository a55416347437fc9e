"""Each chapter's explorers and checks, in a folder named after its notebook.

The folder `ch04_seed_functions` has `explorers.py` and `checks.py`. They are found by those names,
so there is no list to edit. `shared` has what several chapters' explorers use.
"""

from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from types import ModuleType


def import_from_each(module: str) -> list[ModuleType]:
    """Import the module of this name from every chapter that has one."""
    names = [f"{__name__}.{folder.name}.{module}" for folder in iter_modules(__path__)]
    return [import_module(name) for name in names if find_spec(name)]
