"""The names that readers' saved notebooks and stored answers use. They may be added to, only."""

import json
from pathlib import Path

import pytest
from project import ROOT, cells

from benford_book import explorers
from benford_book.exercises import check

RELEASED = json.loads(Path(__file__).with_name("released_names.json").read_bytes())


@pytest.mark.slow
@pytest.mark.parametrize("name", RELEASED["explorers"])
def test_an_explorer_keeps_its_controls_and_curves(name):
    """The settings listed are a menu's options, or a slider's two ends and its start."""
    released, explorer = RELEASED["explorers"][name], getattr(explorers, name)()
    for key, control in released["controls"].items():
        assert explorer._controls[key].label == control["label"]
        for setting in control["settings"]:
            explorer.at(**{key: setting})  # which raises if there is no such setting
    curves = {mark.label for panel in explorer._frame_with({}).panels for mark in panel.marks}
    assert curves >= set(released["curves"])


def test_every_exercise_keeps_its_check():
    for exercise in RELEASED["checks"]:
        assert check(exercise, ...).message == f"Exercise {exercise}: not answered yet."


@pytest.mark.parametrize("chapter", RELEASED["cells"])
def test_a_chapter_keeps_the_ids_of_its_code_cells(chapter):
    today = {cell.id for cell in cells(ROOT / f"chapters/{chapter}.ipynb", "code")}
    assert today >= set(RELEASED["cells"][chapter])
