"""What a cell prints and shows, as messages for the page."""

import base64
import contextlib
import io
import sys
from collections import deque
from collections.abc import Callable, Iterator
from typing import Any

Message = dict[str, Any]

MAX_CHARACTERS, MAX_LINES, MAX_PICTURES = 20_000, 300, 30
MAX_WRITES = 1_000_000
_MAX_HTML = 2_000_000
_open: list["Output"] = []


class EndlessOutput(BaseException):
    """Not an Exception, so that neither `check` nor the reader's own code swallows it."""


def current() -> "Output":
    return _open[-1]


def display(*values: Any, **_: Any) -> None:
    for value in values:
        current().show(value)


def warn(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    current().write("warning", f"{category.__name__}: {message}\n")


class Output:
    def __init__(self, send: Callable[[Message], None]) -> None:
        self.send = send
        # For each explorer shown, the function that answers its controls.
        self.answerers: list[Callable[[Any], Any]] = []
        self._characters, self._lines = MAX_CHARACTERS, MAX_LINES
        self._writes = self._pictures = 0
        self._tail: deque[str] | None = None

    @contextlib.contextmanager
    def capturing(self) -> Iterator[None]:
        _open.append(self)
        try:
            with (
                contextlib.redirect_stdout(_Stream(self, "text")),
                contextlib.redirect_stderr(_Stream(self, "warning")),
            ):
                yield
        finally:
            _open.pop()
            if pyplot := sys.modules.get("matplotlib.pyplot"):
                pyplot.close("all")

    def note(self, text: str) -> None:
        self.send({"kind": "note", "text": text})

    def write(self, kind: str, text: str) -> None:
        self._writes += 1
        if self._writes > MAX_WRITES:
            raise EndlessOutput
        if self._tail is None:
            lines = text[: self._characters].splitlines(keepends=True)
            head = "".join(lines[: self._lines])
            self._characters -= len(head)
            self._lines -= head.count("\n")
            if head:
                self.send({"kind": kind, "text": head})
            if not (text := text[len(head) :]):
                return
            self._tail = deque(maxlen=100)
            self.note("The output is too long, and is cut off here. Press Stop if it does not end.")
        self._tail.append(text[-1000:])

    def finish(self) -> None:
        """Show the figures, and the end of any text that was cut."""
        if self._tail:
            self.note("It ends:")
            ending = "".join(self._tail)[-1000:].splitlines(keepends=True)[-5:]
            self.send({"kind": "text", "text": "".join(ending)})
        self.show_figures()

    def show_figures(self) -> None:
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            for number in pyplot.get_fignums():
                self.show(pyplot.figure(number))
            pyplot.close("all")

    def show(self, value: Any) -> None:
        def offers(method: str) -> bool:
            return hasattr(type(value), method)

        if offers("_in_page"):
            html, answer = value._in_page()
            self.add_control({"kind": "explorer", "html": html}, answer)
        elif offers("savefig"):
            value.savefig(png := io.BytesIO(), format="png", dpi=150, bbox_inches="tight")
            self._picture({"kind": "image", "png": base64.b64encode(png.getvalue()).decode()})
            if pyplot := sys.modules.get("matplotlib.pyplot"):
                pyplot.close(value)
        elif offers("_ipython_display_"):
            value._ipython_display_()
        elif offers("_repr_html_") and (html := value._repr_html_()) and len(html) < _MAX_HTML:
            self._picture({"kind": "html", "html": html})
        else:
            self.write("text", f"{value!r}\n")

    def add_control(self, message: Message, answer: Callable[[Any], Any]) -> None:
        self._picture({**message, "number": len(self.answerers)})
        self.answerers.append(answer)

    def _picture(self, message: Message) -> None:
        self._pictures += 1
        if self._pictures > MAX_PICTURES:
            raise EndlessOutput
        self.send(message)


class Unseen(Output):
    """Discards the output of a cell above the one that the reader ran, without drawing it."""

    def __init__(self) -> None:
        super().__init__(lambda _: None)

    def show(self, value: Any) -> None:
        pass


class _Stream(io.TextIOBase):
    def __init__(self, output: Output, kind: str) -> None:
        self._output, self._kind = output, kind

    def write(self, text: str) -> int:
        self._output.write(self._kind, text)
        return len(text)
