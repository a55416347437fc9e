"""Lay a student's work out on a clean hand-out, in an order that runs.

Once the cells are mended and sorted, `rebuild` does four things. It takes out the proof. It drops
blank copies of an answer's cell, which would undo the answer. It finds the code that answers each
question, and moves it to that question. It leaves other code after the cell that it followed,
unless something earlier needs it.
"""

import builtins
import re
from collections import Counter
from dataclasses import dataclass

from .cells import Cell
from .code import Code, joined, reached
from .hand_out import Given, HandOut
from .mending import mend
from .sorting import Item, Piece, sort_out

_NO_PROOF = re.compile(r"\A\s*YOUR ANSWER HERE\s*|\s*YOUR ANSWER HERE\s*\Z")
_REMARK = 12  # words: text as short as this is no proof
_DEEPEST = 50  # chain of cells that each need a later one


@dataclass
class Rebuilt:
    items: list[Item]  # every given cell in its order, with the student's work between
    answers: dict[Given, Piece]  # the piece that defines what each question asks for
    proofs: dict[Given, Cell]
    retests: list[Given]  # tests of names that the student defines again further down
    notes: list[str]
    recognised: int  # how many of the set's answer cells it has, filled in or not

    @property
    def pieces(self) -> list[Piece]:
        return _pieces(self.items)

    @property
    def hand_marked_code(self) -> list[tuple[Given, Code]]:
        """The code that the student wrote for questions marked by hand, each with its question."""
        found, answer = [], None
        for item in self.items:
            if isinstance(item, Given):
                answer = item.starts_hand_marked
            elif answer and isinstance(item, Piece) and not _is_blank(item.code, answer):
                found.append((answer, item.code))
        return found


def _is_blank(code: Code, answer: Given) -> bool:
    return code.form in ("", answer.code.form)


def _pieces(items: list[Item]) -> list[Piece]:
    return [item for item in items if isinstance(item, Piece)]


def rebuild(cells: list[Cell], hand_out: HandOut) -> Rebuilt:
    notes = _label_notes(cells, hand_out)
    items = sort_out(mend(cells, hand_out, notes), hand_out, notes)
    defined = {name for piece in _pieces(items) for name in piece.code.defines}
    recognised = sum(bool(names & defined) for names in hand_out.names.values())
    items, proofs = _take_proofs(items, hand_out, notes)
    _drop_stubs(items, hand_out)
    answers = _find_answers(items, hand_out, notes)
    laid_out = _in_running_order(_laid_out(items, answers, hand_out), hand_out)
    if _pieces(laid_out) != _pieces(items):
        notes.append("put moved cells in order")
    if lost := [test.part for test in hand_out.tests if test not in items]:
        notes.append(f"put back the test of {', '.join(lost)}")
    retests = [test for test in hand_out.tests if _is_redefined(test, laid_out)]
    return Rebuilt(laid_out, answers, proofs, retests, list(dict.fromkeys(notes)), recognised)


def _label_notes(cells: list[Cell], hand_out: HandOut) -> list[str]:
    counts = Counter(cell.label for cell in cells if cell.label in hand_out.by_label)
    if not counts:
        return ["the cells' metadata was lost, so they were recognised by their content"]
    twice = dict.fromkeys(hand_out.by_label[label].part for label, n in counts.items() if n > 1)
    return [f"kept split or copied cells of {', '.join(twice)}"] if twice else []


def _take_proofs(
    items: list[Item], hand_out: HandOut, notes: list[str]
) -> tuple[list[Item], dict[Given, Cell]]:
    """Separate the proofs from the other items. A proof includes any prose after its question."""
    written: dict[Given, list[Cell]] = {proof: [] for proof in hand_out.proofs}
    # Each proof, by the given cell after which it starts.
    opens = {question: proof for proof, question in hand_out.proofs.items()}
    for question, proof in list(opens.items()):
        if question not in items:  # the test before it is the next best landmark
            opens[hand_out.before(proof, "test")] = proof
    rest: list[Item] = []
    current = None
    for item in items:
        if isinstance(item, Given) and item.role != "aside":
            current = opens.get(item)
        elif isinstance(item, Piece) and current and not (item.code.tree or item.code.functions):
            item = Cell("markdown", item.code.text)  # prose that was typed into a code cell
        if isinstance(item, Cell):
            labelled = hand_out.by_label.get(item.label)
            if owner := labelled if labelled in written else current:
                written[owner].append(item)
                continue
        rest.append(item)

    if len(written) == 1:
        (cells,) = written.values()
        prose = [item for item in rest if isinstance(item, Cell)]
        elsewhere = [cell for cell in prose if cell.attachments or len(cell.text.split()) > _REMARK]
        if elsewhere and not any(_NO_PROOF.sub("", cell.text).strip() for cell in cells):
            cells[:] = elsewhere
            notes.append("took text from elsewhere for the proof, as none followed its question")

    proofs = {}
    for proof, cells in written.items():
        if (whole := _as_one_cell(cells)).text:
            proofs[proof] = whole
            if sum(bool(cell.text.strip()) for cell in cells) > 1:
                notes.append("gathered the proof from several cells")
    return rest, proofs


