"""An explorer in a web page, for player.js to bring to life.

In the built book it carries a recording of every frame. Beside Python in the page it carries none,
and the player asks for one frame at a time.
"""

import base64
import html
import json
import zlib
from collections.abc import Iterable, Mapping

from .controls import Control, Frame, Menu


def markup(
    title: str,
    alt: str,
    controls: Mapping[str, Control],
    first: Frame,
    *,
    footer: str = "",
    **data: str,
) -> str:
    """The HTML of the explorer. Without the script it shows `first`, with its controls off."""
    attributes = "".join(f' data-{name}="{html.escape(value)}"' for name, value in data.items())
    inputs = "".join(_input(key, control) for key, control in controls.items())
    return (
        f'<div class="explorer" role="group" aria-label="Explorer: {html.escape(title)}"'
        f'{attributes}><div class="explorer-title">{html.escape(title)}</div>'
        f'<div class="explorer-controls">{inputs}</div>'
        f"{first.picture_html(alt)}"
        f'<div class="explorer-readout" aria-live="polite">{html.escape(first.readout)}</div>'
        f"{footer}</div>"
    )


def pack(content: object) -> str:
    text = json.dumps(content, separators=(",", ":"), ensure_ascii=False)
    return base64.b64encode(zlib.compress(text.encode(), 9)).decode()


def recording(frames: Iterable[Frame]) -> str:
    """Each distinct fragment once, and each frame as a list of their numbers, read-out first."""
    numbers: dict[str, int] = {}
    listed = [
        [numbers.setdefault(part, len(numbers)) for part in (frame.readout, *frame.fragments())]
        for frame in frames
    ]
    return pack({"fragments": list(numbers), "frames": listed})


def _input(key: str, control: Control) -> str:
    """`key` is the control's name in Python, and in the address of a setting."""
    label, name = html.escape(control.label), html.escape(control.names[control.start])
    shared = f'name="{html.escape(key)}" aria-label="{label}" autocomplete="off" disabled'
    if isinstance(control, Menu):
        options = "".join(
            f'<option value="{i}"{" selected" * (i == control.start)}>{html.escape(name)}</option>'
            for i, name in enumerate(control.names)
        )
        field = f"<select {shared}>{options}</select>"
        return f"<label><span>{label}</span>{field}</label>"
    names = html.escape(json.dumps(control.names, separators=(",", ":"), ensure_ascii=False))
    values = ",".join(f"{value:.12g}" for value in control.values)
    room = max(map(len, control.names))  # so that the slider keeps its length under the hand
    play = (
        f'<button type="button" class="explorer-play" aria-label="Play: {label}" '
        f'data-interval="{control.interval}" disabled></button>'
    )
    return (
        f"<label><span>{label}</span>"
        f'<input type="range" min="0" max="{len(control.names) - 1}" value="{control.start}" '
        f'aria-valuetext="{name}" data-names="{names}" data-values="[{values}]" {shared}>'
        f'<span class="explorer-value" aria-hidden="true" style="min-width:{room}ch">'
        f"{name}</span></label>"
        f"{play if control.is_time else ''}"
    )
