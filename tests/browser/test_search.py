"""What a student types into the search box, and where the first result leads."""

import re

import pytest
from bs4 import BeautifulSoup, SoupStrainer
from playwright.sync_api import expect
from project import CHAPTERS, text
from reader import watched_tab

from benford_book.site.browser import open_page

# A query, and the start of a page's name with the anchor there.
SEARCHES = {
    "Exercise 5.4": "05#exercise-5-4",
    "exercise 4.5": "04#exercise-4-5",
    "ex. 5.4": "05#exercise-5-4",
    "ex13.4": "13#exercise-13-4",
    "5.4": "05#exercise-5-4",
    "solution to exercise 1.1": "01#exercise-1-1",
    "Solution 4.2": "04#exercise-4-2",
    "prop 4.a": "04#proposition-4-a",
    "Theorem 4.1": "04#proposition-4-1",
    "def 2.1": "02#definition-2-1",
    "Cor. 4.2": "04#corollary-4-2",
    "(4.2)": "04#eq-4-2",
    "eq 2.1": "02#eq-2-1",
    "equation (2.10)": "02#eq-2-10",
    "8.4b": "08#eq-8-4b",
    "(8.4)": "08#eq-8-4",
    "Figure 7": "06#paper-figure-7",
    "fig 1": "02#paper-figure-1",
    "section 5.3": "05#two-ways-to-scale",
    "chapter 1": "01#main-content",
    "Chapter 13": "13#main-content",
    "seed": "04#definition-4-1",
    "Seeds": "04#definition-4-1",
    "what is a seed?": "04#definition-4-1",
    "definition of significand": "02#definition-2-1",
    "mantissa": "02#definition-2-1",
    "strata": "03#strata",
    "Benford's law": "01#counting-first-digits",
    "benfords law": "01#counting-first-digits",
    "leading digits": "01#counting-first-digits",
    "u.d. mod 1": "02#take-logarithms",
    "chi square": "12#measuring-the-gap",
    "p value": "12#measuring-the-gap",
    "MAD 0.015": "12#measuring-the-gap",
    "kuiper": "12#other-units-other-bases",
    "Weyl": "13#proposition-13-3",
    "Fibonacci": "13#powers-of-2-and-fibonacci-numbers",
    "Fourier series": "11#balancing-the-circle",
    "quantile": "api#benford_lib.Variable.icdf",
    "quantiles": "api#benford_lib.Variable.icdf",
    "ppf": "api#benford_lib.Variable.icdf",
    "X.icdf": "api#benford_lib.LogVariable.icdf",
    "mean": "api#benford_lib.LogVariable.mean",
    "bl.from_seed": "api#benford_lib.from_seed",
    "benford_probabilities": "api#benford_lib.benford_probabilities",
}
# Sphinx's own search, without a page load for each query. It lists the best result last.
BEST = """queries => queries.map(query => {
  history.replaceState(null, '', '?' + new URLSearchParams({q: query}));
  const [page, , anchor] = Search._performSearch(...Search._parseQuery(query)).pop() ?? [];
  return `${page}${anchor}`.replace(/^chapters.([^-#]*)[^#]*/, '$1');
})"""


@pytest.fixture(scope="module")
def search(browser, site):
    with watched_tab(browser) as page:
        yield open_page(page, (site / "search.html").as_uri())


def first_results(search, queries):
    return dict(zip(queries, search.evaluate(BEST, list(queries)), strict=True))


def test_what_students_type(search):
    assert first_results(search, SEARCHES) == SEARCHES


@pytest.mark.matrix
def test_everything_with_a_number_is_found_as_the_page_names_it(search, site):
    places = {}
    for chapter in CHAPTERS:
        source = (site / f"chapters/{chapter.stem}.html").read_text(encoding="utf-8")
        article = BeautifulSoup(source, "html.parser", parse_only=SoupStrainer("article"))
        for label in article("figcaption") + article(class_=["admonition-title", "eqno"]):
            if name := re.match(r"\S+ \d+\.\w+|\(\d+\.\w+\)", label.text.strip()):
                places[name[0]] = f"{chapter.stem[:2]}#{label.parent['id']}"
    kinds = {name.split()[0] for name in places if " " in name}
    assert kinds >= {"Corollary", "Definition", "Example", "Exercise", "Fig.", "Proposition"}
    assert "(2.8)" in places
    assert first_results(search, places) == places


def test_every_term_of_the_glossary_leads_to_its_definition(search, site):
    source = (site / "chapters/glossary.html").read_text(encoding="utf-8")
    places = {}
    for term in BeautifulSoup(source, "html.parser").select(".glossary dt"):
        address = term.find_next_sibling("dd").select("a")[-1]["href"]
        places[term.text.rstrip("#")] = re.sub(r"[-.].*?#", "#", address, count=1)
    assert "wrapped density" in places
    assert first_results(search, places) == places


def test_dropping_a_plural_loses_no_word_of_the_book(search):
    prose = " ".join(text(chapter, "markdown") for chapter in CHAPTERS)
    words = sorted(set(re.findall(r"\b[a-z]+s\b", prose.lower())))
    changed = """words => words.filter(word => {
      const stem = word => new Stemmer().stemWord(word);
      const isIgnored = stopwords.includes(word) || stopwords.includes(stem(word));
      return !isIgnored && String(splitQuery(word).map(stem)) != stem(word);
    })"""
    assert "densities" in words and search.evaluate(changed, words) == []


def test_snippets_are_prose_with_typeset_formulas(page, address):
    # "log" is also a word of TeX, and "share" labels the axis of many explorers.
    for query in ("log", "share"):
        open_page(page, f"{address}/search.html?q={query}")
        expect(page.locator(".search-summary")).to_contain_text("finished")
        expect(page.locator("#search-results li:not(:has(> span, > .context))")).to_have_count(0)
        snippets = page.locator("#search-results .context")
        expect(snippets.locator("mjx-container").first).to_be_attached()
        expect(snippets.locator(".math:not(:has(mjx-container))")).to_have_count(0)
        assert snippets.count() > 8
        for snippet in snippets.all_inner_texts():
            assert not re.search(r"\\|JupyterLite|0\.\d0\.\d|123456789", snippet), snippet


def test_words_that_javascript_has_uses_for(search):
    assert first_results(search, ["constructor", "__proto__"]).keys() == {
        "constructor",
        "__proto__",
    }


@pytest.mark.matrix
def test_results_and_the_page_that_they_lead_to_are_tidy(page, address):
    page.set_viewport_size({"width": 390, "height": 800})
    open_page(page, f"{address}/search.html?q=Exercise+5.4")
    first = page.locator("#search-results li").first
    expect(first).to_contain_text("Exercise 5.4 (in ")
    assert first.bounding_box()["x"] >= 12

    page.set_viewport_size({"width": 1300, "height": 800})
    page.evaluate("localStorage.setItem('sphinx_highlight_terms', 'random log')")
    open_page(page, f"{address}/chapters/notation.html")
    title = page.locator(".bd-sidenav a", has_text="2. Benford random variables")
    expect(title.locator(".highlighted")).to_have_css("display", "contents")
    assert page.locator(".math:not(:has(mjx-container))").count() == 0


def test_the_magnifier_is_clear_of_the_query(search):
    form = search.locator(".bd-search-container form")
    for width in (1366, 390):
        search.set_viewport_size({"width": width, "height": 800})
        glass, field = form.locator("i").bounding_box(), form.locator("input").bounding_box()
        assert 0 < glass["width"] <= field["x"] - glass["x"]
