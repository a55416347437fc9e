"""Chapter 12's form in a notebook, made of stock ipywidgets, version 7 or 8."""

import base64
import io
from collections.abc import Mapping
from functools import partial
from html import escape
from typing import Any

import ipywidgets
from matplotlib.figure import Figure

from benford_lib.data import DigitTest

from .file_report import (
    HINTS,
    KINDS,
    LABELS,
    LARGEST,
    LAYOUT,
    MENUS,
    Findings,
    Menu,
    Row,
    examine,
    paragraph,
)

# A Jupyter server does not pass on messages much larger than this.
_MAX_BYTES = 10_000_000
_LIMIT = f"{_MAX_BYTES / 1e6:g} MB"
_FOR_LARGE_FILES = (
    "put the file beside the notebook and read it with bl.read_column, or use this form in the "
    "online book"
)
_INVITATION = (
    f"Choose a {KINDS} file of up to {_LIMIT}. If no report appears, the file was too large for "
    f"Jupyter to send: press Start again before you choose another. For a large file, "
    f"{_FOR_LARGE_FILES}."
)


class Form:
    """The widgets, in `box`.

    Python never hears of a file that is too large, and the chooser that sent it is dead. So each
    chooser takes one file, and is never open beside a report. No report can then pass for that of
    a file which did not arrive.
    """

    def __init__(self) -> None:
        self.box = ipywidgets.VBox()
        self._fields = {name: _field(name) for name in LABELS}
        self._invitation = ipywidgets.HTML(paragraph(_INVITATION))
        self._again = ipywidgets.Button(description="Start again", layout={"width": "14em"})
        self._reading, self._report = ipywidgets.HTML(), ipywidgets.HTML()
        self._rows = ipywidgets.VBox()
        self._file: tuple[str, bytes | memoryview] | None = None
        self._left_out: dict[int, str] = {}  # the name of each row, by its line
        self._is_drawing = False  # while it is, a change to a field is not the reader's
        for name, field in self._fields.items():
            field.observe(partial(self._changed, name), "value")
        self._again.on_click(self._start_again)
        self._start_again()

    def _start_again(self, _: Any = None) -> None:
        """Forget the file, and all that was said about it."""
        if self._file:
            self._file = None
            for name in self._fields.keys() - {"test", "sheet", "column"}:
                self._fields[name].value = next(iter(MENUS.get(name, [""])))
        self._left_out = {}
        self._draw(Findings())
        chooser = ipywidgets.FileUpload(description="Choose a file", layout={"width": "14em"})
        chooser.observe(self._chosen, "value")
        result = self._reading, self._rows, self._report
        self.box.children = self._invitation, chooser, self._again, *self._fields.values(), *result

    def _chosen(self, change: Any) -> None:
        if change.new:
            change.owner.disabled = True
            self._file = _chosen_file(change.new)
            self._refresh()

    def _changed(self, name: str, _: Any) -> None:
        if self._is_drawing:
            return
        if name in LAYOUT:
            self._left_out = {}
            self._refresh(column="")
        else:
            self._refresh()

    def _ticked(self, line: int, name: str, change: Any) -> None:
        if change.new:
            self._left_out[line] = name
        else:
            self._left_out.pop(line, None)
        self._refresh()

    def _refresh(self, **changes: str) -> None:
        if not self._file:
            return
        name, content = self._file
        if len(content) > _MAX_BYTES:
            cause = f"the file has {len(content):,} bytes, and this form takes {_LIMIT}"
            return self._draw(Findings(reading=paragraph(f"{cause}: {_FOR_LARGE_FILES}", "Error")))
        self._reading.value, self._report.value = paragraph("Reading the file…"), ""
        settings = {key: field.value for key, field in self._fields.items()}
        settings |= {"leave_out": self._left_out.items(), **changes}
        self._draw(examine(name, bytes(content), settings, _png))

    def _draw(self, found: Findings) -> None:
        self._is_drawing = True
        _offer(self._fields["sheet"], found.sheets, found.sheet)
        _offer(self._fields["column"], found.columns, found.column)
        self._is_drawing = False
        self._reading.value = found.reading + (paragraph("", LARGEST) if found.rows else "")
        self._rows.children = list(map(self._tick_box, found.rows))
        self._report.value = found.report

    def _tick_box(self, row: Row) -> ipywidgets.Checkbox:
        line, name, value = row
        text = f"{value}: {name}"
        if ipywidgets.__version__.startswith("7."):  # which takes a description for HTML
            text = escape(text)
        box = ipywidgets.Checkbox(
            line in self._left_out, description=text, indent=False, layout={"width": "98%"}
        )
        box.add_class("tex2jax_ignore").add_class("mathjax_ignore")
        box.observe(partial(self._ticked, line, name), "value")
        return box


def _offer(menu: ipywidgets.Dropdown, options: Menu, chosen: str) -> None:
    menu.options = [(text, value) for value, text in options]
    menu.value = chosen if options else None
    menu.layout.display = None if options else "none"


def _field(name: str) -> Any:
    look = {
        "description": LABELS[name],
        "style": {"description_width": "8em"},
        "layout": {"width": "26em", "max_width": "98%"},
    }
    if name in HINTS:
        return ipywidgets.Text(placeholder=HINTS[name], continuous_update=False, **look)
    return ipywidgets.Dropdown(options=list(MENUS.get(name, ())), **look)


def _chosen_file(value: Any) -> tuple[str, bytes | memoryview]:
    """Version 7 gives a dict from names to files, and version 8 a tuple of files."""
    if isinstance(value, Mapping):
        name, file = list(value.items())[-1]
        return name, file["content"]
    return value[-1]["name"], value[-1]["content"]


def _png(test: DigitTest, alt: str) -> str:
    figure = Figure(figsize=(6.4, 3.4), dpi=110, layout="constrained")
    test.plot(figure.add_subplot())
    figure.savefig(buffer := io.BytesIO(), format="png")
    source = "data:image/png;base64," + base64.b64encode(buffer.getvalue()).decode()
    return f'<img alt="{escape(alt)}" style="max-width: 100%" src="{source}">'
