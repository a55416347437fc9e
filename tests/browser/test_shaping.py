"""The hand-shaped seed on the front page, opened from disk with no Python."""

import numpy as np
import pytest
from accessibility import violations
from drawn import LAYOUT_FAULTS, read_curve
from numpy.testing import assert_allclose
from reader import watched_tab

import benford_lib as bl
from benford_book import explorers
from benford_book.chapters.ch04_seed_functions.shaping import ShapedSeed
from benford_book.site.browser import open_page
from benford_book.site.front_page import PLAIN_WORDS

KNOTS = np.log10(7) / 4 * np.arange(13)
THE_REST = "Show the steps in between"
SET_BY_KEYS = """(handles, heights) => handles.forEach((handle, i) => {
  const press = key => handle.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
  const hundredths = Math.round(100 * heights[i]);
  press('Home');
  for (let n = 10; n <= hundredths; n += 10) press('PageUp');
  for (let n = 0; n < hundredths % 10; n++) press('ArrowUp');
})"""


def front_page(page, site):
    return open_page(page, (site / "chapters/index.html").as_uri()).locator(".explorer")


def titles_shown(explorer):
    return explorer.locator(".explorer-panel-title:visible").all_inner_texts()


def heights_of(explorer):
    return explorer.get_by_role("slider").evaluate_all("all => all.map(h => +h.ariaValueNow)")


def centre(handle):
    handle.scroll_into_view_if_needed()
    box = handle.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_drawing_agrees_with_the_library_for_random_shapes(page, site):
    explorer, rng = front_page(page, site), np.random.default_rng(12)
    in_python = ShapedSeed(PLAIN_WORDS)
    page.get_by_text(THE_REST).click()
    rising = np.sort(rng.random((2, 11)))
    wavering = np.clip(np.linspace(0.1, 0.9, 11) + rng.uniform(-0.15, 0.15, 11), 0, 1)
    for heights, base in zip(np.round([*rising, wavering], 2), (7, 16, 10), strict=True):
        explorer.get_by_label("Base", exact=True).select_option(label=str(base))
        explorer.get_by_role("slider").evaluate_all(SET_BY_KEYS, heights.tolist())
        names = {"bl": bl, "np": np}
        exec(explorer.locator("code").text_content(), names)
        H, X = names["H"], bl.from_seed(names["H"])
        assert_allclose(H(KNOTS), [0, *heights, 1], atol=1e-12)

        for label, curve in {"H(y)": H, "H(y − 1)": H.shift(1), "g(y)": X.log(10).pdf}.items():
            y, drawn = read_curve(explorer, label)
            assert_allclose(drawn, curve(y), atol=0.005)  # under a pixel
        x, drawn = read_curve(explorer, "f(x)", log=True)
        assert_allclose(drawn, X.pdf(x), atol=0.007 * drawn.max())
        for k, label in enumerate(("g₀", "g₁", "g₂", "g₃")):
            u, drawn = read_curve(explorer, label)
            inside = (u > 0.01) & (u < 0.99)
            gaps = np.minimum(abs(drawn - H(k + u)), abs(drawn - H(k - 1 + u)))
            assert inside.sum() > 10 and gaps[inside].max() < 0.005
        drawn = read_curve(explorer, "probability")[1]
        assert_allclose(drawn, X.digit_probabilities(base=base), atol=0.001)
        readout = explorer.locator(".explorer-readout").text_content()
        assert readout == in_python.readout(heights=heights, base=base)

    for heights, words in (
        ([0.25, 0.5, 0.75] + [1] * 8, "Exactly"),
        (rising[0, ::-1].round(2), "Not a seed"),
    ):
        explorer.get_by_label("Base", exact=True).select_option(label="7")
        explorer.get_by_role("slider").evaluate_all(SET_BY_KEYS, list(heights))
        readout = explorer.locator(".explorer-readout").text_content()
        assert words in readout and readout == in_python.readout(heights=heights, base=7)
        negative = explorer.locator('[data-label="negative"]').get_attribute("d")
        assert bool(negative) == (words == "Not a seed")


def test_mouse_and_keys_move_a_handle_but_not_the_digits(page, site):
    explorer = front_page(page, site)
    start, bars = heights_of(explorer), explorer.locator('[data-label="probability"]')
    digits, handle = bars.get_attribute("d"), explorer.get_by_role("slider", name="H at y = 0.63")
    x, y = centre(handle)
    unit = explorer.locator(".explorer-plot").first.bounding_box()["height"]
    page.mouse.move(x, y + 5)
    page.mouse.down()
    page.mouse.move(x + 150, y + 5 + 0.2 * unit, steps=3)
    page.mouse.up()
    assert_allclose(
        np.subtract(heights_of(explorer), start), -0.2 * (np.arange(11) == 2), atol=1e-9
    )
    for key, height in (
        ("ArrowUp", 0.23),
        ("Shift+ArrowLeft", 0.13),
        ("End", 1),
        ("ArrowRight", 1),
    ):
        page.keyboard.press(key)
        assert heights_of(explorer)[2] == height
    assert bars.get_attribute("d") == digits

    own, menu = heights_of(explorer), explorer.get_by_label("Start from")
    menu.select_option(label="Two climbs")
    assert heights_of(explorer) == start
    menu.select_option(label="Your own shape")
    assert heights_of(explorer) == own
    page.get_by_text(THE_REST).click()
    assert explorer.evaluate(LAYOUT_FAULTS, 768 - 50) == []


