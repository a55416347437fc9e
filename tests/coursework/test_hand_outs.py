"""What students are given, and what they are not."""

import re
import tomllib
from contextlib import suppress

import pytest
from course import COURSE, SETS, answer_name, by_id, copy_course, nbgrader, parts, read, run
from packaging.requirements import Requirement
from project import CHAPTERS, ROOT, text

pytestmark = pytest.mark.slow
each_set = pytest.mark.parametrize("name", SETS)
SECRET = re.compile(r"BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)[ =]*\n(.*?)\n[ #=]*END \1", re.S)
# Gradebooks and hand-outs of release 0.1.0 know each part by this name, with these marks.
RELEASED = {
    "ps1": "1a:10 1b:10 2a:10 2b:10 3a:10 3b:10 4a:10 4b:10",
    "ps2": "1a:6 1b:14 2a:10 2b:10 3a:8 3b:12 4a:12 4b:8",
    "ps3": "1a:10 1b:10 2a:8 2b:12 3a:10 3b:10 4a:10 4b:10",
    "ps4": "1a:10 1b:10 2a:10 2b:10 3a:8 3b:12 4a:10 4b:10",
}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    pytest.importorskip("nbgrader")
    folder = copy_course(tmp_path_factory.mktemp("course"))
    nbgrader(folder, "generate_assignment", "ps*", "--no-db")
    return folder / "release"


def long_lines(source):
    return {line.strip() for line in source.splitlines() if len(line.strip()) > 30}


def model_answers(name):
    cells = by_id(read(name))
    code = [SECRET.search(cells[f"answer-{part}"].source)[2] for part in parts(name)]
    return [*code, cells["proof"].source]


@each_set
def test_stored_without_outputs(name):
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in read(name).cells)


@each_set
def test_the_install_line_names_this_wheel_and_an_extra_with_a_jupyter(name):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    title = by_id(read(name))["title"].source
    assert set(re.findall(r"benford_lib-(.*?)-py3-none-any", title)) == {project["version"]}
    extra = re.search(r'pip install "./benford_lib\S+\.whl\[(\w+)\]"', title)[1]
    assert any("jupyterlab" in need for need in project["optional-dependencies"][extra])


@pytest.mark.parametrize("extra", ["notebook", "teach", "book"])
@pytest.mark.parametrize(
    ("system", "machine", "capped"),
    [
        ("darwin", "x86_64", {"argon2-cffi-bindings": "26.1", "nbconvert": "7.18"}),
        ("win32", "ARM64", {"nbconvert": "7.18"}),
        ("darwin", "arm64", {}),
    ],
)
def test_an_install_avoids_releases_that_need_a_compiler(extra, system, machine, capped):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    here = {"sys_platform": system, "platform_machine": machine}
    needs = map(Requirement, project["optional-dependencies"][extra])
    caps = {n.name: n.specifier for n in needs if n.marker and n.marker.evaluate(here)}
    assert caps.keys() == capped.keys()
    assert not any(release in caps[name] for name, release in capped.items())


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_part_keeps_its_name_and_its_marks(name):
    cells = by_id(read(name))
    for part, marks in (entry.split(":") for entry in RELEASED[name].split()):
        assert cells[f"answer-{part}"].metadata.nbgrader.solution
        assert cells[f"test-{part}"].metadata.nbgrader.points == int(marks)


@each_set
def test_the_marks_are_as_printed_and_mostly_automatic(name):
    cells = by_id(read(name))
    points = {key: cell.metadata.nbgrader.get("points", 0) for key, cell in cells.items()}
    assert sum(points.values()) == 100
    assert sum(points[f"test-{part}"] for part in parts(name)) == 100 - points["proof"] >= 70
    for part in parts(name):
        assert f"{points[f'test-{part}']} marks" in cells[f"question-{part}"].source
    question = cells["question-proof"].source
    printed = {part: int(n) for part, n in re.findall(r"\*\*\((\w)\) (\d+) marks", question)}
    scheme = re.findall(r"^\| \((\w)\) \| (\d+) \|", question, re.M)
    assert sum(printed.values()) == points["proof"]
    assert printed == {part: sum(int(n) for p, n in scheme if p == part) for part, _ in scheme}


@each_set
def test_no_solution_hidden_test_or_mark_scheme_is_handed_out(name, release):
    source = text(COURSE / "source" / name / f"{name}.ipynb")
    hand_out = text(release / name / f"{name}.ipynb")
    secrets = SECRET.findall(source)
    assert {kind for kind, _ in secrets} == {"SOLUTION", "HIDDEN TESTS", "MARK SCHEME"}
    assert not re.search("SOLUTION|HIDDEN TESTS|MARK SCHEME", hand_out)
    for secret in [*model_answers(name), *(region for _, region in secrets)]:
        assert secret not in hand_out
    for line in long_lines("\n".join(model_answers(name))):
        assert line not in hand_out
    assert {path.suffix for path in (release / name).iterdir()} <= {".ipynb", ".csv"}


@each_set
def test_a_hand_out_needs_only_plain_markdown_and_the_public_api(name, release):
    hand_out = text(release / name / f"{name}.ipynb")
    assert not re.search(r"```\{|:::|\{\w+\}`", hand_out)
    assert not re.search(r"\w\._|import _", text(release / name / f"{name}.ipynb", "code"))


@each_set
def test_a_blank_fails_every_test_even_the_visible_part(name, release):
    cells, namespace = by_id(read(name, release)), {}
    for key, cell in cells.items():
        if key.startswith("test-"):
            with pytest.raises((NotImplementedError, AssertionError)):
                run(name, [cell], namespace)
        elif cell.cell_type == "code" and key != "hand-in":
            with suppress(NotImplementedError):
                run(name, [cell], namespace)


@each_set
def test_no_other_cell_leaves_a_variable_that_answers_a_part(name):
    cells = by_id(read(name))
    for part in parts(name):
        definition = re.compile(rf"^(def )?{answer_name(name, part)}\b", re.M)
        code = {key: cell for key, cell in cells.items() if cell.cell_type == "code"}
        assert [key for key in code if definition.search(code[key].source)] == [f"answer-{part}"]


@each_set
def test_no_model_answer_is_in_the_book_or_the_package(name):
    files = [*(ROOT / "chapters").glob("*.md"), *ROOT.glob("benford_*/**/*.py")]
    published = [path.read_text(encoding="utf-8") for path in files]
    lines = long_lines("\n".join([*published, *map(text, CHAPTERS)]))
    for answer in map(long_lines, model_answers(name)):
        shared = answer & lines  # a standard formula may turn up in both, but no more
        assert len(shared) <= len(answer) // 3, shared
