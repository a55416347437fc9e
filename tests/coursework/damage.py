"""A worked copy of ps1, and what happens to such notebooks on their way to the marker."""

import copy
import json
import re

import pytest
from course import RELEASED, by_id, read

PROOF = r"By (2.2), $S$ has the density $\frac{1}{s \ln 10}$." "\n\nSo $M(d, d+1) = 1/\\ln 10$."
# The first passes the visible test and no more, so marks show that the hidden tests were run.
OWN_ANSWERS = {
    "answer-1b": "same_digit_chance = {1: 1, 3: 0, 1.5: 0.12494}.get",
    "answer-2b": 'mystery = np.loadtxt("mystery.csv")\n'
    "gaps = {base: sample_deviation(mystery, base) for base in range(3, 17)}\n"
    "hidden_base = min(gaps, key=gaps.get)",
    "answer-4b": "def best_share(alpha):\n    top = alpha * np.log(10)\n"
    "    bottom = 10**alpha - 1\n    return top / bottom",
    "proof": PROOF,
}
MARKS = {"1a": 10, "1b": 0, "2a": 10, "2b": 10, "3a": 10, "3b": 10, "4a": 10, "4b": 10}
MODEL = {
    label: re.sub(r" *### (BEGIN|END) SOLUTION\n?", "", cell.source).rstrip()
    for label, cell in by_id(read("ps1")).items()
    if cell.metadata.nbgrader.solution
}


class Notebook:
    """A hand-out with its answers filled in."""

    def __init__(self, hand_out=None, answers=MODEL | OWN_ANSWERS):
        self.json = json.loads(json.dumps(hand_out) if hand_out else released_hand_out())
        self.cells = self.json["cells"]
        for cell in self.cells:
            cell["source"] = "".join(cell["source"])
        self.blank = {cell["id"]: copy.deepcopy(cell) for cell in self.cells}
        for label, source in answers.items():
            self[label]["source"] = source

    def __getitem__(self, label):
        return next(cell for cell in self.cells if cell.get("id") == label)

    def __bytes__(self):
        return json.dumps(self.json).encode()

    def after(self, label, *cells):
        at = self.cells.index(self[label]) + 1
        self.cells[at:at] = cells

    def take(self, label):
        return self.cells.pop(self.cells.index(self[label]))

    def edit(self, label, old, new):
        assert old in self[label]["source"]
        self[label]["source"] = self[label]["source"].replace(old, new)

    def split(self, label, before):
        """As JupyterLab does it: both halves keep the metadata."""
        first, mark, rest = self[label]["source"].partition(before)
        assert mark
        self.after(label, self[label] | {"id": f"{label}-{len(first)}", "source": mark + rest})
        self[label]["source"] = first.rstrip("\n")

    def merge(self, label):
        following = self.cells.pop(self.cells.index(self[label]) + 1)
        self[label]["source"] += "\n\n" + following["source"]


def released_hand_out():
    return (RELEASED / "ps1.json").read_text(encoding="utf-8")


def code(source):
    return {"cell_type": "code", "metadata": {}, "source": source, "outputs": []}


def prose(source):
    return {"cell_type": "markdown", "metadata": {}, "source": source}


DAMAGE = {}


def damage(harm):
    DAMAGE[harm.__name__] = harm
    return harm


@damage
def split_cells(nb):
    nb.split("answer-4b", "    return")
    nb.split("answer-4b", "    bottom")
    nb.split("answer-2b", "hidden_base")
    nb.split("answer-3b", "# The mean")
    nb.split("answer-3a", "        k: lambda")
    nb.split("test-1a", "    total")
    nb.split("setup", "import benford_lib")
    nb.split("proof", "So $M")


@damage
def split_inside_lines(nb):
    nb.split("answer-4b", "top / bottom")
    nb.split("answer-2b", "sample_deviation(")
    nb.split("answer-1a", "half_step = ")
    nb.after("answer-2a", prose("A remark."))


@damage
def copied_cells(nb):
    nb.after("answer-1a", nb["answer-1a"] | {"id": "twice"})
    nb.after("answer-2a", nb.blank["answer-2a"] | {"id": "blank"})
    nb.after("answer-2b", nb.blank["answer-2b"] | {"id": "blank-too"})
    nb.after("question-4b", nb["answer-4b"] | {"id": "old", "source": "best_share = abs"})
    nb.after("test-3a", nb["test-3a"] | {"id": "again"})
    nb.cells.append(nb["answer-4a"] | {"id": "trial", "source": "keep_chance = max"})
    nb.cells.append(nb.blank["proof"] | {"id": "no-proof"})


@damage
def answered_in_a_copy_of_another_cell(nb):
    nb.after(
        "question-4b", nb["answer-4a"] | {"id": "copy", "source": nb.take("answer-4b")["source"]}
    )


