"""The site offers the hand-outs and nothing else of the course, unless it is told not to."""

import io
import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from importlib import metadata
from importlib.util import find_spec

import pytest
from bs4 import BeautifulSoup
from project import ROOT, cells
from sphinx.application import Sphinx
from sphinx.errors import ConfigError
from sphinx.util.docutils import docutils_namespace

from benford_book.coursework.new_set import new_set
from benford_book.notebooks import lite, problem_sets
from benford_book.python_in_page.runtime import pyodide

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("quick_jupyter")]
needs_nbgrader = pytest.mark.skipif(not find_spec("nbgrader"), reason="needs the extra [teach]")
SOURCE = ROOT / "coursework/source"
SETS = sorted(path.name for path in SOURCE.glob("ps*"))
PAGE = ROOT / "chapters/problem-sets.md"
SECRET = re.compile(r"BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME)[ =]*\n(.*?)\n[ #=]*END \1", re.S)
NONE = "does not offer the problem sets"


def unzipped(archive):
    with zipfile.ZipFile(archive) as opened:
        return {name: opened.read(name) for name in opened.namelist()}


def copy_course(folder, sets):
    for name in sets:
        shutil.copytree(SOURCE / name, folder / "coursework/source" / name)
    shutil.copy(ROOT / "coursework/nbgrader_config.py", folder / "coursework")
    return folder / "coursework"


@needs_nbgrader
def test_each_set_on_the_site_is_the_instructors_own_release(site, tmp_path):
    course = copy_course(tmp_path, SETS)
    activated = {"PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]}
    command = [sys.executable, "-m", "nbgrader", "generate_assignment", "ps*"]
    subprocess.run(command, cwd=course, env=os.environ | activated, check=True)
    page = BeautifulSoup((site / "chapters/problem-sets.html").read_bytes(), "html.parser")
    links = {link["href"] for link in page.select("article a")}
    for name in SETS:
        released = {f"{name}/{f.name}": f.read_bytes() for f in course.glob(f"release/{name}/*")}
        assert unzipped(site / f"problem-sets/{name}.zip") == released
        assert {path: (site / "lite/files" / path).read_bytes() for path in released} == released
        assert f"../problem-sets/{name}.zip" in links
        assert f"../lite/lab/index.html?path={name}/{name}.ipynb" in links


def words(text):
    """Only the letters and digits, so that no escaping or highlighting can hide a passage."""
    text = re.sub(rb"</?span[^>]*>|&#?\w+;|\\+(?:n|u[0-9a-f]{4})", b"", text)
    return text.translate(None, bytes(c for c in range(256) if not bytes([c]).isalnum()))


def secrets():
    for name in SETS:
        for cell in cells(SOURCE / name / f"{name}.ipynb"):
            yield from (region for _, region in SECRET.findall(cell.source))
            if cell.metadata.get("nbgrader", {}).get("grade_id") == "proof":
                yield cell.source


def leaks(files):
    """The names of the files, or of files inside them, that hold a secret of the course."""
    wanted = [words(secret.encode()) for secret in [*secrets(), "BEGIN HIDDEN TESTS"]]

    def search(name, content):
        if name.endswith((".zip", ".whl")):
            for inner, unpacked in unzipped(io.BytesIO(content)).items():
                yield from search(f"{name}/{inner}", unpacked)
        elif any(map(words(content).__contains__, wanted)):
            yield name

    return [found for name, content in files for found in search(name, content)]


def test_no_answer_hidden_test_or_mark_scheme_is_anywhere_in_the_site(site):
    official = pyodide.HASHES  # the build takes these only with Pyodide's own hashes
    paths = [path for path in site.rglob("*") if path.is_file() and path.name not in official]
    assert leaks((str(path), path.read_bytes()) for path in paths) == []


def test_the_search_for_secrets_finds_each_one_in_a_zipped_notebook():
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for number, secret in enumerate(secrets()):
            archive.writestr(f"{number}.ipynb", json.dumps(secret.splitlines(True), indent=1))
    assert len(leaks([("sets.zip", packed.getvalue())])) == len(list(secrets())) > 60


def test_the_install_line_names_this_wheel():
    named = re.findall(r"benford_lib-(.*?)-py3", PAGE.read_text(encoding="utf-8"))
    assert named == [metadata.version("benford-lib")]


@pytest.fixture
def build(tmp_path, monkeypatch):
    """Build the page alone. Return its text, the downloads and the files given to JupyterLite."""
    in_lite = []
    monkeypatch.setattr(lite, "write_app", lambda folder, contents: in_lite.extend(contents))
    shutil.copy(PAGE, tmp_path / "index.md")

    def build(setting=True):
        parts = ["myst_parser", "benford_book.notebooks.problem_sets"]
        (tmp_path / "conf.py").write_text(
            f"extensions = {parts}\nbenford_problem_sets = {setting!r}"
        )
        in_lite.clear()
        out, warnings = tmp_path / "_build/html", io.StringIO()
        with docutils_namespace():
            app = Sphinx(
                tmp_path, tmp_path, out, out.parent / "trees", "html", None, None, warnings
            )
            app.build()
            lite.write_lite(app)
            problem_sets.write_archives(app)
        assert not warnings.getvalue()
        text = (out / "index.html").read_text(encoding="utf-8")
        return text, sorted(path.name for path in out.glob("problem-sets/*")), list(in_lite)

    return build


@needs_nbgrader
def test_sets_that_are_switched_off_leave_a_site_that_had_them(build, tmp_path):
    course = copy_course(tmp_path, ["ps1", "ps2"])
    before = set(course.rglob("*"))
    text, downloads, in_lite = build(["ps1"])
    assert "Problem set 1" in text and "Problem set 2" not in text and NONE not in text
    assert downloads == ["ps1.zip"] and in_lite == ["ps1/mystery.csv", "ps1/ps1.ipynb"]
    assert set(course.rglob("*")) == before  # no gradebook, and no release/

    text, downloads, in_lite = build(False)
    assert NONE in text and "Problem set 1" not in text and downloads == in_lite == []


@needs_nbgrader
def test_a_new_set_stays_off_the_site_until_it_is_named(build, tmp_path):
    new_set(copy_course(tmp_path, ["ps2"]), "exam")
    text, downloads, in_lite = build()
    assert "exam" not in text and downloads == ["ps2.zip"] and in_lite == ["ps2/ps2.ipynb"]
    assert build(["exam"])[1:] == (["exam.zip"], ["exam/exam.ipynb"])


@pytest.mark.parametrize("missing", ["coursework", "nbgrader"])
def test_a_copy_that_cannot_make_hand_outs_builds_and_says_so(
    build, tmp_path, monkeypatch, missing
):
    if missing == "nbgrader":
        copy_course(tmp_path, ["ps2"])
        monkeypatch.setitem(sys.modules, "nbgrader", None)
    text, downloads, in_lite = build()
    assert NONE in text and downloads == in_lite == []


@needs_nbgrader
@pytest.mark.parametrize(("setting", "named"), [("false", "'false'"), (["ps9"], "ps9")])
def test_a_setting_that_names_no_set_stops_the_build(build, tmp_path, setting, named):
    copy_course(tmp_path, ["ps2"])
    with pytest.raises(ConfigError, match=named):
        build(setting)
