"""Later rounds change nothing unannounced, also in a class that an earlier release began."""

import json
import shutil
import tarfile
import zipfile

import pytest
from classroom import RIGHT, WRONG, edit_sheet, hand_in, mark, problem_set, table, unpack_released
from course import COURSE, RELEASED, SETS, copy_course, in_process, released_course
from damage import DAMAGE, Notebook, variants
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


@forked_kernels()
def test_a_class_marked_by_e57fbdb_goes_on(tmp_path, capsys):
    """That release marked `class.zip`. Its instructor gave proof marks, a comment and an override,
    and added two columns of their own: `adjustment` and `penalty`."""
    course = copy_course(tmp_path)
    with tarfile.open(RELEASED / "marked-e57fbdb.tar.xz") as archive:
        archive.extractall(course, filter="data")
    sheet = course / "marks/ps2/proofs.csv"
    before, sheet_before = table(course / "marks/ps2.csv"), table(sheet)
    assert [row["total"] for row in before.values()] == ["34", "18", "34"]
    ada, emmy = "lovelaceada_11", "noetheremmy_12"

    rows = mark(course, "class.zip")
    said = capsys.readouterr().out
    for student, row in before.items():
        assert rows[student] | {"notes": ""} == row | {"notes": "", "adjustment": ""}
        cells = sheet_before[student]
        cells["your adjustment"] = cells.pop("adjustment")
        assert table(sheet)[student].items() >= cells.items()
    assert "change no mark: your adjustment, penalty." in said
    assert not any(news in said for news in ("Totals that changed", "Look at", "edited"))
    assert rows[emmy]["notes"].startswith("late;")
    assert "increasing?" in (course / f"marks/ps2/feedback/{ada}.html").read_text("utf-8")

    edit_sheet(course, {emmy: {"late excused": "yes"}})
    rows = mark(course, files={"lovelaceada_LATE_11_600_ps2.ipynb": hand_in(WRONG)})
    assert rows[emmy]["notes"].startswith("late, and excused;")
    said = capsys.readouterr().out
    assert "1 late" in said and f"{ada}: from 34 to 26" in said

    # Go back to the attempt that was on time, though it has been marked before.
    on_time = said.partition("an earlier attempt was on time: ")[2].partition(";")[0]
    shutil.copy(course / on_time, course / f"submitted/{ada}/ps2/ps2.ipynb")
    assert mark(course)[ada]["total"] == "34"


def test_every_attempt_is_kept_and_one_that_was_on_time_is_named(tmp_path, capsys, monkeypatch):
    from benford_book.coursework.marking import kernel

    monkeypatch.setattr(kernel, "run", lambda *arguments: [])
    course = released_course(tmp_path)
    with in_process(course).gradebook as gradebook:
        gradebook.update_or_create_assignment("ps2", duedate="2026-03-01 17:00")
    names = [f"PS2_bo_attempt_2026-03-0{day}-09-00-00_ps2.ipynb" for day in (1, 2, 3)]
    names += ["ada_11_501_ps2.ipynb", "ada_LATE_11_502_ps2.ipynb", "cy_LATE_12_503_ps2.ipynb"]
    names += ["ps_2_20231234_di.ipynb"]
    files = {name: bytes(hand_in(RIGHT, proof=name)) for name in names}
    rows = mark(course, files=files)
    kept = {path.read_bytes() for path in course.glob("marks/ps2/attempts/*/*/*")}
    assert kept == set(files.values())
    for student, name in [("bo", names[0]), ("ada_11", names[3])]:
        on_time = rows[student]["notes"].partition("was on time: ")[2].partition(";")[0]
        assert (course / on_time).read_bytes() == files[name]
    assert "on time" not in rows["cy_12"]["notes"]
    assert "only resemble Canvas's: ps_2_20231234_di." in capsys.readouterr().out


@pytest.mark.matrix  # `make test` has the latest release's class
@pytest.mark.parametrize("sources", ["today's", "released"])
@forked_kernels()
def test_a_class_marked_by_an_earlier_release_goes_on(tmp_path, capsys, sources):
    course = unpack_released(tmp_path) / "class"
    if sources == "today's":
        shutil.rmtree(course / "source")
        copy_course(course)
    else:
        shutil.copy(COURSE / "nbgrader_config.py", course)
    before, sheet = table(course / "marks/ps2.csv"), table(course / "marks/ps2/proofs.csv")
    assert [row["total"] for row in before.values()] == ["21", "29", "34"]

    rows = mark(course)
    said = capsys.readouterr().out
    assert "Totals that changed:\n  asks_12: from 21 to 29\nMarks and notes" in said
    for student in ("Emmy Noether_21", "lovelaceada_11"):
        assert rows[student] | {"notes": ""} == before[student] | {"notes": "", "adjustment": ""}
        own_notes = [row[student]["notes"].partition("; 1a,")[0] for row in (rows, before)]
        assert own_notes[0] == own_notes[1]  # up to those of likeness, since the model may change
        assert table(course / "marks/ps2/proofs.csv")[student].items() >= sheet[student].items()
    assert zipfile.ZipFile(course / "marks/ps2/feedback.zip").namelist() == [
        "asks_12_503_feedback.html",
        "lovelaceada_11_501_feedback.html",
    ]
    (course / "worksheet.csv").write_text(
        "Identifier,Full name,Grade\nParticipant 21,Emmy Noether,"
    )
    assert mark(course, "first", "--into", "worksheet.csv") == rows
    pages = zipfile.ZipFile(course / "marks/ps2/feedback.zip").namelist()
    assert "Emmy Noether_21_assignsubmission_file_feedback.html" in pages
    assert "ran 0 just now" in capsys.readouterr().out


@pytest.mark.parametrize("name", variants(SETS, ["ps1"]))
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
