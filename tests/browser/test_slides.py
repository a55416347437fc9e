"""The decks, opened from disk at the size of a projector."""

import io

import pytest
from accessibility import violations
from playwright.sync_api import expect
from project import CHAPTERS, matrix, text
from pypdf import PdfReader

DECKS = ["one-lecture", *(chapter.stem for chapter in CHAPTERS)]
# With every step shown: whatever leaves its slide's room, is too small, or was not typeset.
FAULTS = """() => Reveal.getSlides().flatMap((slide, i) => {
  Reveal.slide(i, 0, 99);
  const steps = slide.querySelector('.steps'), faults = [];
  if (!steps) return faults;
  const room = steps.getBoundingClientRect();
  if (room.bottom > innerHeight || room.right > innerWidth) faults.push('off the screen');
  for (const part of steps.querySelectorAll('p, li, table, img, mjx-math, .eqno, .explorer > *')) {
    const box = part.getBoundingClientRect();
    const out = Math.max(box.bottom - room.bottom, room.top - box.top,
                         box.right - room.right, room.left - box.left);
    if (box.height && out > 2) faults.push(`cut off: ${part.textContent.slice(0, 30)}`);
    const isSmall = parseFloat(getComputedStyle(part).fontSize) < 18;
    if (box.height && isSmall && part.matches('p, li, table, mjx-math')) faults.push('too small');
  }
  const isRaw = /\\\\[([]|\\$.*\\$|\\{term\\}/.test(slide.textContent);
  if (isRaw || slide.querySelector('mjx-merror')) faults.push('a formula is not typeset');
  for (const plot of steps.querySelectorAll('.explorer-plot, img'))
    if (plot.offsetHeight < 80) faults.push('a tiny picture');
  return faults.map(fault => `slide ${i + 1} (${slide.dataset.cell}): ${fault}`);
})"""


@pytest.fixture
def opened(page, site):
    def open_deck(name, query=""):
        page.set_viewport_size({"width": 1280, "height": 720})
        page.goto((site / f"slides/{name}.html").as_uri() + query)
        page.locator(".reveal.ready").wait_for()
        return page

    return open_deck


@pytest.mark.parametrize("name", matrix(DECKS, first="one-lecture"))
def test_nothing_is_cut_off(opened, name):
    assert opened(name).evaluate(FAULTS) == []


def test_the_lecture_is_given_by_keyboard_alone(opened):
    page = opened("one-lecture")
    slide, met = page.locator("section.present"), set()
    while not page.evaluate("Reveal.isLastSlide()"):
        page.keyboard.press("PageDown")
        kind = slide.get_attribute("class").split()[0]
        if kind == "question-slide" and kind not in met:
            expect(slide.locator(".steps .question-reply").first).to_be_hidden()
            page.keyboard.press("Space")
            expect(slide.locator(".steps .question-reply").first).to_be_visible()
        if kind == "explorer-slide":
            before = slide.locator(".explorer-panels").inner_html()
            page.keyboard.press("Tab")
            expect(slide.locator(":focus")).to_have_count(1)
            page.keyboard.press("ArrowDown")
            assert slide.locator(".explorer-panels").inner_html() != before
        met.add(kind)
    assert met >= {f"{kind}-slide" for kind in ("question", "explorer", "proof", "example")}


@pytest.mark.matrix
def test_a_decks_notes_are_the_chapters_prose_and_its_slides_are_accessible(opened):
    page = opened("02-benford-random-variables")
    sentence = "Scientific notation splits"
    assert sentence in text(CHAPTERS[1]) and sentence in "".join(
        page.locator(".notes").all_text_contents()
    )
    page.add_style_tag(content="* { transition: none !important }")
    for kind in ("title", "question-slide", "explorer-slide", "figure-slide", "example-slide"):
        page.locator(f"section.{kind}").first.evaluate(
            "s => Reveal.slide(Reveal.getIndices(s).h, 0, 9)"
        )
        assert violations(page, "body") == []
    page.keyboard.press("t")
    expect(page.locator(".speaker-notes")).to_be_visible()


@pytest.mark.matrix
def test_the_one_letter_keys_can_be_switched_off(opened):
    page = opened("one-lecture")
    page.get_by_label("Letters are shortcuts").press("Space")
    page.keyboard.press("n")
    assert page.evaluate("Reveal.isFirstSlide()")
    page.keyboard.press("Space")
    assert not page.evaluate("Reveal.isFirstSlide()")
    page.keyboard.press("Home")
    page.get_by_label("Letters are shortcuts").check()
    page.keyboard.press("n")
    assert not page.evaluate("Reveal.isFirstSlide()")


@pytest.mark.matrix
def test_a_hand_out_has_a_page_for_each_slide_with_its_answers(opened):
    page = opened("one-lecture", "?print-pdf")
    page.locator(".pdf-page").first.wait_for()
    printed = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True, print_background=True)))
    assert len(printed.pages) == page.locator(".slides section").count()
    words = [each.extract_text() for each in printed.pages]
    assert all(words) and any("is right" in each for each in words)
