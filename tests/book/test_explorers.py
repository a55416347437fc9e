"""Every explorer, at every setting of its controls."""

import subprocess
import sys

import numpy as np
import pytest
from project import EXPLORERS

from benford_book import explorers
from benford_book.drawing.marks import Line
from benford_book.explorer_engine import Explorer, Frame, Menu
from benford_lib import LogVariable


@pytest.mark.slow
@pytest.mark.parametrize("name", EXPLORERS)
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


def test_two_widgets_share_no_state():
    first, second = (explorers.wrapping()._widget().children for _ in range(2))
    untouched = second[-2].value
    first[2].children[0].index = 0
    assert first[-2].value != untouched
    assert (second[-2].value, second[2].children[0].index) == (untouched, 43)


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
