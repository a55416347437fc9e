"""Find answers that are identical, but for comments and layout. This changes no mark.

Each answer is parsed and written out again, together with any helper functions that it uses. That
removes comments and layout, and the result is called its *form*. A note names the classmates with
whom a student shares the most forms.
"""

from collections import defaultdict

from ..repair.code import IMPORTS, reached
from ..repair.rebuilding import Rebuilt, rebuild
from . import some
from .problem_set import ProblemSet

SHORTEST = 40  # characters: everyone who is right has `hidden_base = 7`
_NAMED = 3  # classmates in a note, and notes for a student: the closest come first


def likeness_notes(problem_set: ProblemSet, work: dict[str, Rebuilt]) -> dict[str, list[str]]:
    """Notes by student's name."""
    model = _forms(problem_set, rebuild(problem_set.model, problem_set))
    forms = {name: _forms(problem_set, rebuilt) for name, rebuilt in work.items()}
    authors = defaultdict(list)
    for name, own in forms.items():
        for answer in own.items():
            authors[answer].append(name)

    notes: dict[str, list[str]] = defaultdict(list)
    for name, own in forms.items():
        if parts := [part for part in own if own[part] == model.get(part)]:
            notes[name].append(f"{', '.join(parts)} identical to the model answer")
        shared = defaultdict(list)  # the parts in common with each classmate
        for part, form in own.items():
            for other in authors[part, form]:
                if other != name:
                    shared[other].append(part)
        groups = defaultdict(list)  # the classmates with each set of parts in common
        for other, parts in shared.items():
            groups[tuple(parts)].append(other)
        for common in sorted(groups, key=len, reverse=True)[:_NAMED]:
            notes[name].append(f"{', '.join(common)} identical to {some(groups[common], _NAMED)}")
    return notes


def _forms(problem_set: ProblemSet, rebuilt: Rebuilt) -> dict[str, str]:
    """Each answer with the helpers that it uses, wherever the student put them."""
    statements = [
        statement
        for piece in rebuilt.pieces
        for statement in piece.code.statements
        if not statement.is_stub and not any(isinstance(n, IMPORTS) for n in statement.nodes)
    ]
    forms = {}
    for given in rebuilt.answers:
        names = problem_set.names[given]
        handed_out = {statement.form for statement in given.code.statements}
        others = problem_set.asked - names
        own = [s for s in statements if s.form not in handed_out and not s.defines & others]
        needed = reached(names, own)
        forms[given.part] = "\n".join(dict.fromkeys(s.form for s in own if s.defines & needed))
    for given, proof in rebuilt.proofs.items():
        forms[given.part] = " ".join(proof.text.split())
    return {part: form for part, form in forms.items() if len(form) >= SHORTEST}
