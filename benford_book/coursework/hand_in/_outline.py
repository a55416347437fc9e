"""Work out a problem set's hand-out from the student's own notebook.

The library holds no hand-outs, so `check_hand_in` learns the questions from the functions named
`test_1a`, `test_1b` and so on. If `test_1a` uses a name that neither the set-up cell nor an earlier
question defines, then question 1a must be asking for that name.
"""

import builtins
import re

from ..repair.cells import Cell
from ..repair.code import Code, analyse, joined
from ..repair.hand_out import Given, HandOut
from ..repair.mending import mend


def outline(cells: list[Cell]) -> HandOut:
    mended = mend(cells, HandOut([]), [])
    code = [analyse(cell.text) for cell in mended if cell.kind == "code"]
    setup = next((c for c in code if "use_book_style" in c.text or "bl" in c.defines), analyse(""))
    imports = joined(s for s in setup.statements if re.match(r"(import|from) ", s.form))
    given = [Given("setup", "setup", imports.text), *_questions(mended, imports.defines)]
    for cell in cells:
        if _asks_proof(cell):
            given.append(Given("question-proof", "text", _question(cell.text)))
            break
    if any(cell.label == "proof" or _asks_proof(cell) for cell in cells):
        given.append(Given("proof", "proof", ""))
    calls = [s.form for c in code for s in c.statements if s.form.startswith("check_hand_in(")]
    last_cell = ["from benford_book.coursework import check_hand_in", *calls[-1:]]
    given.append(Given("hand-in", "aside", "\n".join(last_cell)))
    # The set's data is what its own prose names. Any other file is the student's.
    prose = " ".join(cell.text for cell in cells if is_given_prose(cell))
    return HandOut(given, tuple(set(re.findall(r"`(\w+\.csv)`", prose))))


def _questions(cells: list[Cell], imported: set[str]) -> list[Given]:
    """A blank answer for each question, and its test if the student still has that."""
    tests: dict[str, Code] = {}
    answers: dict[str, Code] = {}
    for cell in cells:
        if cell.label.startswith("answer-"):
            answers.setdefault(cell.label.removeprefix("answer-"), analyse(cell.text))
        for statement in analyse(cell.text).statements:
            for name in statement.functions:
                if found := re.fullmatch(r"test_(\d+[a-z]?)", name):
                    tests[found[1]] = statement
    given, supplied = [], imported | set(dir(builtins))
    for part in sorted(tests | answers, key=lambda part: (len(part), part)):
        asked = tests[part].uses - supplied if part in tests else answers[part].defines
        if part in answers:
            asked = asked & answers[part].defines or asked
        supplied |= asked
        given.append(Given(f"answer-{part}", "answer", "\n".join(f"{n} = ..." for n in asked)))
        if part in tests:
            given.append(Given(f"test-{part}", "test", f"{tests[part].text}\ntest_{part}()"))
    return given


def is_given_prose(cell: Cell) -> bool:
    """The title, or a question other than the proof's."""
    is_question = (
        re.search(r"\*\*\(\w\) \d+ marks", cell.text)
        and cell.label != "proof"
        and not _asks_proof(cell)
    )
    return not analyse(cell.text).nodes and bool(
        is_question or cell.label == "title" or cell.text.startswith("# Problem set")
    )


def _asks_proof(cell: Cell) -> bool:
    return cell.label == "question-proof" or bool(re.match(r"#+ \d+\. A proof", cell.text))


def _question(text: str) -> str:
    """A proof's question, without anything that the student has typed after its last line."""
    found = re.match(r".*^Marks go to [^\n]*", text, re.S | re.M)
    return found[0] if found else text
