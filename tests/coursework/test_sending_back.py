"""A total reaches its own student's row, and the upload holds nothing that could erase a mark."""

import zipfile
from types import SimpleNamespace

import pytest

pytest.importorskip("nbgrader")

from benford_book.coursework.marking import MarkingError  # noqa: E402
from benford_book.coursework.marking.archives import File  # noqa: E402
from benford_book.coursework.marking.export import Export  # noqa: E402
from benford_book.coursework.marking.layouts import by_student  # noqa: E402
from benford_book.coursework.marking.record import Student  # noqa: E402
from benford_book.coursework.marking.sending_back import (  # noqa: E402
    write_feedback_zip,
    write_upload,
)

# In each export, @ is an empty cell in which some tests put something.
CANVAS = """Student,ID,SIS Login ID,Section,Notes,Problem set 2 (8),Problem set 21 (9),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,,100.00,10.00,(read only)
"Lovelace, Ada",11,ada,A,Keen,@,12.00,
"Noether, Emmy",12,00456,A,,,11,
"""
MOODLE = """\ufeffIdentifier,"Full name",Status,Grade,"Maximum Grade","Last modified (grade)",Note
"Participant 121","Li Wei",Submitted,,100.00,-,"Two
lines, and ""quotes""."
"Participant 21","Li Wei",Submitted,@,100.00,-,"""
GROUPS = """Identifier,Full name,Status,Group,Grade,Maximum grade,Grade can be changed
Participant 5,Ada A,Submitted for grading,R&D_é,,100.00,Yes
Participant 6,Bob B,Submitted for grading,R&D_é,,100.00,Yes
Participant 7,Cy C,No submission,Team B,,100.00,Yes
Participant 8,Di D,Submitted for grading,Default group,,100.00,Yes
"""
ANONYMOUS = "Identifier,Status,Grade\nParticipant 20,Submitted,\nParticipant 21,Submitted,\n"
GERMAN = "ID;Vollständiger Name;Bewertung;Bestwertung\r\nTeilnehmer/in21;Zoë;@;100,00\r\n"
BLACKBOARD = (
    '\ufeff"Last Name"\t"First Name"\t"Username"\t"PS2 [Total Pts: 100 Score] |4711"'
    '\t"ID quiz |5"\r\n'
    '"King"\t"Ada"\t"aking"\t""\t""\r\n"王"\t"Bo"\t"king"\t"@"\t""\r\n'
)
ADA, LI = "lovelaceada_11_501_ps2.ipynb", "Li Wei_21_assignsubmission_file/ps2.ipynb"
KING = "PS2_king_attempt_2026-03-01-09-00-00_ps2.ipynb"


def fill(tmp_path, export, totals, column=None, encoding="utf-8", out_of=None):
    """`totals` is by the name of each student's file. Return the upload's lines and the summary."""
    rows = []
    for path, total in totals.items():
        ((name, (upload,)),) = by_student([File(tuple(path.split("/")))], "").items()
        student, status = Student(name, name, prefix=upload.prefix), "marked" if total else "other"
        most = SimpleNamespace(most=100)
        rows.append(SimpleNamespace(student=student, total=total, status=status, problem_set=most))
    (tmp_path / "export.csv").write_bytes(export.replace("@", "").encode(encoding))
    export = Export(tmp_path / "export.csv", column, "ps2", out_of)
    said = write_upload(export, rows, tmp_path / "upload.csv")
    said += write_feedback_zip([(row.student, "") for row in rows], tmp_path / "feedback.zip")
    return (tmp_path / "upload.csv").read_bytes().decode(encoding).splitlines(), "\n".join(said)


def pages(tmp_path):
    return zipfile.ZipFile(tmp_path / "feedback.zip").namelist()


