"""The directive that shows the hand-shaped seed on the front page."""

from docutils import nodes
from sphinx.util.docutils import SphinxDirective

from ..explorers._shaping import ShapedSeed

# For a reader who has met none of the book's words yet. front.css lays the picture out.
PLAIN_WORDS = {
    "alt": "A rising curve, the seed, with eleven handles; the density of the random numbers that "
    "it makes; and bars for their first digits. Moving a handle reshapes the density, but the "
    "bars stay on Benford's law.",
    "seed title": "1. A curve, the seed",
    "f title": "2. The random numbers it makes",
    "f axis": "size of the number",
    "digits title": "3. Their first digits",
    "holds": "Exactly Benford's law in base {base}: {share}% of these numbers start with a 1.",
    "fails": "Not Benford's law in base {base}: the digit {digit} is off by {points} percentage "
    "points.",
    "broken": "Not a seed: near y = {y} the curve is under its dashed copy, so some chances are "
    "negative.",
}


class ShapeASeed(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        drawing = nodes.raw("", ShapedSeed(PLAIN_WORDS)._recording(), format="html")
        return [nodes.container("", drawing, classes=["explorer-in-text"])]
