"""From a chapter's page to JupyterLite, with nothing installed and no outside request."""

import re

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup, SoupStrainer
from drawn import read_curve
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from project import CHAPTERS, ROOT, cells
from reader import WASM_GC, skip_mathematics
from scipy import stats

from benford_book import explorers

pytestmark = pytest.mark.slow
CHAPTER = "02-benford-random-variables"
PROBLEM_SET = ROOT / "coursework/source/ps1/ps1.ipynb"
NOTEBOOK = "window.jupyterapp?.shell.currentWidget"
KERNEL = f"{NOTEBOOK}?.sessionContext?.session?.kernel"
PATIENCE = 400_000
# Where nothing is run, this spares each notebook the start of Python.
NO_PYTHON = "Worker = class extends EventTarget { postMessage() {} terminate() {} }"
# The service worker is ready only once the notebook has asked for its kernel.
LATE_SERVICE_WORKER = f"""{{
  const register = navigator.serviceWorker.register.bind(navigator.serviceWorker);
  navigator.serviceWorker.register = async (address) => {{
    const pause = (ms) => new Promise((done) => setTimeout(done, ms));
    while (!{NOTEBOOK}?.context?.isReady) await pause(100);
    await pause(3000);  // time for a kernel that does not wait to start without it
    return register(address);
  }};
}}"""


def command(page, name, **arguments):
    page.evaluate(
        "async (call) => void (await jupyterapp.commands.execute(...call))", [name, arguments]
    )


def printed(page, code):
    script = f"""async (code) => {{
        const run = {KERNEL}.requestExecute({{ code }});
        let text = "";
        run.onIOPub = ({{ content }}) => {{ text += content.text ?? content.evalue ?? ""; }};
        await run.done;
        return text.trim();
    }}"""
    return page.evaluate(script, code)


def upload(page, *files):
    with page.expect_file_chooser() as chooser:
        page.get_by_title("Upload Files").first.click()
    chooser.value.set_files(files)
    for file in files:
        listed(page, file.name).wait_for()


def listed(page, name):
    return page.locator(".jp-DirListing-itemText", has_text=name)


def download(page, folder):
    page.get_by_role("menuitem", name="File", exact=True).click()
    with page.expect_download() as started:
        page.get_by_role("menuitem", name="Download", exact=True).click()
    started.value.save_as(file := folder / started.value.suggested_filename)
    return file


@pytest.fixture
def lite(page):
    page.set_default_timeout(PATIENCE)
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))  # its workers' too
    yield page
    assert not [url for url in asked if url.startswith("http") and "//127.0.0.1:" not in url]


def open_from_its_page(lite, served):
    skip_mathematics(lite)
    lite.goto(f"{served}/chapters/{CHAPTER}.html")
    lite.get_by_role("link", name="Open in JupyterLite").first.click()
    lite.locator("strong", has_text="your work is kept").wait_for()
    lite.add_style_tag(content="* { animation-duration: 0s !important }")  # spinners are costly
    lite.wait_for_function(f"{KERNEL}?.status == 'idle'", polling=500)


def test_a_chapter_opens_with_the_library_sliders_and_uploads(lite, served, tmp_path):
    open_from_its_page(lite, served)
    (data := tmp_path / "from Excel.csv").write_bytes("Größe\r\n12 €\r\n30 €".encode("cp1252"))
    upload(lite, data)
    reading = f"print(int(sum(bl.read_column({data.name!r}, 'Größe').values)))"
    assert printed(lite, f"import benford_lib as bl\n{reading}") == "42"

    command(lite, "notebook:insert-cell-above")
    code = "import ipywidgets\n(slider := ipywidgets.IntSlider(5))"
    lite.evaluate(
        f"(code) => {NOTEBOOK}.content.activeCell.model.sharedModel.setSource(code)", code
    )
    command(lite, "notebook:run-cell")
    slider = lite.get_by_role("slider")
    slider.press("ArrowLeft")
    expect(slider).to_be_focused()
    expect(lite.locator(".widget-readout")).to_have_text("4")


