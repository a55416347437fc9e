"""A verdict from Python in the page, beside bare Pyodide; and the weight of a chapter."""

import gzip
import statistics
import time
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import urlsplit

import nbformat
from playwright.sync_api import Browser, Page

from benford_book.site.browser import chromium, open_page
from tests.hosting import serving

from .timing import report

SITE = Path("_build/html")
CHAPTERS = sorted(Path("chapters").glob("[0-9]*.ipynb"))
# An exercise that needs no SciPy.
_FIRST = "04-seed-functions", "4.3", 'check("4.3", lambda y: np.clip(y / 2, 0, 1))'

# In a worker, as in the page, and with the packages fetched while the core starts.
_BARE = """home => new Promise(done => {
  const code = `importScripts("${home}pyodide.js");
    loadPyodide({indexURL: "${home}", packages: ["numpy"]}).then(python => {
      python.runPython("import numpy");
      postMessage(0);
    })`;
  const start = performance.now();
  new Worker(URL.createObjectURL(new Blob([code]))).onmessage = () =>
    done((performance.now() - start) / 1000);
})"""
# From the first touch of the editor until the run has ended.
_VERDICT = """async ([exercise, code]) => {
  const cell = benfordLive.cells.find(cell => cell.exercise == exercise);
  const area = cell.box.querySelector("textarea"), start = performance.now();
  area.value = code;
  area.dispatchEvent(new Event("input"));
  await cell.run();
  if (!cell.solved) throw new Error(cell.output.textContent);
  return (performance.now() - start) / 1000;
}"""
_TYPING_SECONDS = 20


def run() -> None:
    with serving(SITE) as home, chromium() as browser:
        _first_verdict(browser, home)
        _verdict_after_typing(browser, home)
        _later_verdicts(browser, home)
        _weight(browser, home)


def _cold(browser: Browser, home: str, chapter: str) -> Page:
    page = open_page(browser.new_page(), f"{home}/chapters/{chapter}.html")
    time.sleep(1)  # let the page finish its own work
    return page


def _cold_start(browser: Browser, home: str, script: str, argument: object) -> tuple[float, float]:
    """The seconds that `script` reports on a cold page, and the megabytes that it fetches."""
    fetched: list[str] = []
    with _cold(browser, home, _FIRST[0]) as page:
        page.context.on("request", lambda request: fetched.append(request.url))
        seconds = page.evaluate(script, argument)
    return seconds, sum(file.stat().st_size for file in _files(fetched, home)) / 1e6


def _files(addresses: Iterable[str], home: str) -> list[Path]:
    return [SITE / urlsplit(url).path[1:] for url in addresses if url.startswith(home)]


def _first_verdict(browser: Browser, home: str) -> None:
    rounds = [
        _cold_start(browser, home, _VERDICT, list(_FIRST[1:]))
        + _cold_start(browser, home, _BARE, f"{home}/python/")
        for _ in range(5)
    ]
    ours, our_size, bare, bare_size = map(statistics.median, zip(*rounds, strict=True))
    measured = (
        f"{ours / bare:.2f} times its time ({ours:.1f} s against {bare:.1f} s), "
        f"fetching {our_size:.1f} MB against {bare_size:.1f} MB"
    )
    work = "A first verdict, beside bare Pyodide with NumPy"
    report(work, measured, "at most 1.3", ours <= 1.3 * bare)


def _verdict_after_typing(browser: Browser, home: str) -> None:
    chapter, exercise, code = _FIRST
    times = []
    for _ in range(3):
        with _cold(browser, home, chapter) as page:
            page.locator(f'.live-cell:has([data-exercise="{exercise}"]) textarea').fill(code[0])
            time.sleep(_TYPING_SECONDS)
            times.append(page.evaluate(_VERDICT, [exercise, code]))
    measured = f"median {statistics.median(times):.2f} s, slowest {max(times):.2f} s"
    report(f"A first verdict, {_TYPING_SECONDS} s after the first key", measured)


def _later_verdicts(browser: Browser, home: str) -> None:
    times = []
    for path in CHAPTERS:
        cells = [c for c in nbformat.read(path, as_version=4).cells if c.cell_type == "code"]
        with _cold(browser, home, path.stem) as page:
            exercises = page.evaluate("benfordLive.cells.map(cell => cell.exercise)")
            solved = [(e, c.source) for e, c in zip(exercises, cells[1:], strict=False) if e]
            times += [page.evaluate(_VERDICT, list(pair)) for pair in solved[:1] + solved][1:]
    median = statistics.median(times)
    measured = f"median of {len(times)} exercises {median:.2f} s, slowest {max(times):.1f} s"
    report("A later verdict in the page", measured, "median under 0.5 s", median < 0.5)


def _weight(browser: Browser, home: str) -> None:
    def transferred(chapter: Path) -> int:
        fetched: set[str] = set()
        with browser.new_page() as page:
            page.on("response", lambda reply: fetched.add(reply.url) if reply.ok else None)
            open_page(page, f"{home}/chapters/{chapter.stem}.html")
        return sum(len(gzip.compress(file.read_bytes(), 6)) for file in _files(fetched, home))

    heaviest = max(map(transferred, CHAPTERS)) / 1e6
    measured = f"heaviest {heaviest:.2f} MB"
    report("A chapter that is only read, gzipped", measured, "under 0.8 MB", heaviest < 0.8)
