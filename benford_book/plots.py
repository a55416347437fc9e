"""The book's standard figures. Each function takes ``ax=`` and returns the Axes it drew on."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from benford_lib import LogVariable, Seed, Variable
from benford_lib._for_book import Array, real, whole

from .drawing import marks, views
from .drawing.marks import COLORS, Span

# matplotlib is slow to load in a browser, so it waits until a figure is drawn.
if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = [
    "COLORS",
    "curve",
    "density",
    "digits",
    "log_density",
    "plotted",
    "seed",
    "strata",
    "use_book_style",
    "wrapped",
]


def use_book_style() -> None:
    """Give matplotlib the sizes and colours of the book's figures, for the rest of the session."""
    import matplotlib.pyplot as plt

    palette = [COLORS[name] for name in ("H", "H(y-1)", "g", "f", "wrapped", "digits")]
    plt.style.use(
        {
            "figure.figsize": (6.4, 3.0),
            "figure.dpi": 130,
            "figure.constrained_layout.use": True,
            "axes.spines.top": False,
            "axes.spines.right": False,
            "axes.titlesize": "medium",
            "axes.prop_cycle": plt.cycler(color=palette),
            "legend.frameon": False,
            "lines.linewidth": 2,
        }
    )


def _new_axes() -> Axes:
    import matplotlib.pyplot as plt

    return plt.subplots()[1]


def _draw(panel: marks.Panel, ax: Axes | None) -> Axes:
    from .drawing import to_matplotlib

    return to_matplotlib.draw(ax or _new_axes(), panel)


def _span(span: Span) -> Span:
    low, high = span
    return real("the start of span", low), real("the end of span", high, above=low)


def _expect(value: Any, kind: type, example: str) -> Any:
    if not isinstance(value, kind):
        raise TypeError(f"this plot needs a {kind.__name__}, such as {example}, not {value!r:.60}")
    return value


def seed(H: Seed, span: Span = (-3, 4), *, shifted: bool = True, ax: Axes | None = None) -> Axes:
    """Plot a seed, labelled ``"H(y)"``, and with ``shifted`` also ``"H(y − 1)"``."""
    return _draw(views.seed(Seed(H), _span(span), shifted), ax)


def log_density(
    Y: LogVariable, span: Span = (-3, 4), *, pieces: bool = False, ax: Axes | None = None
) -> Axes:
    """Plot g, labelled ``"g(y)"``. With ``pieces``, shade each [k, k + 1) like its stratum."""
    Y, span = _expect(Y, LogVariable, "X.log(10)"), _span(span)
    ks = range(math.floor(span[0]), math.ceil(span[1])) if pieces else ()
    return _draw(views.shaded(Y, span, ks, top=None), ax)


def density(X: Variable, span: Span, *, log: bool = False, ax: Axes | None = None) -> Axes:
    """Plot f, labelled ``"f(x)"``. With ``log``, the x axis is logarithmic."""
    if log:
        real("the start of a logarithmic span", span[0], above=0)
    return _draw(views.density(_expect(X, Variable, "from_seed(H)"), _span(span), log=log), ax)


def wrapped(Y: LogVariable, *, ax: Axes | None = None) -> Axes:
    """Plot the wrapped density (2.8), labelled ``"g̃(u)"``, against the uniform density."""
    return _draw(views.wrapped(_expect(Y, LogVariable, "X.log(10)")), ax)


def strata(Y: LogVariable | Seed, ks: Sequence[int], *, ax: Axes | None = None) -> Axes:
    """Stack the strata g_k for k in ``ks``, labelled ``"g₀"``, ``"g₁"`` and so on.

    Given a seed, it draws every stratum from the least k to the greatest, and the rest in grey.
    """
    if not (ks := [whole("k", k) for k in ks]):
        raise ValueError("ks must name at least one stratum")
    if isinstance(Y, Seed):
        return _draw(views.seed_strata(Y, range(min(ks), max(ks) + 1)), ax)
    return _draw(views.strata(_expect(Y, LogVariable, "X.log(10)"), ks), ax)


def digits(
    shares: ArrayLike, base: int = 10, *, label: str = "observed", ax: Axes | None = None
) -> Axes:
    """Plot the shares of the first digits 1, ..., base - 1 as bars, beside ``"Benford's law"``."""
    return _draw(views.digits(shares, base, label=label), ax)


def curve(
    function: Callable[[Array], Any],
    span: Span,
    breakpoints: ArrayLike = (),
    *,
    ax: Axes | None = None,
    **style: Any,
) -> Axes:
    """Plot any function of arrays, with upright jumps. ``style`` goes to matplotlib's ``plot``."""
    ax = ax or _new_axes()
    ax.plot(*marks.trace(function, _span(span), breakpoints, log=ax.get_xscale() == "log"), **style)
    return ax


def plotted(ax: Axes, label: str) -> tuple[Array, Array]:
    """Read back x and y from what is drawn under a label, so that a figure can be checked.

    For bars, y is their height; for a stratum, its thickness.

    Examples
    --------
    >>> from benford_lib import seeds
    >>> y, H = plotted(seed(seeds.linear(1), (0, 1)), "H(y)")
    >>> np.allclose(H, y)
    True
    """
    from matplotlib.collections import PolyCollection
    from matplotlib.container import BarContainer
    from matplotlib.lines import Line2D

    artists, labels = ax.get_legend_handles_labels()
    match artists[labels.index(label)] if label in labels else None:
        case Line2D() as line:
            return np.asarray(line.get_xdata(), float), np.asarray(line.get_ydata(), float)
        case BarContainer() as bars:
            return np.array([bar.get_center()[0] for bar in bars]), np.array(bars.datavalues)
        case PolyCollection() as band:
            # matplotlib's outline goes out along the bottom and comes back along the top.
            outline = np.asarray(band.get_paths()[0].vertices)
            bottom, top = outline[1 : len(outline) // 2], outline[-2 : len(outline) // 2 : -1]
            return bottom[:, 0], np.abs(top[:, 1] - bottom[:, 1])
    raise ValueError(f"nothing is plotted under the label {label!r}; the labels are {labels}")
