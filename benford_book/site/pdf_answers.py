"""Move what a web page folds away to the back of the printed book, with links both ways."""

from bs4 import BeautifulSoup, Tag

_TITLE = "Answers and solutions"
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
        if answers := _answers_from(article):
            title = article.find_all("h1")[0].decode_contents()
            section = _parsed(f'<section id="{_BACK}{article["id"]}"><h2>{title}</h2></section>')
            section.extend(answers)
            back.append(section)
    return back


def _answers_from(article: Tag) -> list[Tag]:
    chapter = str(article["id"]).split("-")[0].lstrip("0")
    answers, quick_checks = [], 0
    for fold in article.find_all("details", class_="fold"):
        summary = fold.select("summary")[0]
        if summary.text.startswith("Proof"):
            continue
        if question := fold.find_parent(class_="quick-check"):
            quick_checks += 1
            question.select(".admonition-title")[0].append(f" {chapter}.{quick_checks}")
            summary.string, name = f"Answer to Quick check {chapter}.{quick_checks}", "Answer"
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
