"""The real book, kept for use offline."""

import hashlib
import json
import re

import pytest
from hosting import serving
from playwright.sync_api import expect
from project import CHAPTERS, cells, facts
from reader import BROWSER_FLAGS, PATIENCE, Cell, skip_mathematics

from benford_book.site.browser import find_chromium, open_page

IN_PYTHONS_STORE = """async (name) => {
  const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
  return result((await result(indexedDB.open(name))).transaction("files").objectStore("files").getAllKeys());
}"""  # noqa: E501


def keep(page, home):
    page.goto(f"{home}/chapters/index.html")
    page.get_by_role("button", name="Keep this book offline").click()
    status = page.locator("#keep-offline").get_by_role("status")
    expect(status).to_have_text(re.compile("Available|complete"), timeout=PATIENCE)
    assert status.inner_text() == "Available offline."


def needing_scipy():
    """The chapter, number and solution of the first exercise that needs SciPy."""
    for chapter in CHAPTERS:
        for cell in cells(chapter, "code", "solution"):
            if facts(cell).get("needs_scipy"):
                return chapter.stem, re.search(r'check\("(.+?)"', cell.source)[1], cell.source


def test_the_list_has_every_page_and_was_made_after_the_last_change(site):
    files = json.loads((site / "offline/contents.json").read_bytes())["files"]
    pages = {path.relative_to(site).as_posix() for path in site.rglob("*.html")}
    assert {name for name in pages if not name.startswith("lite/")} <= files.keys()
    for name in (name for name in files if "://" not in name):
        assert hashlib.sha256((site / name).read_bytes()).hexdigest() == files[name]["sha256"], name


@pytest.mark.matrix
@pytest.mark.usefixtures("served")
def test_a_restarted_browser_with_no_server_solves_an_exercise(browser, site, tmp_path):
    def start_browser():
        found = {"args": [*BROWSER_FLAGS, "--disable-gpu"], **find_chromium()}
        context = browser.browser_type.launch_persistent_context(tmp_path, **found)
        context.set_default_timeout(PATIENCE)
        return context

    with serving(site.parent) as host, start_browser() as context:
        home = f"{host}/{site.name}"
        keep(context.pages[0], home)

    chapter, exercise, solution = needing_scipy()
    with start_browser() as context:
        page, faults = context.pages[0], []
        page.on("requestfailed", lambda request: faults.append(request.url))
        page.on("pageerror", lambda error: faults.append(str(error)))

        open_page(page, f"{home}/chapters/{chapter}.html")
        expect(page.locator("mjx-container").first).to_be_attached()
        assert f"{exercise}: right" in Cell(page, exercise).run(solution)
        scratch = Cell(page, "scratch")
        assert scratch.run("import sys\n'scipy' in sys.modules").strip() == "True"
        scratch.run("plt.plot([1, 2]);")
        expect(scratch.output.locator("img")).to_be_visible()
        kept_twice = page.evaluate(IN_PYTHONS_STORE, f"benford-book-runtime {home}/python/")
        assert kept_twice == ["pyodide-lock.json"]

        open_page(page, f"{home}/explorers/lognormal.html")
        expect(page.locator(".explorer-ready")).to_be_visible()
        open_page(page, f"{home}/slides/{CHAPTERS[0].stem}.html")
        expect(page.locator(".reveal.ready")).to_be_visible()
        page.goto(f"{home}/search.html?q=Kuiper")
        expect(page.locator("ul.search li").first).to_be_visible()
        assert faults == []


@pytest.mark.matrix
def test_jupyterlite_and_the_copy_each_keep_their_own_worker(page, served):
    keep(page, served)
    for _ in range(2):  # JupyterLite clears workers away when it first finds one in charge
        with page.expect_console_message(lambda said: "ServiceWorker was" in said.text):
            page.goto(f"{served}/lite/lab/index.html")
        page.wait_for_function("navigator.serviceWorker.controller?.scriptURL.includes('/lite/')")
    page.goto(f"{served}/offline/edition.txt")
    in_charge = page.evaluate("navigator.serviceWorker.controller?.scriptURL")
    assert in_charge == f"{served}/offline-worker.js"


@pytest.mark.matrix
def test_a_page_names_pythons_worker_so_that_both_get_one_edition(page, served):
    skip_mathematics(page)
    page.goto(f"{served}/chapters/04-seed-functions.html")
    page.evaluate(
        """() => Object.defineProperty(navigator.serviceWorker, "controller",
             { value: { postMessage: (message) => (window.told = message) } })"""
    )
    with page.expect_worker() as started:
        Cell(page, "4.3").editor.fill("c")
    assert page.evaluate("told") == {"worker": started.value.url}
