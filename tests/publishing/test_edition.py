"""The reader's edition: nothing of the source is lost, and no MyST is left."""

import json
import re
import sys
from collections import Counter

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbconvert.filters import markdown2html_mistune
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from project import CHAPTERS, NOTEBOOKS, cells, text

from benford_book.notebooks.edition import (
    Unconvertible,
    edition_of,
    is_untouched,
    to_neighbours,
    to_site,
)

each_chapter = pytest.mark.parametrize("chapter", NOTEBOOKS, ids=lambda path: path.stem)
FORMULA = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)


def edition(chapter, links=None, **options):
    file = edition_of(chapter, links or to_neighbours(NOTEBOOKS), **options)
    nbformat.validate(json.loads(file))
    return nbformat.reads(file.decode(), as_version=4).cells


def shown(notebook):
    """Rendered by nbconvert, which knows no MyST and shares no parser with the converter."""
    pages = [markdown2html_mistune(c.source) for c in notebook if c.cell_type == "markdown"]
    return BeautifulSoup("\n".join(pages), "html.parser")


def formulas(markdown):
    found = (display or inline for display, inline in FORMULA.findall(markdown))
    return Counter("".join(tex.replace(r"\vert", "|").split()) for tex in found)


@pytest.fixture
def convert(tmp_path):
    def convert(*parts, **options):
        source = [new_markdown_cell(part) if isinstance(part, str) else part for part in parts]
        nbformat.write(new_notebook(cells=source), tmp_path / "07-trial.ipynb")
        return edition(tmp_path / "07-trial.ipynb", **options)

    return convert


@each_chapter
def test_a_plain_viewer_shows_the_whole_chapter(chapter):
    page, source = shown(edition(chapter)), text(chapter, "markdown")
    figures = [cell.metadata.get("mystnb", {}).get("figure", {}) for cell in cells(chapter)]
    captions = " ".join(figure.get("caption", "") for figure in figures)
    assert len(page.select("h1")) == 1 and page.find(re.compile(r"h\d|hr")).name == "h1"
    assert not re.findall(r"```|:::|:class:|:label:|enumerator|\*\*[A-Z][a-z]", page.text)
    assert formulas(page.text) == formulas(f"{source} {captions}")

    titles = [title.text for title in page.select("blockquote > p:first-child > strong, summary")]
    for title in re.findall(r"\{admonition\} ([^$`*\n]*)", source):
        assert any(shown.startswith(title) for shown in titles), title
    markup = r"(?ms)\A---.*?---|<[^<>`]*>(?=`)|^:\w+:[^\n]*|"
    markup += r"\{solution\}[^\n]*|\{\w+\}|\]\(.*?\)|^```+\w+"
    words = Counter(re.findall("[A-Za-z]{2,}", re.sub(markup, " ", FORMULA.sub(" ", source))))
    assert not words - Counter(re.findall("[A-Za-z]{2,}", page.get_text(" ")))
    for link in page.select("a:not(.anchor-link)"):
        assert link["href"].startswith("http") or (chapter.parent / link["href"]) in NOTEBOOKS


@each_chapter
def test_solutions_are_folded_and_only_they_are_not_run(chapter):
    notebook = edition(chapter)
    folds = {fold.summary.text: fold for fold in shown(notebook).select("details:not([open])")}
    assert not shown(notebook).select("details[open]")
    titles = {title.text for title in shown(notebook).select("blockquote strong")}
    assert not {title for title in titles if title.startswith(("Solution", "Hint", "Answer"))}
    exercise, to_run = None, []
    for cell in cells(chapter):
        if named := re.findall(r"\{solution\} exercise-(\d+)-(\d+)", cell.source):
            exercise = folds[f"Solution to Exercise {'.'.join(named[-1])}"]
        elif "solution" in cell.metadata.get("tags", []):
            assert cell.source.removeprefix("# The solution's code\n") in exercise.text
        elif cell.cell_type == "code":
            to_run.append(cell)

    code = [cell for cell in notebook[1:] if cell.cell_type == "code"]
    for ours, theirs in zip(code, to_run, strict=True):
        tags = theirs.metadata.get("tags", [])
        assert ours.source.endswith(theirs.source)
        assert ("jupyter" in ours.metadata) == ("hide-input" in tags)
        assert "answer" in tags or not re.search(r"\bcheck\(", ours.source), "a stray verdict"


def test_the_first_cell_says_how_to_get_a_missing_library(convert, monkeypatch):
    first = convert("# Title")[0].source
    exec(first)
    monkeypatch.setitem(sys.modules, "benford_book.plots", None)
    with pytest.raises(ModuleNotFoundError, match="%pip install"):
        exec(first)


