"""Editing, saving and failing to load: everything that needs no running Python."""

import json
import subprocess
import sys

import pytest
from accessibility import violations
from hosting import serving
from playwright.sync_api import expect
from reader import PATIENCE, Cell, skip_mathematics

CHAPTER = "chapters/04-seed-functions.html"
KEY = "benford-book:4/exercise-4.3"
STARTER = 'def my_seed(y):\n    return ...\n\n\ncheck("4.3", my_seed)'


@pytest.fixture(scope="module")
def address(site, tmp_path_factory):
    """A host that has lost the runtime."""
    folder = tmp_path_factory.mktemp("site")
    for part in ("chapters", "_static", "_images"):
        (folder / part).symlink_to(site / part)
    with serving(folder) as home:
        yield home


@pytest.fixture
def cell(page, address):
    """Exercise 4.3."""
    skip_mathematics(page)
    page.goto(f"{address}/{CHAPTER}")
    return Cell(page, "4.3")


def store(page, records):
    page.evaluate("all => Object.assign(localStorage, all)", records)
    page.reload()


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my answers").click()
    return download.value.path().read_text(encoding="utf-8")


def test_the_editor_indents_and_is_no_trap(page, cell):
    cell.editor.fill("")
    page.keyboard.type("if x:  # why\nif y:\na\n")
    page.keyboard.press("Backspace")
    page.keyboard.type("b")
    assert cell.editor.input_value() == "if x:  # why\n    if y:\n        a\n    b"
    for key in ("ControlOrMeta+a", "Tab", "Tab", "Shift+Tab"):
        page.keyboard.press(key)
    assert cell.editor.input_value() == "    if x:  # why\n        if y:\n            a\n        b"
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(cell.box.get_by_role("button", name="Run")).to_be_focused()
    for key in ("Shift+Tab", "Tab"):  # passing through, with no need for Escape
        page.keyboard.press(key)
    expect(cell.box.get_by_role("button", name="Run")).to_be_focused()


def test_nothing_of_python_is_fetched_until_an_editor_is_touched(page, cell):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    page.reload()
    page.locator(".explorer-ready input[type=range]").first.press("End")
    cell.box.get_by_role("button", name="Run").focus()
    page.keyboard.press("Shift+Tab")
    cell.editor.blur()
    cell.editor.focus()  # as a screen reader does, with no key
    page.keyboard.press("Tab")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".live-status")).to_have_count(0)
    assert not [url for url in asked if "/python/" in url or "worker" in url]
    page.keyboard.type("x")
    expect(page.locator(".live-status")).to_contain_text("a download failed", timeout=PATIENCE)
    assert "404" in cell.run("1") and cell.editor.input_value() == "1"


def test_reset_can_be_undone_even_after_a_second_press_and_a_reload(page, cell):
    cell.editor.fill("mine")
    page.reload()
    assert cell.editor.input_value() == "mine"
    cell.press("Reset")
    cell.press("Reset")
    page.reload()
    assert cell.editor.input_value() == STARTER
    cell.editor.fill("second")
    cell.press("Undo")
    assert cell.editor.input_value() == "mine"
    cell.press("Undo")
    assert cell.editor.input_value() == "second"


def test_version_1_records_open_in_a_changed_edition(page, cell):
    record = {"version": 1, "code": "mine", "original": "an older starter", "solved": True}
    gone = {"version": 1, "code": "orphan = 1", "original": "", "solved": False}
    store(page, {KEY: json.dumps(record), "benford-book:4/a-dropped-cell": json.dumps(gone)})
    assert cell.editor.input_value() == "mine"
    expect(cell.box).to_contain_text("has changed since you edited it")
    expect(page.locator(".live-progress")).to_contain_text("1 of 4 coding exercises done")
    answers = downloaded(page)
    assert "# %% Exercise 4.3 (solved)\nmine" in answers and "orphan = 1" in answers
    assert "import numpy as np" in answers and "4.5" not in answers


@pytest.mark.parametrize("record", ['{"version": 2, "text": "newer"}', "{damaged"])
@pytest.mark.matrix
def test_a_record_that_cannot_be_read_is_never_lost(page, cell, record):
    store(page, {KEY: record})
    assert cell.editor.input_value() == STARTER
    cell.editor.fill("mine")
    assert record in page.evaluate("Object.values(localStorage)")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("QuotaExceededError", "is full"),
        pytest.param("SecurityError", "is switched off", marks=pytest.mark.matrix),
    ],
)
def test_storage_that_fails_is_reported_and_the_answer_can_be_downloaded(page, cell, name, cause):
    page.evaluate(
        "name => { Storage.prototype.setItem = () => { throw new DOMException('', name) } }", name
    )
    cell.editor.fill("mine")
    expect(cell.box).to_contain_text(f"{cause}. Use “Save the whole book’s answers”")
    assert "mine" in downloaded(page)


