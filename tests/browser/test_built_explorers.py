"""The explorers of the built book, opened from disk with no kernel and no network."""

import json
import re

import numpy as np
import pytest
from drawn import LAYOUT_FAULTS, read_curve
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from project import CHAPTERS, EXPLORERS, ROOT, cells, matrix
from reader import skip_mathematics
from scipy import stats

from benford_book import explorers
from benford_book.site.browser import open_page

WRAPPING = "chapters/02-benford-random-variables.html"


def shown_in(chapter):
    calls = [re.fullmatch(r"explorers\.(\w+)\(\)", cell.source) for cell in cells(chapter, "code")]
    return [call[1] for call in calls if call and call[1] in EXPLORERS]


def test_every_explorer_is_in_the_book():
    assert {name for chapter in CHAPTERS for name in shown_in(chapter)} == set(EXPLORERS)


def test_no_page_holds_stock_widgets_which_are_dead_without_a_kernel(site):
    for chapter in CHAPTERS:
        assert "vnd.jupyter.widget" not in (site / f"chapters/{chapter.stem}.html").read_text(
            "utf-8"
        )


@pytest.mark.parametrize("chapter", matrix(CHAPTERS, first="01-introduction"))
def test_a_chapters_explorers(page, site, chapter):
    open_page(page, (site / f"chapters/{chapter.stem}.html").as_uri())
    each_control_works_by_keyboard_and_shows_the_librarys_frame(page, chapter)
    every_explorer_fits_the_screen_with_legible_labels(page)


def every_explorer_fits_the_screen_with_legible_labels(page):
    for width, height in ((1366, 768), (390, 844)):
        page.set_viewport_size({"width": width, "height": height})
        for explorer in page.locator(".explorer").all():
            assert explorer.evaluate(LAYOUT_FAULTS, height - 50) == []


def each_control_works_by_keyboard_and_shows_the_librarys_frame(page, chapter):
    for name in set(shown_in(chapter)) - {"shape_a_seed"}:  # which has tests of its own
        explorer = getattr(explorers, name)()
        on_page = page.get_by_role("group", name=f"Explorer: {explorer._title}", exact=True).first
        position = [control.start for control in explorer._controls.values()]
        for i, control in enumerate(explorer._controls.values()):
            field = on_page.get_by_label(control.label, exact=True)
            back = "ArrowLeft" if field.get_attribute("type") == "range" else "ArrowUp"
            for key, from_the_end in (("End", 1), (back, 2)):
                field.press(key)
                position[i] = len(control.values) - from_the_end
                frame = explorer._frame(position)
                paths = on_page.locator(".explorer-marks > path")
                drawn = paths.evaluate_all("paths => paths.map(path => path.getAttribute('d'))")
                assert drawn == re.findall(
                    r'<path data-label[^>]* d="(.*?)"', "".join(frame.fragments())
                )
                assert on_page.locator(".explorer-readout").text_content() == frame.readout


def test_the_drawing_is_true_to_its_axes_and_leaves_other_explorers_alone(page, site):
    skip_mathematics(page)
    open_page(page, (site / WRAPPING).as_uri())
    other, lognormal = page.locator("#explorer-wrapping"), page.locator("#explorer-lognormal")
    before = other.inner_html()
    for _ in range(6):
        lognormal.get_by_label("Spread σ").press("ArrowRight")
    assert lognormal.get_by_label("Spread σ").get_attribute("aria-valuetext") == "0.3"
    y, g = read_curve(lognormal, "g(y)")
    assert_allclose(g, stats.norm(0.5, 0.3).pdf(y), atol=0.02)  # under a pixel
    u, wrapped = read_curve(lognormal, "g̃(u)")
    assert_allclose(
        wrapped, stats.norm(0.5, 0.3).pdf(np.arange(-5, 5)[:, None] + u).sum(0), atol=0.02
    )
    assert other.inner_html() == before


