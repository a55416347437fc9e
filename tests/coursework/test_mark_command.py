"""`benford-book mark`, from a class's zip to its marks."""

import json
import re
import runpy
import zipfile
from contextlib import chdir
from functools import partial
from itertools import cycle
from unittest.mock import patch

import classroom
import pytest
from classroom import RIGHT, WITNESS, hand_in, problem_set, table
from course import COURSE, copy_course, in_process, read, released_course
from damage import DAMAGE, MARKS, MODEL, Notebook, code, damaged, variants
from forked_kernels import forked_kernels
from test_collecting import zipped

from benford_book.cli import main
from benford_book.coursework.hand_in._rehearsing import rehearse
from benford_book.coursework.repair.cells import read_cells
from benford_book.coursework.repair.losses import losses
from benford_book.coursework.repair.rebuilding import rebuild
from benford_book.coursework.repair.running import steps_of

pytest.importorskip("nbgrader")
pytestmark = pytest.mark.slow
TWIN = {"code": "70", "total": "70"} | {part: str(mark) for part, mark in MARKS.items()}
MARKUP = "<script>alert(1)</script> $\\text{<b>}$ ![x](https://example.org/x.png) [a](javascript:1)"


# These are repaired alike for any runner, so they need no kernel.
ONLY_MOVED = sorted(
    DAMAGE.keys()
    - {"added_cells", "code_in_given_cells", "corrected_further_down", "overwrote_the_data"}
    - {"shadowed_names", "worked_in_colab", "split_cells", "retyped_cells", "moved_cells"}
)
IN_A_KERNEL = sorted(DAMAGE.keys() - set(ONLY_MOVED))
EVERYDAY = ["split_cells", "code_in_given_cells"]  # the rest are left out of `make test`
mark, edit_sheet = partial(classroom.mark, name="ps1"), partial(classroom.edit_sheet, name="ps1")


def marks_of(row):
    return {column: row[column] for column in TWIN}


def with_code(label, source):
    nb = Notebook()
    nb.after(label, code(source))
    return nb


def damaged_files(harms):
    hand_outs = cycle([problem_set("ps1").release, None])  # today's, and the released one
    return {f"{harm}_1_1_ps1.ipynb": damaged(harm, hand_out=next(hand_outs)) for harm in harms}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    """The course after one round, and its table."""
    course = released_course(tmp_path_factory.mktemp("course"))
    files = damaged_files(EVERYDAY)
    good, wrong = bytes(Notebook()), bytes(Notebook(answers={"answer-4b": MODEL["answer-4b"]}))
    own_module = with_code("setup", "from my_tools import TEN")
    own_module.edit("answer-4b", "log(10)", "log(TEN)")
    files |= {
        "twin_1_1_ps1.ipynb": good,
        "twin_LATE_2_2_Untitled.txt": b"\xef\xbb\xbf" + good,
        "zipped_1_1_work.zip": zipped(
            {"a/b.ipynb": bytes(own_module), "a/my_tools.py": "TEN = 10"}
        ),
        "again_1_10_ps1-1.ipynb": good,
        "again_1_9_ps1.ipynb": wrong,
        "again_1_11_rough.ipynb": json.dumps({"cells": [code("hidden_base = 3")]}).encode(),
        "PS1_bb_attempt_2026-03-02-09-00-00_a.ipynb": good,
        "PS1_bb_attempt_2026-03-01-09-00-00_b.ipynb": wrong,
        "blank_1_1_ps1.ipynb": Notebook(answers={}),
        "model_1_1_ps1.ipynb": Notebook(answers=MODEL),
        "=1+1.ipynb": Notebook(answers={"proof": MARKUP + " $x^2$"}),
        "Софья_1_assignsubmission_file/дз.ipynb": good[:5000],
        "otherset_1_1_ps1.ipynb": json.dumps(read("ps2")).encode(),
        "essay_1_1_ps1.pdf": b"%PDF",
        "007/ps1.ipynb": b"",
    }
    with forked_kernels():
        return course, mark(course, files=files)


@pytest.mark.parametrize("student", [*EVERYDAY, "twin", "zipped", "again"])
def test_a_damaged_notebook_gets_the_marks_of_its_undamaged_twin(marked, student):
    assert marks_of(marked[1][f"{student}_1"]) == TWIN


@pytest.mark.matrix
@forked_kernels()
def test_all_other_damage_that_needs_a_kernel(tmp_path):
    course, harms = released_course(tmp_path), sorted(set(IN_A_KERNEL) - set(EVERYDAY))
    rows = mark(course, files=damaged_files(harms))
    assert {harm: marks_of(rows[f"{harm}_1"]) for harm in harms} == dict.fromkeys(harms, TWIN)
    assert in_process(course).generate_feedback("ps1", "retyped_cells_1")["success"]


