"""A course, and hand-ins for ps2 that answer only 1(a) and 4(b), so that they run quickly."""

import csv
import tarfile
from contextlib import chdir
from functools import cache
from unittest.mock import patch

from course import COURSE, RELEASED
from damage import Notebook
from jsonschema.validators import validator_for
from test_collecting import zipped

from benford_book.cli import main

WITNESS = (
    "witness = min(np.linspace(0, 5, 501), key=lambda y: broken(y) - broken(y - 1))"  # 6 marks
)
RIGHT = "palindrome = [0.8, 0.5, 0.2, 0.2, 0.5, 0.8]"  # 8 marks
WRONG = "palindrome = [1, 1, 1]"


@cache
def problem_set(name):
    from benford_book.coursework.marking.problem_set import ProblemSet

    return ProblemSet(COURSE, name)


def hand_in(answer_4b, answer_1a=WITNESS, proof="By induction."):
    answers = {"answer-1a": answer_1a, "answer-4b": answer_4b, "proof": proof}
    return Notebook(problem_set("ps2").release, answers)


def validate(instance, schema):
    """jsonschema's own also checks nbgrader's schema at every cell: half of a short run."""
    validator_for(schema)(schema).validate(instance)


def mark(course, *arguments, files=None, name="ps2"):
    if files is not None:
        contents = {path: f if isinstance(f, str) else bytes(f) for path, f in files.items()}
        (course / "class.zip").write_bytes(zipped(contents))
        arguments = ("class.zip", *arguments)
    with chdir(course), patch("jsonschema.validate", validate):
        main(["mark", name, *arguments])
    return table(course / "marks" / f"{name}.csv")


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def edit_sheet(course, edits, encoding="utf-8-sig", delimiter=",", name="ps2"):
    path = course / "marks" / name / "proofs.csv"
    rows = [row | edits.get(student, {}) for student, row in table(path).items()]
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=delimiter)
        writer.writeheader()
        writer.writerows(reversed(rows))


def unpack_released(folder):
    """What the releases made.

    `hand-outs/RELEASE/` has the four hand-outs of 9cd2c60 and of cabff8b. `class/` is a course in
    which cabff8b marked ps2 from the hand-ins in `class/first/`, and then Emmy Noether's second
    attempt, which mended 4(b). Everyone has 1(a) right and 15 for the proof. Ada has an override of
    5 for 2(a), and a comment. `asks_12` has 4(b) right after an `input()`, which cost its marks.
    """
    with tarfile.open(RELEASED / "marked.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder
