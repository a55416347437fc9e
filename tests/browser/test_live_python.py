"""Chapter 4 with Python running, on a phone. The tests share a tab, since a start is slow."""

import numpy as np
import pytest
from accessibility import OVERFLOWING, violations
from drawn import read_curve
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from reader import PATIENCE, Cell, skip_mathematics, watched_tab
from uploads import two_sheets

from benford_book.python_in_page import runtime
from benford_book.python_in_page.runtime import pyodide

CHAPTER = "chapters/04-seed-functions.html"
RIGHT = 'def my_seed(y):\n    return np.clip(y / 2, 0, 1)\n\ncheck("4.3", my_seed)'


@pytest.fixture(scope="module")
def tab(browser, served):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "color_scheme": "dark"}
    with watched_tab(browser, **phone) as page:
        skip_mathematics(page)
        page.goto(f"{served}/{CHAPTER}")
        yield page


@pytest.fixture
def cell(tab):
    return Cell(tab, "4.5")


def test_a_first_verdict_needs_neither_matplotlib_nor_scipy_stats(tab, cell):
    answer = Cell(tab, "4.3")
    answer.editor.tap()
    expect(tab.locator(".live-status")).to_contain_text("Python")
    answer.editor.fill(RIGHT.replace("y / 2", "y"))
    answer.editor.press("Shift+Enter")
    assert "Exercise 4.3: not right yet" in answer.result()
    expect(tab.locator(".live-progress")).to_contain_text("0 of 4")
    assert "Exercise 4.3: right." in answer.run(RIGHT)
    expect(answer.box).to_contain_text("✓")
    expect(tab.locator(".live-progress")).to_contain_text("1 of 4")
    heavy = "import sys\n{'matplotlib', 'scipy.stats', 'IPython'} & sys.modules.keys()"
    assert cell.run(heavy).strip() == "set()"


def test_the_tick_belongs_to_the_code_that_earned_it(tab):
    answer = Cell(tab, "4.3")
    in_sidebar = tab.locator(".bd-sidenav .current .live-count")
    answer.run(RIGHT)
    expect(answer.output.locator(".live-right")).to_be_visible()
    expect(in_sidebar).to_have_text("1/4")
    for other in ("def my_seed(y)", "6 * 7", RIGHT.replace("y / 2", "y")):
        answer.run(other)
        expect(answer.box).not_to_contain_text("Solved")
        expect(in_sidebar).to_have_text("0/4")
    expect(answer.output.locator(".live-wrong")).to_be_visible()
    answer.press("Last right answer")
    assert answer.editor.input_value() == RIGHT
    expect(answer.box).to_contain_text("✓ Solved")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("seeds.normall()", "Did you mean: 'normal'?"),
        ("explorer.workbench()", "Did you mean: 'explorers'?"),
        ("ln(2)", "np.log"),
        (">>> 6 * 7\n41", "42"),
        ("bl.from_seed?", "from_seed("),
    ],
)
def test_pyodides_own_modules_help_with_slips(cell, code, words):
    assert words in cell.run(code)


def test_a_traceback_holds_no_line_of_pythons_own(cell):
    for _ in range(2):  # Pyodide's library is a zip file, whose lines are read at the first error
        assert cell.run("import json\njson.loads('')").count("Line ") == 1


def test_tab_completes_a_name_and_lists_a_choice(tab, cell):
    cell.editor.fill("seeds.sine_")
    cell.editor.press("Tab")
    expect(cell.editor).to_have_value("seeds.sine_squared")
    cell.editor.fill("bl.fro")
    cell.editor.press("Tab")
    expect(cell.editor).to_have_value("bl.from_")
    expect(cell.box).to_contain_text("from_pdf, from_scipy, from_seed")
    tab.keyboard.press("Escape")
    tab.keyboard.press("Tab")
    expect(cell.box.get_by_role("button", name="Run")).to_be_focused()


def test_a_phone_shows_long_lines_whole_and_has_no_reason_to_zoom(tab, cell):
    cell.editor.fill(f"x = 1  # {'long ' * 30}{'x' * 80}")
    assert cell.editor.evaluate(
        "area => area.scrollWidth <= area.clientWidth && area.scrollHeight <= area.clientHeight + 1"
    )
    assert tab.evaluate(OVERFLOWING) == []
    controls = tab.locator(".live-cell textarea, .live-bar button, .live-progress button")
    sizes = controls.evaluate_all("all => all.map(one => getComputedStyle(one).fontSize)")
    assert set(sizes) == {"16px"}


