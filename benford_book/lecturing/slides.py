"""Choose a chapter's slides from its built page.

With no instructions, a slide is made of the opening puzzle, each box, each figure, each explorer
and each summary. Other prose goes into the speaker's notes, and the exercises are left out.
A cell's metadata can change that, under `benford.slide`:

    false                      no slide from this cell
    {"pick": ["How it starts"]}    a slide of the paragraphs that start so, with their formulas
    {"text": "Markdown"}       these words in place of the cell's, or above its figure or explorer
    {"title": "A title"}       the title of the cell's first slide
"""

import copy
import html
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from bs4 import BeautifulSoup, Comment, Tag
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from benford_book.site.built_pages import BuiltPage

_CELL_END = "end of cell "
_BOXES = ("objectives", "definition", "proposition", "addition", "example", "proof", "question")
_IN_STEPS = ("example", "proof")  # revealed a step at a time
_STATEMENTS = ("proposition", "addition")
_SETTINGS = {"pick", "text", "title"}
_NEW_SLIDE = re.compile(r"^# (.*)\n", re.MULTILINE)


def _formula(tex: str, options: dict[str, Any]) -> str:
    opening, closing = (r"\[", r"\]") if options["display_mode"] else (r"\(", r"\)")
    return opening + html.escape(tex) + closing


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=_formula)


class BadSlide(ValueError):
    """A cell's metadata asks for a slide that cannot be made."""


@dataclass
class Slide:
    kind: str  # a box's class, or "text", "figure" or "explorer"
    title: str  # HTML, as are the steps and the notes
    steps: list[str]
    notes: list[str] = field(default_factory=list)
    cell: str = ""
    section: str = ""

    @property
    def in_steps(self) -> bool:
        return self.kind in (*_IN_STEPS, "question")


def mark_cell_ends(notebook: dict[str, Any]) -> None:
    """End each Markdown cell with a comment, since the built page keeps no other trace of it."""
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown" and "remove-cell" not in cell["metadata"].get(
            "tags", []
        ):
            cell["source"] = f"{''.join(cell['source'])}\n\n<!--{_CELL_END}{cell.get('id')}-->"


def slides_of(page: BuiltPage) -> list[Slide]:
    cells = json.loads(page.source.read_bytes())["cells"]
    settings = {c.get("id"): c["metadata"].get("benford", {}).get("slide", {}) for c in cells}
    deck = _Deck()
    for cell, blocks in _cells(copy.copy(page.article)):
        try:
            deck.add_cell(cell, blocks, settings.get(cell, {}))
        except BadSlide as fault:
            raise BadSlide(f"the slide of cell {cell}: {fault}") from None
    deck.end_section()
    return deck.slides


def _blocks(section: Tag) -> Iterator[Tag | Comment]:
    for child in section.children:
        if isinstance(child, Tag) and child.name == "section":
            yield from _blocks(child)
        elif isinstance(child, Tag | Comment):
            yield child


def _cells(article: Tag) -> Iterator[tuple[str, list[Tag]]]:
    """Each cell's id and its part of the page, as far as the first exercise."""
    for unwanted in article.select("h1, .lite-box, .live-about, .explorer-open"):
        unwanted.decompose()
    for link in article.find_all("a"):  # a slide should have nothing to stop the Tab key
        link.unwrap()
    blocks: list[Tag] = []
    for block in _blocks(article):
        if isinstance(block, Comment):
            if block.startswith(_CELL_END):
                yield block.removeprefix(_CELL_END), blocks
                blocks = []
        elif "exercise" in _classes(block):
            return
        elif "cell" in _classes(block):
            marker = block.select_one("[data-key]")
            yield str(marker["data-key"]).partition("/")[2] if marker else "", [block]
        else:
            blocks.append(block)


def _classes(block: Tag) -> list[str]:
    return list(block.get_attribute_list("class"))


def _children(block: Tag) -> list[Tag]:
    return [child for child in block.children if isinstance(child, Tag)]


def _steps(blocks: list[Tag]) -> list[list[Tag]]:
    """Each paragraph, together with the formulas, lists and tables that follow it."""
    steps: list[list[Tag]] = []
    for block in blocks:
        goes_on = (
            block.name in ("ul", "ol", "table") or block.name == "p" and block.text[:1].islower()
        )
        goes_on |= bool({"math", "pst-scrollable-table-container"} & set(_classes(block)))
        if steps and goes_on and "admonition" not in _classes(steps[-1][0]):
            steps[-1].append(block)
        else:
            steps.append([block])
    return steps


def _markup(blocks: list[Tag]) -> str:
    return "".join(map(str, blocks))


def _is_fold(block: Tag) -> bool:
    return block.name == "details" or block.find("details", recursive=False) is not None


def _kind(block: Tag) -> str:
    return next((kind for kind in _BOXES if kind in _classes(block)), "")