def _as_one_cell(cells: list[Cell]) -> Cell:
    texts: list[str] = []
    pictures: dict[str, dict[str, str]] = {}
    for cell in cells:
        text = _NO_PROOF.sub("", cell.text).strip("\n")
        for name, picture in cell.attachments.items():
            if pictures.setdefault(name, picture) != picture:  # every pasted one is image.png
                pictures[new := f"{len(pictures)}-{name}"] = picture
                text = text.replace(f"attachment:{name}", f"attachment:{new}")
        if text.strip() and text not in texts:
            texts.append(text)
    return Cell("markdown", "\n\n".join(texts), attachments=pictures)


def _drop_stubs(items: list[Item], hand_out: HandOut) -> None:
    """A blank copy of an answer cell must not undo the answer."""
    answered = {name for piece in _pieces(items) for name in piece.code.answers & hand_out.asked}
    for piece in _pieces(items):
        stale = [s for s in piece.code.statements if s.is_stub and s.defines & answered]
        if stale and not any(s.defines & piece.code.answers for s in stale):
            piece.code = joined(s for s in piece.code.statements if not s.is_stub)
        if not piece.code.text.strip():
            items.remove(piece)


def _find_answers(items: list[Item], hand_out: HandOut, notes: list[str]) -> dict[Given, Piece]:
    """The piece that answers each question.

    One in the answer's own cell is preferred. Among several, it is the last before the test, since
    that is the one that the test would see in Jupyter.
    """
    answers, pieces = {}, _pieces(items)
    for given, names in hand_out.names.items():
        defining = [piece for piece in pieces if piece.code.answers & names]
        if not names:  # a question that leaves the student to choose the names
            defining = [p for p in pieces if p.label == given.label and not p.code.is_stub]
        candidates = [piece for piece in defining if piece.label == given.label] or defining
        if not candidates:
            continue
        test = hand_out.test_of(given)
        tested = items[: items.index(test)] if test in items else items
        answers[given] = next((p for p in reversed(candidates) if p in tested), candidates[0])
        if len({piece.code.form for piece in defining}) > 1:
            notes.append(f"{given.part} is defined in more than one cell")
        elif answers[given].label != given.label and any(p.label == given.label for p in pieces):
            notes.append(f"found {given.part} outside its answer cell")
    return answers


def _laid_out(items: list[Item], answers: dict[Given, Piece], hand_out: HandOut) -> list[Item]:
    """Answers go to their questions. Anything else stays after the cell that it followed."""
    # A piece that answers several questions goes to its own cell's, or else to the first.
    slots = {piece: given for given, piece in reversed(answers.items())}
    slots |= {piece: given for given, piece in answers.items() if piece.label == given.label}
    behind: dict[Given, list[Item]] = {given: [] for given in hand_out.cells}
    start = current = next(iter(hand_out.having("setup")), hand_out.cells[0])
    for item in items:
        if isinstance(item, Given):
            current = max(item, start, key=hand_out.cells.index)
            continue
        if isinstance(item, Piece):
            labelled = hand_out.by_label.get(item.label)
            if item in slots:
                current = slots[item]
            elif labelled in hand_out.names and not item.code.answers & hand_out.names[labelled]:
                # Half of a split cell goes with its answer, and a blank to its own question.
                test = hand_out.test_of(labelled)
                if current is not test or labelled not in answers:
                    current = labelled
        behind[current].append(item)
    return [item for given, own in behind.items() for item in (given, *own)]


def _in_running_order(items: list[Item], hand_out: HandOut) -> list[Item]:
    """Bring forward code that is needed earlier: the student ran their cells out of order."""
    order: list[Item] = []
    ran = [given.code for given in hand_out.having("setup")]
    known = {"_", *vars(builtins)}.union(*(code.defines for code in ran))  # `_` is Jupyter's
    waiting = _pieces(items)

    def supplier(code: Code) -> Piece | None:
        """A piece still waiting that may define a name which this code needs and lacks."""
        missing = reached(code.uses_at_once, [*ran, code]) - known - code.defines
        if not missing:
            return None
        named = (piece for piece in waiting if piece.code.answers & missing)
        starred = (piece for piece in waiting if piece.code.has_unknown_effect)
        return next(named, None) or next(starred, None)

    def place(item: Piece | Given, depth: int) -> None:
        if isinstance(item, Piece):
            waiting.remove(item)
        while depth < _DEEPEST and (piece := supplier(item.code)):
            place(piece, depth + 1)
        order.append(item)
        if isinstance(item, Piece):
            ran.append(item.code)
            known.update(item.code.defines)

    for item in items:
        if isinstance(item, Piece):
            if item in waiting:
                place(item, 0)
        elif isinstance(item, Given) and item.role == "test":
            place(item, 0)
        else:
            order.append(item)
    return order


def _is_redefined(test: Given, items: list[Item]) -> bool:
    at = items.index(test)
    used = reached(test.code.uses, [piece.code for piece in _pieces(items[:at])])
    later = [piece.code for piece in _pieces(items[at:])]
    return any(code.answers & used or code.has_unknown_effect for code in later)
