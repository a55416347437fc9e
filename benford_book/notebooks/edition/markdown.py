"""Rewrite MyST as the Markdown that every notebook program understands."""

import html
from collections.abc import Callable
from dataclasses import dataclass
from itertools import groupby, takewhile
from urllib.parse import urlsplit

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode as Node
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.deflist import deflist_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.front_matter import front_matter_plugin
from mdit_py_plugins.myst_blocks import myst_block_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from benford_book import question_format
from benford_book.question_format import MalformedQuestion, Option

# Given a link within the book, its address for this copy of the notebook, or None for plain text.
Links = Callable[[str], str | None]

_MYST = (
    MarkdownIt("commonmark")
    .enable("table")
    .disable("text_join")  # so that an escape stays as it was written
    .use(colon_fence_plugin)
    .use(deflist_plugin)
    .use(dollarmath_plugin)
    .use(footnote_plugin, inline=False)
    .use(front_matter_plugin)
    .use(myst_block_plugin)
    .use(myst_role_plugin)
)
_TO_HTML = MarkdownIt("commonmark").use(dollarmath_plugin)
_TO_HTML.add_render_rule("math_inline", lambda _, tokens, i, *__: _raw_math(tokens[i].content))

_NAMED_BOXES = {
    name: name.capitalize()
    for name in "attention caution danger error hint important note tip warning".split()  # noqa: SIM905
} | {"seealso": "See also"}
_RULERS = {"text-align:left": ":--", "text-align:center": ":-:", "text-align:right": "--:"}
_WORD_JOINER = "&#8288;"


class Unconvertible(ValueError):
    """The source has something that plain Markdown would lose or garble."""


@dataclass
class Fold:
    title: str
    parts: list["str | Fold"]

    def __str__(self) -> str:
        # Markdown is read inside HTML only after a blank line, so not in the summary.
        summary = f"<summary><b>{_TO_HTML.renderInline(self.title)}</b></summary>"
        return join([f"<details>\n{summary}", *self.parts, "</details>"])


