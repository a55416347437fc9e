"""Choose a chapter's slides from its built page.

With no instructions, a slide is made of the opening puzzle, each box, each figure, each explorer
and each summary. Other prose goes into the speaker's notes, and the exercises are left out. A
cell's metadata can change that: see "Choose what goes on a slide" in chapters/instructors.md.
"""

import copy
import html
import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from bs4 import Comment, Tag

from benford_book.site.built_pages import BuiltPage

from .slide_markup import (
    Step,
    children_of,
    classes_of,
    from_markdown,
    heading_of,
    line_from_markdown,
    markup_of,
    steps_of,
)

_CELL_END = "end of cell "
_BOXES = ("objectives", "definition", "proposition", "addition", "example", "proof", "question")
_IN_STEPS = ("example", "proof", "question")  # revealed a step at a time
_STATEMENTS = ("proposition", "addition")
_KEYS = {"pick": list, "shorten": dict, "text": str, "title": str}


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
        return self.kind in _IN_STEPS


def mark_cell_ends(notebook: dict[str, Any]) -> None:
    """End each Markdown cell with a comment, since the built page keeps no other trace of it."""
    for cell in notebook["cells"]:
        is_removed = "remove-cell" in cell["metadata"].get("tags", [])
        if cell["cell_type"] == "markdown" and not is_removed:
            cell["source"] = f"{''.join(cell['source'])}\n\n<!--{_CELL_END}{cell.get('id')}-->"


def slides_of(page: BuiltPage) -> list[Slide]:
    cells = json.loads(page.source.read_bytes())["cells"]
    settings = {c.get("id"): c["metadata"].get("benford", {}).get("slide", {}) for c in cells}
    deck = _Deck()
    for cell, blocks in _cells(copy.copy(page.article)):
        try:
            deck.add_cell(cell, blocks, _Wishes(settings.get(cell, {})))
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
    """Each cell's id and its part of the page, as far as the heading "Exercises"."""
    for unwanted in article.select("h1, .lite-box, .live-about, .explorer-open, .section-number"):
        unwanted.decompose()
    for link in article.find_all("a"):  # a slide should have nothing to stop the Tab key
        link.unwrap()
    blocks: list[Tag] = []
    has_ended = False
    for block in _blocks(article):
        if isinstance(block, Comment):
            if block.startswith(_CELL_END):
                yield block.removeprefix(_CELL_END), blocks
                blocks = []
        elif has_ended or block.name == "h2" and block.text == "Exercises":
            has_ended = True
        elif "cell" in classes_of(block):
            marker = block.select_one("[data-key]")
            yield str(marker["data-key"]).partition("/")[2] if marker else "", [block]
        elif "exercise" not in classes_of(block):
            blocks.append(block)


class _Wishes:
    """What a cell's metadata asks for. A passage is named by its opening words."""

    def __init__(self, setting: Any) -> None:
        asked = {} if setting is False else setting
        if not isinstance(asked, dict) or not all(
            isinstance(value, _KEYS.get(key, ())) for key, value in asked.items()
        ):
            raise BadSlide(f"give false, or any of {', '.join(_KEYS)}, and not {setting!r}")
        self.title, self.text = asked.get("title", ""), asked.get("text", "")
        self.hides_the_cell = setting is False
        # None stands for the passage as it is, and text for what replaces it.
        self.passages: dict[str, str | None] = dict.fromkeys(asked.get("pick", []))
        self.passages |= asked.get("shorten", {})

    def shown_for(self, step: Step) -> list[Step] | None:
        """What to show for this passage, or None if the cell says nothing of it."""
        words = " ".join(step[0].text.replace("’", "'").split())
        opening = max(filter(words.startswith, self.passages), key=len, default=None)
        if opening is None:
            return None
        replacement = self.passages.pop(opening)
        return [step] if replacement is None else from_markdown(replacement)


def _is_fold(block: Tag) -> bool:
    """A fold is a <details>, which a <div> may wrap."""
    return "details" in [part.name for part in (block, *children_of(block)[:1])]


def _kind(block: Tag) -> str:
    return next((kind for kind in _BOXES if kind in classes_of(block)), "")


