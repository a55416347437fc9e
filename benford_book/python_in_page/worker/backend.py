"""A matplotlib backend in which `plt.show()` puts the open figures under the cell."""

from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg

from . import output

FigureCanvas = FigureCanvasAgg


def show(*_: Any, **__: Any) -> None:
    output.current().show_figures()