@pytest.mark.parametrize(
    ("export", "file", "column", "encoding", "expected"),
    [
        (
            CANVAS,
            "lovelaceada_LATE_11_501_ps2.ipynb",
            None,
            "utf-8",
            ["Student,ID,SIS Login ID,Section,Problem set 2 (8)", '"Lovelace, Ada",11,ada,A,87.5'],
        ),
        (
            MOODLE,
            LI,
            None,
            "utf-8",
            [
                "\ufeffIdentifier,Full name,Grade,Last modified (grade)",
                "Participant 21,Li Wei,87.5,-",
            ],
        ),
        (
            GERMAN,
            "Zoë_21_assignsubmission_file/ps2.ipynb",
            "Bewertung",
            "cp1252",
            GERMAN.replace("@", "87.5").splitlines(),
        ),
        (
            BLACKBOARD.replace("@", "Needs Grading"),
            KING,
            None,
            "utf-16-le",
            [
                '\ufeff"Last Name"\t"First Name"\t"Username"\t"PS2 [Total Pts: 100 Score] |4711"',
                '"王"\t"Bo"\t"king"\t"87.5"',
            ],
        ),
        (
            "Username,Last name,Quiz,Homework\ns11,King,3,\ns12,Li,4,\n",
            "S12/ps2.ipynb",
            "homework",
            "utf-8",
            ["Username,Last name,Homework", "s12,Li,87.5"],
        ),
        (
            "ID,Homework,Quiz\ns11,,3\n",
            "s11.ipynb",
            "Homework",
            "utf-8",
            ["ID,Homework", "s11,87.5"],
        ),
    ],
    ids=["canvas", "moodle", "german", "blackboard", "usernames", "logins as IDs"],
)
def test_the_upload_has_only_identities_and_new_marks(
    tmp_path, export, file, column, encoding, expected
):
    upload, said = fill(tmp_path, export, {file: 87.5}, column, encoding)
    assert upload == expected
    assert said.startswith("Filled in 1 of") and not any(w in said for w in ("replaces", "CHECK"))


@pytest.mark.parametrize(
    ("export", "in_file"),
    [
        (MOODLE.replace("Li Wei", "Zoe\u0308 O'Brien"), "Zoë OBrien"),
        (MOODLE.replace("Li Wei", "José a_b"), "Jose a b"),
        (MOODLE, "Wei, Li"),
        (MOODLE, "Participant"),  # marked anonymously, and the names revealed since
        (ANONYMOUS, "Participant"),
    ],
)
def test_a_moodle_name_agrees_however_it_was_cleaned(tmp_path, export, in_file):
    upload, _ = fill(tmp_path, export, {f"{in_file}_21_assignsubmission_file/a.ipynb": 87})
    assert len(upload) == 2 and upload[1].startswith("Participant 21,") and ",87" in upload[1]
    assert pages(tmp_path) == [f"{in_file}_21_assignsubmission_file_feedback.html"]


@pytest.mark.parametrize("heading", ["Group", "Gruppe"])
def test_a_moodle_groups_mark_and_feedback_go_to_its_members(tmp_path, heading):
    totals = {
        "Ramp;D é_7_assignsubmission_file/a.ipynb": 87,
        "Default group_assignsubmission_file/a.ipynb": 40,
    }
    upload, said = fill(tmp_path, GROUPS.replace(",Group,", f",{heading},"), totals)
    marks = {cells[0]: cells[4] for cells in (line.split(",") for line in upload[1:])}
    assert marks == {"Participant 5": "87", "Participant 6": "87", "Participant 8": "40"}
    assert [name.split("_")[1] for name in pages(tmp_path)] == ["5", "6", "8"]  # as Moodle reads it
    assert said.endswith("given no mark:\n  Participant 7 (Cy C)")


