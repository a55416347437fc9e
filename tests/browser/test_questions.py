"""Questions that answer back, opened from disk: with no Python and no network."""

import json

import pytest
from playwright.sync_api import expect
from project import NOTEBOOKS, matrix, text
from reader import skip_mathematics, watched_tab

from benford_book.site.browser import open_page

CHAPTER = "chapters/02-benford-random-variables.html"
CHOICE, NUMBER = "question-2-negative-fraction", "question-2-g-at-a-point"
# Gives each question its key and then each wrong option, and returns what went amiss.
TRY_EVERY_OPTION = """forms => forms.flatMap(form => {
  const replies = [...form.parentElement.querySelectorAll('details .question-reply')];
  const right = replies.filter(reply => 'right' in reply.dataset);
  const wrong = replies.filter(reply => !right.includes(reply)).map(reply => [reply]);
  return [right, ...wrong].filter(chosen => {
    const given = chosen.map(reply => reply.dataset.option.replace('anything else', '-98765'));
    for (const field of form.querySelectorAll('input'))
      if (field.type == 'text') field.value = given[0];
      else field.checked = given.includes(field.value);
    form.requestSubmit();
    const status = form.querySelector('[role=status]');
    return status.dataset.verdict != (chosen == right ? 'right' : 'wrong')
      || !chosen.every(reply => status.textContent.includes(reply.textContent));
  }).map(chosen => `${form.dataset.question}: ${chosen[0].dataset.option}`);
})"""


class Question:
    def __init__(self, page, name):
        self.box = page.locator(f"#{name}")
        self.reply = self.box.get_by_role("status")

    def type(self, answer):
        self.box.get_by_label("Your answer").fill(answer)
        self.box.get_by_label("Your answer").press("Enter")
        return self.reply.text_content()

    def choose(self, *options):
        for option in options:
            self.box.locator(f'input[value="{option}"]').check()
        self.box.get_by_role("button", name="Answer").click()
        return self.reply.text_content()


@pytest.fixture
def chapter(page, site):
    skip_mathematics(page)
    page.goto((site / CHAPTER).as_uri())
    return page


@pytest.mark.parametrize("notebook", matrix(NOTEBOOKS, first="02-benford-random-variables"))
def test_every_option_gets_its_own_reply(page, site, notebook):
    skip_mathematics(page)
    page.goto((site / f"chapters/{notebook.stem}.html").as_uri())
    forms = page.locator(".question form")
    assert forms.count() == text(notebook).count(":class: question")
    assert forms.evaluate_all(TRY_EVERY_OPTION) == []


def test_a_number_may_be_typed_in_any_usual_way(chapter):
    question = Question(chapter, NUMBER)
    assert 10**-0.5 == pytest.approx(0.3162, abs=1e-4)  # the opening density's g(1.5)
    for right in (
        "0.3162",
        " .316 ",
        "0,316",
        "31.6%",
        "31,6 %",
        "316/1,000",
        "316 / 1 000",
        "3.16e-1",
        "０.３１６",
    ):
        assert question.type(right).startswith("Right."), right
    for typed, reply in {
        "0.32": "keep more figures",
        "31.6": "add the sign %",
        "−0.3162": "Not right yet.",
        "0.137": "If you got 0.1373",
        "10**-0.5": "not a number that this box can read",
        "1/0": "not a number that this box can read",
        "<img src=x onerror=boom()>": "not a number that this box can read",
        "": "Give an answer first",
    }.items():
        assert reply in question.type(typed), typed
        assert "0.3162" not in question.reply.text_content()
    assert chapter.workers == []


def test_a_choice_is_made_by_keyboard_and_a_changed_one_loses_its_reply(chapter):
    question = Question(chapter, CHOICE)
    question.box.locator('input[value="0.3"]').press("Space")
    chapter.keyboard.press("Tab")
    chapter.keyboard.press("Enter")
    expect(question.reply).to_contain_text("is not right")
    question.box.locator('input[value="0.3"]').press("ArrowDown")
    expect(question.reply).to_be_empty()


def test_a_part_of_several_right_options_is_not_told_the_rest(chapter):
    box = chapter.locator(".question:has([data-kind=several])").first
    question = Question(chapter, box.get_attribute("id"))
    first = box.locator("[data-right]").first.get_attribute("data-option")
    box.locator("input").evaluate_all(
        "(all, value) => all.find(f => f.value == value).click()", first
    )
    assert question.choose() == "Right so far, but you have missed at least one."


def test_answers_are_remembered_and_travel_in_the_books_file(chapter, browser, tmp_path):
    Question(chapter, CHOICE).choose("0.7")
    Question(chapter, NUMBER).type("0,137")
    chapter.reload()
    with chapter.expect_download() as download:
        chapter.get_by_role("button", name="Save the whole book’s answers").click()
    download.value.save_as(file := tmp_path / "answers.json")
    assert json.loads(file.read_text())["cells"][f"2/{NUMBER}"]["code"] == "0,137"

    with watched_tab(browser) as other:
        skip_mathematics(other)
        other.goto(chapter.url)
        with other.expect_file_chooser() as chooser:
            other.get_by_role("button", name="Load answers").click()
        chooser.value.set_files(file)
        for page in (chapter, other):
            expect(Question(page, CHOICE).reply).to_contain_text("is right")
            expect(Question(page, NUMBER).reply).to_contain_text("If you got 0.1373")
        expect(other.locator(".live-report")).to_contain_text("Answers to questions: 2.")


@pytest.mark.matrix
def test_a_reply_has_typeset_formulas_and_works_by_touch(browser, site):
    phone = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}
    with watched_tab(browser, **phone) as page:
        question = Question(open_page(page, (site / CHAPTER).as_uri()), CHOICE)
        question.box.locator('label:has(input[value="0.7"]) mjx-container').tap()
        question.box.get_by_role("button").tap()
        expect(question.reply.locator("mjx-container").first).to_be_visible()
        expect(question.reply).to_contain_text("is right")


@pytest.mark.matrix
def test_without_scripts_the_answer_unfolds(browser, site):
    page = browser.new_page(java_script_enabled=False)
    page.goto((site / CHAPTER).as_uri())
    question = Question(page, NUMBER)
    expect(question.box.get_by_text("The answer is")).to_be_hidden()
    question.box.locator("summary").click()
    expect(question.box.get_by_text("The answer is 0.3162")).to_be_visible()