class Converter:
    """Converts a chapter's cells in order, numbering its exercises as the book does."""

    def __init__(self, prefix: str, links: Links) -> None:
        """`prefix` is the chapter's number with its dot, or nothing if it has none."""
        self.solution: Fold | None = None  # the latest, which takes the solution cells after it
        self._prefix, self._links = prefix, links
        self._exercises: list[str | None] = []
        self._in_table = False

    def blocks(self, source: str) -> list[str | Fold]:
        return self._children(Node(_MYST.parse(source)))

    def line(self, source: str) -> str:
        return self._inline(Node(_MYST.parseInline(source.strip())))

    def _children(self, node: Node) -> list[str | Fold]:
        return [block for child in node.children if (block := self._block(child))]

    def _block(self, node: Node) -> str | Fold:
        match node.type:
            case "paragraph":
                return self._inline(node)
            case "heading":
                number = f"{self._prefix} " if self._prefix and node.tag == "h1" else ""
                return f"{'#' * int(node.tag[1])} {number}{self._inline(node)}"
            case "math_block":
                return _display(node.content)
            case "fence" | "colon_fence" if node.info.strip().startswith("{"):
                name, _, argument = node.info.strip()[1:].partition("}")
                return self._directive(name, argument.strip(), node.content)
            case "fence" | "code_block":
                return fenced(node.content, node.info)
            case "blockquote":
                return _quoted(join(self._children(node)))
            case "bullet_list" | "ordered_list":
                return self._list(node)
            case "table":
                return self._table(node)
            case "dl" | "dd":
                return join(self._children(node))
            case "dt":
                return f"**{self._inline(node)}**"
            case "hr":
                return "***"
            case "html_block":
                return node.content.strip()
            case "front_matter" | "myst_target" | "myst_line_comment" | "myst_block_break":
                return ""
        raise Unconvertible(f"no plain form is known for a {node.type.replace('_', ' ')}")

    def _directive(self, name: str, argument: str, content: str) -> str | Fold:
        options, body = _options(content)
        if name == "math" and "label" not in options:
            return _display(f"{argument}\n{body}")
        if name in ("code", "code-block"):
            return fenced(body, argument)
        if name == "solution":
            if argument not in self._exercises:
                raise Unconvertible(f"the solution to {argument!r} does not follow its exercise")
            count = self._exercises.index(argument) + 1
            title = f"Solution to Exercise {self._prefix}{count}"
            self.solution = Fold(title, self.blocks(body))
            return self.solution

        if name == "exercise":
            self._exercises.append(options.get("label"))
            title = f"Exercise {self._prefix}{len(self._exercises)}"
            title += f" ({self.line(argument)})" if argument else ""
        elif name in ("admonition", "dropdown"):
            title = self.line(argument)
        elif name in _NAMED_BOXES:
            title, body = _NAMED_BOXES[name], f"{argument}\n{body}"
        else:
            raise Unconvertible(f"no plain form is known for this {{{name}}} directive")
        classes = options.get("class", "").split()
        if name == "dropdown" or "dropdown" in classes:
            return Fold(title, self.blocks(body))
        if "question" in classes:
            try:
                return _box(title, self._question(body, classes))
            except MalformedQuestion as fault:
                raise Unconvertible(str(fault)) from None
        return _box(title, self.blocks(body))

    def _question(self, body: str, classes: list[str]) -> list[str | Fold]:
        """Each option is a fold that opens on its reply, so that a notebook answers back too."""
        *prompt, choices = Node(_MYST.parse(body)).children
        options = [self._option(item) for item in choices.children]
        kind = question_format.kind_of(options, classes)
        parts = [self._block(node) for node in prompt]
        if kind == "number":
            replies = question_format.replies(options, kind)
            return [*parts, Fold("Answer", [f"**{lead}** {each.reply}" for lead, each in replies])]
        if kind == "several":
            parts.append(question_format.SEVERAL)
        parts.append("*Open an option to see its reply.*")
        for place, option in enumerate(options):
            verdict = "**Right.**" if option.is_right else "**Not right.**"
            title = f"{question_format.letter(place)} {option.words}"
            parts.append(Fold(title, [f"{verdict} {option.reply}"]))
        return parts

    def _option(self, item: Node) -> Option[str]:
        match item.children:
            case [Node(type="paragraph") as line, Node(type="bullet_list", children=[reply])]:
                is_right, words = question_format.split_tick(self._inline(line))
                return Option(is_right, words, words, join(self._children(reply)))
        raise MalformedQuestion(question_format.NEEDS_A_REPLY)

    def _list(self, node: Node) -> str:
        items = []
        for number, item in enumerate(node.children, start=int(node.attrs.get("start", 1))):
            marker = f"{number if node.type == 'ordered_list' else ''}{node.markup} "
            first, *rest = join(self._children(item)).split("\n")
            indented = (" " * len(marker) + line if line else "" for line in rest)
            items.append("\n".join([marker + first, *indented]))
        return ("\n\n" if any("\n\n" in item for item in items) else "\n").join(items)

    def _table(self, node: Node) -> str:
        head, *body = (row.children for part in node.children for row in part.children)
        self._in_table = True
        rows = [[self._inline(cell).replace("|", r"\|") for cell in row] for row in (head, *body)]
        self._in_table = False
        rows.insert(1, [_RULERS.get(str(cell.attrs.get("style")), "---") for cell in head])
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)

    def _inline(self, node: Node) -> str:
        return "".join(map(self._span, node.children))

    def _span(self, node: Node) -> str:
        match node.type:
            case "inline":
                return self._inline(node)
            case "text" | "html_inline":
                return node.content
            case "text_special":
                return node.markup
            case "softbreak":
                return " "
            case "hardbreak":
                return "<br>"
            case "em" | "strong":
                return f"{node.markup}{self._inline(node)}{node.markup}"
            case "code_inline":
                pad = " " if "`" in node.content else ""
                return f"{node.markup}{pad}{node.content}{pad}{node.markup}"
            case "math_inline":
                return self._formula(node)
            case "link":
                return self._link(self._inline(node), str(node.attrs["href"]))
            case "image":
                if not urlsplit(address := str(node.attrs["src"])).scheme:
                    raise Unconvertible(f"the picture {address} would not travel with the notebook")
                return f"![{self._inline(node)}]({address})"
            case "myst_role":
                return self._role(node)
        raise Unconvertible(f"no plain form is known for a {node.type.replace('_', ' ')}")

    def _formula(self, node: Node) -> str:
        tex = _one_line(node.content)
        if self._in_table:
            tex = tex.replace("|", r"\vert ").strip()
        # VS Code does not see a formula that touches a letter, as in "the $n$th digit".
        before = node.previous_sibling and _text(node.previous_sibling)[-1:].isalnum()
        after = node.next_sibling and _text(node.next_sibling)[:1].isalnum()
        return f"{_WORD_JOINER if before else ''}${tex}${_WORD_JOINER if after else ''}"

    def _link(self, words: str, target: str) -> str:
        if not words:
            raise Unconvertible(f"the link to {target} needs words of its own")
        address = target if urlsplit(target).scheme else self._links(target)
        return f"[{words}]({address})" if address else words

    def _role(self, node: Node) -> str:
        name = node.meta["name"]
        if name == "math":
            return self._formula(node)
        if name in ("term", "slides"):  # what these show is on the site alone
            return node.content.partition("<")[0].strip()
        if name in ("doc", "ref") and node.content.endswith(">"):
            words, _, target = node.content[:-1].rpartition("<")
            return self._link(words.strip(), target if name == "doc" else f"#{target}")
        raise Unconvertible(f"no plain form is known for {{{name}}}`{node.content}`")