@pytest.mark.matrix
def test_a_student_runs_a_chapter_and_works_on_uploaded_files(lite, served, tmp_path):
    open_from_its_page(lite, served)
    command(lite, "notebook:run-all-cells")
    ran = [
        c
        for c in nbformat.from_dict(lite.evaluate(f"{NOTEBOOK}.model.toJSON()")).cells
        if "outputs" in c
    ]
    outputs = [output for cell in ran for output in cell.outputs]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    assert all(cell.execution_count for cell in ran)
    verdicts = [o.text for o in outputs if o.get("text", "").startswith("Exercise")]
    assert verdicts and all("not answered yet" in verdict for verdict in verdicts)

    lognormal = lite.locator(".explorer", has_text="A lognormal, narrow and wide")
    before = lognormal.locator(".explorer-readout").inner_text()
    slider = lognormal.get_by_role("slider").first
    slider.press("ArrowLeft")
    expect(slider).to_be_focused()
    expect(lognormal.locator(".explorer-readout")).not_to_have_text(before, timeout=PATIENCE)
    slider.press("End")
    at_the_end = explorers.lognormal().readout(sigma=0.8)
    expect(lognormal.locator(".explorer-readout")).to_have_text(at_the_end, timeout=PATIENCE)
    y, g = read_curve(lognormal, "g(y)")
    assert_allclose(g, stats.norm(0.5, 0.8).pdf(y), atol=0.02)  # under a pixel

    amounts = np.arange(101, 200)
    rows = ["Größe", *(f"{amount} €" for amount in amounts)]
    (data := tmp_path / "from Excel.csv").write_bytes("\r\n".join(rows).encode("cp1252"))
    upload(lite, data)
    reading = f"print(int(sum(bl.read_column({data.name!r}, 'Größe').values)))"
    assert printed(lite, reading) == str(amounts.sum())


@pytest.mark.matrix
def test_work_can_be_handed_in_and_survives_getting_a_fresh_copy(lite, address, tmp_path):
    def write_and_download(name, words):
        command(lite, "docmanager:open", path=name)
        lite.evaluate(f"() => {NOTEBOOK}.context.ready")
        lite.evaluate(f"(text) => {NOTEBOOK}.model.cells.get(0).sharedModel.setSource(text)", words)
        command(lite, "docmanager:save")
        return nbformat.read(download(lite, tmp_path / "downloads"), as_version=4).cells

    lite.add_init_script(NO_PYTHON)
    lite.goto(f"{address}/lite/lab/index.html")
    listed(lite, CHAPTER).wait_for()
    write_and_download(f"{CHAPTER}.ipynb", "# my notes")
    lite.evaluate(f"() => {NOTEBOOK}.context.rename('mine.ipynb')")
    lite.reload()
    listed(lite, "mine.ipynb").wait_for()
    first_cell = """async (name) => [(await jupyterapp.serviceManager.contents.get(name,
        { content: true })).content.cells[0].source].flat().join("")"""
    assert lite.evaluate(first_cell, "mine.ipynb") == "# my notes"
    assert "Set-up: run this first" in lite.evaluate(first_cell, f"{CHAPTER}.ipynb")

    folder = lite.evaluate("jupyterapp.serviceManager.contents.newUntitled({ type: 'directory' })")
    command(lite, "filebrowser:go-to-path", path=folder["path"])
    (data := tmp_path / "amounts.txt").write_bytes("12 €\n".encode())
    upload(lite, PROBLEM_SET, data)
    first, *rest = write_and_download(f"{folder['path']}/{PROBLEM_SET.name}", "my answer")
    assert first.source == "my answer" and (tmp_path / "downloads" / PROBLEM_SET.name).exists()
    for ours, theirs in zip(rest, cells(PROBLEM_SET)[1:], strict=True):
        assert ours.source == theirs.source
        assert ours.metadata.get("nbgrader") == theirs.metadata.get("nbgrader")

    command(lite, "docmanager:open", path=f"{folder['path']}/{data.name}")
    lite.evaluate(f"() => {NOTEBOOK}.context.ready")
    assert lite.evaluate(f"{NOTEBOOK}.context.model.toString()") == "12 €\n"
    assert download(lite, tmp_path / "downloads").read_bytes() == data.read_bytes()


@pytest.mark.parametrize("chapter", CHAPTERS, ids=lambda path: path.stem)
def test_each_chapter_links_to_itself(site, chapter):
    page = (site / f"chapters/{chapter.stem}.html").read_text(encoding="utf-8")
    (link,) = BeautifulSoup(page, "html.parser", parse_only=SoupStrainer("a")).select(".lite-link")
    assert link["href"] == f"../lite/lab/index.html?path={chapter.name}"
    assert "<details>" in (site / "lite/files" / chapter.name).read_text(encoding="utf-8")


def test_from_disk_the_link_says_why_it_cannot_work(page, site):
    skip_mathematics(page)
    page.goto(address := (site / f"chapters/{CHAPTER}.html").as_uri())
    expect(page.locator(".lite-from-disk")).to_be_visible()
    page.locator(".lite-link").click(force=True)
    assert page.url == address


