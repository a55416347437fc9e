"""The printed book. All of it is joined, but printing is dear, so only chapter 1 is printed."""

import re
from collections import Counter

import pytest
from bs4 import BeautifulSoup
from project import CHAPTERS, text
from pypdf import PdfReader

from benford_book.cli import main
from benford_book.site.pdf import join_pages

pytestmark = pytest.mark.slow


def test_every_answer_is_at_the_back_and_linked_both_ways(site):
    book = BeautifulSoup(join_pages(site), "html.parser")
    places = {element["id"]: element for element in book.find_all(id=True)}
    *articles, back = book.find_all("article")
    for article in articles:
        assert not article.find(class_="tag_solution")
        assert all(title.text.startswith("Proof") for title in article.select(".fold > summary"))

    found = set()
    for answer in back.find_all(class_="fold"):
        question = places[answer.find(class_="to-question")["href"][1:]]
        assert question.find_parent("article") is not back
        assert places[question.find(class_="to-answer")["href"][1:]] is answer
        if name := re.search(r"(Exercise|Quick check) \d+\.\d+", answer.summary.text):
            assert re.match(rf"{name[0]}\b", question.text.strip())
            found.add(name[0])

    wanted = set()
    for number, chapter in enumerate(CHAPTERS, start=1):
        for kind, mark in (("Exercise", "{exercise}"), ("Quick check", ":class: quick-check")):
            wanted |= {f"{kind} {number}.{i + 1}" for i in range(text(chapter).count(mark))}
    assert found == wanted


def first_chapter_of(site, folder):
    (folder / "chapters").mkdir()
    for shared in ("_static", "_images"):
        (folder / shared).symlink_to(site / shared)
    for name in ("index", CHAPTERS[0].stem):
        page = (site / f"chapters/{name}.html").read_text(encoding="utf-8")
        page = page if name == "index" else page.replace('rel="next"', "")
        (folder / f"chapters/{name}.html").write_text(page, encoding="utf-8")
    return folder


def test_printed_page_numbers_and_links_are_true(site, needs_chromium, tmp_path):
    main(["pdf", str(first_chapter_of(site, tmp_path)), str(tmp_path / "book.pdf")])
    pdf = PdfReader(tmp_path / "book.pdf")
    pages = [" ".join(page.extract_text().split()) for page in pdf.pages]
    whole = " ".join(pages)
    assert "Guess the base" in whole and r"\frac" not in whole

    def page_with(words):
        (number,) = (n for n, page in enumerate(pages, start=1) if re.search(words, page))
        return number

    def pages_linked_from(page):
        links = [note.get_object().get("/Dest") for note in pdf.pages[page - 1].annotations]
        places = [pdf.named_destinations[name] for name in links if name]
        return {pdf.get_destination_page_number(place) + 1 for place in places}

    for title in ("1. Introduction", "Answers and solutions"):
        listed = int(re.search(rf"{title} (\d+)", whole)[1])
        assert pages[listed - 1].startswith(title)

    names = re.findall(r"(?:Solution|Answer) to ((?:Exercise|Quick check) 1\.\d+)", whole)
    source = text(CHAPTERS[0])
    assert len(names) == source.count("{exercise}") + source.count(":class: quick-check")
    expected = Counter()
    for name in names:
        heading = rf"(?<!to ){name} \((?:Routine|Mod|Hard)" if "Ex" in name else f"(?<!to ){name}"
        asked, answered = page_with(heading), page_with(f"(?:Solution|Answer) to {name}")
        assert asked < listed <= answered
        assert answered in pages_linked_from(asked) and asked in pages_linked_from(answered)
        expected.update([(asked, "on", answered), (answered, "to", asked)])
    printed = Counter(
        (here, word, int(there))
        for here, page in enumerate(pages, start=1)
        for word, there in re.findall(r"(on|to) page (\d+)", page)
    )
    assert expected <= printed and " page 000" not in whole