@pytest.mark.parametrize(
    ("export", "totals", "told"),
    [
        (CANVAS, {ADA: None}, "ada_11: left out, as their total is unfinished"),
        (CANVAS, {"bob_1_501_ps2.ipynb": 5}, "bob_1: left out, as they match no rows"),
        (CANVAS, {"Bob_11_assignsubmission_file/a.ipynb": 5}, "no row has their number and name"),
        (CANVAS, {"bob_11/ps2.ipynb": 5}, "match no rows"),
        (CANVAS, {"ps_11_20231234_bob.ipynb": 5}, "match no rows"),
        (CANVAS, {"anon_xYz11_601_ps2.ipynb": 5}, "anonymous names"),
        (CANVAS, {"LATE_anon_11_601_ps2.ipynb": 5}, "anonymous names"),
        (CANVAS, {ADA: 5, "ada.ipynb": 6}, "another student matches"),
        (CANVAS.replace("@", "EX"), {ADA: 5}, "they are excused"),
        (MOODLE, {"Li Wei.ipynb": 5}, "Li Wei: left out, as they match 2 rows"),
        (MOODLE, {LI.replace("Li Wei", "Li Na"): 5}, "this assignment's worksheet?"),
        (MOODLE, {LI.replace("21", "22"): 5}, "this assignment's worksheet?"),
        (MOODLE, {LI: 101}, "Moodle would refuse 101 out of 100"),
        (GROUPS, {"Team C_7_assignsubmission_file/a.ipynb": 5}, "no row has their number and"),
        (GROUPS.replace("Yes", "No"), {"Team B_1_assignsubmission_file/a.ipynb": 5}, "locked"),
        (
            GROUPS.replace("Default group", "Team: B"),
            {"Team B_1_assignsubmission_file/a.ipynb": 5},
            "several groups have that name",
        ),
    ],
)
def test_whoever_is_left_out_is_named(tmp_path, export, totals, told):
    upload, said = fill(tmp_path, export, totals)
    assert len(upload) == 1 and told in said


def test_a_moodle_page_waits_until_the_worksheet_says_whose_it_is(tmp_path):
    _, said = fill(tmp_path, GROUPS, {"Team C_7_assignsubmission_file/a.ipynb": 5})
    assert pages(tmp_path) == [] and "feedback.zip lacks 1 of the pages" in said


def test_everyone_without_a_mark_is_named(tmp_path):
    _, said = fill(tmp_path, CANVAS + "Short row,13\n", {ADA: None})
    assert said.endswith("no mark:\n  Lovelace, Ada (11)\n  Noether, Emmy (12)\n  Short row (13)")


@pytest.mark.parametrize(
    ("export", "file", "told"),
    [
        (CANVAS.replace("@", "12.00"), ADA, "ada_11: 87 replaces 12.00"),
        (CANVAS.replace("@", "B+"), ADA, "87 replaces B+"),
        (CANVAS, "teama_11_501_ps2.ipynb", "teama_11: the ID is that of Lovelace, Ada"),
        (MOODLE.replace("Submitted", "Draft (not submitted)"), LI, "Moodle says 'Draft"),
        (MOODLE.replace("Submitted", "Submitted - 2 days late"), LI, "2 days late"),
    ],
)
def test_a_mark_that_deserves_a_look_is_sent_and_told(tmp_path, export, file, told):
    upload, said = fill(tmp_path, export, {file: 87})
    assert ",87" in upload[1] and told in said


@pytest.mark.parametrize(
    ("export", "file", "column"),
    [
        (CANVAS, ADA, None),
        (MOODLE, LI, None),
        (BLACKBOARD, KING, None),
        (GERMAN, "Zoë_21_assignsubmission_file/ps2.ipynb", "Bewertung"),
    ],
)
def test_totals_are_scaled_only_when_asked(tmp_path, export, file, column):
    export = export.replace("100", "15")
    assert "give --out-of 15." in fill(tmp_path, export, {file: 10}, column)[1]
    upload, said = fill(tmp_path, export, {file: 87.4}, column, out_of=15)
    assert "13.11" in upload[1]
    assert "CHECK" not in said


def test_blackboards_tabs_keep_their_suffix(tmp_path):
    (tmp_path / "gc.xls").write_text(BLACKBOARD, encoding="utf-16-le")
    assert Export(tmp_path / "gc.xls", None, "ps2").suffix == ".xls"


def test_the_column_of_ones_own_set_is_found(tmp_path):
    (tmp_path / "export.csv").write_text(CANVAS.replace("Problem set", "Week"))
    export = Export(tmp_path / "export.csv", None, "week2")
    assert export.header[export.column] == "Week 2 (8)"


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