@pytest.mark.matrix
def test_a_problem_set_opens_with_its_data_and_can_be_checked_and_handed_in(lite, served, tmp_path):
    lite.add_init_script(LATE_SERVICE_WORKER)
    lite.goto(f"{served}/chapters/problem-sets.html")
    lite.get_by_role("link", name="Open in JupyterLite").first.click()
    lite.wait_for_function(f"{KERNEL}?.status == 'idle'", polling=500)
    lite.add_style_tag(content="* { animation-duration: 0s !important }")
    answers = {c.id: c.source for c in cells(PROBLEM_SET) if c.id in ("answer-2a", "answer-2b")}
    write = f"""(answers) => [...{NOTEBOOK}.model.cells].forEach(
        (cell) => answers[cell.id] && cell.sharedModel.setSource(answers[cell.id]))"""
    lite.evaluate(write, answers)
    command(lite, "docmanager:save")

    report = printed(lite, cells(PROBLEM_SET)[-1].source)
    passing = re.findall(r"^(\d\w) +passes", report, re.M)
    assert passing == ["2a", "2b"], report  # 2(b) reads the data file
    replace = "for n in 'ab': Path(n).write_text(n)\nPath('a').replace('b')"
    read = "print(Path('b').read_text())"
    assert printed(lite, f"from pathlib import Path\n{replace}\n{read}") == "a"
    assert printed(lite, WASM_GC) == "True"  # only WebKit goes without
    # The notice's warning, and its two ways round.
    last = "print((2**np.arange(40))[-1], int((2.0**np.arange(40))[-1]), 2**39)"
    assert printed(lite, f"import numpy as np\n{last}").split() == ["0", *[str(2**39)] * 2]
    handed_in = download(lite, tmp_path)
    assert handed_in.name == "ps1.ipynb"
    assert answers.items() <= {cell.id: cell.source for cell in cells(handed_in)}.items()


@pytest.mark.matrix
def test_on_a_phone_renamed_work_is_found_again_and_never_replaced(lite, address):
    def opens(path):
        lite.wait_for_function(
            f"(path) => {NOTEBOOK}?.context?.isReady && {NOTEBOOK}.context.path == path",
            arg=path,
            polling=200,
        )

    def write(text):
        lite.evaluate(f"(text) => {NOTEBOOK}.model.cells.get(0).sharedModel.setSource(text)", text)

    def rename(name):
        lite.evaluate("void jupyterapp.commands.execute('docmanager:rename')")
        lite.locator(".jp-FileDialog input").fill(name)
        lite.keyboard.press("Enter")

    link, mine = f"{address}/lite/lab/index.html?path=ps1/ps1.ipynb", "ps1/mine.ipynb"
    lite.set_viewport_size({"width": 390, "height": 844})
    lite.add_init_script(NO_PYTHON)
    lite.goto(link)
    opens("ps1/ps1.ipynb")
    write("# my work")
    widget = {"application/vnd.jupyter.widget-view+json": {"model_id": "gone"}}
    output = {"output_type": "display_data", "data": widget, "metadata": {}}
    cell = {"cell_type": "code", "source": "", "outputs": [output]}
    lite.evaluate(f"(cell) => void {NOTEBOOK}.model.sharedModel.insertCell(1, cell)", cell)
    command(lite, "docmanager:save")
    rename("mine.ipynb")
    opens(mine)

    lite.goto(link)
    opens(mine)
    expect(lite.get_by_text("To bring these controls back")).to_be_visible()
    expect(listed(lite, "mystery.csv")).to_have_count(1)
    expect(listed(lite, "mystery.csv")).to_be_hidden()

    command(lite, "docmanager:open", path="ps1/ps1.ipynb")
    opens("ps1/ps1.ipynb")
    rename("mine.ipynb")
    expect(lite.get_by_text("already exists")).to_be_visible()
    lite.reload()
    opens("ps1/ps1.ipynb")
    command(lite, "docmanager:open", path=mine)
    opens(mine)
    assert lite.evaluate(f"{NOTEBOOK}.model.cells.get(0).sharedModel.source") == "# my work"

    # As if a second tab had saved it, a minute after this one read it.
    lite.evaluate(
        """async (path) => {
          const storage = await jupyterapp.serviceManager.contents._defaultDrive.storage;
          const last_modified = new Date(Date.now() + 60000).toISOString();
          await storage.setItem(path, { ...(await storage.getItem(path)), last_modified });
        }""",  # noqa: E501
        mine,
    )
    write("# stale")
    lite.evaluate("void jupyterapp.commands.execute('docmanager:save')")
    expect(lite.locator(".jp-Dialog")).to_contain_text("File Changed")
    expect(lite.get_by_role("button", name="Cancel")).to_be_focused()