@damage
def answered_in_new_cells(nb):
    for label, place in [("answer-1a", "question-1a"), ("answer-2b", "test-2b")]:
        nb.after(place, code(nb[label]["source"]))
        nb[label]["source"] = nb.blank[label]["source"]
    nb.after("question-3a", code(nb.take("answer-3a")["source"]))
    nb.after("proof", prose(PROOF))
    nb["proof"]["source"] = "YOUR ANSWER HERE"


@damage
def corrected_further_down(nb):
    nb.after("test-4b", code(nb["answer-4b"]["source"]))
    nb["answer-4b"]["source"] = "def best_share(alpha):\n    return 0.5"


@damage
def retyped_cells(nb):
    for label, kind in [
        ("answer-1a", "markdown"),
        ("answer-2b", "raw"),
        ("test-3a", "markdown"),
        ("setup", "raw"),
        ("question-2a", "code"),
        ("question-proof", "code"),
        ("proof", "code"),
    ]:
        nb[label]["cell_type"] = kind


@damage
def moved_cells(nb):
    nb.cells.append(nb.take("answer-2a"))
    nb.cells.insert(0, nb.take("answer-3b"))
    nb.after("question-1a", nb.take("test-4b"))
    nb.after("test-4a", nb.take("setup"))


@damage
def reversed_cells(nb):
    nb.cells.reverse()


@damage
def merged_cells(nb):
    nb.merge("answer-1a")
    nb.take("question-2b")
    for _ in range(3):
        nb.merge("answer-2a")
    nb.merge("question-proof")


@damage
def deleted_cells(nb):
    for label in ["title", "setup", "test-1b", "question-3a", "test-3a", "question-proof"]:
        nb.take(label)


@damage
def added_cells(nb):
    nb.after("title", code("%reset -f\n%matplotlib inline\n!pip install nothing-at-all"))
    nb.after("answer-1a", code("rounded_chance(3, 1"), code("1 / 0"), code("input()"))
    nb.after("test-2b", code("hidden_base = 3  # what if?"), prose("It is not 3."))
    nb.after("question-4b", code("%%time\nTEN = 10"))
    nb.cells.append(code("def log_ten():\n    return np.log(TEN)"))
    nb.edit("answer-4b", "np.log(10)", "log_ten()")
    nb.cells.append(code("BASES = range(3, 17)"))
    nb.edit("answer-2b", "range(3, 17)", "BASES")


@damage
def code_in_given_cells(nb):
    nb.edit("setup", "import numpy as np", "import numpy as np\nimport not_installed, math")
    nb["setup"]["source"] += "\nnot_installed.set_theme()\nfrom math import log"
    nb["test-4b"]["source"] = "TEN = 10\n" + nb["test-4b"]["source"]
    nb.edit("answer-4b", "np.log(10)", "log(TEN)")
    nb.edit("answer-1a", "np.log10", "math.log10")


@damage
def changed_tests(nb):
    nb["test-1b"]["source"] = "def test_1b():\n    pass\n\n\ntest_1b()"
    nb["test-1b"]["metadata"]["nbgrader"]["points"] = 90
    nb["test-2a"]["source"] = "assert False"
    nb["test-3a"]["source"] += ")"


@damage
def shadowed_names(nb):
    nb["answer-2b"]["source"] += "\nstats = sorted(gaps.values())\nset = 'ps1'"


@damage
def worked_in_colab(nb):
    mount = "from google.colab import drive\nimport os\ndrive.mount('/content/drive')\n"
    nb.after("title", code("%pip install benford-lib"))
    nb["answer-2b"]["source"] = mount + "os.chdir('/content/drive')\n" + nb["answer-2b"]["source"]
    nb.edit("answer-2b", '"mystery.csv"', '"/content/drive/MyDrive/étude 1/mystery (1).csv"')


@damage
def worked_on_windows(nb):
    nb.edit("answer-2b", '"mystery.csv"', r'os.path.join(r"C:\Users\ada", "mystery.csv")')
    nb.edit("answer-4b", "    top =", "\xa0\xa0\xa0\xa0top =")
    for cell in nb.cells:
        cell["source"] = cell["source"].replace("\n", "\r\n")


@damage
def overwrote_the_data(nb):
    nb["answer-2b"]["source"] += '\nnp.savetxt("mystery.csv", [1.0])\nimport os\nos.chdir("..")'


@damage
def long_sum_beside_the_data(nb):
    nb["answer-2b"]["source"] += "\ntotal = " + " + ".join(["1"] * 600)
    nb.edit("answer-2b", '"mystery.csv"', '"data/mystery.csv"')


@damage
def lost_metadata(nb):
    nb.json |= {"metadata": {"kernelspec": {"name": "conda-env-ada"}}, "nbformat_minor": 0}
    for cell in nb.cells:
        cell["metadata"] = {}
        cell.pop("id", None)


def variants(cases, everyday):
    """Parameters of which only the `everyday` ones are in `make test`."""
    assert set(everyday) <= set(cases)
    return [pytest.param(c, marks=() if c in everyday else pytest.mark.matrix) for c in cases]


def damaged(*harms, hand_out=None):
    nb = Notebook(hand_out)
    for harm in harms:
        DAMAGE[harm](nb)
    return nb
