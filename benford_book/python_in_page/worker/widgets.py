"""ipywidgets' `interact`, drawn with the page's own controls. Other widgets need a notebook."""

from typing import Any

from benford_book.exercise_engine import slips

from . import output

_MAX_POSITIONS = 10_000


def adapt(ipywidgets: Any) -> None:
    ipywidgets.Widget._ipython_display_ = _show
    ipywidgets.interactive.update = lambda *_: None  # the page asks for the first picture itself


def _show(widget: Any) -> None:
    inputs = getattr(widget, "kwargs_widgets", [])
    choices = [_choices(control) for control in inputs]
    if not inputs or not all(choices):
        output.current().send({"kind": "needs-notebook"})
        return

    def answer(position: list[int]) -> list[output.Message]:
        messages: list[output.Message] = []
        picked = zip(inputs, choices, position, strict=True)
        values = {control._kwarg: options[i][1] for control, options, i in picked}
        with (shown := output.Output(messages.append)).capturing():
            try:
                if (result := widget.f(**values)) is not None:
                    shown.show(result)
                shown.finish()
            except Exception as error:
                messages.append({"kind": "error", "text": slips.describe(error)})
        return messages

    controls = list(map(_control, inputs, choices))
    output.current().add_control({"kind": "interact", "controls": controls}, answer)


def _choices(control: Any) -> list[tuple[str, Any]]:
    """The name and value of each position, or none if the page has no such control."""
    if hasattr(control, "_options_full"):
        return list(control._options_full) if isinstance(control.index, int) else []
    if hasattr(control, "step") and hasattr(control, "max") and not hasattr(control, "base"):
        count = int((control.max - control.min) / control.step + 1e-9) + 1
        if count > _MAX_POSITIONS or isinstance(control.value, tuple):
            return []
        values = [round(control.min + i * control.step, 10) for i in range(count)]
        return [(f"{value:g}", value) for value in values]
    if not hasattr(control, "description"):  # ipywidgets.fixed
        return [("", control.value)]
    return [("False", False), ("True", True)] if isinstance(control.value, bool) else []


def _control(control: Any, choices: list[tuple[str, Any]]) -> dict[str, Any]:
    names, values = zip(*choices, strict=True)
    if slides := hasattr(control, "step"):
        start = min(range(len(values)), key=lambda i: abs(values[i] - control.value))
    else:
        start = getattr(control, "index", control.value is True)
    label = getattr(control, "description", None)
    return {"label": label, "names": names, "start": int(start), "slides": slides}
