"""Totals go into the course system's own export, and nothing else in it changes."""

from types import SimpleNamespace

import pytest

pytest.importorskip("nbgrader")

from benford_book.coursework.marking import MarkingError  # noqa: E402
from benford_book.coursework.marking.archives import File  # noqa: E402
from benford_book.coursework.marking.layouts import by_student  # noqa: E402
from benford_book.coursework.marking.record import Student  # noqa: E402
from benford_book.coursework.marking.sending_back import Export  # noqa: E402

# In each export, @ is the one cell that is to be filled in.
CANVAS = """Student,ID,SIS Login ID,Section,Problem set 2 (8),Problem set 21 (9),Current Score
,,,,Manual Posting,,
    Points Possible,,,,100.00,10.00,(read only)
"Lovelace, Ada",11,ada,A,@,12.00,
"Noether, Emmy",12,00456,A,,11,
"""
MOODLE = """\ufeffIdentifier,"Full name",Status,Grade,"Maximum Grade",Modified,Comments
"Participant 121","Li Wei",Submitted,,100.00,-,"Two
lines, and ""quotes""."
"Participant 21","Li Wei",Submitted,@,100.00,-,"""
GERMAN = "ID;Vollständiger Name;Bewertung;Bestwertung\r\nTeilnehmer/in21;Zoë;@;100,00\r\n"
BLACKBOARD = (
    '\ufeff"Last Name"\t"First Name"\t"Username"\t"PS2 [Total Pts: 100 Score] |4711"\r\n'
    '"King"\t"Ada"\t"aking"\t""\r\n"王"\t"Bo"\t"king"\t"@"\r\n'
)


def fill(tmp_path, export, totals, column=None, encoding="utf-8"):
    """`totals` is by the name of each student's file. Return the upload, and what was said."""
    rows = []
    for path, total in totals.items():
        ((name, (upload,)),) = by_student([File(tuple(path.split("/")))], "").items()
        student, status = Student(path, name, prefix=upload.prefix), "marked" if total else "other"
        most = SimpleNamespace(most=100)
        rows.append(SimpleNamespace(student=student, total=total, status=status, problem_set=most))
    (tmp_path / "export.csv").write_bytes(export.replace("@", "").encode(encoding))
    said = Export(tmp_path / "export.csv", column, "ps2").fill(rows, tmp_path / "upload.csv")
    return (tmp_path / "upload.csv").read_bytes().decode(encoding), "\n".join(said)


@pytest.mark.parametrize(
    ("export", "file", "column", "encoding"),
    [
        (CANVAS, "lovelaceada_LATE_11_501_ps2.ipynb", None, "utf-8"),
        (CANVAS, "Ada/ps2.ipynb", "problem set 2", "utf-8"),
        (MOODLE, "Li Wei_21_assignsubmission_file/ps2.ipynb", None, "utf-8"),
        (GERMAN, "Zoë_21_assignsubmission_file/ps2.ipynb", "Bewertung", "cp1252"),
        (BLACKBOARD, "PS2_king_attempt_2026-03-01-09-00-00_ps2.ipynb", None, "utf-16-le"),
        (BLACKBOARD.replace("\t", ","), "king.ipynb", "PS2", "utf-8"),
    ],
)
def test_one_cell_changes(tmp_path, export, file, column, encoding):
    upload, said = fill(tmp_path, export, {file: 87.5}, column, encoding)
    assert upload == export.replace("@", "87.5")
    assert said.startswith("Filled in 1 of") and "\n" not in said


@pytest.mark.parametrize(
    ("export", "totals", "told"),
    [
        (CANVAS, {"ada_11_501_ps2.ipynb": None}, "ada_11: left out, as their total is unfinished"),
        (CANVAS, {"bob_1_501_ps2.ipynb": 5}, "bob_1: left out, as they match no rows"),
        (CANVAS, {"Bob_11_assignsubmission_file/a.ipynb": 5}, "match no rows"),
        (CANVAS, {"bob_11/ps2.ipynb": 5}, "match no rows"),
        (CANVAS, {"ada_11_501_ps2.ipynb": 5, "ada.ipynb": 6}, "another student matches"),
        (CANVAS.replace("@", "EX"), {"ada_11_501_ps2.ipynb": 5}, "they are excused"),
        (MOODLE, {"Li Wei.ipynb": 5}, "Li Wei: left out, as they match 2 rows"),
    ],
)
def test_whoever_is_left_out_is_named(tmp_path, export, totals, told):
    upload, said = fill(tmp_path, export, totals)
    assert upload == export.replace("@", "") and told in said


def test_a_replaced_mark_and_another_scale_are_told(tmp_path):
    _, said = fill(tmp_path, CANVAS, {"ada_11_501_ps2.ipynb": 87}, "Problem set 21 (9)")
    assert "ada_11: 87 replaces 12.00" in said and "out of 10," in said
    for export in (MOODLE, BLACKBOARD):
        assert "out of 50," in fill(tmp_path, export.replace("100", "50"), {"a.ipynb": 1})[1]


@pytest.mark.parametrize(
    ("export", "column", "cause"),
    [
        (GERMAN, None, "Give --column one of these: 'ID', "),
        (CANVAS, "Problem set", "cannot tell which column"),
        (CANVAS.replace("set 21", "set 2"), None, "cannot tell which column"),
        ("", None, "not a course system's export"),
    ],
)
def test_a_column_is_never_guessed(tmp_path, export, column, cause):
    with pytest.raises(MarkingError, match=cause):
        fill(tmp_path, export, {}, column)
