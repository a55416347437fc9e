"""An explorer's own page: its layout, its address, and what can be taken away from it."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from accessibility import violations
from drawn import LAYOUT_FAULTS, read_curve
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from project import EXPLORERS, matrix
from reader import skip_mathematics, watched_tab
from scipy import stats

from benford_book import explorers
from benford_book.site.browser import open_page

PROJECTOR = {"width": 1280, "height": 720}
SCROLLS = """() => [document.documentElement.scrollWidth > innerWidth,
                    document.documentElement.scrollHeight > innerHeight]"""
SMALLEST_LABEL = """() => Math.min(...[...document.querySelectorAll('main :is(text, span, div, a)')]
  .filter(part => part.checkVisibility() && part.textContent)
  .map(part => parseFloat(getComputedStyle(part).fontSize)))"""
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def opened(page, site):
    def open_at(name, setting=""):
        page.set_viewport_size(PROJECTOR)
        return open_page(page, (site / f"explorers/{name}.html").as_uri() + setting)

    return open_at


def readout(page):
    return page.locator(".explorer-readout")


def test_the_gallery_leads_to_every_explorer(opened):
    page = opened("index")
    links = page.locator(".gallery a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    assert set(links) >= {f"{name}.html" for name in EXPLORERS}
    assert violations(page, "body") == []


@pytest.mark.parametrize("name", matrix(EXPLORERS, first="seed_to_digits"))
def test_a_page_fits_a_projector_a_frame_and_a_phone(opened, name):
    page = opened(name)
    explorer = page.locator(".explorer")
    assert explorer.evaluate(LAYOUT_FAULTS, PROJECTOR["height"]) == []
    assert page.evaluate(SCROLLS) == [False, False]
    assert page.evaluate(SMALLEST_LABEL) >= 16
    assert violations(page, "body") == []
    for width, height in ((600, 780), (390, 844)):  # the first is the embed code's
        page.set_viewport_size({"width": width, "height": height})
        assert explorer.evaluate(LAYOUT_FAULTS, height - 50) == []
        assert page.evaluate(SCROLLS)[0] is False
        assert width < 600 or page.evaluate(SCROLLS)[1] is False


def test_a_link_and_an_embed_open_at_the_setting_in_a_fresh_browser(page, browser, address):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    open_page(page, f"{address}/explorers/wrapping.html")
    page.get_by_label("Density", exact=True).select_option(label="X uniform on [1, 100]")
    page.get_by_role("slider").press("Home")
    page.get_by_role("slider").press("ArrowRight")

    def copied(button):
        page.get_by_role("button", name=button).press("Enter")
        expect(page.get_by_role("status")).to_contain_text(f"{button[5:].capitalize()} copied")
        return page.evaluate("navigator.clipboard.readText()")

    link, embed = copied("Copy link"), copied("Copy embed code")
    assert link.endswith("#Y=X+uniform+on+%5B1%2C+100%5D&cut=-2.9")
    expect(page).to_have_url(link)
    wanted = explorers.wrapping().readout(Y="X uniform on [1, 100]", cut=-2.9)
    with watched_tab(browser) as other:
        expect(readout(open_page(other, link))).to_have_text(wanted)
        other.goto(f"{address}/explorers/index.html")
        other.set_content(embed)
        expect(readout(other.frame_locator("iframe"))).to_have_text(wanted)


def test_an_address_names_values_in_any_order_and_spelling(opened):
    page = opened("lognormal", "#mu=.250&sigma=3e-1")
    y, g = read_curve(page.locator(".explorer"), "g(y)")
    assert_allclose(g, stats.norm(0.25, 0.3).pdf(y), atol=0.02)


def test_an_address_that_makes_no_sense_opens_the_start_and_says_so(opened):
    start = explorers.lognormal().readout()
    for nonsense in ("sigma=0.31", "sigma=", "heights=1", "constructor=1", "<b>mu</b>=0"):
        page = opened("lognormal", f"#mu=0&{nonsense}")
        expect(page.get_by_role("alert")).to_contain_text(f"no setting “{nonsense.rstrip('=')}”")
        expect(readout(page)).to_have_text(start)
        assert page.evaluate(SCROLLS) == [False, False]
    page.get_by_label("Spread σ").press("ArrowRight")
    expect(page.get_by_role("alert")).to_be_hidden()


def test_a_hand_made_seed_is_in_the_address(opened):
    page = opened("shape_a_seed")
    page.get_by_role("slider").first.press("End")
    expect(page).to_have_url(re.compile(r"#base=10&heights=1_0\.3_"))
    page.reload()
    expect(page.get_by_role("slider").first).to_have_attribute("aria-valuenow", "1")
    expect(readout(page)).to_contain_text("Not a seed")
    expect(opened("shape_a_seed", "#heights=1_2").get_by_role("alert")).to_contain_text(
        "no setting"
    )


def test_a_chapter_passes_its_setting_on_and_has_it_again_after_back(page, site):
    skip_mathematics(page)
    open_page(page, (site / "chapters/02-benford-random-variables.html").as_uri())
    explorer = page.locator("#explorer-lognormal")
    explorer.get_by_label("Spread σ").press("End")
    explorer.get_by_role("link", name="Full size").click()
    wanted = explorers.lognormal().readout(sigma=0.8)
    page.wait_for_url("**/explorers/lognormal.html*")
    expect(readout(page)).to_have_text(wanted)
    page.go_back()
    expect(readout(explorer)).to_have_text(wanted)


def test_the_saved_picture_stands_alone_and_is_true_to_its_axes(opened):
    page = opened("lognormal", "#sigma=0.3")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save picture").click()
    source = download.value.path().read_text(encoding="utf-8")
    assert download.value.suggested_filename == "lognormal.svg"
    assert not re.search(r"class=|<style|currentColor|vector-effect|%\"|em\"", source)

    picture = ElementTree.fromstring(source)
    assert picture.findall(f".//{SVG}svg") == []
    labels = {text.text: float(text.get("x")) for text in reversed(picture.findall(f"{SVG}text"))}
    assert {"First digits", "g(y)", "Benford's law"} <= labels.keys()
    curve = next(
        path for path in picture.iter(f"{SVG}path") if path.get("stroke") == "rgb(0, 158, 115)"
    )
    x, height = np.array(re.findall(r"-?[\d.]+", curve.get("d")), float).reshape(-1, 2).cumsum(0).T
    y = np.interp(x, [labels["−2"], labels["3"]], [-2, 3])
    assert y[np.argmin(height)] == pytest.approx(0.5, abs=0.03)  # the bell's peak
