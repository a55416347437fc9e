"""A runtime that has been fetched once starts again with no network."""

import hashlib
import json

import pytest
from hosting import serving
from playwright.sync_api import expect
from reader import PATIENCE, WASM_GC, Cell, skip_mathematics

from benford_book.notebooks.lite.app import loader
from benford_book.python_in_page import script

WORKER = script.for_the_worker()
LOCK = "pyodide-lock.json"
# A stand-in for Pyodide, which starts at once, and answers with the text of the wheel it loaded.
PYODIDE = """self.loadPyodide = async () => {
  let wheel;
  const handle = () => JSON.stringify({ wheel, platform: navigator.platform });
  return {
    loadedPackages: {},
    loadPackage: async () => (wheel = await (await fetch("/library.whl")).text()),
    pyimport: () => ({ start: () => handle, path_importer_cache: {} }),
  };
};"""
START = """async ([source, runtime]) => {
  const worker = new Worker(URL.createObjectURL(new Blob([source])));
  const ask = (message) => new Promise((done) => {
    worker.onmessage = ({ data }) => data.reply && done(data.reply);
    worker.postMessage(message);
  });
  const started = await ask({ runtime, first: "library" });
  const reply = started.broken ? started : await ask({ request: {}, files: [] });
  worker.terminate();
  return reply;
}"""
IN_STORE = """async ([name, spoil]) => {
  const result = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
  const store = (await result(indexedDB.open(name))).transaction("files", "readwrite").objectStore("files");
  if (spoil) await result(store.put(new TextEncoder().encode("spoilt").buffer, spoil));
  return result(store.getAllKeys());
}"""  # noqa: E501


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


class Host:
    """A made-up site, which Playwright serves from `files` with nothing sent to any network."""

    def __init__(self, page, home):
        self.page, self.home, self.files, self.asked = page, home, {}, []
        self.publish("first")
        page.context.route(f"{home}*", self._answer)
        page.goto(f"{home}index.html")

    def publish(self, wheel):
        def facts(text):
            return {"size": len(text), "sha256": sha256(text)}

        core = {"pyodide.js": PYODIDE, "pyodide.asm.js": "// nothing"}
        library = {"file_name": "library.whl", "depends": [], "imports": [], **facts(wheel)}
        lock = {
            "core": {"home": "", "files": {name: facts(text) for name, text in core.items()}},
            "packages": {"library": library},
        }
        self.files = core | {"index.html": "", "library.whl": wheel, LOCK: json.dumps(lock)}

    def _answer(self, route):
        self.asked.append(name := route.request.url.removeprefix(self.home))
        if name not in self.files:
            route.abort()
        elif self.files[name] is not None:  # None is a request that is never answered
            route.fulfill(body=self.files[name], content_type="text/html")

    def start(self, prelude=""):
        self.asked.clear()
        return self.page.evaluate(START, [prelude + WORKER, self.home])

    def kept(self, spoil=None):
        return self.page.evaluate(IN_STORE, [f"benford-book-runtime {self.home}", spoil])


@pytest.fixture(
    params=["https://book.test/", pytest.param("http://book.test/", marks=pytest.mark.matrix)]
)
def host(page, request):
    return Host(page, request.param)


def test_a_second_start_fetches_only_the_lock_and_a_third_needs_nothing(host):
    assert host.start()["wheel"] == "first"
    assert host.start()["wheel"] == "first" and host.asked == [LOCK]
    host.files.clear()
    assert host.start()["wheel"] == "first"


def test_a_rebuilt_wheel_replaces_the_old_one(host):
    host.start()
    before = set(host.kept())
    host.publish("later")  # of the same name and size
    assert host.start()["wheel"] == "later" and host.asked == [LOCK, "library.whl"]
    assert set(host.kept()) == before - {sha256("first")} | {sha256("later")}


def test_an_update_that_is_cut_short_leaves_the_old_runtime_whole(host):
    host.start()
    host.publish("later")
    del host.files["library.whl"]
    assert host.start()["broken"] == "download"
    host.files.clear()
    assert host.start()["wheel"] == "first"


def test_two_books_on_one_host_keep_their_own_runtimes(host):
    host.start()
    other = Host(host.page, f"{host.home}other/")
    other.publish("other")
    assert other.start()["wheel"] == "other"
    host.files.clear()
    assert host.start()["wheel"] == "first"


