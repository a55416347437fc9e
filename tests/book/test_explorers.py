"""Every explorer, at every setting of its controls."""

import subprocess
import sys

import ipywidgets
import numpy as np
import pytest
from numpy.testing import assert_allclose
from project import EXPLORERS, matrix
from scipy import stats

from benford_book import explorers, plots
from benford_book.drawing.marks import Line
from benford_book.explorer_engine import Explorer, Frame, Menu
from benford_lib import LogVariable


@pytest.mark.slow
@pytest.mark.parametrize("name", matrix(EXPLORERS, first="wrapping"))
def test_the_whole_grid(name):
    explorer = getattr(explorers, name)()
    assert len(explorer._alt.split()) >= 15, "alt text should say what the picture shows"
    controls = list(explorer._controls.values())
    start = tuple(control.start for control in controls)
    drawings, axes, spans = {}, set(), set()
    for position in explorer._positions():
        frame = explorer._frame(position)
        assert frame.readout and not {"nan", "inf"} & set(frame.readout.replace(".", " ").split())
        for panel in frame.panels:
            axes.add(panel.axes)
            spans.add(panel.axes.xlim)
            assert panel.title and panel.axes.xlabel and panel.axes.ylabel and panel.marks
            for mark in panel.marks:
                y = np.asarray(mark.y, float)
                drawn = y[~np.isnan(y)] if isinstance(mark, Line) else y
                assert np.isfinite(drawn).all(), (position, mark.label)
            if (curve := panel.marks[0]).label == "f(x)" and name != "shifting":  # there f sinks
                assert np.max(curve.y) > 0.25 * panel.axes.ylim[1], (position, "f is a low bump")
        if np.count_nonzero(np.subtract(position, start)) <= 1:
            drawings[position] = hash("".join(frame.fragments()))
    refitted = {each for each in axes if each.ylabel == "f(x)"}
    assert len(axes - refitted) <= 40 and len(spans) <= 25, "axes should hold still"

    for i, control in enumerate(controls):
        moved = {drawings[(*start[:i], j, *start[i + 1 :])] for j in range(len(control.values))}
        assert len(moved) > 1, f"{control.label} changes nothing"


def widgets_in(box, kind):
    for child in box.children:
        if isinstance(child, kind):
            yield child
        elif isinstance(child, ipywidgets.Box):
            yield from widgets_in(child, kind)


def shown_by(box):
    return [part.value for part in widgets_in(box, ipywidgets.HTML)]


def test_two_widgets_share_no_state():
    first, second = (explorers.wrapping()._widget() for _ in range(2))
    (moved,), (still,) = (widgets_in(box, ipywidgets.SelectionSlider) for box in (first, second))
    untouched, start = shown_by(second), still.index
    moved.index = 0
    assert shown_by(first) != untouched
    assert (shown_by(second), still.index) == (untouched, start)


def test_an_explorer_opens_at_a_setting_and_leaves_the_original_alone():
    original = explorers.lognormal()
    wide = original.at(sigma=0.5)
    sliders = widgets_in(wide._widget(), ipywidgets.SelectionSlider)
    assert {slider.description: slider.label for slider in sliders}["Spread σ"] == "0.5"
    for explorer, sigma in ((wide, 0.5), (original, 0.15)):
        y, g = explorer.plotted("g(y)")
        assert_allclose(g, stats.norm(0.5, sigma).pdf(y), atol=1e-9)
    with pytest.raises(ValueError, match="no position at 0.51"):
        original.at(sigma=0.51)


def test_a_hand_made_seed_opens_at_its_heights():
    heights = np.linspace(0.1, 0.6, 11).round(2)
    handles = widgets_in(
        explorers.shape_a_seed().at(heights=heights)._widget(), ipywidgets.FloatSlider
    )
    assert [handle.value for handle in handles] == list(heights)


def test_a_frame_is_a_matplotlib_figure_that_a_notebook_shows():
    figure = explorers.lognormal().figure(sigma=0.3)
    y, g = plots.plotted(figure.axes[0], "g(y)")
    assert_allclose(g, stats.norm(0.5, 0.3).pdf(y), atol=1e-9)
    assert figure.axes[-1].get_title() == "First digits"
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_a_failed_move_replaces_the_picture_with_its_cause():
    def draw(divisor):
        return Frame([], f"{1 / divisor}")

    menu = Menu("Divisor", {"one": 1, "zero": 0})
    *_, control, _, readout = Explorer("Title", "Alt", draw, divisor=menu)._widget().children
    control.index = 1
    assert "division by zero" in readout.value


def test_text_stays_text():
    text = "<img src=x>"
    explorer = Explorer(text, text, lambda _: Frame([], text), _=Menu("Menu", {text: 0}))
    html = [child.value for child in explorer._widget().children if isinstance(child.value, str)]
    assert text not in explorer._recording() + "".join(html)


def test_outside_a_book_build_there_is_a_widget_and_a_still(monkeypatch):
    monkeypatch.delenv("BENFORD_BOOK_BUILD", raising=False)
    bundle = explorers.lognormal()._repr_mimebundle_()
    assert bundle["application/vnd.jupyter.widget-view+json"]["model_id"]
    assert bundle["image/png"].startswith("iVBOR")


def test_drawing_for_a_page_loads_no_heavy_package():
    program = (
        "import sys; from benford_book import explorers, plots; from benford_lib import seeds\n"
        "explorers.workbench(lambda y: min(max(y, 0), 1))._in_page()[1]([0])\n"
        "explorers.explore(seeds.linear, r=(1, 2))._in_page()[1]([1])\n"
        "explorers.shape_a_seed()._in_page()\n"
        "print(sys.modules.keys() & {'matplotlib', 'ipywidgets', 'IPython', 'scipy.stats'})"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("name", "settings", "evidence"),
    [
        ("seed_to_digits", {}, "First digit 1: 0.3010"),
        ("shifting", {}, "with probability 0.3010"),
        ("scaling", {}, "The stack of g₁ is flat"),
        ("scaling", {"p": 0.5}, "is flat too"),
        ("guess_the_base", {"guess": 7}, "Found it"),
        ("shape_a_seed", {}, "exactly its share"),
    ],
)
def test_a_wrong_g_spoils_the_evidence(name, settings, evidence, monkeypatch):
    assert evidence in getattr(explorers, name)().readout(**settings)
    pdf = LogVariable.pdf
    monkeypatch.setattr(
        LogVariable, "pdf", lambda Y, y: pdf(Y, y) * (1 + 0.1 * np.sin(2 * np.pi * np.asarray(y)))
    )
    assert evidence not in getattr(explorers, name)().readout(**settings)
