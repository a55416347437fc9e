"""The HTML of a slide: parts of a built page, and the Markdown of a cell's metadata."""

import html
import re
from typing import Any

from bs4 import BeautifulSoup, Tag
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

Step = list[Tag]  # a paragraph with the formulas, lists and tables that follow it; or one box

_FOLLOWERS = {"math", "pst-scrollable-table-container"}
# Browsers would break a line between a formula and the punctuation after it.
_FORMULA_AND_MARK = re.compile(r'<span class="math inline">[^<]*</span>(?:[.,;:?)]+|-Benford)')
_NAME_AND_WORDS = re.compile(r"([^(]+) \((?:an addition: )?(.)(.*)\)", re.DOTALL)


def _formula(tex: str, options: dict[str, Any]) -> str:
    opening, closing = (r"\[", r"\]") if options["display_mode"] else (r"\(", r"\)")
    return opening + html.escape(tex) + closing


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=_formula)


def classes_of(block: Tag) -> list[str]:
    return list(block.get_attribute_list("class"))


def children_of(block: Tag) -> list[Tag]:
    return [child for child in block.children if isinstance(child, Tag)]


def markup_of(blocks: list[Tag]) -> str:
    return "".join(map(str, blocks))


def steps_of(blocks: list[Tag]) -> list[Step]:
    steps: list[Step] = []
    for block in blocks:
        # After a formula, a paragraph that starts with a small letter ends the same sentence.
        is_continuation = block.name == "p" and block.text[:1].islower()
        follows = block.name in ("ul", "ol", "table") or _FOLLOWERS.intersection(classes_of(block))
        if steps and steps[-1][0].name == "p" and (is_continuation or follows):
            steps[-1].append(block)
        else:
            steps.append([block])
    return steps


def from_markdown(text: str) -> list[Step]:
    markup = _FORMULA_AND_MARK.sub(r'<span class="bound">\g<0></span>', _MARKDOWN.render(text))
    return steps_of(children_of(BeautifulSoup(markup, "html.parser")))


def line_from_markdown(text: str) -> str:
    return str(_MARKDOWN.renderInline(text))


def heading_of(title: str) -> str:
    """A box's title as a slide's.

    >>> heading_of("Proposition 4.A (an addition: a moving average)")
    '<span class="label">Proposition 4.A</span> A moving average'
    """
    if not (parts := _NAME_AND_WORDS.fullmatch(title)):
        return title
    name, first, rest = parts.groups()
    is_word = rest[:1].isalpha() or first == "a"  # any other lone letter is a symbol, such as g
    return f'<span class="label">{name}</span> {first.upper() if is_word else first}{rest}'
