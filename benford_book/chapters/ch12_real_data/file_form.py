"""Chapter 12's form in a web page, where form.js passes the file to Python in the same tab."""

from collections.abc import Callable
from html import escape
from typing import Any

import numpy as np

from benford_book.drawing.marks import COLORS, INK, Axes, Bars, Panel, Points
from benford_book.explorer_engine import Frame
from benford_lib._for_book import Options, listener, tables
from benford_lib.data import DigitTest

from .file_report import HINTS, KINDS, LABELS, MENUS, Settings, layout, outcome, paragraph, report

_MAX_BYTES = 50_000_000


class PageForm:
    def _repr_html_(self) -> str:
        return (
            f'<div class="file-form mathjax_ignore" data-max-bytes="{_MAX_BYTES}" role="group" '
            'aria-label="Test a file of your own"><div class="file-choice">'
            '<label>Choose a file, or drop one here<input type="file" disabled></label>'
            f"<p>{KINDS}, up to {_MAX_BYTES / 1e6:g} MB. Your file never leaves your computer: "
            "Python comes to your browser, and reads it there.</p></div>"
            f"{_fields('sheet', 'column', 'test', 'totals')}"
            "<details><summary>If the file is read wrongly</summary>"
            f"{_fields('decimal', 'separator', 'header', 'encoding', 'comment')}</details>"
            '<div class="file-result" aria-live="polite">'
            "<p>This form works in the online book, with JavaScript on.</p></div></div>"
        )

    def _in_page(self) -> tuple[str, None]:
        return self._repr_html_(), None


def _fields(*names: str) -> str:
    def field(name: str) -> str:
        common = f'name="{name}" aria-label="{LABELS[name]}" autocomplete="off" disabled'
        if name in ("header", "encoding"):
            return f'<input type="text" {common} placeholder="{HINTS[name]}">'
        options = "".join(f"<option>{escape(option)}</option>" for option in MENUS.get(name, ()))
        return f"<select {common}>{options}</select>"

    labels = "".join(f"<label>{LABELS[name]}{field(name)}</label>" for name in names)
    return f'<div class="file-fields">{labels}</div>'


def findings(
    name: str, content: bytes, settings: Settings, progress: Callable[[str], None]
) -> dict[str, Any]:
    """The report as HTML, with the options and the choice of the menus of sheets and columns."""
    menus: dict[str, Any] = {"sheets": [], "sheet": "", "columns": [], "column": ""}

    def find() -> str:
        options = Options(**layout(settings))
        sheets = tables(content, options._replace(sheet=None))
        sheet = options.sheet if options.sheet in sheets else next(iter(sheets))
        table = sheets[sheet]
        names = {j: table.name(j) for j in table.numeric if j < table.width}
        columns = {f"#{j}": title or f"column {j + 1}" for j, title in names.items()}
        column = settings["column"] if settings["column"] in columns else ""
        if len(columns) == 1:
            (column,) = columns
        if len(sheets) > 1:
            menus.update(sheets=[(title, title) for title in sheets], sheet=sheet)
        menus.update(columns=list(columns.items()), column=column)
        if columns and not column:
            menus["columns"].insert(0, ("", "choose one"))
            return paragraph(f"It has {len(columns)} columns of numbers. Choose one, above.")
        # A name that the reader has seen in the menu settles any doubt about the header.
        title = names[int(column[1:])] if column else ""
        if list(names.values()).count(title) == 1 and title and title[0] != "#":
            column = title
        return report(content, settings | {"column": column, "sheet": sheet}, _svg)

    token = listener.set(progress)
    try:
        return {"html": outcome(name, find), **menus}
    finally:
        listener.reset(token)


def _svg(test: DigitTest, alt: str) -> str:
    """Drawn as the explorers are, which spares the reader the download of matplotlib."""
    digits, shares, law = np.array(test.labels, int), test.counts / test.n, test.expected / test.n
    span, ticks = (digits[0] - 0.6, digits[-1] + 0.6), digits[:: 10 if len(digits) > 10 else 1]
    height = 0, 1.1 * max(shares.max(), law.max())
    axes = Axes("digits", "share", span, height, xticks=tuple(ticks.tolist()))
    marks = (
        Bars(digits, shares, COLORS["digits"], "your values"),
        Points(digits, law, INK, "Benford's law", size=3 if len(digits) > 10 else 6),
    )
    return f'<div class="explorer">{Frame([Panel("", axes, marks)], "").picture_html(alt)}</div>'
