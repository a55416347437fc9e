"""What chapter 12's form says about a file, in a page or in a notebook.

Its fields, as text, are `read_column`'s arguments. Each form only draws the `Findings`.
"""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from typing import Any

from benford_lib._for_book import Options, Table, kind, normal, tables
from benford_lib.data import Column, DigitTest, conformity, read_column

Settings = dict[str, Any]  # each field's text, and as "leave_out" a line and name for each tick
Menu = list[tuple[str, str]]  # each option's value and text
Row = tuple[int, str, str]  # its line, its name, and its value or that it is left out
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
    "sheet": "Sheet",
    "column": "Column",
    "test": "Digits",
    "totals": "Totals",
    "decimal": "Decimal mark",
    "separator": "Separator",
    "header": "Header line",
    "encoding": "Encoding",
    "comment": "Comments",
}
HINTS = {"header": "such as 1, or 0 for none", "encoding": "such as cp1250"}
KINDS = "CSV, TSV, text, xlsx, xls or ods"
LARGEST = "Largest values: tick any row to leave it out"
# These fields decide what the columns and the lines are, so a change undoes the choice of both.
LAYOUT = ("sheet", "separator", "header", "comment")

_ARGUMENT = re.compile(rf"\b({'|'.join(LABELS)})=('[^']*'|\d+|)")
_LONGEST_LABEL = 80  # characters


@dataclass
class Findings:
    """The menus that a file needs, with their choices, and the HTML on each side of its `rows`."""

    sheets: Menu = field(default_factory=list)
    sheet: str = ""
    columns: Menu = field(default_factory=list)
    column: str = ""
    reading: str = ""
    rows: list[Row] = field(default_factory=list)
    report: str = ""


def examine(name: str, content: bytes, settings: Settings, picture: Picture) -> Findings:
    """Go as far as the file and the settings allow. An error leaves the menus that were found."""
    found = Findings(rows=[(line, label, "Left out") for line, label in settings["leave_out"]])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        try:
            arguments = _choose(found, content, settings)
            if found.column:
                column = read_column(content, **arguments)
                found.reading = _reading(column)
                found.rows += map(_row, column.largest)
                found.report = _report(name, column, arguments, settings["test"], picture)
            else:
                found.reading = paragraph("Choose a column, above.")
        except MemoryError:
            raise
        except Exception as error:
            # Jupyter sends a callback's error to a log, where the reader would not see it.
            found.reading += paragraph(_for_the_form(error) or type(error).__name__, "Error")
    doubts = dict.fromkeys(_for_the_form(warning.message) for warning in caught)
    top = paragraph(name, "File") + "".join(paragraph(doubt, "Warning") for doubt in doubts)
    found.reading = top + found.reading
    return found


def _choose(found: Findings, content: bytes, settings: Settings) -> dict[str, Any]:
    """Fill in the menus of sheets and columns, and return the arguments for `read_column`."""
    header = settings["header"].strip()
    if header and not header.isdecimal():
        raise ValueError(f"the header line must be a whole number, 0 or more, not {header!r}")
    layout = {
        "separator": MENUS["separator"][settings["separator"]],
        "header": int(header) if header else None,
        "encoding": settings["encoding"].strip() or None,
        "comment": MENUS["comment"][settings["comment"]],
    }
    sheets = tables(content, Options(**layout))
    sheet = settings["sheet"] if settings["sheet"] in sheets else next(iter(sheets))
    if len(sheets) > 1:
        found.sheets, found.sheet = [(title, title) for title in sheets], sheet
    table = sheets[sheet]
    if not table.width:
        raise ValueError(table.listing())
    found.columns, only = _columns(table)
    found.column = settings["column"] if settings["column"] in dict(found.columns) else only
    if not found.column:
        found.columns.insert(0, ("", "choose one"))
        return {}
    # A name that the reader has seen in the menu settles any doubt about the header.
    position = int(found.column)
    title = table.name(position)
    is_unique = title and table.matches(normal(title)) == [position]
    arguments = {
        "column": title if is_unique else position,
        "sheet": found.sheet or None,
        "decimal": MENUS["decimal"][settings["decimal"]],
        "totals": MENUS["totals"][settings["totals"]],
        "leave_out": sorted(line for line, _ in settings["leave_out"]) or None,
    }
    return {key: value for key, value in (arguments | layout).items() if value is not None}


def _columns(table: Table) -> tuple[Menu, str]:
    """Return every column, those of numbers first, and the one to test if there is no other.

    Only the first rows have been seen, so a column that is empty or has few numbers is a rival.
    """
    menu, rivals = [], []
    for j in sorted(range(table.width), key=lambda j: j not in table.numeric):
        title, kinds = table.name(j), set(map(kind, table.column(j)))
        note = "" if j in table.numeric else " (few or no numbers near the top)"
        menu.append((str(j), f"{title or f'column {j + 1}'}{note}"))
        is_words = len(set(table.column(j)) - {""}) > 1 and not kinds.isdisjoint(["text", "date"])
        if "number" in kinds or (title and not is_words):
            rivals.append(str(j))
    return menu, rivals[0] if len(rivals) == 1 else ""


def _reading(column: Column) -> str:
    return (
        paragraph(column.name or "(no name)", "Column")
        + paragraph(", ".join(map(str, column.values[:5])), "First values")
        + paragraph(_by_reason(column.skipped), "Cells skipped in reading")
    )


def _row(large: tuple[int, str, Any]) -> Row:
    line, label, value = large
    if len(label) > _LONGEST_LABEL:
        label = f"{label[:_LONGEST_LABEL]}…"
    name = f"{label} (line {line})" if label else f"line {line}"
    return line, name, f"{value:,}".removesuffix(".0")


def _report(
    name: str, column: Column, arguments: dict[str, Any], subject: str, picture: Picture
) -> str:
    digits = MENUS["test"][subject]
    whole = conformity(column, digits=digits)
    test: DigitTest = whole
    call = f"bl.conformity(column, digits={digits})"
    if subject == "second digit":
        test, call = whole.second_digit, "bl.conformity(column).second_digit"
    given = ", ".join(f"{key}={value!r}" for key, value in arguments.items())
    code = f"import benford_lib as bl\n\ncolumn = bl.read_column({name!r}, {given})\n{call}"
    return (
        paragraph(_by_reason(test.skipped), "Values skipped for having no digits")
        + picture(test, _describe(test, subject))
        + test._repr_html_()
        + paragraph("", "The same in Python")
        + f'<pre style="white-space: pre-wrap; line-height: 1.4">{escape(code)}</pre>'
    )


def _for_the_form(message: object) -> str:
    """Reword the library's advice, so that "pass header=3" becomes "use “Header line: 3”"."""

    def as_field(match: re.Match[str]) -> str:
        name, value = match.groups()
        options = {repr(meaning): option for option, meaning in MENUS.get(name, {}).items()}
        choice = options.get(value, value.strip("'"))
        return f"“{LABELS[name]}: {choice}”" if choice else f"“{LABELS[name]}”"

    text = re.sub(r"\bpass (?=\w+=)", "use ", str(message))
    text = re.sub(r"\bPass (?=\w+=)", "Use ", text)
    return _ARGUMENT.sub(as_field, text.replace("leave_out=", "the list of largest values"))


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
