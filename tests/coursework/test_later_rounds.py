"""Later rounds change nothing unannounced, also in a class that an earlier release began."""

import json
import shutil
import zipfile

import pytest
from classroom import RIGHT, WRONG, edit_sheet, hand_in, mark, problem_set, table, unpack_released
from course import COURSE, SETS, copy_course, released_course
from damage import DAMAGE, Notebook
from forked_kernels import forked_kernels

from benford_book.coursework.repair.cells import read_cells
from benford_book.coursework.repair.rebuilding import rebuild

pytest.importorskip("nbgrader")
pytestmark = pytest.mark.slow


@forked_kernels()
def test_newer_work_and_repairs_by_hand_stand(tmp_path, capsys):
    course = released_course(tmp_path)
    ada, emmy = "ada_11", "Emmy_21"
    first = {
        "ada_LATE_11_501_ps2.ipynb": hand_in("from helpers import palindrome"),
        "Emmy_21_assignsubmission_file/ps2.ipynb": hand_in(WRONG),
    }
    mark(course, files=first)
    assert "Totals that changed" not in capsys.readouterr().out

    # Ada mails the file that she forgot, and Emmy hands in again after an override.
    (course / "submitted" / ada / "ps2" / "helpers.py").write_text(RIGHT)
    edit_sheet(course, {emmy: {"4b": "3"}})
    rows = mark(course, files={"Emmy_21_assignsubmission_file/ps2.ipynb": hand_in(RIGHT)})
    said = capsys.readouterr().out
    assert f"{ada}: from 6 to 14" in said and f"{emmy}: from 6 to 9" in said
    assert f"{emmy}: your override of 4b now sits on new work" in said
    assert rows[ada]["notes"].startswith("late; marked as repaired by hand")

    for again in (mark(course, files=first), mark(course, "submitted")):
        assert again == rows
    said = capsys.readouterr().out
    assert said.count("ran 0 just now") == said.count("kept the latest work") == 2
    assert "Totals that changed" not in said and "override" not in said

    rows = mark(course, files={"ada_11_502_ps2.ipynb": hand_in(WRONG)})
    said = capsys.readouterr().out
    assert f"{ada}: from 14 to 6" in said and "a new attempt replaces your repair" in said
    assert (course / "submitted" / ada / "ps2" / "helpers.py").read_text() == RIGHT
    assert mark(course, "submitted") == rows


@pytest.mark.parametrize("sources", ["today's", "released"])
@forked_kernels()
def test_a_class_marked_by_an_earlier_release_goes_on(tmp_path, capsys, sources):
    course = unpack_released(tmp_path) / "class"
    if sources == "today's":
        shutil.rmtree(course / "source")
        copy_course(course)
    else:
        shutil.copy(COURSE / "nbgrader_config.py", course)
    before, sheet = table(course / "marks/ps2.csv"), (course / "marks/ps2/proofs.csv").read_bytes()
    assert [row["total"] for row in before.values()] == ["21", "29", "34"]

    rows = mark(course)
    said = capsys.readouterr().out
    assert "Totals that changed:\n  asks_12: from 21 to 29\nMarks and notes" in said
    for student in ("Emmy Noether_21", "lovelaceada_11"):
        assert rows[student] | {"notes": ""} == before[student] | {"notes": ""}
        own_notes = [row[student]["notes"].partition("; 1a,")[0] for row in (rows, before)]
        assert own_notes[0] == own_notes[1]  # up to those of likeness, since the model may change
    assert (course / "marks/ps2/proofs.csv").read_bytes() == sheet
    assert zipfile.ZipFile(course / "marks/ps2/feedback.zip").namelist() == [
        "asks_12_503_feedback.html",
        "Emmy Noether_21_assignsubmission_file_feedback.html",
        "lovelaceada_11_501_feedback.html",
    ]
    assert mark(course, "first") == rows
    assert "ran 0 just now" in capsys.readouterr().out


@pytest.mark.parametrize("name", SETS)
def test_a_released_hand_out_needs_no_repair(tmp_path, name):
    hand_out = problem_set(name)
    paths = list(unpack_released(tmp_path).glob(f"hand-outs/*/{name}.ipynb"))
    assert len(paths) == 2
    for path in paths:
        nb = Notebook(json.loads(path.read_bytes()), {})
        rebuilt = rebuild(read_cells(bytes(nb)), hand_out)
        assert rebuilt.notes == [] and not rebuilt.proofs
        assert len(rebuilt.pieces) == len(hand_out.names)
        DAMAGE["lost_metadata"](nb)
        assert len(rebuild(read_cells(bytes(nb)), hand_out).pieces) == len(hand_out.names)
