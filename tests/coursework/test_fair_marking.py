"""Work that is right in Jupyter gets its marks, and every loss has a note."""

import io
import re
from contextlib import redirect_stdout
from unittest.mock import patch
from urllib.parse import unquote

import pytest
from classroom import RIGHT, WITNESS, WRONG, hand_in, mark
from course import released_course
from damage import Notebook, code, prose
from test_collecting import zipped

pytest.importorskip("nbgrader")
pytestmark = pytest.mark.slow

JUPYTER = """import asyncio, no_such_module, sys
name = input("Your name: "); low = 0.2
plots.curve(broken, (0, 1)).figure.savefig("/Users/ada/Desktop/broken.png")
sys.stdout.fileno()
exit()
from written import middle
await asyncio.sleep(0.01)
0.5
high = await asyncio.sleep(0.01, _)
palindrome = [high, middle, low, low, middle, high] if sys.stdout.fileno() else None"""


def notebook_of(*sources):
    nb = Notebook({"cells": [], "nbformat": 4, "nbformat_minor": 4, "metadata": {}}, {})
    nb.cells += [code(source) | {"execution_count": None} for source in sources]
    return bytes(nb)


def uses_jupyter():
    nb = hand_in(JUPYTER)
    nb.after("question-4b", code("%%writefile written.py\nmiddle = 0.5"), code("0.8"))
    return nb


def uses_folders():
    nb = hand_in("%cd ..\npalindrome = list(np.loadtxt('work/results/p.txt'))")
    saving = f"{RIGHT}\n!mkdir results\nnp.savetxt('results/p.txt', palindrome)\ndel palindrome"
    nb.after("question-4b", code("import os\nos.mkdir('work')\n%cd work"), code(saving))
    return nb


def photographed():
    nb = hand_in(
        WRONG, proof='<p align="center">\n    <img width=400 src="attachment:image.png"/></p>'
    )
    nb["proof"]["attachments"] = {"image.png": {"image/png": "AAAA"}}
    second_page = prose("![](attachment:image.png)")
    nb.after("proof", second_page | {"attachments": {"image.png": {"image/png": "BBBB"}}})
    return nb


def with_renamed_files():
    return {
        "renamed_2_21_ps2-1.ipynb": hand_in("from helpers import *", '%run "my tools.ipynb"'),
        "renamed_2_20_helpers.py": WRONG,
        "renamed_2_22_helpers-1.py": RIGHT,
        "renamed_2_23_my tools-1.ipynb": notebook_of("%pip install nothing", WITNESS),
    }


def with_a_package():
    from_package = "from utils.utils import half\npalindrome = half + half[::-1]"
    own_files = {
        "work/ps2.ipynb": bytes(hand_in(from_package)),
        "work/utils/utils.py": "half = [float(x) for x in open('../data/half.txt')]",
        "data/half.txt": "0.8\n0.5\n0.2",
    }
    return {"package_3_31_ps2.zip": zipped(own_files)}


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    """The course, its table, and the summary's list of students to look at."""
    from benford_book.coursework.marking import attempts

    course = released_course(tmp_path_factory.mktemp("course"))
    files = {
        "jupyter_1_11_ps2.ipynb": uses_jupyter(),
        "forgets_4_41_ps2.ipynb": hand_in(
            "name = input()\nhalf = np.loadtxt('half.txt')\npalindrome = [*half, *half[::-1]]",
            "from my_tools import witness",
            "$" + "{" * 20_000 + "$",  # which would overflow the typesetter's stack
        ),
        "photo_5_51_ps2.ipynb": photographed(),
        "photo_5_52_page #2.pdf": "%PDF",
        "baffling_6_61_ps2.ipynb": hand_in("baffle = 1"),
    }
    rebuild = attempts.rebuild

    def baffled(cells, hand_out):
        if any("baffle" in cell.text for cell in cells):
            raise RecursionError("too deep")
        return rebuild(cells, hand_out)

    with patch.object(attempts, "rebuild", baffled), redirect_stdout(io.StringIO()) as said:
        rows = mark(course, files=files)
    return course, rows, said.getvalue().partition("Look at:")[2]


def test_right_work_gets_its_marks_and_needs_no_look(marked):
    _, rows, look_at = marked
    student = "jupyter_1"
    assert rows[student]["code"] == "14", rows[student]["notes"]
    assert "no answer found for 1b, 2a, 2b, 3a, 3b, 4a;" in rows[student]["notes"] + ";"
    assert "failed" not in rows[student]["notes"] and student not in look_at


@pytest.mark.matrix
def test_right_work_with_files_and_folders_of_its_own(tmp_path, capsys):
    files = with_renamed_files() | with_a_package() | {"folders_7_71_ps2.ipynb": uses_folders()}
    rows = mark(released_course(tmp_path), files=files)
    for student in ("renamed_2", "package_3", "folders_7"):
        assert rows[student]["code"] == "14", rows[student]["notes"]
        assert "no answer found for 1b, 2a, 2b, 3a, 3b, 4a;" in rows[student]["notes"] + ";"
    assert "Look at" not in capsys.readouterr().out


def test_the_first_error_that_cost_marks_is_named(marked):
    _, rows, look_at = marked
    for said in (rows["forgets_4"]["notes"], look_at):
        assert "`half = np.loadtxt('half.txt')` gave FileNotFoundError" in said
        assert "No module named 'my_tools'" in said
        assert "input" not in said and "install" not in said


def test_a_wrong_answer_has_a_note_and_needs_no_look(marked):
    _, rows, look_at = marked
    assert "4b failed a hidden test: " in rows["photo_5"]["notes"] and "photo_5" not in look_at


def test_a_failure_of_the_marker_is_one_students_alone(marked):
    _, rows, look_at = marked
    assert rows["baffling_6"]["status"] == "not marked"
    assert "baffling_6: the marker failed on it, with RecursionError" in look_at


def test_photographs_are_shown_and_documents_are_linked(marked):
    folder = marked[0] / "marks" / "ps2"
    page = (folder / "proofs.html").read_text(encoding="utf-8")
    assert re.findall(r'<img src="data:image/png;base64,(\w+)"', page) == ["AAAA", "BBBB"]
    (link,) = re.findall(r'<a href="([^"#]*)"', page)
    assert (folder / unquote(link)).read_text() == "%PDF"
