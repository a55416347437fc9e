"""Every page: weight, mathematics, accessibility in both themes, and phone width."""

import gzip
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from accessibility import OVERFLOWING, SCROLLING_BOXES_ARE_STOPS, STILL, violations
from project import PAGES, matrix

from benford_book.site.browser import open_page


@pytest.mark.parametrize("name", matrix(PAGES, first="paper-in-one-file"))
def test_a_page_with_everything_unfolded(page, site, name):
    fetched = set()
    page.on("request", lambda request: fetched.add(request.url))
    open_page(page, (site / f"chapters/{name}.html").as_uri())
    files = [Path(url2pathname(urlsplit(url).path)) for url in fetched if url.startswith("file:")]
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 800_000
    page.add_style_tag(content=STILL)
    page.evaluate("document.querySelectorAll('article details').forEach(fold => fold.open = true)")
    assert page.locator("mjx-merror").count() == 0
    assert page.locator("article .math:not(:has(mjx-container))").count() == 0
    assert page.locator("mjx-container:not(:has(mjx-assistive-mml > math))").count() == 0
    page.wait_for_function(SCROLLING_BOXES_ARE_STOPS)
    assert violations(page) == []

    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function(SCROLLING_BOXES_ARE_STOPS)
    assert violations(page) == []
    assert page.evaluate(OVERFLOWING) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.matrix
@pytest.mark.parametrize("name", ["genindex.html", "search.html?q=fractional+part"])
def test_the_index_and_the_search_page(page, address, name):
    open_page(page, f"{address}/{name}")
    if name.startswith("search"):
        page.get_by_text("Search finished").wait_for()
        page.locator(".context mjx-container").first.wait_for()
    page.add_style_tag(content=STILL)
    assert violations(page) == []
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    page.set_viewport_size({"width": 390, "height": 800})
    assert violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_from_a_sub_path_of_a_static_host(page, address):
    missing = []
    page.on("response", lambda reply: reply.status >= 400 and missing.append(reply.url))
    page.goto(f"{address}/")
    page.wait_for_url(f"{address}/chapters/index.html")
    open_page(page, f"{address}/chapters/04-seed-functions.html")
    assert page.locator(".explorer-ready").count() >= 2
    page.goto(f"{address}/search.html?q=Whittaker")
    page.locator("#search-results a[href*='06-gallery']").first.wait_for()
    assert [url for url in missing if not url.endswith("favicon.ico")] == []