@pytest.mark.parametrize(
    "myst, plain",
    [
        (":::{note}\n$$\na \\\\b \\begin{x}\n$$\n:::", "> **Note**\n>\n> $$a \\\\b \\begin{x}$$"),
        ("```{tip} Look\nclosely.\n```", "> **Tip**\n>\n> Look closely."),
        ("the $n$th, {math}`x`", "the $n$&#8288;th, $x$"),
        (r"\*a\* &amp; \$5, `{b}`, ``` ` ```", r"\*a\* &amp; \$5, `{b}`, ``` ` ```"),
        ("(target)=\n% a comment\n\n## *Two*", "## *Two*"),
        ("3. a\n\n   $$\n   x\n   $$\n4. b\n   - c", "3. a\n\n   $$x$$\n\n4. b\n\n   - c"),
        ("a | b\n--: | --\n$\\|x\\|$ | c", "| a | b |\n| --: | --- |\n| $\\vert x\\vert$ | c |"),
        ("Term\n: Meaning", "**Term**\n\nMeaning"),
        ("````md\n```{note}\n```\n````", "````md\n```{note}\n```\n````"),
        (
            "```{admonition} If $a<b$\n---\nclass: tip dropdown\n---\nThen.\n```",
            "<details>\n<summary><b>If $a&lt;b$</b></summary>\n\nThen.\n\n</details>",
        ),
    ],
)
def test_other_myst(convert, myst, plain):
    assert convert(myst)[1].source == plain


QUESTION = "```{{admonition}} Question\n:class: question {kind}\n:name: q\nWhich?\n\n{options}\n```"


def question(*options, kind=""):
    return QUESTION.format(kind=kind, options="\n".join(f"- {line}\n  - Why." for line in options))


def test_each_option_of_a_question_is_a_fold_that_hides_whether_it_is_right(convert):
    page = shown(convert(question("[ ] $a$", "[x] b")))
    folds = [(fold.summary.text, fold.p.text) for fold in page.select("details")]
    assert folds == [("(a) $a$", "Not right. Why."), ("(b) b", "Right. Why.")]


def test_a_numerical_question_shows_no_option_outside_its_fold(convert):
    page = shown(convert(question("[ ] 3", "[x] 1/4", "[ ] anything else", kind="number")))
    assert page.blockquote.text.split() == ["Question", "Which?"]
    leads = [lead.text for lead in page.select("details p > strong")]
    assert leads == ["The answer is 1/4.", "If you got 3:", "If you got anything else:"]


def test_links_work_or_are_plain_text(convert):
    one, site = CHAPTERS[0], "https://example.org/book/chapters"
    myst = f"[a]({one.name}#part), [b](notation.md), [c](#here), <https://example.org>"
    outside = "[https://example.org](https://example.org)"
    for links, plain in [
        (to_neighbours([one]), f"[a]({one.name}), b"),
        (to_site(""), "a, b"),
        (to_site(f"{site}/x.html"), f"[a]({site}/{one.stem}.html#part), [b]({site}/notation.html)"),
    ]:
        assert convert(myst, links=links)[1].source == f"{plain}, c, {outside}"


@pytest.mark.parametrize(
    "part, cause",
    [
        ("````{note}\n```{tab-set}\n```\n````", "tab-set"),
        ("By {eq}`sum`.", "eq"),
        ("$$x$$ (sum)", "label"),
        ("$$a \\\\ b$$", "several lines"),
        ("$$a % why\n+ b$$", "%"),
        ("![A cat](cat.png)", "cat.png"),
        ("See [](notation.md).", "needs words"),
        (question("[ ] a", "[ ] b"), r"one marked \[x\]"),
        (question("[x] a", "b"), "must start with"),
        (question("[x] a").replace("  - Why.", ""), "needs one reply"),
        (question("[x] 1", kind="number"), "anything else"),
        (question("[x] $1$", "[ ] anything else", kind="number"), "as a decimal"),
        (question("[x] 1", "[ ] 0.995", "[ ] anything else", kind="number"), "told apart"),
        ("A note.[^1]\n\n[^1]: Here.", "footnote"),
        ("```{solution} exercise-7-1\nSo.\n```", "exercise-7-1"),
        (new_code_cell("1", metadata={"tags": ["solution"]}), "must follow"),
    ],
)
def test_what_would_be_garbled_is_refused(convert, part, cause):
    with pytest.raises(Unconvertible, match=f"07-trial.ipynb, cell 2: .*{cause}"):
        convert("# Title", part)


def test_any_change_counts_as_work():
    file = edition_of(CHAPTERS[0], to_site(""))
    assert is_untouched(file) and is_untouched(file.replace(b"\n", b"\r\n"))
    ran = file.replace(b'"execution_count": null', b'"execution_count": 1', 1)
    for other in (ran, file.replace(b"Benford", b"B", 1), CHAPTERS[0].read_bytes(), b"\xff", b"[]"):
        assert not is_untouched(other)