@pytest.mark.matrix
def test_a_browser_that_forbids_storage_breaks_no_script(page, cell):
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', "
        "{ configurable: true, get() { throw new DOMException('', 'SecurityError') } })"
    )
    page.reload()
    cell.editor.fill("mine")
    expect(cell.box).to_contain_text("switched off")


def test_from_disk_it_says_how_to_serve_the_book(page, site):
    skip_mathematics(page)
    page.goto((site / CHAPTER).as_uri())
    assert "make serve" in Cell(page, "4.3").run("1")


@pytest.mark.matrix
def test_an_old_browser_is_told_so(page, cell):
    page.add_init_script("delete window.WebAssembly; delete window.DecompressionStream")
    page.reload()
    assert "too old" in cell.run("1")
    expect(page.locator(".explorer").first).to_contain_text("too old")


def record(code, **more):
    return {"version": 1, "code": code, "original": STARTER, "solved": False, **more}


def stored(page, key=KEY):
    return json.loads(page.evaluate("key => localStorage[key]", key))


def book_file(cells, **changes):
    return json.dumps({"format": "benford-book-answers", "version": 1, "cells": cells} | changes)


def saved_book(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save the whole book").click()
    return download.value.path().read_text(encoding="utf-8")


def load_book(page, text):
    report = page.locator(".live-report")
    report.evaluate("report => report.textContent = ''")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load answers").click()
    chooser.value.set_files({"name": "<b>a.json", "mimeType": "", "buffer": text.encode()})
    expect(report).to_contain_text("<b>a.json")
    return report.inner_text()


@pytest.mark.matrix
def test_an_edit_takes_the_tick_away_and_the_last_right_answer_is_kept(page, cell):
    store(page, {KEY: json.dumps(record("right", solved=True))})
    cell.editor.fill("scribble")
    page.reload()
    expect(page.locator(".live-progress")).to_contain_text("0 of 4")
    answers = downloaded(page)
    assert "solved" not in answers and "last right answer\nright" in answers
    cell.press("Last right answer")
    assert cell.editor.input_value() == "right"
    cell.press("Undo")
    assert cell.editor.input_value() == "scribble"


def test_the_whole_book_moves_to_another_browser_and_shows_in_every_sidebar(page, cell, address):
    undone = record(STARTER, beforeReset={"code": "earlier", "solved": False})
    old = {KEY: undone, "benford-book:1/exercise-1.4": record("n = 282 # é", solved=True)}
    store(page, {key: json.dumps(value) for key, value in old.items()})
    Cell(page, "scratch").editor.fill("notes")
    text = saved_book(page)
    page.evaluate("localStorage.clear()")
    page.reload()
    assert Cell(page, "scratch").editor.input_value() == ""
    assert "a.json: 3." in load_book(page, text)
    assert Cell(page, "scratch").editor.input_value() == "notes"
    assert json.loads(saved_book(page)) == json.loads(text)
    assert violations(page, ".live-progress, .live-scratch, .bd-sidenav") == []
    cell.press("Undo")
    assert cell.editor.input_value() == "earlier"
    page.goto(f"{address}/chapters/notation.html")
    expect(page.locator(".bd-sidenav a[href^='01-'] .live-count")).to_have_text("1/3")


@pytest.mark.parametrize(
    ("time_here", "time_in_file", "shown", "other"),
    [
        ({"time": 1}, {"time": 2}, "file", "here"),
        pytest.param({"time": 2}, {"time": 1}, "here", "file", marks=pytest.mark.matrix),
        pytest.param({}, {"time": 2}, "here", "file", marks=pytest.mark.matrix),
        pytest.param({"time": 1}, {}, "here", "file", marks=pytest.mark.matrix),
    ],
)
def test_loading_replaces_only_older_code_and_keeps_both(
    page, cell, time_here, time_in_file, shown, other
):
    store(page, {KEY: json.dumps(record("here", **time_here))})
    text = book_file({"4/exercise-4.3": record("file", **time_in_file)})
    assert "exercise-4.3" in load_book(page, text)
    load_book(page, text)
    assert cell.editor.input_value() == shown and stored(page)["others"] == [other]
    for code in (other, shown):
        cell.press("Other version")
        assert cell.editor.input_value() == code


@pytest.mark.matrix
def test_a_file_that_is_not_sound_is_refused_whole(page, cell):
    good = {"4/exercise-4.3": record("file")}
    for text, cause in [
        ("", "damaged"),
        (downloaded(page), "is not the .json file"),
        (book_file(good)[:-5], "damaged"),
        (book_file(good, version=2), "newer edition"),
        (book_file(good, version="one"), "damaged"),
        (book_file(None), "damaged"),
        (book_file(good | {"4/scratch": record(5)}), "damaged"),
        (book_file(good | {"4/scratch": record("", others="text")}), "damaged"),
        (book_file(good) + " " * 20_000_000, "over 20 MB"),
    ]:
        report = load_book(page, text)
        assert report.startswith("Nothing was loaded") and cause in report
    assert cell.editor.input_value() == STARTER


@pytest.mark.matrix
def test_what_cannot_be_stored_or_read_is_reported_by_the_whole_book_file(page, cell):
    store(page, {"benford-book:2/cell-3": '{"version": 2}'})
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error() } }")
    cell.editor.fill("mine")
    assert json.loads(saved_book(page))["cells"]["4/exercise-4.3"]["code"] == "mine"
    expect(page.locator(".live-report")).to_contain_text("newer edition: chapter 2 cell-3")
    assert "keep the file" in load_book(page, book_file({"4/scratch": record("notes")}))
    assert Cell(page, "scratch").editor.input_value() == "notes"


