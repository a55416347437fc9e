"""What a cell's metadata puts on a slide, tried on a small page."""

import json

import pytest
from bs4 import BeautifulSoup

from benford_book.lecturing.slides import BadSlide, slides_of
from benford_book.site.built_pages import BuiltPage

PAGE = """<article><section><h1>Title</h1><p>Why so?</p><!--end of cell opening-->
<section><h2>A section</h2><p>Some prose.</p><div class="math">x</div><p>More prose.</p>
<div class="example admonition"><p>Worked example (a sum)</p>
<p>First add.</p><p>Then stop.</p></div>
<!--end of cell middle--></section>
<section><h2>Summary</h2><ul><li>All.</li></ul></section>
<section><h2>Exercises</h2><div class="question"><p>Try</p></div><!--end of cell last--></section>
</section></article>"""


@pytest.fixture
def deck(tmp_path):
    def made_with(setting):
        cell = {"id": "middle", "metadata": {"benford": {"slide": setting}}}
        (source := tmp_path / "14-trial.ipynb").write_text(json.dumps({"cells": [cell]}))
        article = BeautifulSoup(PAGE, "html.parser").article
        return slides_of(BuiltPage("chapters/14-trial", "Title", source, article))

    return made_with


def words(parts):
    return [BeautifulSoup(part, "html.parser").text.strip() for part in parts]


def test_by_default_prose_is_in_the_notes_and_exercises_are_left_out(deck):
    opening, example, summary = deck({})
    assert words([opening.title, example.title]) == ["A puzzle", "Worked example A sum"]
    assert words(example.steps) == ["First add.", "Then stop."] and example.in_steps
    assert words(example.notes) == ["Some prose.x", "More prose."]
    assert words(summary.steps) == ["All."]


@pytest.mark.parametrize(
    ("setting", "shown"),
    [
        (False, []),
        ({"pick": ["Some"]}, [["Some prose.x"], ["First add.", "Then stop."]]),
        (
            {"shorten": {"First": "Add $a<b$.", "Then": ""}},
            [
                [
                    r"Add \(a<b\).",
                ]
            ],
        ),
        ({"shorten": {"Worked example": "", "More": "Less."}}, [["Less."]]),
        ({"text": "One\n\n# Next\n<b>Two</b>"}, [["One"], ["<b>Two</b>"]]),
    ],
)
def test_a_cell_chooses_and_shortens(deck, setting, shown):
    assert [words(slide.steps) for slide in deck(setting) if slide.cell == "middle"] == shown


@pytest.mark.parametrize("setting", [{"pick": ["Smoe"]}, {"pick": "Some"}, {"txet": "a"}, True])
def test_a_wish_that_cannot_be_met_names_its_cell(deck, setting):
    with pytest.raises(BadSlide, match="cell middle"):
        deck(setting)