@pytest.mark.parametrize("harm", variants(ONLY_MOVED, ["merged_cells", "changed_tests"]))
def test_damage_that_needs_no_kernel_to_try(harm):
    hand_out = problem_set("ps1")
    steps = steps_of(rebuild(read_cells(bytes(damaged(harm))), hand_out))
    outcomes, _ = rehearse(steps, hand_out.asked, COURSE / "source" / "ps1", ["mystery.csv"])
    assert sum(step.role == "test" for step in steps) == len(MARKS)
    assert list(losses(outcomes)) == ["test-1b"]  # as its twin does


def test_the_table_has_its_columns_and_a_row_for_everyone(marked):
    course, rows = marked
    header = "\ufeffstudent,status,code,proof,total,1a,1b,2a,2b,3a,3b,4a,4b,notes"
    assert (course / "marks" / "ps1.csv").read_text(encoding="utf-8").startswith(header)
    assert len(rows) == len(EVERYDAY) + 13
    assert marks_of(rows["twin_2"]) == marks_of(rows["bb"]) == TWIN
    assert [rows[name]["code"] for name in ("blank_1", "model_1", "'=1+1")] == ["0", "80", "0"]
    assert (rows["ada"]["status"], rows["ada"]["total"]) == ("marked", "97")


@pytest.mark.parametrize(
    ("student", "reason"),
    [
        ("Софья_1", "дз.ipynb is cut off"),
        ("otherset_1", "it is ps2, not ps1"),
        ("essay_1", "only ps1.pdf"),
        ("'007", "is empty"),
    ],
)
def test_what_cannot_be_marked_has_a_reason_and_no_marks(marked, student, reason):
    row = marked[1][student]
    assert row["status"] == "not marked" and reason in row["notes"]
    assert set(marks_of(row).values()) == {row["proof"]} == {""}


def test_notes(marked):
    notes = {student: row["notes"] for student, row in marked[1].items()}
    assert notes["twin_2"].startswith("late;")
    assert re.match(
        "1b failed a hidden test: [^;]*; 1a, 2a, 3a, 3b, 4a identical to the model",
        notes["twin_1"],
    )
    assert "1a, 1b, 2a, 2b, 3a, 3b, 4a, 4b, proof identical to again_1" in notes["twin_1"]
    assert "4b, proof identical to the model answer" in notes["model_1"]
    assert "identical" not in notes["blank_1"]
    assert "latest of 2 attempts, a.ipynb of 2026-03-02" in notes["bb"]
    assert "joined a split cell" in notes["split_cells_1"]
    assert "not_installed" not in notes["code_in_given_cells_1"]  # it cost no marks


def test_the_pages_show_mathematics_and_keep_students_text_as_text(marked):
    folder = marked[0] / "marks" / "ps1"
    proofs = (folder / "proofs.html").read_text(encoding="utf-8")
    assert proofs.count("<article>") == len(marked[1])
    assert "the density of" in proofs and "<msup><mi>x</mi><mn>2</mn></msup>" in proofs
    assert 'class="latex"' not in proofs
    own = (folder / "feedback" / "=1+1.html").read_text(encoding="utf-8")
    for page in (proofs, own):
        assert "&lt;script&gt;alert(1)" in page
        assert not re.search(r'<(script|b|a|img)\b(?! href="documents/essay_1/)', page)
    twin = (folder / "feedback" / "twin_1.html").read_text(encoding="utf-8")
    assert "70 of 100" in twin and "0 of 10" in twin
    assert not re.search("HIDDEN|Mark scheme|identical|again_1", twin)
    assert len(list(folder.glob("feedback/*.html"))) == len(marked[1])


def test_nbgraders_own_commands_agree(marked):
    api = in_process(marked[0])
    assert api.generate_feedback("ps1", "code_in_given_cells_1")["success"]
    assert api.autograde("ps1", "split_cells_1", force=True)["success"]
    with api.gradebook as gradebook:
        assert gradebook.find_submission("ps1", "split_cells_1").score == 70
        assert gradebook.find_submission("ps1", "code_in_given_cells_1").score == 70


def without_plots(notebook):
    for cell in notebook["cells"]:
        if cell["id"].startswith("setup"):
            cell["source"] = re.sub(r".*\bplots\b.*", "", cell["source"])
    return json.dumps(notebook)


def mark_quickly(folder, hand_ins, *arguments):
    """Mark ps2 in kernels that import little, so that they start soon and suit a short limit."""
    course = released_course(folder)
    (course / "source" / "ps2" / "ps2.ipynb").write_text(without_plots(read("ps2")))
    files = {f"{name}.ipynb": without_plots(nb.json) for name, nb in hand_ins.items()}
    return classroom.mark(course, *arguments, files=files)


# Each is the body of an answer, with the limit to mark it under, and the cause that is to be named.
# Only the loop has a short limit on time, so that no other limit races with it.
MISBEHAVIOUR = {
    "loops": (
        "while True:\n        try: sum(range(99))\n        except BaseException: pass",
        "--timeout=5",
        "ran out of time (5 s)",
    ),
    # Unflushed, it would race to the limit on memory.
    "prints": (
        "while True:\n        print('x' * 10**6, flush=True)",
        "--memory=500",
        "without end",
    ),
    "eats": (
        "kept = [np.ones(10**7) for _ in range(12)]\n    __import__('time').sleep(99)",
        "--memory=500",
        "more than 500 MB",
    ),
    "dies": ("__import__('os')._exit(1)", "--memory=500", "killed its kernel"),
}