def test_the_books_output_never_stands_under_an_edit(page, cell):
    by_hand = Cell(page, "telescope-by-hand")
    total = by_hand.box.get_by_text("total 1.0")
    expect(total).to_be_visible()
    by_hand.editor.fill(by_hand.editor.input_value().replace("y - 1", "y - 0.5"))
    page.reload()
    expect(by_hand.box).to_contain_text("Press Run to see")
    expect(total).to_be_hidden()
    by_hand.press("Reset")
    expect(total).to_be_visible()


@pytest.mark.matrix
def test_no_order_of_buttons_destroys_a_version(page, cell):
    versions = record("draft", lastRight="right", others=["loaded"], beforeReset={"code": "old"})
    press_in_every_order = """([key, start]) => {
      const cell = benfordLive.cells.find((cell) => cell.exercise == "4.3");
      const buttons = [...cell.box.querySelectorAll(".live-reset, .live-undo, .live-last, .live-other")];
      const after = (record, presses) => !presses ? [record] : buttons.flatMap((button) => {
        localStorage[key] = record;
        cell.load();
        cell.show();
        if (button.hidden) return [];
        button.click();
        return after(localStorage[key], presses - 1);
      });
      return after(start, 4);
    }"""  # noqa: E501
    ends = page.evaluate(press_in_every_order, [KEY, json.dumps(versions)])
    assert len(ends) > 100
    for end in map(json.loads, ends):
        kept = {end["code"], end["lastRight"], end.get("beforeReset", end)["code"], *end["others"]}
        assert kept >= {"draft", "right", "loaded", "old"}


@pytest.mark.matrix
def test_save_and_load_come_first_and_the_script_runs(page, address):
    skip_mathematics(page)
    page.goto(f"{address}/chapters/12-real-data.html")
    labels = page.locator(".live-progress button").all_inner_texts()
    assert [label.split()[0] for label in labels[:2]] == ["Save", "Load"] and "script" in labels[2]
    Cell(page, "12.3").editor.fill('print(len(countries) > 0)\ncheck("12.3", 0.0035)')
    script = f"import matplotlib\nmatplotlib.use('Agg')\n{downloaded(page)}"
    done = subprocess.run([sys.executable, "-"], input=script.encode(), capture_output=True)
    assert done.stdout.decode().splitlines()[-2:] == ["True", "Exercise 12.3: right."], done.stderr


@pytest.mark.matrix
def test_lines_are_numbered_where_they_start_and_are_not_translated(cell):
    cell.editor.fill(f'x = """\n\n{"long " * 60}"""\n')
    rows = cell.box.locator(".live-line").evaluate_all(
        """marks => marks.map((mark) => getComputedStyle(mark, "::before"))
          .map((number) => parseFloat(number.top) / parseFloat(number.lineHeight))"""
    )
    first, second, wrapped = (round(b - a) for a, b in zip(rows, rows[1:], strict=False))
    assert first == second == 1 and wrapped > 1
    assert cell.box.locator(".live-copy").evaluate("copy => copy.translate") is False
