"""What `check_hand_in` tells a student. It repairs a notebook as the marker does."""

import json
import shutil
import sys
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest
from course import COURSE, read
from damage import DAMAGE, MARKS, Notebook, code, damaged, variants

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


# The rest remove a test.
HARMLESS = sorted(DAMAGE.keys() - {"changed_tests", "deleted_cells"})


@pytest.mark.parametrize("harm", variants(HARMLESS, ["split_cells", "worked_in_colab"]))
def test_work_that_the_marker_can_repair_is_never_called_wrong(preview, harm):
    report = preview(damaged(harm, "lost_metadata"))
    assert verdicts(report) == dict.fromkeys(MARKS, "passes its visible test")
    assert "words: By (2.2), $S$" in report


def test_copied_cells_that_keep_their_metadata_are_not_called_wrong(preview):
    report = preview(damaged("copied_cells"))
    assert verdicts(report) == dict.fromkeys(MARKS, "passes its visible test")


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


def test_nothing_of_the_students_changes(preview, tmp_path, monkeypatch):
    (own := tmp_path / "own" / "cleaned").mkdir(parents=True)
    monkeypatch.chdir(own := own.parent)
    monkeypatch.setenv("HOME", str(tmp_path))
    shutil.copy(tmp_path / "mystery.csv", own)
    for path in (own / "results.csv", own / "cleaned" / "results.csv", tmp_path / "results.csv"):
        path.write_text("mine")
    names = ["results.csv", "cleaned/results.csv", "../results.csv", "cleaned/mystery.csv"]
    names += [str(own / "results.csv"), str(own / "new.csv"), str(tmp_path / "results.csv")]
    harms = [f"np.savetxt({name!r}, [4])" for name in names] + [
        "import os, pathlib, shutil, sqlite3, subprocess, sys, threading",
        "pathlib.Path('~/results.csv').expanduser().write_text('')",
        f"own = pathlib.Path({str(own)!r})",
        "os.replace('results.csv', own / 'results.csv')",
        "(own / 'results.csv').rename('taken.csv')",
        "(own / 'results.csv').unlink()",
        "shutil.rmtree(own / 'cleaned')",
        "shutil.copy('mystery.csv', own / 'cleaned')",
        "sqlite3.connect(own / 'new.db').execute('create table t (x)')",
        "subprocess.run([sys.executable, '-c', 'open(\"new.txt\", \"w\")'], cwd=own)",
        "os.symlink(own, 'link'); open('link/results.csv', 'w')",
        "from concurrent.futures import ThreadPoolExecutor",
        "ThreadPoolExecutor().submit(open, own / 'results.csv', 'w').result()",
        "os.chdir(own); open('results.csv', 'w').close()",
    ]
    nb = Notebook()
    nb.after("test-4b", code("\n".join(harms)))
    (own / "ps1.ipynb").write_bytes(bytes(nb))

    def contents():
        return {path: path.is_file() and path.read_bytes() for path in tmp_path.rglob("*")}

    before = contents()
    assert verdicts(preview(None)) == dict.fromkeys(MARKS, "passes its visible test")
    assert contents() == before and Path.cwd() == own
    (own / "later.txt").write_text("The guard ends with the check.")


@pytest.mark.parametrize(
    ("ten", "cause"),
    [
        ("TEN = float(input('Base? '))", "nobody can type an answer"),
        ("TEN = np.loadtxt(r'FOLDER/ten.csv')", "is outside your hand-in"),
        ("TEN = np.loadtxt('elsewhere/ten.csv')", "not found"),
    ],
)
def test_it_fails_where_the_marker_will(preview, tmp_path, monkeypatch, ten, cause):
    monkeypatch.setattr("builtins.input", lambda prompt: "10")
    (tmp_path / "ten.csv").write_text("10")
    nb = Notebook()
    nb.edit("answer-4b", "np.log(10)", "np.log(TEN)")
    nb.after("question-4b", code(ten.replace("FOLDER", str(tmp_path))))
    said = verdicts(preview(nb))
    assert said["4b"].startswith("FAILS") and cause in said["4b"]
    assert said["4a"] == "passes its visible test"


def test_it_passes_where_the_marker_will_and_says_what_to_hand_in(preview, tmp_path):
    (tmp_path / "utils").mkdir()
    (tmp_path / "unused.py").touch()
    (tmp_path / "my tools.ipynb").write_text(json.dumps({"cells": [code("ONE = 1")]}))
    nb = Notebook()
    nb.edit("answer-4b", "np.log(10)", "np.log(TEN)")
    first = 'import asyncio\nname = input()\n%run "my tools.ipynb"\nfrom utils.n import NINE\nNINE'
    nb.after("question-4b", code(first), code("TEN = await asyncio.sleep(0.01, _ + ONE)"))
    for nine, verdict in [(8, "FAILS"), (9, "passes")]:  # an edited module is read afresh
        (tmp_path / "utils" / "n.py").write_text(f"NINE = {nine}")
        report = preview(nb)
        assert verdicts(report)["4b"].startswith(verdict)
    assert "without them:\n- `name = input()` gave EOFError" in report
    assert "with the notebook:\n- my tools.ipynb\n- utils/n.py\n\n" in report


def test_an_undamaged_notebook_needs_no_repair(preview):
    report = preview(Notebook(read("ps1")))
    assert len(verdicts(report)) == 8 and "Repairs" not in report


def test_it_names_the_folder_and_an_untouched_hand_out(preview, tmp_path):
    nb = Notebook()
    assert "untouched" not in preview(nb)
    report = preview(json.dumps({"cells": list(nb.blank.values())}).encode())
    assert f"in the folder {tmp_path.name}," in report and "untouched hand-out" in report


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


def test_a_sound_notebook_has_no_failing_statement(preview):
    assert "FAIL" not in preview(Notebook())


def test_it_follows_pickles_new_folders_and_a_module_on_the_path(preview, tmp_path, monkeypatch):
    (tmp_path / "src").mkdir()
    (tmp_path / "src" / "tens.py").write_text("TEN = 10")
    # As after Run All.
    monkeypatch.setattr(sys, "path", [*sys.path, "src"])
    monkeypatch.setitem(sys.modules, "tens", import_module("tens"))
    nb = Notebook()
    nb.edit("answer-4b", "np.log(10)", "np.log(TEN)")
    own = """import pickle, sys
sys.path.append('src')
import tens
class Box:
    size = tens.TEN
with open('saved/box.pickle', 'wb') as file:
    pickle.dump(Box(), file)
%cd saved"""
    nb.after("question-4b", code(own), code("TEN = pickle.load(open('box.pickle', 'rb')).size"))
    report = preview(nb)
    assert "FAIL" not in report and "with the notebook:\n- src/tens.py\n\n" in report
