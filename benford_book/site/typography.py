"""Keep punctuation on the same line as the formula before it. Browsers would break there."""

import re

from docutils import nodes


def bind_punctuation(doctree: nodes.document) -> None:
    for formula in list(doctree.findall(nodes.math)):
        parent = formula.parent
        place = parent.index(formula)
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (marks := re.match(r"[.,;:?)]+|-Benford", after)):
            bound = nodes.inline(
                "", "", formula.deepcopy(), nodes.Text(marks[0]), classes=["bound"]
            )
            parent[place : place + 2] = [bound, nodes.Text(after[marks.end() :])]
