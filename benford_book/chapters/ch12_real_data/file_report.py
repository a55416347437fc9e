"""What chapter 12's form says about a file. Its fields, as text, are `read_column`'s arguments."""

import re
import warnings
from collections.abc import Callable
from html import escape
from typing import Any

from benford_lib.data import DigitTest, conformity, read_column

Settings = dict[str, str]
Picture = Callable[[DigitTest, str], str]  # a test and its alt text, drawn as HTML

MENUS: dict[str, dict[str, Any]] = {
    "test": {"first digit": 1, "first two digits": 2, "second digit": 1},
    "decimal": {"work it out": None, "point, as in 1,234.5": ".", "comma, as in 1.234,5": ","},
    "separator": {
        "work it out": None,
        "comma": ",",
        "semicolon": ";",
        "tab": "\t",
        "vertical bar": "|",
        "white space": " ",
        "none: one cell a line": "\n",
    },
    "comment": {"work it out": None, "skip lines that start with #": "#", "read every line": ""},
    "totals": {"skip those that add up": None, "keep them all": "keep", "drop them all": "drop"},
}
LABELS = {
    "column": "Column",
    "test": "Digits",
    "totals": "Totals",
    "decimal": "Decimal mark",
    "separator": "Separator",
    "header": "Header line",
    "sheet": "Sheet",
    "encoding": "Encoding",
    "comment": "Comments",
}
HINTS = {
    "column": "a name, or #0 for the first",
    "header": "such as 1, or 0 for none",
    "sheet": "its title, in a workbook",
    "encoding": "such as cp1250",
}
KINDS = "CSV, TSV, text, xlsx, xls or ods"


def outcome(name: str, find: Callable[[], str]) -> str:
    """The HTML that `find` gives, or its error, under the file's name and any warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            found = find()
        except MemoryError:
            raise
        except Exception as error:
            # Jupyter sends a callback's error to a log, where the reader would not see it.
            found = paragraph(str(error) or type(error).__name__, "Error")
    doubts = dict.fromkeys(str(warning.message) for warning in caught)
    return paragraph(name, "File") + "".join(paragraph(d, "Warning") for d in doubts) + found


def report(content: bytes | memoryview, settings: Settings, picture: Picture) -> str:
    chosen = settings["column"].strip()
    by_position = re.fullmatch(r"#\d+", chosen)
    try:
        column = read_column(
            content,
            int(chosen[1:]) if by_position else chosen or None,
            decimal=MENUS["decimal"][settings["decimal"]],
            totals=MENUS["totals"][settings["totals"]],
            **layout(settings),
        )
    except ValueError as error:
        if re.fullmatch(r"\d{1,3}", chosen):
            raise ValueError(f"{error}. For a column by its position, type #{chosen}.") from None
        raise
    whole = conformity(column.values, digits=MENUS["test"][settings["test"]])
    test = whole.second_digit if settings["test"] == "second digit" else whole
    return (
        paragraph(column.name or "(no name)", "Column")
        + paragraph(", ".join(map(str, column.values[:5])), "First values")
        + paragraph(_by_reason(column.skipped), "Cells skipped in reading")
        + paragraph(_by_reason(test.skipped), "Values skipped for having no digits")
        + picture(test, _describe(test, settings["test"]))
        + test._repr_html_()
    )


def layout(settings: Settings) -> dict[str, Any]:
    """The arguments that decide what a file's columns are."""
    header = settings["header"].strip()
    if header and not header.isdecimal():
        raise ValueError(f"the header line must be a whole number, 0 or more, not {header!r}")
    return {
        "separator": MENUS["separator"][settings["separator"]],
        "header": int(header) if header else None,
        "sheet": settings["sheet"] or None,
        "encoding": settings["encoding"].strip() or None,
        "comment": MENUS["comment"][settings["comment"]],
    }


def paragraph(text: str, heading: str = "") -> str:
    # The two classes keep MathJax 2 and 3 from reading a pair of dollar signs as a formula.
    return (
        '<p class="tex2jax_ignore mathjax_ignore" style="line-height: 1.4; margin: 0.3em 0">'
        f"{f'<b>{heading}:</b> ' if heading else ''}{escape(text)}</p>"
    )


def _by_reason(skipped: dict[str, int]) -> str:
    return ", ".join(f"{reason}: {count:,}" for reason, count in skipped.items()) or "none"


def _describe(test: DigitTest, subject: str) -> str:
    worst = abs(test.z).argmax()
    return (
        f"Bar chart of the {subject} of {test.n:,} values, beside Benford's law. Furthest from "
        f"the law is {test.labels[worst]}, counted {test.counts[worst]:,} times where "
        f"{test.expected[worst]:,.1f} are expected."
    )
