"""The page of proofs, and each student's page of feedback. Each is one file, with no scripts."""

import re
from html import escape
from pathlib import Path
from urllib.parse import quote

from nbformat import NotebookNode

from ..repair.hand_out import Given
from .problem_set import ProblemSet
from .prose import to_html
from .record import Record
from .spreadsheets import as_number
from .table import Row

_STYLE = Path(__file__).with_name("pages.css").read_text(encoding="utf-8")
# The browser is to load nothing but the page's own styles and pictures.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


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


def _proof(row: Row, given: Given) -> str:
    proof = row.rebuilt.proofs.get(given) if row.rebuilt else None
    html = "<p><em>No proof was found.</em></p>"
    if proof:
        typed = escape(re.sub(r"(?<=;base64,)[\w+/=]+", "...", proof.text))
        html = (
            f'<div class="proof">{to_html(proof.text, proof.attachments)}</div>'
            f"<details><summary>As typed</summary><pre>{typed}</pre></details>"
        )
    if (mark := row.marks.get(given.label)) and mark.comment:
        html += f'<div class="comment"><strong>Comment</strong>{to_html(mark.comment)}</div>'
    return html


def proofs_page(problem_set: ProblemSet, rows: list[Row], record: Record) -> str:
    body = [
        "<p>Put marks and comments in <code>proofs.csv</code>, which has the same order. If Excel "
        "shows it as one column, open it with Data &gt; From Text/CSV, and choose the comma.</p>"
    ]
    for given, question in problem_set.proofs.items():
        text = problem_set.in_master[question].source if question else ""
        asked, *scheme = re.split(r"=* *(?:BEGIN|END) MARK SCHEME *=*", text)
        model = next((cell.text for cell in problem_set.model if cell.label == given.label), "")
        body.append(
            '<div class="beside"><section class="scheme" tabindex="0" aria-label="Mark scheme">'
            f"<h2>Mark scheme</h2>{to_html(''.join(scheme))}"
            f"<details open><summary>The question</summary>{to_html(asked)}</details>"
            f"<details><summary>The model proof</summary>{to_html(model)}</details></section><div>"
        )
        for row in rows:
            notes = [
                note for note in row.notes + row.private_notes if re.search("proof|also", note)
            ]
            links = "".join(
                f'<p>Open <a href="{quote(path.as_posix())}">{escape(path.name)}</a></p>'
                for path in record.documents_of(row.student)
            )
            body.append(
                f"<article><h2><bdi>{escape(row.student.name)}</bdi> "
                f"<span>{_out_of([given], row.mark(given))}</span></h2>"
                f"{_notes([row.reason, *notes])}{_proof(row, given) if row.rebuilt else ''}"
                f"{links}</article>"
            )
        body.append("</div></div>")
    return _page(f"Proofs of {problem_set.name}", "proofs", body)


def feedback_page(row: Row, marked: NotebookNode | None) -> str:
    """It shows no hidden test, model answer, mark scheme or classmate."""
    problem_set = row.problem_set
    title = f"{problem_set.name}: feedback for {row.student.name}"
    if row.total is None:
        body = [f"<p>This could not be marked: {escape(row.reason)}.</p>"]
    else:
        body = [
            f'<p class="total"><strong>{_out_of(problem_set.graded, row.total)}</strong>'
            f"{' so far' if row.proof is None else ''}. "
            f"Code: {_out_of(problem_set.tests, row.code)}. "
            f"Proof: {_out_of(problem_set.by_hand, row.proof)}.</p>"
        ]
    body.append(_notes(row.notes))
    shown: list[str] = []  # the student's code since the last test, with its errors
    for cell in marked.cells if marked and not row.reason else []:
        label = cell.metadata.get("nbgrader", {}).get("grade_id")
        given = problem_set.by_label.get(label)
        errors = [out.evalue or out.ename for out in cell.get("outputs", []) if "ename" in out]
        said = "".join(f'<p class="error">{escape(error)}</p>' for error in errors)
        if given in problem_set.tests:
            full = row.mark(given) == given.points
            body.append(
                f'<article><h2>{escape(given.part)} <span class="{"full" if full else "short"}">'
                f"{_out_of([given], row.mark(given))}</span></h2>"
                f"{''.join(shown)}{said}</article>"
            )
            shown = []
        elif cell.cell_type == "code" and (given is None or given.role == "answer"):
            shown.append(f"<pre>{escape(cell.source)}</pre>{said}")
    for given in problem_set.proofs if row.rebuilt or row.marks else []:
        mark = _out_of([given], row.mark(given))
        body.append(f"<article><h2>Proof <span>{mark}</span></h2>{_proof(row, given)}</article>")
    return _page(title, "feedback", body)
