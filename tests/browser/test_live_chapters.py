"""Every cell of the book, and chapter 12's form, in one Pyodide.

Each run starts from an empty namespace, so each is as it would be if run first on a fresh page.
"""

import pytest
from accessibility import violations
from edits import SLIPS, SMALL_CHAPTER, agrees, as_earlier, edited, in_ipython
from playwright.sync_api import expect
from project import NOTEBOOKS, cells
from reader import PATIENCE, Cell, skip_mathematics, watched_tab
from uploads import two_sheets

# test_live_python.py takes each of these features once, in the Pyodide that it has started.
pytestmark = pytest.mark.matrix
# What Run would send from each cell but the scratch cell. A solution is sent as an answer.
REQUESTS = """() => benfordLive.cells.slice(0, -1).map((cell, i, all) => {
  const answer = cell.isSolution && all[i - 1].exercise ? all[i - 1] : cell;
  return {exercise: answer.exercise, blank: !!cell.exercise,
          request: {...answer.request(), key: cell.key, code: cell.code}};
})"""
RUN = """async request => {
  const shown = [];
  await benfordLive.askPython({}, request, ({kind, text, exercise, right}) =>
    kind == 'again' ? shown.splice(0) : shown.push({kind, text, exercise, right}));
  return shown;
}"""


@pytest.fixture(scope="module")
def tab(browser, served):
    with watched_tab(browser) as page:
        skip_mathematics(page)
        page.goto(f"{served}/chapters/12-real-data.html")
        yield page


@pytest.fixture
def form(tab):
    return tab.locator(".file-form")


def choose(form, name, content):
    file = {"name": name, "mimeType": "", "buffer": content}
    form.locator("input[type=file]").set_input_files(file)


def says(form, text):
    expect(form.locator(".file-result")).to_contain_text(text, timeout=PATIENCE)


def test_a_file_that_is_too_large_is_refused_before_it_is_read(tab, form, tmp_path):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(50_000_001)
    form.locator("input[type=file]").set_input_files(tmp_path / "huge.csv")
    says(form, "this page takes 50 MB")
    assert tab.workers == []


def test_a_column_is_picked_and_the_file_stays_here_as_text(tab, form):
    sent = []
    tab.context.on("request", lambda request: sent.append((request.method, request.url)))
    name, powers = "<i>cost</i> $1 $2", [3**k for k in range(200)]
    rows = [f"secret,{name}", *(f"{k},{power}" for k, power in enumerate(powers))]
    choose(form, "<b>mine.csv", "\n".join(rows).encode())
    says(form, "Choose a column")
    form.get_by_label("Column", exact=True).select_option(label=name)
    says(form, f"Column: {name}")
    ones = sum(str(power)[0] == "1" for power in powers)
    assert form.locator("tbody tr").first.inner_text().split()[:3] == ["1", str(ones), "60.2"]
    assert form.locator("i").count() == 0 and violations(tab, ".file-form") == []
    assert "200" in Cell(tab, "12.1").run("len(bl.read_column('<b>mine.csv', 1).values)")
    assert all(
        method == "GET" and "mine" not in url and "secret" not in url for method, url in sent
    )


def test_a_row_is_left_out_by_keyboard_and_the_next_file_starts_afresh(tab, form):
    choose(form, "old.csv", b"Report\n\nn;x\nChad;17\n<i>World</i>;7.800\nPeru;33")
    says(form, "Use “Decimal mark: point")
    form.get_by_text("If the file is read wrongly").click()
    form.get_by_label("Header line").fill("3")
    form.get_by_label("Header line").press("Enter")
    form.get_by_label("Decimal mark").select_option("comma, as in 1.234,5")
    form.get_by_label("7,800: <i>World</i> (line 5)").press("Space")
    says(form, "header=3")
    says(form, "leave_out=[5]")
    expect(form.get_by_label("Left out: <i>World</i>")).to_be_focused()
    assert violations(tab, ".file-form") == []
    choose(form, "new.csv", "\n".join(["x", *(f"{k}.5" for k in range(1, 201))]).encode())
    says(form, "n = 200")
    expect(form.get_by_label("Header line")).to_have_value("")
    expect(form.get_by_role("checkbox", checked=True)).to_have_count(0)


def test_a_dropped_workbook_offers_its_sheets_and_a_bad_file_replaces_the_report(tab, form):
    dropped = tab.evaluate_handle(
        """bytes => { const held = new DataTransfer();
        held.items.add(new File([new Uint8Array(bytes)], 'sales.xlsx')); return held }""",
        list(two_sheets()),
    )
    form.dispatch_event("drop", {"dataTransfer": dropped})
    says(form, "First values: 12.0, 13.0")
    form.get_by_label("Sheet").select_option("South")
    says(form, "First values: 34.0, 35.0")
    choose(form, "scan.pdf", b"%PDF-1.7")
    says(form, "Error")
    assert form.locator("table").count() == 0


@pytest.mark.parametrize("chapter", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_cell_passes_and_every_answer_cell_accepts_its_solution(tab, page, served, chapter):
    skip_mathematics(page)
    page.goto(f"{served}/chapters/{chapter.stem}.html")
    runs = page.evaluate(REQUESTS)
    assert [run["request"]["code"] for run in runs] == [c.source for c in cells(chapter, "code")]
    faults, solved = [], set()
    for run in runs:
        shown = tab.evaluate(RUN, run["request"])
        for message in shown:
            if message["kind"] in ("error", "warning", "above", "needs-notebook"):
                faults.append((run["request"]["key"], message["text"]))
            if message["kind"] == "verdict" and message["exercise"] == run["exercise"]:
                assert not (run["blank"] and message["right"])
                solved |= {run["exercise"]} if message["right"] else set()
    assert faults == []
    assert solved == {run["exercise"] for run in runs if run["blank"]}
    assert len(solved) == len(cells(chapter, tag="answer"))


def test_random_edits_show_in_pyodide_what_they_show_in_ipython(tab):
    notebooks = [edited(SMALL_CHAPTER, SLIPS, seed) for seed in range(1000, 1020)]
    for notebook, expected in zip(notebooks, in_ipython(notebooks), strict=True):
        for i, cell in enumerate(notebook):
            request = {"action": "run", "key": "key", "earlier": as_earlier(notebook[:i]), **cell}
            shown = tab.evaluate(RUN, request)
            assert agrees(shown, expected[i]), (notebook[: i + 1], shown)
