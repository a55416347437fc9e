"""Chapter 12's form in a web page, where form.js passes the file to Python in the same tab."""

from collections.abc import Callable
from dataclasses import asdict
from html import escape
from typing import Any

import numpy as np

from benford_book.drawing.marks import COLORS, INK, Axes, Bars, Panel, Points
from benford_book.explorer_engine import Frame
from benford_lib._for_book import listener
from benford_lib.data import DigitTest

from .file_report import HINTS, KINDS, LABELS, LARGEST, LAYOUT, MENUS, Settings, examine

_MAX_BYTES = 50_000_000


class PageForm:
    def _repr_html_(self) -> str:
        return (
            f'<div class="file-form mathjax_ignore" data-max-bytes="{_MAX_BYTES}" role="group" '
            f'data-layout="{" ".join(LAYOUT)}" data-largest="{LARGEST}" '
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
        if name in HINTS:
            return f'<input type="text" {common} placeholder="{HINTS[name]}">'
        options = "".join(f"<option>{escape(option)}</option>" for option in MENUS.get(name, ()))
        return f"<select {common}>{options}</select>"

    labels = "".join(f"<label>{LABELS[name]}{field(name)}</label>" for name in names)
    return f'<div class="file-fields">{labels}</div>'


def findings(
    name: str, content: bytes, settings: Settings, progress: Callable[[str], None]
) -> dict[str, Any]:
    """The `Findings`, in a form that can be sent to the page."""
    token = listener.set(progress)
    try:
        return asdict(examine(name, content, settings, _svg))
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