class _Deck:
    """Collects slides cell by cell, and gives each passage of prose to the slide it is about."""

    def __init__(self) -> None:
        self.slides: list[Slide] = []
        self._section = ""
        self._statement = ""  # the latest one's name, for the title of its proof
        self._waiting: list[str] = []  # notes for the next slide
        self._explains_a_picture = False

    def add_cell(self, cell: str, blocks: list[Tag], setting: Any) -> None:
        if setting is not False and not (isinstance(setting, dict) and setting.keys() <= _SETTINGS):
            raise BadSlide(f"give false, or any of {sorted(_SETTINGS)}, and not {setting!r}")
        first = len(self.slides)
        if blocks and "cell" in _classes(blocks[0]):
            self._add_code_cell(blocks[0], setting)
        else:
            self._add_prose_cell(blocks, setting)
        for slide in self.slides[first:]:
            slide.cell = cell
        if setting and "title" in setting:
            if len(self.slides) == first:
                raise BadSlide("it has a title, but nothing to show: add `pick` or `text`")
            self.slides[first].title = _MARKDOWN.renderInline(setting["title"])

    def end_section(self) -> None:
        if self.slides:
            self.slides[-1].notes += self._waiting
            self._waiting = []
        self._explains_a_picture = False

    def _add(self, slide: Slide) -> None:
        slide.section = self._section
        slide.notes[:0], self._waiting = self._waiting, []
        self.slides.append(slide)
        self._explains_a_picture = slide.kind in ("figure", "explorer")

    def _note(self, blocks: list[Tag]) -> None:
        notes = self.slides[-1].notes if self._explains_a_picture else self._waiting
        notes.append(_markup(blocks))

    def _add_code_cell(self, cell: Tag, setting: Any) -> None:
        if setting is False:
            return
        words = _MARKDOWN.render(setting.get("text", ""))
        pictures = cell.select(".explorer[data-name], .cell_output figure")
        for picture in pictures:
            if title := picture.select_one(".explorer-title"):
                self._add(Slide("explorer", title.decode_contents(), [words, str(picture)]))
                continue
            if words:
                picture.select("figcaption")[0].decompose()
            self._add(Slide("figure", self._section, [words, str(picture)]))
        if words and not pictures:
            self._add_text(setting["text"])

    def _add_prose_cell(self, blocks: list[Tag], setting: Any) -> None:
        is_automatic = setting is not False and "text" not in setting
        starts = list(setting.get("pick", [])) if setting else []
        is_puzzle = not self.slides and not self._section and not starts
        picked: Slide | None = None
        for step in _steps(blocks):
            block = step[0]
            if block.name == "h2":
                self.end_section()
                self._section = re.sub(r"^[\d.]+ ", "", html.escape(block.text))
                picked, step = None, step[1:]
                if not step:
                    continue
                block = step[0]
            start = next((words for words in starts if _starts_with(block, words)), None)
            if start:
                starts.remove(start)
            is_summary = self._section.startswith("Summary") and block.name == "ul"
            if _is_fold(block) and not _kind(block):
                if start:
                    self._add(self._of_box(block.select("details")[0], "proof"))
            elif _kind(block) and is_automatic:
                self._add(self._of_box(block, _kind(block)))
                picked = None
            elif start or is_automatic and (is_summary or is_puzzle and not self._section):
                if picked is None:
                    self._add(picked := Slide("text", self._section or "A puzzle", []))
                picked.steps += _items(block) if is_summary else [_markup(step)]
            elif not _kind(block) or _kind(block) != "question":
                self._note(step)
        if starts:
            raise BadSlide(f"no paragraph starts with {starts[0]!r}")
        if setting and "text" in setting:
            self._add_text(setting["text"])
        self._explains_a_picture = False

    def _add_text(self, text: str) -> None:
        """A line such as "# A title" starts a new slide."""
        first, *rest = _NEW_SLIDE.split(text)
        parts = [(self._section or "A puzzle", first)] if first.strip() else []
        parts += zip(map(_MARKDOWN.renderInline, rest[::2]), rest[1::2], strict=True)
        for title, words in parts:
            blocks = _children(BeautifulSoup(_MARKDOWN.render(words), "html.parser"))
            self._add(Slide("text", title, list(map(_markup, _steps(blocks)))))

    def _of_box(self, box: Tag, kind: str) -> Slide:
        heading, *body = _children(box)
        title = heading.decode_contents()
        if kind == "question":
            return _of_question(box, title)
        if kind in _STATEMENTS:
            self._statement = title.partition(" (")[0]
        if title == "Proof" and self._statement:
            title, self._statement = f"Proof: {self._statement}", ""
        steps = _steps([block for block in body if not _is_fold(block)])
        return Slide(kind, title, list(map(_markup, steps)))


def _starts_with(block: Tag, words: str) -> bool:
    return block.text.strip().replace("’", "'").startswith(words)


def _items(summary: Tag) -> list[str]:
    """A step for each item, so that a long summary can go on to a second slide."""
    return [f"<ul>{item}</ul>" for item in _children(summary)]


def _of_question(box: Tag, title: str) -> Slide:
    """The question is the first step, and the replies to its right options are the second."""
    right = box.select(".question-reply[data-right]")
    keys = [reply["data-option"] for reply in right]
    asked = _markup(box.select(".question-prompt, .question-several"))
    for option in box.select(".question-option"):
        field, words = _children(option)
        asked += f'<p class="option{" right" * (field["value"] in keys)}">{words}</p>'
    wrong = [str(reply) for reply in box.select(".question-reply:not([data-right])")]
    return Slide("question", title, [asked, _markup(right)], wrong)
