"""A reference shows its target in place, from disk too."""

import json
import re

import pytest
from playwright.sync_api import expect
from project import PAGES
from reader import skip_mathematics, watched_tab

from benford_book.site.browser import open_page

CHAPTER = "chapters/01-introduction.html"
TERM = 'article a[href$="#term-cdf"]'


def test_every_reference_to_an_equation_statement_or_term_has_a_preview(site):
    script = (site / "_static/preview-texts.js").read_text(encoding="utf-8")
    previews = json.loads(script.partition(" = ")[2].rstrip(";"))
    kinds = "eq|definition|proposition|corollary|example|exercise|term"
    for name in PAGES:
        page = (site / f"chapters/{name}.html").read_text(encoding="utf-8")
        wanted = re.findall(rf'class="reference internal" href="[^"#]*#((?:{kinds})-[^"]*)"', page)
        assert set(wanted) <= previews.keys(), name
    assert "H(y) - H(y - 1)" in previews["eq-4-2"] and "(8.4a)" in previews["eq-8-4"]


def test_by_pointer_and_by_keyboard(page, site):
    open_page(page, (site / CHAPTER).as_uri())
    preview, equation = page.get_by_role("tooltip"), page.locator('p > a[href="#eq-1-1"]').first
    assert page.evaluate("window.benfordPreviews") is None, "the texts should wait to be wanted"

    equation.hover()
    expect(preview).to_contain_text("(1.1)")
    expect(preview.locator("mjx-container")).to_be_visible()
    preview.hover()
    page.wait_for_timeout(500)  # longer than the delay after which it would close
    expect(preview).to_be_visible()
    page.mouse.move(0, 0)
    expect(preview).to_be_hidden()

    page.locator(TERM).focus()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Tab")
    expect(page.locator(TERM)).to_have_accessible_description(re.compile("Every cdf is a seed"))
    page.keyboard.press("Escape")
    expect(preview).to_be_hidden()
    page.keyboard.press("Enter")
    page.wait_for_url("**/glossary.html#term-cdf")


@pytest.mark.matrix
def test_a_tap_shows_the_preview_and_stays_on_the_page(browser, site):
    phone = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
    with watched_tab(browser, **phone) as page:
        skip_mathematics(page)
        page.goto((site / CHAPTER).as_uri())
        page.locator(TERM).tap()
        preview = page.get_by_role("tooltip")
        expect(preview).to_be_in_viewport(ratio=1)
        assert page.url.endswith(CHAPTER)
        preview.get_by_role("link", name="Go there").tap()
        page.wait_for_url("**/glossary.html#term-cdf")