@pytest.mark.parametrize("name", variants(MISBEHAVIOUR, ["loops"]))
def test_a_notebook_that_misbehaves_loses_only_that_answer(tmp_path, name):
    body, limit, cause = MISBEHAVIOUR[name]
    nb = hand_in(RIGHT)
    nb["answer-1b"]["source"] = f"def repair(B):\n    {body}"
    row = mark_quickly(tmp_path, {name: nb}, limit)[name]
    assert (row["1b"], row["code"]) == ("0", "14") and cause in row["notes"]


@pytest.mark.matrix
def test_a_crash_in_rough_work_costs_nothing(tmp_path):
    nb = hand_in(RIGHT, f"{WITNESS}\nimport os\nos.abort()")
    assert mark_quickly(tmp_path, {"scratch": nb})["scratch"]["code"] == "14"


@forked_kernels()
def test_later_runs_keep_marks_given_by_hand_and_run_only_what_changed(tmp_path, capsys):
    from benford_book.coursework.marking.gradebook import Marks

    course = released_course(tmp_path)
    files = {"ada.ipynb": Notebook(), "王芳.ipynb": Notebook(), "0042.ipynb": Notebook(answers={})}
    original, saved = Marks.save_run, []

    def interrupt_the_second(*arguments):
        if saved:
            raise KeyboardInterrupt
        saved.append(original(*arguments))

    with patch.object(Marks, "save_run", interrupt_the_second), pytest.raises(SystemExit):
        mark(course, "--jobs", "1", files=files)
    assert [row["code"] for row in table(course / "marks" / "ps1.csv").values()] == ["", "70", ""]
    edit_sheet(course, {"王芳": {"proof": "12", "comment": "-好, but\nwhy?", "1b": "4"}})
    rows = mark(course)
    assert "ran 2 just now" in capsys.readouterr().out
    assert [rows[name]["total"] for name in ("ada", "王芳")] == ["87", "86"]

    # Meanwhile, mark_proof.py; and then Excel, saving in ANSI with a decimal comma.
    with patch("sys.argv", ["", "ps1", "ada", "19"]):
        runpy.run_path(str(course / "mark_proof.py"), run_name="__main__")
    edit_sheet(course, {"'0042": {"student": "42", "proof": "1,5"}}, "cp1252", ";")
    rows = mark(course, files={"王芳.ipynb": Notebook(answers=MODEL), "ada.ipynb": Notebook()})
    assert "ran 1 just now" in capsys.readouterr().out
    assert [row["total"] for row in rows.values()] == ["1.5", "89", "86"]
    assert "1b was marked by hand (the tests gave 10)" in rows["王芳"]["notes"]
    assert "work marked by hand has changed since" in rows["王芳"]["notes"]
    sheet = course / "marks" / "ps1" / "proofs.csv"
    assert table(sheet)["王芳"]["comment"] == "'-好, but\nwhy?"

    before = sheet.read_bytes()
    for edit, cause in [
        ({"proof": "21"}, "ada's proof must be from 0 to 20"),
        ({"student": "王芳"}, "sort whole rows"),
        ({"key": "v2-0"}, "later benford-book"),
    ]:
        edit_sheet(course, {"ada": edit})
        edited = sheet.read_bytes()
        with pytest.raises(SystemExit, match=cause):
            mark(course)
        assert sheet.read_bytes() == edited
        sheet.write_bytes(before)

    (course / "marks" / "ps1.csv").write_text("my own edits")
    assert mark(course, files={"ada.ipynb": b'{"cells": ['})["ada"]["total"] == "89"
    assert [path.read_text() for path in course.glob("marks/ps1/edited-*")] == ["my own edits"]


@forked_kernels()
def test_a_new_course_needs_no_earlier_step_and_leaves_the_originals_alone(tmp_path):
    course = copy_course(tmp_path)
    with zipfile.ZipFile(course / "class.zip", "w") as archive:
        archive.writestr("ada/ps1/ps1.ipynb", bytes(damaged("split_cells")))
        archive.writestr("bob/ps1.ipynb", bytes(Notebook(answers={})))
        archive.writestr("cy/ps2/ps2.ipynb", json.dumps(read("ps2")))
        archive.extractall(course / "submitted")

    def originals():
        return {path: path.read_bytes() for path in course.glob("submitted/**/*.*")}

    before = originals()
    rows = mark(course, "submitted")
    assert {name: row["code"] for name, row in rows.items()} == {"ada": "70", "bob": "0"}
    assert originals() == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["ps9", "x"], "there are ps1, "),
        (["ps1", "x"], "no file or folder"),
        (["ps1", "."], "itself"),
        (["ps1", "--out-of", "20"], "--out-of needs --into"),
    ],
)
def test_a_mistaken_command_says_why(tmp_path, arguments, cause):
    with chdir(copy_course(tmp_path)), pytest.raises(SystemExit, match=cause):
        main(["mark", *arguments])
