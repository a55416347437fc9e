"""The book by keyboard at 200% zoom, on a phone, and on paper."""

import io

import pytest
from accessibility import SCROLLING_BOXES_ARE_STOPS, STILL, ring_pixels, violations
from playwright.sync_api import expect
from pypdf import PdfReader
from reader import skip_mathematics, watched_tab

from benford_book import explorers
from benford_book.site.browser import open_page

pytestmark = pytest.mark.matrix

CHAPTER = "chapters/04-seed-functions.html"
ZOOMED = {"viewport": {"width": 640, "height": 360}, "device_scale_factor": 2}  # 1280 x 720 at 200%
PHONE = {"width": 390, "height": 800}
# What has the focus, or null once Tab has left the page. Stops of one kind share their styles.
STOP = """() => {
  const stop = document.activeElement;
  if (stop == document.body) return null;
  const box = [...stop.getClientRects()].find(box => box.width) ?? stop.getBoundingClientRect();
  const [top, bottom] = [Math.max(box.top, 0), Math.min(box.bottom, innerHeight)];
  const [left, right] = [Math.max(box.left, 0), Math.min(box.right, innerWidth)];
  const inFront = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
  const line = [stop.parentElement.parentElement, stop.parentElement, stop];
  return {
    kind: line.map(part => `${part.localName}.${part.classList[0] ?? ''}`).join(' ')
      + (stop.type ?? ''),
    tag: stop.localName,
    isOperable: stop.matches('a[href], button, input, select, textarea, summary, [role=slider]')
      || stop.scrollWidth > stop.clientWidth || stop.scrollHeight > stop.clientHeight,
    isInView: stop.parentElement.contains(inFront),
    halfWayRound: right - left + bottom - top,
  };
}"""


def opened(page, site, name):
    open_page(page, (site / name).as_uri())
    # A tooltip or a preview must not pass for a ring.
    page.add_style_tag(content=STILL + ".tooltip, #preview { display: none !important }")
    page.wait_for_function(SCROLLING_BOXES_ARE_STOPS)
    return page


def tab_through(page, faults):
    """Yields at each stop, and notes in `faults` whatever is wrong with it."""
    kinds = set()
    page.keyboard.press("Tab")
    while stop := page.evaluate(STOP):
        faults += [
            f"not {key}: {stop['kind']}" for key in ("isOperable", "isInView") if not stop[key]
        ]
        if stop["isInView"] and stop["kind"] not in kinds:
            kinds.add(stop["kind"])
            if ring_pixels(page) < stop["halfWayRound"]:
                faults.append(f"no ring: {stop['kind']}")
        yield page.locator(":focus")
        if stop["tag"] == "textarea":
            page.keyboard.press("Escape")
        page.keyboard.press("Tab")


def test_chapter_4_by_keyboard_alone_at_200_per_cent(browser, site):
    with watched_tab(browser, **ZOOMED) as page:
        opened(page, site, CHAPTER)
        question = page.locator(".question:has(input[type=text])").first
        key = question.locator("[data-right]").first.get_attribute("data-option")
        tasks = question.get_by_label("Your answer").or_(
            page.locator("#explorer-telescope [name=N]")
        )
        fields, faults = tasks.element_handles(), []
        for stop in tab_through(page, faults):
            if not page.evaluate("fields => fields.includes(document.activeElement)", fields):
                continue
            if stop.get_attribute("type") == "range":
                page.keyboard.press("ArrowRight")
            else:
                page.keyboard.type(key)
                page.keyboard.press("Enter")
        assert faults == []
        expect(question.get_by_role("status")).to_have_attribute("data-verdict", "right")
        readout = page.locator("#explorer-telescope [aria-live=polite]")
        expect(readout).to_have_text(explorers.telescope().readout(N=2))


@pytest.mark.parametrize(
    ("name", "theme"),
    [("chapters/index", "light"), ("chapters/index", "dark"), ("explorers/darts", "light")],
)
def test_every_stop_on_a_wide_screen(page, site, name, theme):
    page.emulate_media(color_scheme=theme)
    faults = []
    assert len(list(tab_through(opened(page, site, f"{name}.html"), faults))) > 5
    assert faults == []


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_preview_and_an_answered_question(page, site, theme):
    page.emulate_media(color_scheme=theme)
    skip_mathematics(page)
    open_page(page, (site / CHAPTER).as_uri()).add_style_tag(content=STILL)
    question = page.locator(".question:has(input[type=radio])").first
    question.get_by_role("radio").first.press("Space")
    question.get_by_role("button", name="Answer").press("Enter")
    expect(question.get_by_role("status")).not_to_be_empty()
    assert violations(page, f"#{question.get_attribute('id')}") == []
    page.locator('article p > a[href$="#definition-4-1"]:visible').first.focus()
    expect(page.get_by_role("tooltip")).to_be_visible()
    assert violations(page, "#preview") == []


def test_the_focus_is_neither_dropped_nor_hidden(browser, site):
    with watched_tab(browser, **ZOOMED) as page:
        opened(page, site, "chapters/index.html")
        for name in (".primary-toggle", ".secondary-toggle", ".theme-switch-button"):
            button = page.locator(f".bd-header-article {name}")
            button.press("Enter")
            page.keyboard.press("Escape")
            expect(button).to_be_focused()
        dot = page.get_by_role("slider").first
        dot.evaluate("dot => scrollBy(0, dot.getBoundingClientRect().top - 80)")
        dot.press("End")
        assert page.evaluate(STOP)["isInView"]


@pytest.mark.parametrize("width", [960, 991, 992])
def test_the_sidebars_button_puts_it_away(page, site, width):
    page.set_viewport_size({"width": width, "height": 800})
    opened(page, site, "chapters/references.html").locator(".primary-toggle").click()
    expect(page.locator(".bd-docs-nav")).to_be_hidden()


def test_a_link_to_a_check_opens_its_fold(page, site):
    skip_mathematics(page)
    page.goto((site / "chapters/06-gallery-of-seeds.html").as_uri() + "#check-paper-figure-7")
    expect(page.locator(".cell:has(#check-paper-figure-7) .cell_input")).to_be_visible()


def test_on_a_phone_figures_are_legible_and_what_is_cut_off_says_so(page, site):
    page.set_viewport_size(PHONE)
    opened(page, site, "chapters/08-products.html")
    page.evaluate("document.querySelectorAll('details.fold').forEach(fold => fold.open = true)")
    # A figure's labels are 10 points at 130 dots to the inch.
    labels = page.locator("figure img").evaluate_all(
        "all => all.map(image => (10 * 130 / 72) * image.width / image.naturalWidth)"
    )
    assert min(labels) > 10.5
    for box in ("figure.scrolls", "div.math:has(> .scrolls)"):
        expect(page.locator(box).first).to_be_attached()
        sign = page.locator(box).first.evaluate("box => getComputedStyle(box, '::before').content")
        assert "scroll" in sign
    assert page.locator("#pst-back-to-top").count() == 0


def test_the_dark_theme_prints_dark_text_and_stays_dark(page, site):
    page.emulate_media(color_scheme="dark")
    open_page(page, (site / "chapters/accessibility.html").as_uri())
    inks = []

    def note_ink(operator, operands, *_):
        if operator == b"rg":
            inks.append(max(map(float, operands)))
        elif operator in (b"Tj", b"TJ"):
            used.append(inks[-1])

    used = []
    for sheet in PdfReader(io.BytesIO(page.pdf())).pages:
        sheet.extract_text(visitor_operand_before=note_ink)
    assert used and max(used) < 0.6
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
