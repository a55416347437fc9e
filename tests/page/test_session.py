"""What a run shows. The same code runs in the browser, where it is slower to try."""

import matplotlib
import pytest
from page_reader import Reader

from benford_book.exercise_engine import checking
from benford_book.python_in_page.worker import output, session

IMPORTS = "import numpy as np\nimport benford_lib as bl\nfrom benford_book.exercises import check"


@pytest.fixture
def reader(monkeypatch):
    monkeypatch.setattr(checking, "announce", session.announce)
    with matplotlib.rc_context():
        yield Reader()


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


def test_running_twice_changes_nothing(reader):
    assert [reader.run("x.append(1)\nx", ["x = []"]) for _ in range(2)] == ["[1]\n"] * 2


@pytest.mark.parametrize(
    ("slip", "probe"),
    [
        ("sum = 0", "sum([1, 2])"),
        ("leftover = 1", "'leftover' in dir()"),
        ("np.pi = 3", "np.pi"),
        ("np.ln = np.log", "hasattr(np, 'ln')"),
        ("del np.e", "np.e"),
        ("np.random.seed = 1", "callable(np.random.seed)"),
        ("bl.Seed.shift = None", "callable(bl.Seed.shift)"),
        ("np.set_printoptions(precision=1)", "np.array([1 / 3])"),
        ("np.seterr(all='raise')", "np.geterr()"),
        ("import decimal\ndecimal.getcontext().prec = 2", "import decimal as d\n1 / d.Decimal(3)"),
        ("np.random.seed(0)", "np.random.get_state()[1][0] == 0"),
        ("plt.title = 'Digits'", "callable(plt.title)"),
        ("plt.rcParams['axes.grid'] = True", "plt.rcParams['axes.grid']"),
        ("plots.COLORS['g'] = 'red'", "plots.COLORS['g']"),
    ],
)
def test_a_slip_holds_below_it_and_is_gone_once_it_is_deleted(reader, slip, probe):
    imports = f"{IMPORTS}\nimport matplotlib.pyplot as plt\nfrom benford_book import plots"
    before = reader.run(probe, [imports])
    assert before and reader.run(probe, [imports, {"code": slip}]) != before
    assert reader.run(probe, [imports]) == before


def test_a_cell_above_that_fails_is_named_and_keeps_what_it_did_first(reader):
    above = [{"code": "x = 1\n1 / 0\nx = 2"}, {"code": "x = 3\ny = ("}, "z = x + 10"]
    assert reader.run("x, z", above) == "(1, 11)\n"
    for words in ("Line 2 of cell 1", "ZeroDivisionError", "cell 2 did not run", "never closed"):
        assert words in reader.text("above")


def test_a_cell_above_that_was_stopped_is_named_and_runs_only_up_to_there(reader):
    stopped = {"code": "x = 1\nwhile True:\n    pass\nx = 2", "stopped_at": 2}
    assert reader.run("x + y", [stopped, "y = 10"]) == "11\n"
    assert "cell 1" in reader.text("above") and "stopped at line 2" in reader.text("above")


def test_endless_output_above_is_named_and_does_not_block(reader, monkeypatch):
    monkeypatch.setattr(output, "MAX_WRITES", 5000)
    assert reader.run("6 * 7", [{"code": "while True: print(1)"}]) == "42\n"
    assert "no end" in reader.text("above") and "stopped" in reader.kinds()


@pytest.mark.parametrize(
    ("above", "code", "lines_run"),
    [
        ("from scipy import special, stats", "special", []),
        ("x = 1", "x = 2\nx", []),
        ("y = 1", "for y in (1, 2):\n    print(y)", []),
        ("y = 1", "def H(y):\n    return y\nH(2)", []),
        ("x = 1\nplots.draw(x)", "x", [1]),
        ({"code": "def H(y): pass\ncheck('4.2', H)", "original": "check('4.2', H)"}, "1", [1]),
        ({"code": "x = 1\nx + 1"}, "1", [1, 2]),
    ],
)
def test_only_the_books_statements_are_left_out(reader, above, code, lines_run):
    reader.run(code, [above])
    places = [message for message in reader.messages if message["kind"] == "at"]
    assert [at["line"] for at in places if at["name"] == "cell 1"] == lines_run
    assert "error" not in reader.kinds()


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
        ("open('gone.csv')", "chosen in its form"),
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
    assert "no end" in reader.text("error")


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


@pytest.mark.parametrize(
    ("code", "shown"),
    [
        (">>> 1 + 1\n2\n>>> x = 3\n>>> x\n3", "2\n3\n"),
        ("    >>> print('a')\n    a", "a\n"),
        (">>> for i in (1, 2):\n...     print(i)\n...\n1\n2", "1\n2\n"),
        ("x = 5\n>>> y = 2 * x\n\nprint(y)", "10\n"),
        ('def f():\n    """\n    >>> 1 / 0\n    """\n    return 4\nf()', "4\n"),
        ('"""\nwhy?\n"""', "'\\nwhy?\\n'\n"),
    ],
)
def test_a_pasted_example_runs_and_a_string_is_left_alone(reader, code, shown):
    assert reader.run(code) == shown and "error" not in reader.kinds()


