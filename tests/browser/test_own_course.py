"""A course made by the instructors' page: two chapters, a title, and the example chapter."""

import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup
from hosting import serving
from playwright.sync_api import expect
from project import CHAPTERS
from reader import Cell, skip_mathematics

from benford_book.cli import main
from benford_book.site.pdf import join_pages

pytestmark = pytest.mark.matrix
KEPT = ["02-benford-random-variables", "04-seed-functions", "14-my-chapter"]
LEFT_OUT = r"chapters/(0[135-9]|1[0-3]|api|paper|refresher|projects)"


@pytest.fixture(scope="module")
def course(tmp_path_factory, served):
    folder = tmp_path_factory.mktemp("course")
    main(["copy", str(folder)])
    shutil.copy(folder / "examples/14-my-chapter.ipynb", folder / "chapters")
    contents, config = folder / "_toc.yml", folder / "_config.yml"
    lines = contents.read_text().replace("13-why-the-law-turns-up", KEPT[-1]).splitlines()
    contents.write_text("\n".join(line for line in lines if not re.search(LEFT_OUT, line)))
    config.write_text(re.sub(r"^title: .*", "title: Digits 101", config.read_text()))
    code = "from jupyter_book.cli.main import main; main()"
    command = [sys.executable, "-c", code, "build", "-W", "--keep-going", folder]
    built = subprocess.run(command, capture_output=True, text=True)
    assert built.returncode == 0, built.stderr
    return folder / "_build/html"


def soup(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


def test_every_number_is_as_in_the_whole_book(course, site):
    def numbers(root):
        page = soup(root / "chapters/04-seed-functions.html")
        return [
            each.text
            for each in page.select("article :is(.section-number, .caption-number, .eqno)")
        ]

    assert numbers(course) == numbers(site) and numbers(course)[0] == "4. "
    sidebar = soup(course / "chapters/index.html").select(".bd-docs-nav a")
    assert re.findall(r"^\d+", "\n".join(link.text for link in sidebar), re.M) == ["2", "4", "14"]


def test_nothing_leads_to_an_omitted_chapter(course):
    omitted = re.compile("|".join(chapter.stem for chapter in CHAPTERS if chapter.stem not in KEPT))
    pages = [*course.glob("*.html"), *course.glob("*/*.html"), *course.glob("_sources/*/*.ipynb")]
    copy = course / "offline/contents.json"
    for file in [*pages, course / "searchindex.js", course / "_static/live/live.js", copy]:
        assert not omitted.search(file.read_text(encoding="utf-8")), file
    for folder in ("lite/files", "slides"):
        assert sorted(file.stem for file in (course / folder).glob("[0-9]*")) == KEPT
    assert "Kuiper" not in soup(course / "genindex.html").text


def test_the_pdf_has_the_courses_title_and_chapters(course):
    book = BeautifulSoup(join_pages(course), "html.parser")
    assert book.select_one(".title-page h1").text == "Digits 101"
    ids = [article["id"].removesuffix("--") for article in book.select("article")]
    assert [name for name in ids if name[0].isdigit()] == KEPT


def test_the_download_checks_the_lecturers_exercise(course):
    notebook = nbformat.read(course / "_sources/chapters/14-my-chapter.ipynb", as_version=4)
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    answered = code.replace("slope = ...", "slope = -0.8")
    assert "14.1: right" in subprocess.check_output([sys.executable, "-c", answered], text=True)


def test_the_lecturers_exercise_is_solved_in_the_page(course, page):
    skip_mathematics(page)
    with serving(course) as home:
        page.goto(f"{home}/chapters/14-my-chapter.html")
        answer = Cell(page, "14.1")
        wrong = answer.run('check("14.1", 0.8);')
        assert wrong.strip().endswith("not right yet: with that slope, P(Y < 1/2) is 0.4.")
        assert "14.1: right" in answer.run('slope = -0.8\n\ncheck("14.1", slope)')
        expect(page.locator(".bd-sidenav .live-complete")).to_have_text("1/1")

        page.locator("#explorer-tilted").get_by_role("link", name="Full size").click()
        page.get_by_role("slider").fill("4")
        expect(page.locator(".explorer-readout")).to_contain_text("Benford in base 10. First")


def test_the_lecturers_chapter_has_slides(course, page):
    page.goto((course / "slides/14-my-chapter.html").as_uri())
    page.locator(".reveal.ready").wait_for()
    titles = ["A puzzle", "Definition 14.1", "Tilting", "Question"]
    expect(page.locator("h2")).to_contain_text(titles)
