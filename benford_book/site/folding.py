"""Fold solutions, hints and answers into native <details>, with the cells that belong to them.

In a notebook, a solution's code is a cell of its own, tagged "solution", so that it runs. In the
page it moves inside the solution that it follows.
"""

import html

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import solution_node


def move_solution_cells(doctree: nodes.document) -> None:
    solution = None
    for node in list(doctree.findall(nodes.Element)):
        if isinstance(node, solution_node):
            solution = node
        elif "tag_solution" in node["classes"] and solution is not None:
            node.parent.remove(node)
            solution.append(node)


def fold(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    for box in list(doctree.findall(nodes.Admonition)):
        if isinstance(box, nodes.Element) and "dropdown" in box["classes"]:
            title, *body = box.children
            kinds = " ".join(kind for kind in ("hint", "aside") if kind in box["classes"])
            opening = f'<details class="fold {kinds}"><summary>{html.escape(title.astext())}'
            parts = [raw_html(f"{opening}</summary>"), *body, raw_html("</details>")]
            box.parent.replace(box, nodes.container("", *parts, ids=box["ids"]))


def raw_html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")
