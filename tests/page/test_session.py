"""What a run shows. The same code runs in the browser, where it is slower to try."""

import json

import pytest

from benford_book.page.worker import output, session


class Reader:
    def __init__(self):
        self.messages = []
        self.session = session.Session(self.messages.append)

    def run(self, code, earlier=(), later=()):
        def described(cells):
            return [{"name": "cell 1", **({"code": c} if isinstance(c, str) else c)} for c in cells]

        self.messages.clear()
        self.session.run("key", code, described(earlier), described(later))
        json.dumps(self.messages)
        return self.text("text")

    def text(self, kind):
        return "".join(message["text"] for message in self.messages if message["kind"] == kind)

    def kinds(self):
        return [message["kind"] for message in self.messages]


@pytest.fixture
def reader():
    return Reader()


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("print(1)\n1 + 1", "1\n2\n"),
        ("1 + 1;", ""),
        ("'é' + 'é' ;  # hidden", ""),
        ("';'  # shown;", "';'\n"),
        ("x = 2", ""),
        ("", ""),
        ("display(1, 'a')", "1\n'a'\n"),
    ],
)
def test_a_last_expression_shows_as_in_a_notebook(reader, code, shown):
    assert reader.run(code) == shown


def test_earlier_cells_are_run_in_silence(reader):
    assert reader.run("x", ["def f():\n    print('noise')\n    return 3\nx = f()"]) == "3\n"


def test_a_name_comes_from_above_then_from_below_then_from_an_earlier_run(reader):
    reader.run("x = 'run'")
    below = ["x = word.lower()"]
    assert reader.run("x", ["x = 'above'"], below) == "'above'\n"
    assert reader.run("x", ["word = 'BELOW'"], below) == "'below'\n"
    assert reader.run("x") == "'run'\n"


def test_a_function_from_below_brings_what_it_uses(reader):
    assert reader.run("f()", ["import math"], ["def f(): return math.floor(2.5)"]) == "2\n"


def test_running_twice_changes_nothing(reader):
    assert [reader.run("x.append(1)\nx", ["x = []"]) for _ in range(2)] == ["[1]\n"] * 2


def test_a_broken_edit_elsewhere_does_not_spoil_the_cell(reader):
    assert reader.run("x", [{"code": "x = (", "original": "x = 4"}, "y = 1 / 0"]) == "4\n"
    assert reader.kinds() == ["text"]


def test_a_failure_in_a_needed_cell_is_named(reader):
    reader.run("x", ["x = 1 / 0"])
    assert "Line 1 of cell 1" in reader.text("warning") and "NameError" in reader.text("error")


def test_a_traceback_holds_the_readers_lines_alone(reader):
    reader.run(
        "def f():\n    return bl.from_seed(bl.seeds.normal(), base=0)\nf()",
        ["import benford_lib as bl"],
    )
    error = reader.text("error")
    assert "Line 3 of this cell\n" in error and "Line 2 of this cell, in f" in error
    assert "ValueError" in error and ".py" not in error


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("print(1", "never closed"),
        ("%pip install x", "only in a notebook"),
        ("import no_such_module", "This page has NumPy"),
        ("input()", "put the value in the code"),
        ("raise SystemExit", "SystemExit"),
        ("def f(): f()\nf()", "RecursionError"),
        ("raise ValueError('x' * 10**6)", "ValueError"),
    ],
)
def test_an_error_is_short_and_says_what_is_wrong(reader, code, words):
    reader.run(code)
    assert words in reader.text("error") and len(reader.text("error")) < 5000


@pytest.mark.filterwarnings("default::UserWarning")
def test_a_warning_shows_at_every_run(reader):
    for _ in range(2):
        reader.run("import warnings\nwarnings.warn('careful')")
        assert reader.text("warning") == "UserWarning: careful\n"


def test_long_output_is_cut_and_keeps_its_end(reader):
    text = reader.run("for i in range(5000): print(i)\nprint('verdict')")
    assert text.startswith("0\n1\n") and text.endswith("4999\nverdict\n") and "2500" not in text
    assert "cut off" in reader.text("note")
    assert len(reader.run("print('x' * 10**6)")) < 2 * output.MAX_CHARACTERS


def test_endless_output_ends_even_if_errors_are_swallowed(reader, monkeypatch):
    monkeypatch.setattr(output, "MAX_WRITES", 5000)
    reader.run("while True:\n    try: print(1)\n    except Exception: pass")
    assert "no end" in reader.text("note")


def test_figures_show_once_and_do_not_leak_from_earlier_cells(reader):
    earlier = ["import matplotlib.pyplot as plt\nfig, ax = plt.subplots(figsize=(1, 1))"]
    reader.run("ax.get_xlim();", earlier)
    assert reader.kinds() == []
    reader.run("fig = plt.figure(figsize=(1, 1))\nfig", earlier)
    assert reader.kinds() == ["image"]


def test_an_explorer_answers_for_its_frames(reader):
    reader.run(
        "explorers.workbench(bl.seeds.step())",
        ["import benford_lib as bl\nfrom benford_book import explorers"],
    )
    assert reader.kinds() == ["explorer"]
    first, second = (reader.session.frame("key", 0, [i])["answer"] for i in (0, 1))
    assert first["readout"] != second["readout"]
    assert reader.session.frame("other", 0, [0]) == {"forgotten": True}
