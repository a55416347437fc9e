"""The page of proofs, and each student's page of feedback. Each is one file, with no scripts."""

import re
from collections import defaultdict
from functools import cache
from html import escape
from pathlib import Path
from urllib.parse import quote

from nbformat import NotebookNode

from ..repair.code import analyse
from ..repair.hand_out import Given
from .problem_set import ProblemSet
from .prose import to_html
from .record import Record
from .spreadsheets import as_number
from .table import Row

_STYLE = Path(__file__).with_name("pages.css").read_text(encoding="utf-8")
# The browser is to load nothing but the page's own styles and pictures.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_NO_ANSWER = "<p><em>No answer.</em></p>"


def _page(title: str, kind: str, body: list[str]) -> str:
    content = "\n".join(body)
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<style>{_STYLE}</style>
</head>
<body class="{kind}">
<main>
<h1>{escape(title)}</h1>
{content}
</main>
</body>
</html>
"""


def _out_of(cells: list[Given], mark: float | None) -> str:
    most = sum(given.points for given in cells)
    return "not marked yet" if mark is None else f"{as_number(mark)} of {most:g}"


def _notes(notes: list[str]) -> str:
    items = "".join(f"<li>{escape(note)}</li>" for note in notes if note)
    return f'<ul class="notes">{items}</ul>' if items else ""


def _title(problem_set: ProblemSet, given: Given) -> str:
    """Such as "Question 1a: Digits that move", from the nearest heading above the cell."""
    above = problem_set.cells[: problem_set.cells.index(given)]
    text = "\n".join(cell.text for cell in above if cell.role == "text")
    headings = re.findall(r"^## +(?:\d+\. )?(.+)", text, re.M)
    if given.part == "proof":
        return escape(headings[-1] if headings else "Proof")
    return escape(": ".join([f"Question {given.part}", *headings[-1:]]))


@cache  # it is the same on every student's page
def _question(question: Given | None) -> str:
    """As it was handed out, and so without its mark scheme."""
    text = re.sub(r"(?m)^## .*", "", question.text) if question else ""
    return f"<details><summary>The question</summary>{to_html(text)}</details>" if text else ""


def _own_cells(row: Row) -> dict[Given, list[NotebookNode]]:
    """The cells of the marked notebook, under the graded cell that they belong to.

    A test has the student's code since the previous test, and then itself. A code answer that is
    marked by hand has all that the student put below its question, prose included.
    """
    found: dict[Given, list[NotebookNode]] = defaultdict(list)
    blanks = {answer.code.form for answer in row.problem_set.names}
    waiting: list[NotebookNode] = []  # for the next test
    by_hand = None
    for cell in row.marked.cells if row.marked else []:
        given = row.problem_set.by_label.get(cell.metadata.get("nbgrader", {}).get("grade_id"))
        if given:
            by_hand = given.starts_hand_marked
        if given and given.role == "test":
            found[given], waiting = [*waiting, cell], []
        elif (given and given.role != "answer") or analyse(cell.source).form in blanks:
            continue  # the student has written nothing here
        elif by_hand:
            found[by_hand].append(cell)
        elif cell.cell_type == "code":
            waiting.append(cell)
    return found


def _errors(cell: NotebookNode) -> str:
    errors = [out.evalue or out.ename for out in cell.outputs if out.output_type == "error"]
    return "".join(f'<p class="error">{escape(error)}</p>' for error in errors)


def _code(cell: NotebookNode) -> str:
    # An answer's placeholder is no error of the student's.
    cell.outputs = [out for out in cell.outputs if out.get("ename") != "NotImplementedError"]
    return f"<pre>{escape(cell.source)}</pre>{_errors(cell)}"


def _output(output: NotebookNode) -> str:
    """Text or a figure. Any HTML that the code displayed is left out."""
    shown = output.get("data", {})
    if "image/png" in shown:
        picture = escape(shown["image/png"])
        return f'<img src="data:image/png;base64,{picture}" alt="The figure that this code drew">'
    text = output.get("text") or shown.get("text/plain")
    return f'<pre class="output">{escape(text)}</pre>' if text else ""


def _tested(row: Row, test: Given, cells: list[NotebookNode]) -> str:
    """The student's code for one test, and what the test said."""
    *own, test_cell = cells
    html = "".join(map(_code, own))
    if test.part in row.blank:
        return _NO_ANSWER + html
    if not (errors := _errors(test_cell)) and row.automatic(test) != test.points:
        # A test that gives partial credit prints what was missing.
        return html + "".join(_output(out) for out in test_cell.outputs if "text" in out)
    return html + errors


