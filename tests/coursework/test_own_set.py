"""A class goes from `benford-book new-set` to an upload, by the steps of chapters/marking.md."""

import base64
import io
import re
import shutil
import subprocess
import zipfile
from contextlib import chdir, redirect_stdout
from functools import partial

import classroom
import pytest
from bs4 import BeautifulSoup
from classroom import table
from course import by_id, copy_course, read
from damage import DAMAGE, Notebook, code, prose, variants
from forked_kernels import forked_kernels
from PIL import Image

from benford_book.cli import main
from benford_book.coursework import check_hand_in

pytest.importorskip("nbgrader")
pytestmark = pytest.mark.slow

mark, edit_sheet = (
    partial(classroom.mark, name="week3"),
    partial(classroom.edit_sheet, name="week3"),
)
RIGHT = "def chance_below(s):\n    return np.log10(min(max(s, 1), 10))"
PARTLY_RIGHT = "def chance_below(s):\n    return np.log10(abs(s))"
FAILS_HIDDEN = "def chance_below(s):\n    return 0.5"
FAILS_VISIBLE = "def chance_below(s):\n    return 0.25"
TWO_FIGURES = """plt.figure(facecolor="#ff0000").add_subplot()
print("<b>gap</b>", 0.002)
plt.show()
plt.gcf().set_facecolor("#0000ff")
plt.plot([1, 2]);"""
WORKSHEET = """Identifier,Full name,Status,Group,Grade,Maximum grade,Last modified (grade)
Participant 5,Ada A,Submitted for grading,Team A,,10.00,-
Participant 6,Bob B,Submitted for grading,Team A,,10.00,-
Participant 7,Cy C,No submission,Team Z,,10.00,-
Participant 8,Di D,Submitted for grading - 1 day late,Team B,,10.00,-
Participant 9,Ed E,Submitted for grading - 2 days late,Team C,,10.00,-
"""


def new_set(folder, name="week3"):
    with chdir(folder):
        main(["new-set", name])
    return folder


def hand_out(course):
    from benford_book.coursework.marking.problem_set import ProblemSet

    return ProblemSet(course, "week3").release


def page(course, path):
    return BeautifulSoup((course / "marks/week3" / path).read_bytes(), "html.parser")


def corner_colour(image):
    png = base64.b64decode(image["src"].partition(",")[2])
    return Image.open(io.BytesIO(png)).getpixel((0, 0))[:3]


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    """The course, its final table, and the summary of the last run."""
    course = new_set(copy_course(tmp_path_factory.mktemp("course")))
    given = hand_out(course)
    team_a = Notebook(
        given, {"answer-1a": RIGHT, "answer-1b": TWO_FIGURES, "proof": "S<sub>1</sub><br>Done."}
    )
    team_a.after("answer-1b", prose("They are close."), code("6 * 7"))
    hand_ins = {
        "Team A_7": team_a,
        "Team B_8": Notebook(given, {"answer-1a": PARTLY_RIGHT}),
        "Team C_9": Notebook(given, {"answer-1a": FAILS_HIDDEN}),
        "Team D_10": Notebook(given, {"answer-1a": FAILS_VISIBLE}),
        "Team E_11": Notebook(given, {"proof": "Only this."}),
    }
    DAMAGE["lost_metadata"](hand_ins["Team E_11"])
    files = {f"{team}_assignsubmission_file/week3.ipynb": nb for team, nb in hand_ins.items()}
    with forked_kernels():
        mark(course, files=files)
    nothing = {"1b": "0", "proof": "0"}
    penalty = {"adjustment": "-2,5", "adjustment reason": "-2.5 for <i>lateness</i>"}
    edits = {
        "Team A_7": {"1b": "3", "proof": "6", "comment 1b": "Label the axes.", "comment": "Neat."},
        "Team B_8": nothing | {"late excused": "Yes"},
        "Team C_9": {"1b": "4", "proof": "5"} | penalty,
        "Team D_10": nothing | penalty,
    }
    edit_sheet(course, edits, delimiter=";")
    (course / "worksheet.csv").write_text(WORKSHEET)
    with redirect_stdout(io.StringIO()) as said:
        rows = mark(course, "--into", "worksheet.csv", "--out-of", "10")
    return course, rows, said.getvalue()


def test_a_group_an_extension_a_penalty_and_a_missing_student(marked):
    course, rows, said = marked
    assert [row["total"] for row in rows.values()] == ["19", "6", "6.5", "0", "0"]
    assert (course / "marks/week3/upload.csv").read_text().splitlines()[1:] == [
        "Participant 5,Ada A,9.5,-",
        "Participant 6,Bob B,9.5,-",
        "Participant 8,Di D,3,-",
        "Participant 9,Ed E,3.25,-",
    ]
    assert "given no mark:\n  Participant 7 (Cy C)\n" in said
    assert "2 days late" in said and "1 day late" not in said


def test_a_later_run_keeps_the_adjustments_and_who_gets_each_page(marked):
    course, rows, _ = marked
    (course / "marks/week3/proofs.csv").unlink()
    assert mark(course) == rows
    assert table(course / "marks/week3/proofs.csv")["Team B_8"]["late excused"] == "yes"
    names = zipfile.ZipFile(course / "marks/week3/feedback.zip").namelist()
    assert [name.split("_")[1] for name in names] == ["5", "6", "8", "9"]


