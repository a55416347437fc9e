"""The hand-shaped seed: its script, and a directive that shows it in a page with no kernel."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from .. import explorers


class ShapeASeed(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        drawing = nodes.raw("", explorers.shape_a_seed()._recording(), format="html")
        return [nodes.container("", drawing, classes=["explorer-in-text"])]


def setup(app: Sphinx) -> None:
    app.add_directive("shape-a-seed", ShapeASeed)
    app.add_js_file("shaping.js")