def test_a_finger_drags_a_handle_and_not_the_page(browser, site):
    page = browser.new_page(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True)
    explorer, screen = front_page(page, site), page.context.new_cdp_session(page)
    explorer.evaluate("explorer => explorer.scrollIntoView({behavior: 'instant', block: 'center'})")
    x, y = centre(explorer.get_by_role("slider").nth(4))
    start, scrolled = heights_of(explorer)[4], page.evaluate("scrollY")
    unit = explorer.locator(".explorer-plot").first.bounding_box()["height"]
    for kind, rise in (("touchStart", 0), ("touchMove", 0.2), ("touchMove", 0.3)):
        points = [{"x": x, "y": y - rise * unit}]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert heights_of(explorer)[4] == pytest.approx(start + 0.3)
    assert page.evaluate("scrollY") == scrolled
    plot = explorer.locator(".explorer-plot").first.bounding_box()
    page.touchscreen.tap(x, plot["y"] + 0.8 * unit)  # for a finger that cannot drag
    assert heights_of(explorer)[4] == pytest.approx(0.2, abs=0.011)
    page.get_by_text(THE_REST).tap()
    assert explorer.evaluate(LAYOUT_FAULTS, 844 - 50) == []
    page.close()


def test_the_picture_and_its_verdict_are_in_the_first_screen(page, site):
    explorer = front_page(page, site)
    # Each screen whole, and less a browser's own bars.
    for width, height in ((1366, 768), (1366, 650), (390, 844), (390, 664)):
        page.set_viewport_size({"width": width, "height": height})
        # The folded panels have no size, so the three that show are measured below.
        faults = explorer.evaluate(LAYOUT_FAULTS, height)
        assert [fault for fault in faults if "a tiny panel" not in fault] == []
        for shape, base in (("Two climbs", "10"), ("Too deep a dip", "16"), ("One leap", "7")):
            explorer.get_by_label("Start from").select_option(label=shape)
            explorer.get_by_label("Base", exact=True).select_option(label=base)
            page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
            whole = explorer.bounding_box()
            assert whole["y"] + whole["height"] <= height

        plots = explorer.locator(".explorer-plot:visible").all()
        seed, f, digits = (plot.bounding_box() for plot in plots)
        assert all(box["width"] >= 100 and box["height"] >= 80 for box in (seed, f, digits))
        assert f["y"] == digits["y"] and f["x"] + f["width"] < digits["x"]
        if width > height:
            assert seed["y"] == f["y"] and seed["x"] + seed["width"] < f["x"]
        else:  # eleven dots need a phone's whole width
            assert seed["y"] + seed["height"] < f["y"] and seed["width"] > 0.75 * width


def test_the_rest_comes_on_request_by_keyboard(page, site):
    explorer = front_page(page, site)
    assert [title[:2] for title in titles_shown(explorer)] == ["1.", "2.", "3."]
    assert not any(word in explorer.inner_text() for word in ("strata", "H(y", "gap", "lambda"))
    assert violations(page) == []
    explorer.get_by_role("slider").last.focus()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    assert len(titles_shown(explorer)) == 5 and explorer.locator("code").is_visible()


def test_without_scripts_the_picture_stands_still_and_still_unfolds(browser, site):
    with watched_tab(browser, java_script_enabled=False) as page:
        page.goto((site / "chapters/index.html").as_uri())
        explorer = page.locator(".explorer")
        assert len(titles_shown(explorer)) == 3 and "30.103%" in explorer.inner_text()
        page.get_by_text(THE_REST).click()
        assert len(titles_shown(explorer)) == 5


@pytest.mark.matrix
@pytest.mark.parametrize("chapter", ["09-conclusion", "04-seed-functions"])
def test_a_chapter_shows_all_five_panels_in_the_books_own_words(page, site, chapter):
    explorer = open_page(page, (site / f"chapters/{chapter}.html").as_uri()).locator(
        "[data-shaping]"
    )
    assert len(titles_shown(explorer)) == 5 and "The strata" in titles_shown(explorer)
    explorer.get_by_label("Start from").select_option(label="Too deep a dip")
    readout = explorer.locator(".explorer-readout").text_content()
    assert readout == explorers.shape_a_seed().readout(shape="Too deep a dip")
    assert "(4.1)" in readout