def join(blocks: list[str | Fold]) -> str:
    return "\n\n".join(map(str, blocks))


def fenced(code: str, language: str) -> str:
    fence = "```"
    while fence in code:
        fence += "`"
    return f"{fence}{language}\n{code.rstrip()}\n{fence}"


def _options(content: str) -> tuple[dict[str, str], str]:
    """A directive's options, written ":name: value" or between "---" lines, and its body."""
    lines = content.split("\n")
    if lines[0] == "---" and "---" in lines[1:]:
        end = lines.index("---", 1)
        head, body = lines[1:end], lines[end + 1 :]
    else:
        head = list(takewhile(lambda line: line[:1] == ":" and line[:3] != ":::", lines))
        body = lines[len(head) :]
    pairs = (line.removeprefix(":").partition(":") for line in head)
    return {name: value.strip(" \"'") for name, _, value in pairs}, "\n".join(body)


def _box(title: str, body: list[str | Fold]) -> str:
    """A block quote. Its folds stand outside it, since not every program nests HTML in one."""
    runs = groupby([f"**{title}**", *body], key=lambda block: isinstance(block, Fold))
    return join([join(list(run)) if folded else _quoted(join(list(run))) for folded, run in runs])


def _quoted(text: str) -> str:
    return "\n".join(f"> {line}".rstrip() for line in text.split("\n"))


def _display(tex: str) -> str:
    """On one line, or else JupyterLab would typeset the ">" of a block quote round it."""
    if r"\\" in tex and r"\begin" not in tex:  # Sphinx would wrap this for the page
        raise Unconvertible(r"an equation of several lines needs \begin{aligned} or the like")
    return f"$${_one_line(tex)}$$"


def _one_line(tex: str) -> str:
    if "%" in tex.replace(r"\%", ""):
        raise Unconvertible(f"a % would comment out the rest of the formula {tex.strip()}")
    return " ".join(tex.split())


def _raw_math(tex: str) -> str:
    return f"${html.escape(tex, quote=False)}$"


def _text(node: Node) -> str:
    return node.content if node.type == "text" else ""
