"""The printed book. All of it is joined, but printing is dear, so only a few pages are printed."""

import re
import unicodedata
from collections import Counter
from itertools import pairwise
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from bs4 import BeautifulSoup
from project import CHAPTERS, NOTEBOOKS, PAGES, text
from pypdf import PdfReader

from benford_book.cli import main
from benford_book.site.pdf import join_pages

pytestmark = pytest.mark.slow
TITLE = "Making Benford Random Variables"


@pytest.fixture(scope="module")
def book(site):
    return BeautifulSoup(join_pages(site), "html.parser")


def test_every_answer_is_at_the_back_and_linked_both_ways(book):
    places = {element["id"]: element for element in book.find_all(id=True)}
    *articles, back = book.find_all("article")
    for article in articles:
        assert not article.find(class_="tag_solution")
        assert all(title.text.startswith("Proof") for title in article.select(".fold > summary"))

    found = Counter()
    for answer in back.find_all(class_="fold"):
        question = places[answer.find(class_="to-question")["href"][1:]]
        assert question.find_parent("article") is not back
        assert answer in [places[link["href"][1:]] for link in question(class_="to-answer")]
        if name := re.search(r"(Exercise|Question) \w+\.\d+", answer.summary.text):
            assert re.search(rf"{name[0]}\b", question.find(class_="admonition-title").text)
            found[answer.summary.text.partition(" ")[0]] += 1

    source = "".join(map(text, NOTEBOOKS))
    assert found == {
        "Solution": source.count("{exercise}"),
        "Hint": source.count(":class: hint"),
        "Answer": source.count("{admonition} Question"),
        "Short": source.count("{admonition} Try your answer"),
    }


def test_every_page_is_joined_but_the_one_of_downloads(book):
    joined = {article["id"].removesuffix("--") for article in book.find_all("article")}
    assert joined == {*PAGES, "answers"} - {"problem-sets"}


def test_the_joined_book_has_the_styles_of_a_chapter(book, site):
    def sheets(page):
        return {Path(urlsplit(link["href"]).path).name for link in page("link", rel="stylesheet")}

    source = (site / f"chapters/{CHAPTERS[0].stem}.html").read_text(encoding="utf-8")
    assert sheets(book) == sheets(BeautifulSoup(source, "html.parser"))


def a_few_pages_of(site, folder):
    """The front page, chapter 1, and the glossary's entries that lead to chapter 1."""
    (folder / "chapters").mkdir()
    for shared in ("_static", "_images"):
        (folder / shared).symlink_to(site / shared)
    for name, following in pairwise(["index", CHAPTERS[0].stem, "glossary", None]):
        source = (site / f"chapters/{name}.html").read_text(encoding="utf-8")
        page = BeautifulSoup(source, "html.parser")
        link = page.select_one("link[rel=next]")
        link.attrs = {"rel": "next", "href": f"{following}.html"} if following else {}
        for entry in page.select(".glossary dd:not(:has(a[href^='01-']))"):
            entry.decompose()
        (folder / f"chapters/{name}.html").write_text(str(page), encoding="utf-8")
    return folder


def printed(site, folder):
    main(["pdf", str(site), str(folder / "book.pdf")])
    pdf = PdfReader(folder / "book.pdf")
    return pdf, [" ".join(page.extract_text().split()) for page in pdf.pages]


@pytest.fixture(scope="module")
def short_book(site, needs_chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("pdf")
    return printed(a_few_pages_of(site, folder), folder)


def letters(words):
    """Without the spaces and ligatures that printing changes."""
    return "".join(unicodedata.normalize("NFKC", words).split())


def check_the_contents(pdf, pages):
    """Each row of the contents names the page on which its heading is printed. Return the rows."""
    front = next(n for n, page in enumerate(pages) if n and page.startswith(TITLE))
    lines = "\n".join(page.extract_text() for page in pdf.pages[1:front])
    rows = re.findall(r"(?m)^(.*\D) (\d+)$", lines)
    for heading, number in rows:
        printed_lines = pdf.pages[int(number) - 1].extract_text().splitlines()
        assert letters(heading) in map(letters, printed_lines), (heading, number)
        assert printed_lines[-1].strip() == number
    return [heading for heading, _ in rows]


def test_a_title_page_and_true_contents_come_first(short_book):
    pdf, pages = short_book
    assert pages[0].startswith(TITLE) and "Frank A. Benford" in pages[0] and "CC BY" in pages[0]
    assert pages[1].startswith("Contents")
    headings = check_the_contents(pdf, pages)
    sections = re.findall(r"(?m)^## (.*)", text(CHAPTERS[0], "markdown"))
    wanted = [f"1.{i}. {section}" for i, section in enumerate(sections, start=1)]
    wanted += [TITLE, "1. Introduction", "Glossary", "Hints, answers and solutions"]
    assert set(map(letters, wanted)) <= set(map(letters, headings))


@pytest.mark.matrix
def test_the_contents_of_the_whole_book_are_true(site, needs_chromium, tmp_path):
    assert len(check_the_contents(*printed(site, tmp_path))) > 100


def test_the_printed_glossary_gives_the_page_of_each_definition(short_book):
    _, pages = short_book
    pointers = re.findall(r"See ([^.]*)\. ?Page (\d+)", " ".join(pages))
    assert len(pointers) >= 4
    for heading, number in pointers:
        assert letters(f". {heading}") in letters(pages[int(number) - 1])


def test_printed_page_numbers_and_links_are_true(short_book):
    pdf, pages = short_book
    whole = " ".join(pages)
    assert "Guess the base" in whole and r"\frac" not in whole

    def page_with(words):
        (number,) = (n for n, page in enumerate(pages, start=1) if re.search(words, page))
        return number

    def pages_linked_from(page):
        links = [note.get_object().get("/Dest") for note in pdf.pages[page - 1].annotations]
        places = [pdf.named_destinations[name] for name in links if name]
        return {pdf.get_destination_page_number(place) + 1 for place in places}

    for title in ("1. Introduction", "Hints, answers and solutions"):
        listed = int(re.search(rf"{title} (\d+)", whole)[1])
        assert pages[listed - 1].startswith(title)

    names = re.findall(r"(?:Solution|Answer) to ((?:Exercise|Question) 1\.\d+)", whole)
    source = text(CHAPTERS[0])
    assert len(names) == source.count("{exercise}") + source.count("{admonition} Question")
    expected = Counter()
    for name in names:
        heading = rf"(?<!to ){name} \((?:Routine|Mod|Hard)" if "Ex" in name else f"(?<!to ){name}"
        asked, answered = page_with(heading), page_with(f"(?:Solution|Answer) to {name}")
        assert asked < listed <= answered
        assert answered in pages_linked_from(asked) and asked in pages_linked_from(answered)
        expected.update([(asked, "on", answered), (answered, "to", asked)])
    in_print = Counter(
        (here, word, int(there))
        for here, page in enumerate(pages, start=1)
        for word, there in re.findall(r"(on|to) page (\d+)", page)
    )
    assert expected <= in_print and " page 000" not in whole
