"""The built site as files: links, downloads, alt text and size."""

import gzip
from functools import cache
from itertools import takewhile
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from project import CHAPTERS, PAGES, ROOT


@cache
def soup(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@cache
def ids(path):
    return {element["id"] for element in soup(path).find_all(id=True)}


@pytest.mark.parametrize("name", PAGES)
def test_links_are_relative_and_lead_somewhere(site, name):
    page = site / f"chapters/{name}.html"
    for element in soup(page)(href=True) + soup(page)(src=True):
        link = urlsplit(element.get("href") or element.get("src") or "")
        if link.scheme:
            assert element.name == "a", f"the page loads {link.geturl()}"
            continue
        target = (page.parent / unquote(link.path)).resolve() if link.path else page
        assert target.is_file() and site.resolve() in target.resolve().parents, link.geturl()
        assert not link.fragment or link.fragment in ids(target), link.geturl()


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_a_chapters_page(site, chapter):
    path = site / f"chapters/{chapter.stem}.html"
    page = soup(path)
    assert len(gzip.compress(path.read_bytes())) < 500_000
    assert str(ROOT) not in page.text
    assert page.select(f'a[href="../_sources/chapters/{chapter.name}"]')

    for image in page.select("article img"):
        assert len(image["alt"].split()) >= 10, "alt text should say what the figure shows"
        assert image.find_parent("figure").figcaption.text.strip()
    assert page.select(".explorer")
    for explorer in page.select(".explorer"):
        assert len(explorer.select_one("[role=img]")["aria-label"].split()) >= 15
    assert all(cell.find_parent("details") for cell in page.select(".tag_solution"))


def test_the_sidebar_leads_to_the_glossary_and_the_index(site):
    sidebar = soup(site / f"chapters/{CHAPTERS[0].stem}.html").select_one(".bd-docs-nav")
    links = {link.text.strip(): link["href"] for link in sidebar.select("a")}
    assert links["Glossary"] == "glossary.html" and links["Index"] == "../genindex.html"


def test_the_glossary_and_the_index_lead_to_where_a_term_is_used(site):
    index = {
        link.text.strip(): link["href"] for link in soup(site / "genindex.html").select("td a")
    }
    entries = soup(site / "chapters/glossary.html").select(".glossary dd")
    assert len(entries) > 40
    for entry in entries:
        names = takewhile(lambda tag: tag.name == "dt", entry.find_previous_siblings())
        terms = [name.text.rstrip("#") for name in names]
        address = entry.select("a")[-1]["href"]
        assert {index[term] for term in terms} == {f"chapters/{address}"}
        page, anchor = address.split("#")
        place = soup(site / "chapters" / page).find(id=anchor).text.lower()
        # The start of a word, since the text may inflect it. The library has its own names.
        stems = [term.split()[0][:5].lower() for term in terms]
        assert page == "api.html" or any(stem in place for stem in stems), terms
