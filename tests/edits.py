"""Seeded random edits of a chapter, and what real IPython shows for them under Run All."""

import contextlib
import io
import json
import random
import subprocess
import sys

# It has each shape of cell that the book has, and is quick to run.
SMALL_CHAPTER = [
    "import math\nfrom random import Random\n\nimport numpy as np\n\nb = 10",
    "data = [3, 1, 2]\ncounts = {}\nfor x in data:\n    counts[x] = 1\nprint(counts)",
    "def f(x):\n    return b * x\n\n\ndef g(x):\n    return f(x) + 1",
    "rng = Random(1)\ntotal = sum(data)\ntotal",
    "y = [g(x) for x in data]\nprint(y, rng.random())",
    "b = 2\nx = max(y) + rng.random()\nnp.array([x / 3])",
    "def answer(x):\n    return ...\n\n\nprint(answer(1))",
    "print(data, counts, total, g(1), math.floor(x))",
    "calls",  # the book's cells may have called a function of the reader's, which fills this
]
SLIPS = [
    "sum = 0",
    "max = min",
    "b = 3",
    "b += 1",
    "math = None",
    "from math import *",
    "import math as np",
    "data = [5, 4]",
    "data.sort()",
    "Random(2).shuffle(data)",
    "def tally(into):\n    into[7] = into.get(7, 0) + 1\ntally(counts)",
    "alias = data",
    "alias.append(9)",
    "mine = rng",
    "print(mine.random())",
    "rng.random()",
    "calls = []\ndef f(x):\n    calls.append(x)\n    return x",
    "calls = []\ndef answer(x):\n    calls.append(x)",
    "def answer(x, seen=data):\n    seen.append(x)",
    "def f(x):\n    global total\n    total = x\n    return x",
    "class Box:\n    size = b\nprint(Box.size)",
    "print(calls)",
    "print(alias)",
    "print(y, total)",
    "print(eval('x'), f'{b}')",
    "print('y' in globals(), 'total' in dir())",
    "try:\n    print(y)\nexcept:\n    print('no y')",
    "if b > 5:\n    y = [0]",
    "del x",
    "del math",
    "1 / 0",
    "x = (",
    "np.set_printoptions(precision=2)",
]


def as_earlier(cells):
    """The cells above, as the page sends them. A plain string is a cell that is not edited."""
    described = ({"code": c, "original": c} if isinstance(c, str) else c for c in cells)
    return [{"name": f"cell {i}", **cell} for i, cell in enumerate(described, 1)]


def edited(chapter, slips, seed):
    """The chapter with a few statements put in, or put in the place of a cell."""
    choose = random.Random(seed)
    codes = list(chapter)
    for _ in range(choose.randint(1, 5)):
        i, slip = choose.randrange(len(codes)), choose.choice(slips)
        start, _, last = codes[i].rpartition("\n")
        before_last = f"{start}\n{slip}\n{last}" if not last.startswith(" ") else slip
        codes[i] = choose.choice([f"{slip}\n{codes[i]}", f"{codes[i]}\n{slip}", before_last, slip])
    return [{"code": code, "original": old} for code, old in zip(codes, chapter, strict=True)]


def in_ipython(notebooks):
    """For each cell of each notebook, its text and the name of its error, if any."""
    codes = json.dumps([[cell["code"] for cell in notebook] for notebook in notebooks])
    done = subprocess.run([sys.executable, __file__], input=codes, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def agrees(messages, expected):
    text, error = (
        "".join(message["text"] for message in messages if message["kind"] == kind)
        for kind in ("text", "error")
    )
    same_error = f"{expected['error']}:" in f"{error}:" if expected["error"] else not error
    return text == expected["text"] and same_error


def _run_all_in_ipython(notebooks):
    import matplotlib
    import numpy as np
    from IPython.core.interactiveshell import InteractiveShell
    from traitlets.config import Config

    matplotlib.use("Agg")
    shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
    shell.showtraceback = shell.showsyntaxerror = lambda *_, **__: None
    shell.displayhook.write_output_prompt = shell.displayhook.write_format_data = lambda *_: None

    def run(code):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            result = shell.run_cell(code, store_history=True)
            if result.result is not None:
                print(repr(result.result))
        error = result.error_before_exec or result.error_in_exec
        return {"text": printed.getvalue(), "error": error and type(error).__name__}

    for notebook in notebooks:
        shell.user_ns.clear()
        shell.init_user_ns()
        shell.user_ns["__name__"] = "__main__"
        with np.printoptions():
            yield [run(code) for code in notebook]


if __name__ == "__main__":
    print(json.dumps(list(_run_all_in_ipython(json.load(sys.stdin)))))