def test_a_move_restyles_its_own_explorer_and_not_the_page(browser, page, site):
    """One careless selector can make every move restyle a whole chapter, six times as slowly."""
    skip_mathematics(page)
    open_page(page, (site / WRAPPING).as_uri())
    explorer = page.locator("#explorer-lognormal")
    explorer.get_by_label("Spread σ").press("ArrowRight")
    browser.start_tracing(page=page, categories=["devtools.timeline"])
    explorer.evaluate("""explorer => {
      const slider = explorer.querySelector('input');
      slider.value++;
      slider.dispatchEvent(new Event('input', {bubbles: true}));
      explorer.getBoundingClientRect();
    }""")
    events = json.loads(browser.stop_tracing())["traceEvents"]
    restyled = sum(event["args"].get("elementCount", 0) for event in events if "args" in event)
    assert 0 < restyled <= 2 * explorer.locator("*").count()


def test_without_scripts_the_first_frame_shows(browser, site):
    page = browser.new_page(java_script_enabled=False)
    page.goto((site / WRAPPING).as_uri())
    assert page.locator('path[data-label="total"]').is_visible()
    assert page.locator(".explorer input").first.is_disabled()


@pytest.mark.matrix
def test_an_old_browser_is_told_why_the_controls_are_off(page, site):
    page.add_init_script("delete window.DecompressionStream")
    skip_mathematics(page)
    open_page(page, (site / WRAPPING).as_uri())
    for explorer in page.locator(".explorer").all():
        expect(explorer.get_by_role("alert")).to_contain_text("too old")
        assert explorer.locator("input").first.is_disabled()


@pytest.fixture
def started(page):
    """Start an explorer in a blank page, where `answers` holds each request until it is settled."""

    def start(explorer):
        html, answer = explorer._in_page()
        page.set_content(html)
        page.add_script_tag(path=ROOT / "benford_book/explorer_engine/static/player.js")
        page.evaluate("""() => {
          window.answers = [];
          const ask = request => new Promise((give, fail) => answers.push({request, give, fail}));
          return benfordExplorers.start(document.querySelector('.explorer'), ask);
        }""")
        return answer

    return start


def test_one_frame_is_asked_for_at_a_time_and_the_latest_wins(page, started):
    answer, readout = started(explorers.trapezoid()), page.locator(".explorer-readout")
    for key in ("Home", "ArrowRight", "End"):
        page.get_by_role("slider").press(key)
    assert page.evaluate("answers.map(each => each.request)") == [[0]]
    page.evaluate("answers[0].fail(new Error('<b>Python stopped</b>'))")
    expect(page.get_by_role("alert")).to_have_text("<b>Python stopped</b>")
    assert page.evaluate("answers.length") == 2
    page.evaluate("frame => answers[1].give(frame)", answer(page.evaluate("answers[1].request")))
    expect(readout).to_contain_text("The ramp has length s = 0.333.")
    assert page.get_by_role("alert").count() == 0


def test_play_waits_to_be_pressed_and_stops_at_the_end_or_under_the_hand(page):
    page.clock.install(time=0)
    page.clock.pause_at(1000)
    page.set_content(explorers.whittaker_sums()._recording())
    page.add_script_tag(path=ROOT / "benford_book/explorer_engine/static/player.js")
    page.evaluate("benfordExplorers.start(document.querySelector('.explorer'))")
    slider, button = page.get_by_role("slider"), page.get_by_role("button")

    def after(seconds):
        page.clock.run_for(1000 * seconds)
        return slider.get_attribute("aria-valuetext"), button.get_attribute("aria-label")

    assert after(10) == ("2", "Play: Copies")
    button.press("Enter")
    assert after(0) == ("1", "Pause: Copies")
    assert after(1) == ("3", "Pause: Copies")
    button.press("Enter")
    assert after(10) == ("3", "Play: Copies")
    button.press("Enter")
    slider.press("ArrowRight")
    assert after(10) == ("4", "Play: Copies")
    button.press("Enter")
    assert after(10) == ("30", "Play: Copies")
    assert page.locator(".explorer-readout").text_content() == (
        explorers.whittaker_sums().readout(terms=30)
    )