class _Deck:
    """Collects slides cell by cell, and gives each passage of prose to the slide it is about."""

    def __init__(self) -> None:
        self.slides: list[Slide] = []
        self._section = ""
        self._statement = ""  # the latest one's name, for the title of its proof
        self._waiting: list[str] = []  # notes for the next slide
        self._explains_a_picture = False
        self._of_prose: Slide | None = None  # the slide that takes the cell's next passage

    def add_cell(self, cell: str, blocks: list[Tag], wishes: _Wishes) -> None:
        first, self._of_prose = len(self.slides), None
        if blocks and "cell" in classes_of(blocks[0]):
            self._add_code_cell(blocks[0], wishes)
        else:
            self._add_prose_cell(blocks, wishes)
        if wishes.passages:
            raise BadSlide(f"no paragraph or box starts with {next(iter(wishes.passages))!r}")
        for slide in self.slides[first:]:
            slide.cell = cell
        if wishes.title:
            if len(self.slides) == first:
                raise BadSlide("it has a title, but nothing to show")
            self.slides[first].title = line_from_markdown(wishes.title)

    def end_section(self) -> None:
        if self.slides:
            self.slides[-1].notes += self._waiting
            self._waiting = []
        self._explains_a_picture, self._of_prose = False, None

    def _add(self, slide: Slide) -> None:
        slide.section = self._section
        slide.notes[:0], self._waiting = self._waiting, []
        self.slides.append(slide)
        self._explains_a_picture = slide.kind in ("figure", "explorer")
        self._of_prose = slide if slide.kind == "text" else None

    def _note(self, step: Step) -> None:
        is_about_the_last = self._explains_a_picture or self._of_prose
        (self.slides[-1].notes if is_about_the_last else self._waiting).append(markup_of(step))

    def _show(self, steps: list[Step]) -> None:
        """Put prose on a slide. A heading in the metadata's Markdown starts a new one."""
        for step in steps:
            if step[0].name == "h1":
                self._add(Slide("text", step[0].decode_contents(), []))
                continue
            if not self._of_prose:
                self._add(Slide("text", self._section or "A puzzle", []))
            self.slides[-1].steps.append(markup_of(step))

    def _add_code_cell(self, cell: Tag, wishes: _Wishes) -> None:
        if wishes.hides_the_cell:
            return
        words = from_markdown(wishes.text)
        pictures = cell.select(".explorer[data-name], .cell_output figure")
        for picture in pictures:
            if title := picture.select_one(".explorer-title"):
                slide = Slide("explorer", title.decode_contents(), [])
            else:
                slide = Slide("figure", self._section or "A puzzle", [])
                if words and picture.figcaption:
                    slide.notes.append(picture.figcaption.extract().decode_contents())
            slide.steps = [*map(markup_of, words), str(picture)]
            self._add(slide)
        if not pictures:
            self._show(words)

    def _add_prose_cell(self, blocks: list[Tag], wishes: _Wishes) -> None:
        is_replaced = wishes.hides_the_cell or bool(wishes.text)
        is_opening = not (self.slides or wishes.passages or is_replaced)
        for step in steps_of(blocks):
            block = step[0]
            if block.name == "h2":
                self.end_section()
                self._section = html.escape(block.text)
            elif _is_fold(block):
                if wishes.shown_for(step):
                    self._add_box(block.select("details")[0], "proof", wishes)
            elif _kind(block):
                if not is_replaced:
                    self._add_box(block, _kind(block), wishes)
                elif _kind(block) != "question":
                    self._note(step)
            elif (shown := wishes.shown_for(step)) is not None:
                self._show(shown)
                if shown != [step]:
                    self._note(step)
            elif is_opening and not self._section:
                self._show([step])
            elif self._section.startswith("Summary") and block.name == "ul" and not is_replaced:
                self._show_summary(block)
            else:
                self._note(step)
        self._show(from_markdown(wishes.text))
        self._explains_a_picture = False

    def _show_summary(self, points: Tag) -> None:
        """A step for each point, so that a long summary can go on to a second slide."""
        self._add(
            Slide("text", self._section, [f"<ul>{each}</ul>" for each in children_of(points)])
        )

    def _add_box(self, box: Tag, kind: str, wishes: _Wishes) -> None:
        heading, *body = children_of(box)
        title = heading.decode_contents()
        if kind in _STATEMENTS:
            self._statement = title.partition(" (")[0]
        if title == "Proof" and self._statement:
            title, self._statement = f'<span class="label">Proof</span> {self._statement}', ""
        steps = steps_of([block for block in body if not _is_fold(block)])
        slide = Slide(kind, heading_of(title), [])

        whole = wishes.shown_for([heading])
        if whole is not None:
            slide.steps, slide.notes = list(map(markup_of, whole)), list(map(markup_of, steps))
        elif kind == "question":
            slide.steps, slide.notes = _of_question(box)
        else:
            for step in steps:
                shown = wishes.shown_for(step)
                slide.steps += map(markup_of, [step] if shown is None else shown)
                slide.notes += [] if shown is None else [markup_of(step)]
        if slide.steps:
            self._add(slide)
        elif kind != "question":  # whose form would be of no use in the notes
            self._note([box])


def _of_question(box: Tag) -> tuple[list[str], list[str]]:
    """Two steps, the question and then its answer; and as notes, the replies to wrong options."""
    right = box.select(".question-reply[data-right]")
    keys = [reply["data-option"] for reply in right]
    asked = markup_of(box.select(".question-prompt, .question-several"))
    for option in box.select(".question-option"):
        control, words = children_of(option)
        asked += f'<p class="option{" right" * (control["value"] in keys)}">{words}</p>'
    return [asked, markup_of(right)], [markup_of(box.select(".question-reply:not([data-right])"))]