def test_output_stays_text_and_offered_markup_cannot_run(tab, cell):
    assert "<img src=x> $x$" in cell.run("print('<img src=x> $x$')")
    offered = '<b>bold</b><img src=x onerror="window.ran = 1"><script>window.ran = 1</script>'
    cell.run(f"class A:\n    def _repr_html_(self): return '{offered}'\nA()")
    assert cell.output.locator("b").count() == 1
    assert cell.output.locator("script, [src], [onerror]").count() == 0


@pytest.mark.matrix
def test_endless_printing_is_cut_off(cell):
    text = cell.run("while True:\n    print('again')")
    assert "cut off" in text and len(text) < 25_000


def test_stop_ends_a_loop_and_a_readers_explorer_outlives_it(tab, cell):
    bench = Cell(tab, "scratch")
    Cell(tab, "4.3").editor.fill(RIGHT)
    bench.run("explorers.workbench(my_seed)")
    cell.start("print('started')\nwhile True:\n    pass")
    cell.shows("started")
    cell.press("Stop")
    assert "Stopped" in cell.result() and "while True" in cell.editor.input_value()
    assert cell.run("6 * 7").strip() == "42"

    bench.output.locator("input[type=range]").press("End")
    expect(bench.output.locator(".explorer-readout")).to_contain_text("10,000", timeout=PATIENCE)
    y, g = read_curve(bench.output.locator(".explorer-panel", has_text="The density g"), "g(y)")
    assert_allclose(g, np.interp(y, [0, 1, 2, 3], [0, 0.5, 0.5, 0]), atol=0.01)


@pytest.mark.matrix
def test_an_endless_cell_above_is_named_and_then_passed_over(tab, cell):
    above = Cell(tab, "4.2")
    above.editor.fill("kept = 6\nwhile True:\n    pass")
    cell.start("kept * 7")
    tab.wait_for_function("benfordLive.cells.some(cell => cell.at?.line == 2)")
    expect(cell.box).to_contain_text("Running Exercise 4.2")
    cell.press("Stop")
    assert "Python was in Exercise 4.2, at line 2" in cell.result()
    shown = cell.run("kept * 7")
    assert "Exercise 4.2" in shown and shown.strip().endswith("42")
    above.press("Reset")


@pytest.mark.matrix
def test_a_loop_met_while_completing_is_named_and_any_stop_ends_it(tab):
    above, scratch = Cell(tab, "4.2"), Cell(tab, "scratch")
    above.editor.fill("kept = 6\nwhile True:\n    pass")
    scratch.editor.fill("kep")
    scratch.editor.press("Tab")
    tab.wait_for_function("benfordLive.cells.some(cell => cell.at?.line == 2)")
    scratch.start("kept * 7")
    expect(scratch.box).to_contain_text("Running Exercise 4.2")
    expect(above.box).to_contain_text("Running for the scratch cell")
    above.press("Stop")
    assert "Stopped" in scratch.result()
    assert scratch.run("kept * 7").strip().endswith("42")
    above.press("Reset")


@pytest.mark.matrix
def test_a_cell_of_the_books_that_was_stopped_is_tried_again(tab, cell):
    # The book's cell is made slow by a `print` that it finds above it.
    first = Cell(tab, "cell-1")
    start = first.editor.input_value()
    first.editor.fill(f"{start}\ndef print(*words):\n    while True:\n        pass")
    cell.start("terms.sum().round(6)")
    tab.wait_for_function(
        "benfordLive.cells.some(({at}) => at?.code.split('\\n')[at.line - 1].includes('by hand'))"
    )
    cell.press("Stop")
    assert "tries that again" in cell.result()
    first.press("Reset")
    assert cell.run("float(terms.sum().round(6))").strip() == "1.0"


@pytest.mark.matrix
def test_only_a_verdict_changes_a_tick_and_an_edit_dates_the_output(tab):
    first, answer = Cell(tab, "cell-1"), Cell(tab, "4.3")
    answer.run(RIGHT)
    first.editor.fill(first.editor.input_value() + ")")
    assert "NameError" in answer.run(RIGHT)
    expect(answer.box).to_contain_text("✓ Solved")
    first.press("Reset")
    answer.editor.fill(f"{RIGHT} ")
    expect(answer.box).to_contain_text("from before your edit")


