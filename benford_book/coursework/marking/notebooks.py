"""Turn a rebuilt hand-in into the notebook that nbgrader's own commands expect.

It has every cell of the hand-out, with nbgrader's metadata, and the student's answers in the answer
cells. Their other code and prose become plain cells in between.
"""

import copy
import re

from nbformat import NotebookNode, v4

from ..repair.hand_out import Given
from ..repair.losses import describe, located, which_test
from ..repair.rebuilding import Rebuilt
from ..repair.running import Outcome
from ..repair.sorting import Piece
from .problem_set import ProblemSet


def assemble(
    problem_set: ProblemSet, rebuilt: Rebuilt, outcomes: list[Outcome] | None = None
) -> NotebookNode:
    """The notebook for `autograded/` if `outcomes` are given, and otherwise for `submitted/`."""
    base = problem_set.release if outcomes is None else problem_set.master
    clean = dict(zip(problem_set.cells, copy.deepcopy(base.cells), strict=True))
    fills = _answer_cells(rebuilt)
    cells, own_code = [], []
    for number, item in enumerate(rebuilt.items):
        if isinstance(item, Piece):
            cell = clean[fills[item]] if item in fills else v4.new_code_cell(id=f"added-{number}")
            cell.source = item.code.text
            own_code.append(cell)
        elif not isinstance(item, Given):
            cell = v4.new_markdown_cell(item.text, id=f"added-{number}")
        elif item in fills.values():
            continue  # its cell comes with the piece that fills it
        else:
            cell = clean[item]
            if item in rebuilt.answers:
                cell.source = "# This is answered in another cell."
            elif proof := rebuilt.proofs.get(item):
                cell.source = proof.text
                if proof.attachments:
                    cell.attachments = proof.attachments
        cells.append(cell)

    for outcome in outcomes or []:
        step = outcome.step
        cell = own_code.pop(0) if step.role == "own" else clean[problem_set.by_label[step.label]]
        if not (step.role == "retest" and outcome.failures):
            cell.outputs = _outputs(outcome)
    return v4.new_notebook(cells=cells, metadata=base.metadata)


def _answer_cells(rebuilt: Rebuilt) -> dict[Piece, Given]:
    """Which of the student's code fills each answer cell: their answer, or their blank cell."""
    fills = {}
    empty = None  # the answer cell that we have just passed, until it is filled
    for item in rebuilt.items:
        if isinstance(item, Given):
            empty = item if item.role == "answer" else None
        elif empty and isinstance(item, Piece):
            answer = rebuilt.answers.get(empty)
            if item is answer or (not answer and item.label == empty.label):
                fills[item], empty = empty, None
    return fills


def _outputs(outcome: Outcome) -> list[NotebookNode]:
    # Warnings go with the rest of the printing, because nbgrader fails a test that has stderr.
    outputs = [v4.new_output("stream", text=outcome.printed)] if outcome.printed else []
    for failure in outcome.failures:
        said = located(failure)
        if outcome.step.is_test:
            said = f"Failed {which_test(failure)}: {describe(failure)}"
        outputs.append(v4.new_output("error", ename=failure.name, evalue=said, traceback=[said]))
    # nbgrader gives full marks for a partial credit that it cannot read, such as `np.int64(4)`.
    if value := re.sub(r"^np\.\w+\(([\d.e+-]+)\)$", r"\1", outcome.value):
        outputs.append(v4.new_output("execute_result", {"text/plain": value}))
    return outputs + [v4.new_output("display_data", {"image/png": png}) for png in outcome.figures]
