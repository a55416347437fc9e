"""Keep the paper's numbers, and turn every mention of one into a link.

A notebook writes ``\\tag{4.2}``, an admonition titled "Proposition 4.1", and plain "(4.2)" in
prose, all of which read well in any viewer. Here they become targets and links. A mention of a
number that does not exist is a warning, and so fails the build.
"""

import re
from pathlib import Path

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from benford_book.chapter_names import chapter_number

_NUMBER = r"[1-9]\d*\.(?:\d{1,2}[a-c]?|[A-Z])"
_KINDS = "Definition|Proposition|Corollary|Example|Exercise"
MENTION = re.compile(rf"\({_NUMBER}\)|\b(?:{_KINDS})[ \n]{_NUMBER}\b")
PAPER_FIGURE = re.compile(r"paper figure \d+")
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh".split()  # noqa: SIM905
_TAG = re.compile(r"\\tag\{([^}]*)\}")
_NEVER_LINKED = (
    nodes.title,
    nodes.reference,
    addnodes.pending_xref,
    nodes.literal,
    nodes.math,
    nodes.FixedTextElement,
    nodes.raw,
)


def label_of(mention: str) -> str:
    """ "(4.2)" gives "eq-4-2", and "Example 2.3" gives "example-2-3"."""
    words = re.findall(r"\w+", mention.lower())
    return "-".join(["eq", *words] if mention.startswith("(") else words)


def confirmed_by(code: str) -> list[str]:
    """What the "# Confirms ..." comments of a cell say that it confirms."""
    comments = " ".join(re.findall(r"^# Confirms (.*)", code, flags=re.MULTILINE))
    return MENTION.findall(comments) + PAPER_FIGURE.findall(comments)


def figures_in(caption: str) -> list[str]:
    """A caption that says "the paper's sixth and seventh figures" shows paper figures 6 and 7."""
    found = re.search(r"paper['’]s ([a-z ]+) figure", caption)
    words = found[1].split() if found else []
    return [f"paper figure {i}" for i, word in enumerate(_ORDINALS, start=1) if word in words]


def _names_of_equation(number: str) -> list[str]:
    """The first part of an equation, such as (8.4a), stands for the whole too."""
    return [f"({number})", f"({number[:-1]})"] if number.endswith("a") else [f"({number})"]


def labels_in(source: str) -> list[str]:
    """The labels that `add_targets` would make, for a page that Sphinx does not read."""
    equations = [name for number in _TAG.findall(source) for name in _names_of_equation(number)]
    statements = re.findall(rf"\{{admonition\}} ({MENTION.pattern})", source)
    figures = [name for line in source.splitlines() for name in figures_in(line)]
    checks = [f"check-{label_of(item)}" for item in confirmed_by(source)]
    return [*map(label_of, equations + statements + figures), *checks]


def add_targets(app: Sphinx, doctree: nodes.document) -> None:
    def target(node: nodes.Element, name: str) -> None:
        label = label_of(name)
        node["ids"].append(label)
        app.env.get_domain("std").note_hyperlink_target(label, app.env.docname, label, name)  # type: ignore[attr-defined]

    for equation in doctree.findall(nodes.math_block):
        if tag := _TAG.search(equation.astext()):
            # MathJax refuses a tag inside the environment that Sphinx wraps round several lines.
            equation[:] = [nodes.Text(_TAG.sub("", equation.astext()).strip())]
            equation["number"] = tag[1]
            for name in _names_of_equation(tag[1]):
                target(equation, name)

    for box in doctree.findall(nodes.admonition):
        if named := MENTION.match(box[0].astext()):
            target(box, named[0])

    for caption in doctree.findall(nodes.caption):
        for name in figures_in(caption.astext()):
            target(caption.parent, name)

    chapter, seen = chapter_number(app.env.docname), set()
    cells = [box for box in doctree.findall(nodes.container) if "cell" in box["classes"]]
    for cell in cells:
        for item in confirmed_by(cell.astext()):
            at_home = item.startswith("paper") or re.search(rf"\b{chapter}\.", item)
            if at_home and item not in seen:
                seen.add(item)
                target(cell, f"check-{label_of(item)}")


def link_mentions(app: Sphinx, doctree: nodes.document) -> None:
    last = max(
        (chapter_number(file) or 0 for file in Path(app.srcdir).glob("chapters/*")), default=0
    )

    def is_reference(mention: str) -> bool:
        """A figure such as "(25.4)" is no equation, unless the book has 25 chapters."""
        return not mention.startswith("(") or int(mention[1:].partition(".")[0]) <= last

    for text in list(doctree.findall(nodes.Text)):
        if not MENTION.search(text) or not _is_prose(text):
            continue
        parts: list[nodes.Node] = []
        for i, part in enumerate(re.split(f"({MENTION.pattern})", text)):
            is_linked = i % 2 and is_reference(part)
            parts.append(_link(part, app.env.docname) if is_linked else nodes.Text(part))
        text.parent.replace(text, parts)


def _is_prose(node: nodes.Node) -> bool:
    while node := node.parent:
        if isinstance(node, _NEVER_LINKED):
            return False
    return True


def _link(mention: str, docname: str) -> nodes.Node:
    return addnodes.pending_xref(
        mention,
        nodes.inline(mention, mention),
        refdoc=docname,
        refdomain="std",
        reftype="ref",
        reftarget=label_of(mention),
        refexplicit=True,
        refwarn=True,
    )