def test_a_damaged_copy_is_fetched_again(host):
    host.start()
    host.kept(spoil=sha256("first"))
    assert host.start()["wheel"] == "first" and "library.whl" in host.asked


@pytest.mark.parametrize("lock", ["<html>Sign in to this network</html>", None])
def test_a_network_that_answers_wrongly_or_never_counts_as_none(page, lock):
    host = Host(page, "https://book.test/")
    host.start()
    host.files[LOCK] = lock
    hurry = "const wait = setTimeout; self.setTimeout = (then, ms) => wait(then, ms / 20);"
    assert host.start(hurry)["wheel"] == "first"


@pytest.mark.parametrize(
    "refusal",
    [
        "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError') };",
        "IDBObjectStore.prototype.put = function () { this.transaction.abort(); return {} };",
    ],
    ids=["forbidden", "full"],
)
def test_python_starts_where_nothing_can_be_kept(page, refusal):
    host = Host(page, "https://book.test/")
    for _ in range(2):
        assert host.start(refusal)["wheel"] == "first" and "library.whl" in host.asked


@pytest.mark.parametrize(
    ("agent", "mended"),
    [
        ("(Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.4 Safari/605.1.15", True),
        ("(iPad) AppleWebKit/605.1.15 (KHTML, like Gecko) CriOS/135.0 Safari/604.1", True),
        ("(Macintosh) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/135.0 Safari/537.36", False),
        ("(Macintosh; rv:137.0) Gecko/20100101 Firefox/137.0", False),
    ],
)
def test_both_workers_tell_pyodide_that_safari_may_be_an_ipad(page, agent, mended):
    host = Host(page, "https://book.test/")
    prelude = f"Object.defineProperty(navigator, 'userAgent', {{ value: 'Mozilla/5.0 {agent}' }});"
    lite = loader()
    assert (host.start(prelude)["platform"] == "iPad") is mended
    assert (
        page.evaluate(f"() => {{ {prelude}{lite}; return navigator.platform }}") == "iPad"
    ) is mended


@pytest.mark.usefixtures("served")
@pytest.mark.matrix
def test_scipy_comes_when_needed_and_then_python_needs_no_server(browser, site):
    gamma = "from scipy.special import gamma\nprint(int(gamma(6)))"
    with browser.new_context() as context:
        context.set_default_timeout(PATIENCE)
        asked = []
        context.on("request", lambda request: asked.append(request.url))
        fourth, second = context.new_page(), context.new_page()
        cell = Cell(fourth, "4.3")
        with serving(site) as home:
            for page, name in (
                (second, "02-benford-random-variables"),
                (fourth, "04-seed-functions"),
            ):
                skip_mathematics(page)
                page.goto(f"{home}/chapters/{name}.html")
            assert "right." in cell.run('check("4.3", lambda y: np.clip(y / 2, 0, 1))')
            assert any("/numpy-" in url for url in asked)
            assert not any("/scipy-" in url or "/openblas-" in url for url in asked)
            assert cell.run(gamma).strip() == "120"
            assert cell.run(WASM_GC).strip() == "True"  # only WebKit goes without

        cell.start("print('started')\nwhile True:\n    pass")
        cell.shows("started")
        cell.press("Stop")
        assert "Stopped" in cell.result()
        assert cell.run(gamma).strip() == "120"
        assert Cell(second, "2.5").run("6 * 7").strip() == "42"


@pytest.mark.matrix
def test_typing_alone_imports_all_that_a_first_verdict_needs(page, served):
    skip_mathematics(page)
    page.goto(f"{served}/chapters/04-seed-functions.html")
    cell, modules = Cell(page, "4.3"), "pyodide.runPython('import sys; list(sys.modules)').toJs()"
    with page.expect_worker() as started:
        cell.editor.fill("c")
    expect(page.locator(".live-status")).to_contain_text("Starting", timeout=PATIENCE)
    assert page.evaluate("document.querySelector('.live-status progress').hidden")
    expect(page.locator(".live-status")).to_be_hidden(timeout=PATIENCE)
    while started.value.evaluate("importsAhead.length"):
        page.wait_for_timeout(100)
    before = started.value.evaluate(modules)
    answer = 'assert_allclose(1, 1)\nexplorers\ncheck("4.3", lambda y: np.clip(y / 2, 0, 1))'
    assert "4.3: right" in cell.run(answer)
    assert set(started.value.evaluate(modules)) - set(before) == set()
