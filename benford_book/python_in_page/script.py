"""Join the files of `scripts/` into the one script that every page loads.

They cannot be modules, which a page opened from disk may not load. So they share one scope, and
each opens with the names that it takes from the others and gives to them. ESLint checks those.
"""

import json
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).with_name("scripts")
_IN_THE_PAGE = (
    "elements",
    "store",
    "status",
    "python",
    "editor",
    "outputs",
    "form",
    "progress",
    "questions",
    "cell",
    "answers",
    "chapter",
)


def joined(*names: str) -> str:
    return "\n".join((_FOLDER / f"{name}.js").read_text(encoding="utf-8") for name in names)


def for_the_worker() -> str:
    return joined("webkit", "worker")


def for_the_page(settings: dict[str, Any]) -> str:
    """A strict block keeps its names to itself, and refuses one that is declared twice."""
    declaration = f"const SETTINGS = {json.dumps(settings)};"
    return f'"use strict";\n{{\n{declaration}\n{joined(*_IN_THE_PAGE)}}}\n'
