"""The concordance lists the whole paper, and what it says of each item is true."""

import re

import pytest
from project import CHAPTERS, ROOT, cells, text

from benford_book.chapter_names import chapter_number
from benford_book.site.numbering import confirmed_by, figures_in, label_of

LAST_EQUATION = {1: 1, 2: 12, 3: 3, 4: 5, 5: 3, 6: 2, 7: 11, 8: 14}
PARTS = {"8.2": "ab", "8.4": "abc"}
EQUATIONS = [
    f"({section}.{n}{part})"
    for section, last in LAST_EQUATION.items()
    for n in range(1, last + 1)
    for part in PARTS.get(f"{section}.{n}", [""])
]
STATEMENTS = [
    *(f"Definition {n}" for n in (2.1, 2.2, 3.1, 4.1)),
    *(f"Proposition {n}" for n in (4.1, 5.1, 8.1)),
    *(f"Example {n}" for n in (2.1, 2.2, 2.3, 3.1, 3.2, 4.1, 4.2, 4.3)),
    "Corollary 4.2",
]
FIGURES = {f"paper figure {i + 1}": s for i, s in enumerate([2, 3, 3, 4, 6, 6, 6, 6, 6, 7, 7])}
ITEMS = [*EQUATIONS, *STATEMENTS, *FIGURES]
SCHEMATICS = ["(8.5)", "(8.6)", "(8.7)"]

ROWS = re.findall(
    r"^\| \[(.*?)\]\(#(.*?)\) \| .* \| (.*) \|$",
    (ROOT / "chapters/concordance.md").read_text(encoding="utf-8"),
    flags=re.MULTILINE,
)
LISTED = {name.replace("Figure", "paper figure"): (place, check) for name, place, check in ROWS}


def test_the_chapters_of_the_paper_number_no_equation_that_the_concordance_lacks():
    of_the_paper = [chapter for chapter in CHAPTERS if chapter_number(chapter) in LAST_EQUATION]
    tags = re.findall(r"\\tag\{(\d\.\d+[a-c]?)\}", "".join(map(text, of_the_paper)))
    assert {f"({tag})" for tag in tags} == {name for name in LISTED if name.startswith("(")}


def test_everything_is_listed_once():
    assert len(ROWS) == len(ITEMS) and set(LISTED) == set(ITEMS)


@pytest.mark.parametrize("item", ITEMS)
def test_the_chapter_treats_it_and_a_check_confirms_it(item):
    number = FIGURES.get(item) or int(re.search(r"\d", item)[0])
    (chapter,) = (each for each in CHAPTERS if chapter_number(each) == number)
    place, check = LISTED[item]
    assert place == label_of(item)
    if item in EQUATIONS:
        assert text(chapter, "markdown").count(rf"\tag{{{item[1:-1]}}}") == 1
    elif item in STATEMENTS:
        assert text(chapter, "markdown").count(f"{{admonition}} {item} ") == 1
    else:
        figures = [cell.metadata.get("mystnb", {}).get("figure") for cell in cells(chapter)]
        assert sum(item in figures_in(figure["caption"]) for figure in figures if figure) == 1

    if item.startswith("Definition") or item in SCHEMATICS:
        assert check == ("schematic" if item in SCHEMATICS else "definition")
        return
    assert check == f"[check](#check-{place})"
    code = next(c.source for c in cells(chapter, tag="check") if item in confirmed_by(c.source))
    assert item not in FIGURES or "plotted(" in code
