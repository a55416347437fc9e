"""What a student's prose and a test's result become on a page."""

import pytest

pytest.importorskip("nbgrader")

from benford_book.coursework.marking.notebooks import _outputs  # noqa: E402
from benford_book.coursework.marking.prose import to_html  # noqa: E402
from benford_book.coursework.repair.running import Outcome, Step  # noqa: E402


@pytest.mark.parametrize("text", ["a<br>b<BR/>c<br />d", "g<sub>k</sub> and 10<sup>u</sup>"])
def test_line_breaks_and_subscripts_are_kept(text):
    assert to_html(text) == f"<p>{text}</p>\n"


@pytest.mark.parametrize(
    "text",
    ["<b>x</b>", '<sub onclick="x">', "<subtle>", "`<br>`", r"\<br>", "&lt;br&gt;", "    <br>"],
)
def test_any_other_tag_stays_text(text):
    html = to_html(text)
    assert "&lt;" in html and "<b" not in html and "<sub" not in html


@pytest.mark.parametrize("value", ["4", "np.int64(4)", "np.float64(4.0)"])
def test_partial_credit_may_be_one_of_numpys_numbers(value):
    from nbgrader.utils import get_partial_grade

    (output,) = _outputs(Outcome(Step("test", ""), value=value))
    assert get_partial_grade(output, 10) == 4
