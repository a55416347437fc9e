"""Turn each box of class `question` into a form, and a fold that holds every reply.

questions.js copies the reply to the reader's answer out of that fold. Without the script, and in
the PDF, the fold is the answer. `benford_book.question_format` says how a question is written.
"""

import html

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from benford_book import question_format
from benford_book.chapter_names import storage_name
from benford_book.question_format import MalformedQuestion, Option

from .folding import raw_html

_NUMBER_FIELD = (
    '<label class="question-number">Your answer <input type="text" name="answer" '
    'autocomplete="off" autocapitalize="off" spellcheck="false" aria-describedby="{name}-how">'
    '</label><p class="question-how" id="{name}-how">A decimal, a fraction or a percentage, such '
    "as 0.25, 0,25, 1/4 or 25%. If you round, keep three significant figures.</p>"
)
_ENDING = (
    '<button class="question-submit" disabled>Answer</button>'
    '<div class="question-status" role="status"></div></form>'
)
_logger = logging.getLogger(__name__)

SiteOption = Option[list[nodes.Node]]


def make_forms(app: Sphinx, doctree: nodes.document) -> None:
    for box in list(doctree.findall(nodes.admonition)):
        if "question" in box["classes"]:
            try:
                _make_form(box, storage_name(app.env.docname))
            except MalformedQuestion as fault:
                _logger.warning(str(fault), location=box)


def _make_form(box: nodes.admonition, chapter: str) -> None:
    title, *prompt, choices = box.children
    if not box["ids"] or not prompt or not isinstance(choices, nodes.bullet_list):
        raise MalformedQuestion("a question needs a :name:, its text, and then a list of options")
    name = box["ids"][0]
    options = [_option(item) for item in choices.children]
    kind = question_format.kind_of(options, box["classes"])

    opening = (
        f'<form data-question="{chapter}/{name}" data-kind="{kind}" '
        f'aria-labelledby="{name}-prompt"><div id="{name}-prompt" class="question-prompt">'
    )
    if kind == "number":
        fields = [raw_html(_NUMBER_FIELD.format(name=name))]
    else:
        fields = _choices(options, kind, name)
    answer = nodes.admonition("", nodes.title(text="Show the answer"), classes=["dropdown"])
    for lead, option in question_format.replies(options, kind):
        answer += _reply(lead, option, kind)
    box[:] = [title, raw_html(opening), *prompt, raw_html("</div>"), *fields]
    box += [raw_html(_ENDING), answer]


def _option(item: nodes.Node) -> SiteOption:
    match item.children:
        case [nodes.paragraph() as line, nodes.bullet_list(children=[reply])]:
            is_right, rest = question_format.split_tick(line[0].astext())
            words = [nodes.Text(rest), *line.children[1:]]
            text = "".join(word.astext() for word in words)
            return Option(is_right, text, words, reply.children)
    raise MalformedQuestion(question_format.NEEDS_A_REPLY)


def _choices(options: list[SiteOption], kind: str, name: str) -> list[nodes.Node]:
    control, role = ("checkbox", "group") if kind == "several" else ("radio", "radiogroup")
    parts: list[nodes.Node] = [raw_html(f'<div role="{role}" aria-labelledby="{name}-prompt">')]
    if kind == "several":
        parts.append(nodes.paragraph(text=question_format.SEVERAL, classes=["question-several"]))
    for place, option in enumerate(options):
        # An answer is stored by its words, so it means the same if the options are reordered.
        field = f'<input type="{control}" name="answer" value="{html.escape(option.text)}">'
        label = f'<label class="question-option">{field}<span>{question_format.letter(place)} '
        parts.append(
            nodes.paragraph("", "", raw_html(label), *option.words, raw_html("</span></label>"))
        )
    return [*parts, raw_html("</div>")]


def _reply(lead: str, option: SiteOption, kind: str) -> list[nodes.Node]:
    facts = f'data-option="{html.escape(option.text)}"' + " data-right" * option.is_right
    if kind == "number":
        facts += f' data-number="{question_format.number_of(option)}"'
    first, *rest = option.reply
    opening = nodes.paragraph("", "", nodes.strong(text=lead), nodes.Text(" "), *first.children)
    return [raw_html(f'<div class="question-reply" {facts}>'), opening, *rest, raw_html("</div>")]
