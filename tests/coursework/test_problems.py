"""Each part's tests accept any right answer, and reject the wrong ones that tempt."""

from functools import cache

import pytest
from course import SETS, answer_name, by_id, parts, read, run
from other_answers import RIGHT, WRONG, WRONG_AT_AN_END

pytestmark = pytest.mark.slow


def cases(answers):
    return [
        pytest.param(*key.split(), answer, id=f"{key}-{i}")
        for key, group in answers.items()
        for i, answer in enumerate(group)
    ]


@cache
def cells(name):
    return by_id(read(name))


@cache
def given(name):
    return run(name, [cell for key, cell in cells(name).items() if "setup" in key], {})


def mark(name, part, answer):
    """Run a part's tests with this answer and no other, so that no part leans on another."""
    namespace = given(name) | {answer_name(name, part): answer}
    run(name, [cells(name)[f"test-{part}"]], namespace)


def test_every_part_has_a_wrong_answer_to_reject():
    assert set(WRONG) == {f"{name} {part}" for name in SETS for part in parts(name)}


@pytest.mark.parametrize(("name", "part", "answer"), cases(RIGHT))
def test_a_different_right_answer_passes(name, part, answer):
    mark(name, part, answer)


@pytest.mark.parametrize(("name", "part", "answer"), cases(WRONG))
def test_a_wrong_answer_fails_with_a_message(name, part, answer):
    with pytest.raises(AssertionError, match=r"\w"):
        mark(name, part, answer)


@pytest.mark.parametrize(("name", "part", "answer"), cases(WRONG_AT_AN_END))
def test_an_answer_that_fails_at_an_end_of_the_range_is_caught(name, part, answer):
    with pytest.raises((AssertionError, RecursionError)):
        mark(name, part, answer)
