"""Move what a web page folds away to the back of the printed book, with links both ways."""

import re

from bs4 import BeautifulSoup, Tag

from benford_book.chapter_names import chapter_number

_TITLE = "Hints, answers and solutions"
_BACK = "answers--"


def _parsed(markup: str) -> Tag:
    return BeautifulSoup(markup, "html.parser").select("*")[0]


def page_link(words: str, target: str, kind: str) -> Tag:
    """A link that ends in its target's page number, which the printer fills in."""
    return _parsed(
        f'<a class="{kind}" href="#{target}"><span>{words}</span> '
        '<span class="page-number">000</span></a>'
    )


def move_answers(articles: list[Tag]) -> Tag:
    """Take every answer and solution out of the articles, and return an article of them."""
    back = _parsed(f'<article class="bd-article" id="{_BACK}"><h1>{_TITLE}</h1></article>')
    for article in articles:
        # Hints come first, so that none stands beside its solution.
        answers = sorted(_answers_from(article), key=lambda fold: "hint" not in fold["class"])
        if answers:
            title = article.find_all("h1")[0].decode_contents()
            section = _parsed(f'<section id="{_BACK}{article["id"]}"><h2>{title}</h2></section>')
            section.extend(answers)
            back.append(section)
    return back


def _exercise_named_in(part: Tag) -> str:
    found = re.search(r"Exercise \d+\.\d+", part.text)
    return found[0] if found else ""


def _answers_from(article: Tag) -> list[Tag]:
    chapter = chapter_number(str(article["id"])) or article.find_all("h1")[0].text[0]
    answers, questions = [], 0
    for fold in article.find_all("details", class_="fold"):
        summary = fold.select("summary")[0]
        if summary.text.startswith("Proof"):
            continue
        if question := fold.find_parent(class_=["question", "quick-check"]):
            title = question.select(".admonition-title")[0]
            if exercise := _exercise_named_in(title):
                summary.string = f"Short answer to {exercise}"
            else:
                questions += 1
                title.append(f" {chapter}.{questions}")
                summary.string = f"Answer to {title.text}"
            name = "Answer"
        elif "hint" in fold["class"]:
            question, name = fold.find_all_previous(class_="exercise", limit=1)[0], "Hint"
            summary.string = f"Hint for {_exercise_named_in(question)}"
        elif summary.text.startswith("Solution"):
            question, name = fold.find_all_previous(class_="exercise", limit=1)[0], "Solution"
        else:
            question, name = _parsed("<div></div>"), f"{summary.decode_contents()},"
            fold.insert_before(question)
        answers.append(fold.extract())
        fold["id"] = answer_id = f"{article['id']}answer-{len(answers)}"
        spare_id = f"{article['id']}question-{len(answers)}"
        question_id = str(question.attrs.setdefault("id", spare_id))
        question.append(page_link(f"{name} on page", answer_id, "to-answer"))
        summary.append(page_link("Back to page", question_id, "to-question"))
    return answers
