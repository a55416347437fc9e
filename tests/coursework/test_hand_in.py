"""What `check_hand_in` tells a student. It repairs a notebook as the marker does."""

import json
import shutil
import sys
from types import SimpleNamespace

import pytest
from course import COURSE, read
from damage import DAMAGE, MARKS, Notebook, damaged

from benford_book.coursework.hand_in import check_hand_in

pytestmark = pytest.mark.slow


@pytest.fixture
def preview(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copy(COURSE / "source" / "ps1" / "mystery.csv", tmp_path)

    def preview(notebook):
        if notebook is not None:
            (tmp_path / "ps1 (1).ipynb").write_bytes(bytes(notebook))
        check_hand_in("ps1")
        return capsys.readouterr().out

    return preview


def verdicts(report):
    return {line[:2]: line[6:] for line in report.splitlines() if line[:2] in MARKS}


# The rest either remove a test, or would disturb this process.
HARMLESS = sorted(
    DAMAGE.keys() - {"added_cells", "changed_tests", "deleted_cells", "overwrote_the_data"}
)


@pytest.mark.parametrize(
    "harms", [["copied_cells"], *([harm, "lost_metadata"] for harm in HARMLESS)], ids="+".join
)
def test_work_that_the_marker_can_repair_is_never_called_wrong(preview, harms):
    report = preview(damaged(*harms))
    assert verdicts(report) == dict.fromkeys(MARKS, "passes its visible test")
    assert "words: By (2.2), $S$" in report


def test_it_names_what_would_lose_marks(preview):
    nb = Notebook()
    nb["answer-1a"]["source"] = nb.blank["answer-1a"]["source"]
    nb.edit("answer-4b", "np.log(10)", "helper_since_deleted()")
    nb.edit("answer-3b", "level_mean = ", "level_mean = = ")
    nb.take("test-3a")
    nb["proof"]["source"] = "YOUR ANSWER HERE"
    report = preview(nb)
    said = verdicts(report)
    assert said["1a"] == "NO ANSWER found for rounded_chance"
    assert "FAILS" in said["4b"] and "'helper_since_deleted' is not defined" in said["4b"]
    assert "SyntaxError" in said["3b"] and "test cell is gone" in said["3a"]
    assert "proof NO ANSWER" in report and said["2b"] == "passes its visible test"


def test_an_undamaged_notebook_needs_no_repair(preview):
    report = preview(Notebook(read("ps1")))
    assert len(verdicts(report)) == 8 and "Repairs" not in report


def test_a_missing_or_damaged_file(preview):
    assert "Found no saved ps1" in preview(None)
    assert "is cut off" in preview(bytes(Notebook())[:999])


def test_in_colab_it_asks_for_the_open_notebook(preview, monkeypatch):
    reply = {"ipynb": json.loads(bytes(Notebook()))}
    message = SimpleNamespace(blocking_request=lambda request, timeout_sec: reply)
    monkeypatch.setitem(sys.modules, "google.colab", SimpleNamespace())
    monkeypatch.setitem(sys.modules, "google.colab._message", message)
    assert len(verdicts(preview(None))) == 8


def test_it_is_silent_while_nbgrader_marks(preview, monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    assert preview(Notebook()) == ""