@pytest.mark.matrix
def test_a_cell_whose_package_cannot_be_fetched_is_named_and_the_rest_runs(tab, cell):
    above = Cell(tab, "4.2")
    above.editor.fill("import pandas\npandas.Series([1])")
    tab.context.route("**/pandas-*", lambda route: route.abort())
    shown = cell.run("print(2 + 2)")
    assert "Exercise 4.2" in shown and "needs pandas" in shown and shown.strip().endswith("4")
    tab.context.unroute("**/pandas-*")
    assert cell.run("print(2 + 2)").strip() == "4"
    above.press("Reset")


def test_the_first_cell_as_the_last_release_stored_it_still_serves(tab):
    first, answer = Cell(tab, "cell-1"), Cell(tab, "4.3")
    first.editor.fill(
        "import math\nimport matplotlib.pyplot as plt\nimport numpy as np\n"
        "from scipy import integrate, stats\n\nimport benford_lib as bl\n"
        "from benford_lib import explorers, plots, seeds\n"
        "from benford_lib.exercises import check\n\nplots.use_book_style()"
    )
    assert "Exercise 4.3: right." in answer.run(RIGHT.replace("y / 2", "y / math.sqrt(4)"))
    expect(answer.box).to_contain_text("✓ Solved")
    assert "matplotlib" not in Cell(tab, "4.5").run("import sys\nprint(*sys.modules)")
    first.press("Reset")


@pytest.mark.matrix
def test_running_out_of_memory_is_reported_and_python_is_replaced(cell):
    hoard = "hoard = []\nwhile True:\n    hoard.append(np.empty(5 * 10**7))"
    assert "ran out of memory" in cell.run(hoard) and cell.editor.input_value() == hoard
    assert cell.run("np.ones(10**7).sum() == 10**7").strip() == "np.True_"


def test_every_kind_of_output_is_accessible_and_fits(tab, cell):
    cell.run(
        "import warnings\nwarnings.warn('careful')\nprint('once')\n"
        "display(bl.conformity(2.0 ** np.arange(200)))\nplots.seed(seeds.normal(), (-3, 3))\n1 / 0"
    )
    assert cell.output.inner_text().count("once") == 1  # though matplotlib was fetched midway
    for kind in ("table", "img", ".live-warning", ".live-error"):
        expect(cell.output.locator(kind)).to_be_visible()
    assert violations(tab, ".live-cell.tag_answer") == []
    assert tab.evaluate(OVERFLOWING) == []


def test_interact_works_with_the_pages_own_controls(cell):
    cell.run("from ipywidgets import interact\ninteract(lambda r: print('r is', r), r=(1, 5));")
    cell.shows("r is 3")
    cell.output.get_by_role("slider").press("End")
    cell.shows("r is 5")


def test_the_file_form_reads_a_workbook_that_cells_can_open_too(cell):
    cell.run("explorers.upload()")
    form, name = cell.output.locator(".file-form"), "sales.xlsx"
    result = form.locator(".file-result")
    file = {"name": name, "mimeType": "", "buffer": two_sheets()}
    form.locator("input[type=file]").set_input_files(file)
    expect(result).to_contain_text("First values: 12.0, 13.0", timeout=PATIENCE)
    form.get_by_label("Sheet").select_option("South")
    expect(result).to_contain_text("First values: 34.0, 35.0", timeout=PATIENCE)
    assert cell.run(f"import os\nos.path.getsize({name!r})").strip() == str(len(file["buffer"]))


@pytest.mark.matrix
def test_a_book_built_without_pyodide_loads_it_from_the_cdn(page, served, site, tmp_path):
    runtime.write_runtime(tmp_path, None)
    damaged = ["pyodide.asm.wasm"]

    def answer_from(folder):
        def answer(route):
            name = route.request.url.split("/")[-1]
            body = b"damaged" if name in damaged else (folder / name).read_bytes()
            route.fulfill(body=body, headers={"Access-Control-Allow-Origin": "*"})

        return answer

    page.context.route(f"{served}/python/*", answer_from(tmp_path))
    page.context.route(f"{pyodide.CDN}*", answer_from(site / runtime.FOLDER))
    skip_mathematics(page)
    page.goto(f"{served}/{CHAPTER}")
    answer = Cell(page, "4.3")
    assert "arrived damaged" in answer.run(RIGHT)
    damaged.clear()
    assert "Exercise 4.3: right." in answer.run(RIGHT)