def _hand_marked(row: Row, given: Given) -> str:
    """A proof, or code with its output, and the instructor's comment."""
    html = _NO_ANSWER if given.role != "text" else ""  # nbgrader's "task" has no cell to fill in
    if row.rebuilt and (proof := row.rebuilt.proofs.get(given)):
        typed = escape(re.sub(r"(?<=;base64,)[\w+/=]+", "...", proof.text))
        html = (
            f'<div class="proof">{to_html(proof.text, proof.attachments)}</div>'
            f"<details><summary>As typed</summary><pre>{typed}</pre></details>"
        )
    elif given.role == "answer" and not row.marked:
        html = "<p><em>The code has not been run.</em></p>"
    elif cells := _own_cells(row).get(given):
        html = "".join(
            _code(cell) + "".join(map(_output, cell.outputs))
            if cell.cell_type == "code"
            else f'<div class="proof">{to_html(cell.source)}</div>'
            for cell in cells
        )
    if (mark := row.marks.get(given.label)) and mark.comment:
        html += f'<div class="comment"><strong>Comment</strong>{to_html(mark.comment)}</div>'
    return html


def proofs_page(problem_set: ProblemSet, rows: list[Row], record: Record) -> str:
    body = [
        "<p>Put marks and comments in <code>proofs.csv</code>, which has the same order. If Excel "
        "shows it as one column, open it with Data &gt; From Text/CSV, and choose the comma.</p>"
    ]
    for given in problem_set.by_hand:
        question = problem_set.question_of(given)
        text = problem_set.in_master[question].source if question else ""
        asked, *scheme = re.split(r"=* *(?:BEGIN|END) MARK SCHEME *=*", text)
        model = next((cell.text for cell in problem_set.model if cell.label == given.label), "")
        model = f"<pre>{escape(model)}</pre>" if given.role == "answer" else to_html(model)
        body.append(
            f'<h2 class="question">{_title(problem_set, given)}</h2>'
            '<div class="beside"><section class="scheme" tabindex="0" aria-label="Mark scheme">'
            f"<h2>Mark scheme</h2>{to_html(''.join(scheme))}"
            f"<details open><summary>The question</summary>{to_html(asked)}</details>"
            f"<details><summary>The model answer</summary>{model}</details></section><div>"
        )
        relevant = rf"also handed in|has changed|^(?!no answer).*\b{re.escape(given.part)}\b"
        for row in rows:
            notes = [note for note in row.notes + row.private_notes if re.search(relevant, note)]
            links = "".join(
                f'<p>Open <a href="{quote(path.as_posix())}">{escape(path.name)}</a></p>'
                for path in record.documents_of(row.student)
            )
            body.append(
                f"<article><h2><bdi>{escape(row.student.name)}</bdi> "
                f"<span>{_out_of([given], row.mark(given))}</span></h2>"
                f"{_notes([row.reason, *notes])}"
                f"{_hand_marked(row, given) if row.rebuilt else ''}{links}</article>"
            )
        body.append("</div></div>")
    return _page(f"{problem_set.name}: to mark by hand", "proofs", body)


def feedback_page(row: Row) -> str:
    """It shows no hidden test's code, model answer, mark scheme or classmate."""
    problem_set, student = row.problem_set, row.student
    if row.total is None:
        body = [f"<p>This could not be marked: {escape(row.reason)}.</p>"]
    else:
        sums = [f"From the tests: {_out_of(problem_set.tests, row.code)}."]
        if problem_set.by_hand:
            sums.append(f"Marked by hand: {_out_of(problem_set.by_hand, row.proof)}.")
        if student.adjustment:
            sums.append(f"Adjustment: {student.adjustment:+g}.")
        body = [
            f'<p class="total"><strong>{_out_of(problem_set.graded, row.total)}</strong>'
            f"{' so far' if row.proof is None else ''}. {' '.join(sums)}</p>"
        ]
    # Why a test failed is said beside its code, below.
    body.append(_notes([note for note in row.notes if note not in student.wrong]))
    own_cells = _own_cells(row)
    for given in problem_set.cells:
        if given in problem_set.tests and given in own_cells:
            work = _tested(row, given, own_cells[given])
        elif given in problem_set.by_hand and (row.rebuilt or row.marks):
            work = _hand_marked(row, given)
        else:
            continue
        mark = row.mark(given)
        style = "" if mark is None else "full" if mark >= given.points else "short"
        question = problem_set.question_of(given)
        body.append(
            f'<article><h2>{_title(problem_set, given)} <span class="{style}">'
            f"{_out_of([given], mark)}</span></h2>{_question(question)}{work}</article>"
        )
    return _page(f"{problem_set.name}: feedback for {student.name}", "feedback", body)