DOUBTFUL = {
    "no reason": ({"adjustment": "-3"}, "needs both an adjustment and its reason"),
    "only a reason": ({"adjustment reason": "Late"}, "needs both an adjustment and its reason"),
    "per cent": ({"adjustment": "-10%", "adjustment reason": "Late"}, "-20 to 20, not '-10%'"),
    "too large": ({"adjustment": "21", "adjustment reason": "Bonus"}, "from -20 to 20"),
    "excuse": ({"late excused": "maybe"}, "must be yes, no or empty"),
}


@pytest.mark.parametrize("mistake", variants(DOUBTFUL, ["no reason", "per cent"]))
def test_a_doubtful_adjustment_is_refused(marked, tmp_path, mistake):
    edit, cause = DOUBTFUL[mistake]
    course = shutil.copytree(marked[0], tmp_path / "course")
    edit_sheet(course, {"Team A_7": edit})
    with pytest.raises(SystemExit, match=cause):
        mark(course)


@pytest.mark.parametrize("path", ["proofs.html", "feedback/Team A_7.html"])
def test_code_marked_by_hand_is_shown_with_its_output_and_figures(marked, path):
    shown = page(marked[0], path)
    article = shown.img.find_parent("article")
    assert list(map(corner_colour, article("img"))) == [(255, 0, 0), (0, 0, 255)]
    assert [pre.text for pre in article("pre", "output")] == ["<b>gap</b> 0.002\n", "42"]
    assert all(text in article.text for text in ("plt.show()", "They are close.", "Label the axes"))
    assert not shown("b") and not shown(class_="error") and "Neat." not in article.text
    assert ("labelled axes and a legend" in shown.text) == (path == "proofs.html")


@pytest.mark.parametrize(
    ("student", "said"),
    [
        ("Team B_8", r"6 of 10.*hidden test, outside \[1, 10\): Got -0.301\d* for s = 0.5, not 0"),
        ("Team C_9", "0 of 10.*Failed a hidden test: Got 0.5 for s = 1, not 0"),
        ("Team D_10", "0 of 10.*Failed a visible test: Got 0.25 for the square root of 10, not"),
        ("Team E_11", "0 of 10.*No answer.$"),
    ],
)
def test_feedback_names_the_question_and_says_what_went_wrong(marked, student, said):
    shown = page(marked[0], f"feedback/{student}.html")
    tested, figure, _ = (article.text for article in shown("article"))
    assert tested.startswith("Question 1a: Small significands") and re.search(said, tested, re.S)
    assert figure.endswith("No answer.") and "NotImplementedError" not in shown.text


def test_a_student_sees_why_marks_were_lost_or_adjusted(marked):
    course, rows, _ = marked
    shown = page(course, "feedback/Team C_9.html")
    assert "adjusted by -2.5: -2.5 for <i>lateness</i>" in shown.text
    assert rows["Team C_9"]["adjustment"] == "-2.5"
    assert "1a earned 6 of 10" in rows["Team B_8"]["notes"]
    assert "no answer" not in rows["Team A_7"]["notes"]


@pytest.mark.matrix
@forked_kernels()
def test_changed_code_under_a_mark_given_by_hand_is_told(marked, tmp_path, capsys):
    course = shutil.copytree(marked[0], tmp_path / "course")
    again = Notebook(hand_out(course), {"answer-1a": PARTLY_RIGHT, "answer-1b": "print(1)"})
    mark(course, files={"Team B_8_assignsubmission_file/week3.ipynb": again})
    assert "Team B_8: work marked by hand has changed since" in capsys.readouterr().out


def test_the_model_answers_pass_the_students_check(tmp_path, capsys):
    course = new_set(copy_course(tmp_path))
    given = Notebook(hand_out(course), {})
    assert not re.search("SOLUTION|HIDDEN|MARK SCHEME|@[A-Z]+@", bytes(given).decode())
    for label, cell in by_id(read("week3", course / "source")).items():
        if cell.metadata.nbgrader.solution:
            given[label]["source"] = cell.source
    (tmp_path / "student").mkdir()
    (tmp_path / "student/week3.ipynb").write_bytes(bytes(given))
    with chdir(tmp_path / "student"):
        check_hand_in("week3")
    said = capsys.readouterr().out
    assert "1a    passes" in said and "1b    was read" in said and "words: Let $S$" in said
    assert "FAIL" not in said and "Repairs" not in said


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("week3", "exists already"),
        ("PS1", "exists already"),
        ("old", "exists already"),
        *((name, "cannot be a set's name") for name in ("../up", "a b", "*", "con", "")),
    ],
)
def test_nothing_is_overwritten(tmp_path, name, cause):
    course = new_set(copy_course(tmp_path))
    (course / "source/week3/week3.ipynb").write_text("mine")
    (course / "marks/old").mkdir(parents=True)
    before = {path: path.is_file() and path.read_bytes() for path in course.rglob("*")}
    with pytest.raises(SystemExit, match=cause):
        new_set(course, name)
    assert before == {path: path.is_file() and path.read_bytes() for path in course.rglob("*")}


def test_it_needs_a_course(tmp_path):
    with pytest.raises(SystemExit, match="run this in coursework/"):
        new_set(tmp_path)


@pytest.mark.skipif(not shutil.which("git"), reason="needs Git")
def test_git_sees_nothing_of_a_new_set(tmp_path):
    git = partial(subprocess.check_output, cwd=copy_course(tmp_path), text=True)
    git(["git", "init", "-q"])
    before = git(["git", "status", "--porcelain", "-uall"])
    new_set(new_set(tmp_path), "exam")
    assert git(["git", "status", "--porcelain", "-uall"]) == before