def test_an_error_in_a_pasted_example_has_the_line_that_the_reader_sees(reader):
    reader.run(">>> 1\n1\n\n>>> 2\n2\n>>> 1 / 0")
    assert reader.text("error").startswith("Line 6 of this cell\n    1 / 0")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("bl.from_seed?", "from_seed("),
        ("?bl.from_seed", "from_seed("),
        ("np.log??", "Natural logarithm"),
        ("help = 0\nlen?", "number of items"),
        ("word = 'os'\nword?", "class str"),
        ("def f():\n    'Mine.'\nf?", "Mine."),
    ],
)
def test_a_question_mark_gives_help(reader, code, words):
    assert words in reader.run(code, [IMPORTS])


@pytest.mark.parametrize(
    ("code", "is_noted"), [("10^2", True), ("x = 3\nx^2", True), ("(1 > 0) ^ (2 > 0)", False)]
)
def test_a_caret_that_raises_no_error_is_still_explained(reader, code, is_noted):
    reader.run(code)
    assert ("**" in reader.text("note")) == is_noted


@pytest.mark.parametrize(
    ("code", "word", "matches"),
    [
        ("np.linsp", "np.linsp", ["np.linspace"]),
        ("x = (bl.seeds.sine_s", "bl.seeds.sine_s", ["bl.seeds.sine_squared"]),
        ("popul", "popul", ["populations"]),
        ("populations.app", "populations.app", ["populations.append"]),
        ("import math\ny = math.log1", "math.log1", ["math.log10", "math.log1p"]),
        ("def f(height):\n    return hei", "hei", ["height"]),
        ("whi", "whi", ["while"]),
        ("while True: pass\nnothing.x", "nothing.x", []),
        ("f(1).x", ".x", []),
    ],
)
def test_a_name_is_completed_without_running_the_cell(reader, code, word, matches):
    assert reader.complete(code, word, [IMPORTS, "populations = []"]) == matches


def test_what_the_cell_made_when_it_last_ran_is_completed(reader):
    reader.run("mine = {}")
    assert reader.complete("mine = {}\nmine.ke", "mine.ke") == ["mine.keys"]


def test_no_amount_of_printing_cuts_the_verdict_off(reader):
    noise = "for i in range(5000): print(i)"
    reader.run(f"{noise}\ncheck('2.1', 2020 / 512)\n{noise}", [IMPORTS])
    assert reader.text("verdict") == "Exercise 2.1: right."


def test_an_error_in_an_answer_names_its_line_in_whichever_cell(reader):
    helper = {"code": "def helper(y):\n    return y + missing"}
    reader.run("def H(y):\n    return helper(y)\n\ncheck('4.2', H)", [IMPORTS, helper])
    assert "Line 2 of this cell, in H" in reader.text("verdict")
    assert "Line 2 of cell 2, in helper\n    return y + missing" in reader.text("verdict")


def test_a_control_finds_a_name_that_only_its_later_positions_use(reader):
    above = [
        f"{IMPORTS}\nfrom benford_book import explorers",
        {"code": "def family(r):\n    return bl.seeds.linear(r if r < 3 else steep)"},
        "steep = 7",
    ]
    reader.run("explorers.explore(family, r=[1, 2, 3])", above)
    assert "steep" not in str(answer := reader.session.frame("key", 0, [2])) and "answer" in answer


def test_the_readers_names_are_those_of_the_main_module(reader):
    double = {
        "code": 'def double(x):\n    """\n    >>> double(b)\n    6\n    """\n    return 2 * x'
    }
    above = ["b = 3", double, "double(1)"]
    assert "failed=0, attempted=1" in reader.run("import doctest\ndoctest.testmod()", above)
    assert reader.run("import pickle\npickle.loads(pickle.dumps(double))(4)", above) == "8\n"


@pytest.mark.parametrize(
    ("code", "kind", "words"),
    [
        ("def h(y): return y\ncheck('4.2', H)", "error", "It defines h, and capitals count"),
        ("def mine(y): return y\ncheck('4.2', H)", "error", "does not define H"),
        ("h = lambda y: np.clip(y, 0, 1) ** 2\ncheck('4.2', h)", "verdict", "4.2: right"),
        ("H = lambda y: np.clip(y, 0, 1) ** 2\ncheck('4.2', H)", "verdict", "4.2: right"),
    ],
)
def test_a_misnamed_answer_gets_no_verdict_on_the_chapters_function(reader, code, kind, words):
    reader.run(code, [IMPORTS, "def H(y): return 0.5"], "def H(y): ...\ncheck('4.2', H)")
    assert words in reader.text(kind) and ("verdict" in reader.kinds()) == (kind == "verdict")
