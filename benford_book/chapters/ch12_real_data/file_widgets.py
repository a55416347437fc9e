"""Chapter 12's form in a notebook, made of stock ipywidgets, version 7 or 8."""

import base64
import io
from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets
from matplotlib.figure import Figure

from benford_lib.data import DigitTest

from .file_report import HINTS, KINDS, LABELS, MENUS, Settings, outcome, paragraph, report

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


def form() -> ipywidgets.VBox:
    """Python never hears of a file that is too large, and the chooser that sent it is dead.

    So each chooser takes one file, and is never open beside a report. No report can then pass for
    that of a file which did not arrive.
    """
    fields = {name: _field(name) for name in LABELS}
    again = ipywidgets.Button(description="Start again", layout={"width": "14em"})
    box, invitation, result = ipywidgets.VBox(), ipywidgets.HTML(), ipywidgets.HTML()
    invitation.value = paragraph(_INVITATION)

    def refresh(_: Any) -> None:
        chooser = box.children[1]
        chooser.disabled = bool(chooser.value)
        if not chooser.value:
            result.value = ""
            return
        result.value = paragraph("Reading the file…")
        name, content = _chosen_file(chooser.value)
        settings = {name: field.value for name, field in fields.items()}
        result.value = outcome(name, lambda: _report(content, settings))

    def start_again(_: Any = None) -> None:
        chooser = ipywidgets.FileUpload(description="Choose a file", layout={"width": "14em"})
        chooser.observe(refresh, "value")
        result.value = ""
        box.children = invitation, chooser, again, *fields.values(), result

    for field in fields.values():
        field.observe(refresh, "value")
    again.on_click(start_again)
    start_again()
    return box


def _field(name: str) -> Any:
    look = {
        "description": LABELS[name],
        "style": {"description_width": "8em"},
        "layout": {"width": "26em", "max_width": "98%"},
    }
    if name in MENUS:
        return ipywidgets.Dropdown(options=list(MENUS[name]), **look)
    return ipywidgets.Text(placeholder=HINTS[name], continuous_update=False, **look)


def _chosen_file(value: Any) -> tuple[str, bytes | memoryview]:
    """Version 7 gives a dict from names to files, and version 8 a tuple of files."""
    if isinstance(value, Mapping):
        name, file = list(value.items())[-1]
        return name, file["content"]
    return value[-1]["name"], value[-1]["content"]


def _report(content: bytes | memoryview, settings: Settings) -> str:
    if len(content) > _MAX_BYTES:
        raise ValueError(
            f"the file has {len(content):,} bytes, and this form takes {_LIMIT}: {_FOR_LARGE_FILES}"
        )
    return report(content, settings, _png)


def _png(test: DigitTest, alt: str) -> str:
    figure = Figure(figsize=(6.4, 3.4), dpi=110, layout="constrained")
    test.plot(figure.add_subplot())
    figure.savefig(buffer := io.BytesIO(), format="png")
    source = "data:image/png;base64," + base64.b64encode(buffer.getvalue()).decode()
    return f'<img alt="{escape(alt)}" style="max-width: 100%" src="{source}">'
