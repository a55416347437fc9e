"""The offline copy's rules, on a made-up site of a few files."""

import hashlib
import json
import re
import threading

import pytest
from accessibility import violations
from playwright.sync_api import expect

from benford_book.offline import write_offline
from benford_book.site.serve import server

matrix = pytest.mark.matrix
PAGE = """<!doctype html><html lang="en"><head><title>Book</title><link rel="icon" href="data:,">
</head><body><h1>{edition}</h1><div id="keep-offline"></div></body></html>"""
FETCH = "name => fetch(name).then(reply => reply.text(), () => 'failed')"
# Python in the page fetches its lock file from a worker like this one.
FETCH_IN_A_WORKER = """name => new Promise(done => {
  const code = `(${FETCH})("${new URL(name, location)}").then(postMessage)`;
  const worker = URL.createObjectURL(new Blob([code]));
  navigator.serviceWorker.controller.postMessage({ worker });
  new Worker(worker).onmessage = ({ data }) => done(data);
})""".replace("FETCH", FETCH)
STORED = """async () => {
  const copies = (await caches.keys()).filter(name => !name.includes("-tabs "));
  const keys = await Promise.all(copies.map(async name => (await caches.open(name)).keys()));
  return keys.flat().map(key => key.url.split("/").pop());
}"""
WORKERS = "async () => (await navigator.serviceWorker.getRegistrations()).map(each => each.scope)"


def sha256(text):
    return hashlib.sha256(text.encode()).hexdigest()


class Host:
    """A book under a sub-path, on a server that can drop every connection, or hold one file."""

    def __init__(self, folder):
        self.site, self.online, self.asked, self.held = folder / "book", True, [], None
        self.released = threading.Event()
        self.server = server(folder)
        self.server.verify_request = lambda *_: self.online
        self.home = f"http://127.0.0.1:{self.server.server_port}/book/"
        host = self

        class Handler(self.server.RequestHandlerClass.func):
            def do_GET(self):
                host.asked.append(name := self.path.removeprefix("/book/").partition("?")[0])
                if name == host.held:
                    host.released.wait()
                super().do_GET()

        self.server.RequestHandlerClass = lambda *request: Handler(*request, directory=folder)
        self.publish("first")

    def publish(self, edition):
        wheel = {"file_name": "big.whl", "size": 2_500_000, "sha256": sha256("w" * 2_500_000)}
        lock = {"core": {"home": "", "files": {}}, "packages": {"big": wheel}}
        files = {
            "index.html": PAGE.format(edition=edition),
            "chapters/index.html": PAGE.format(edition=edition),
            "chapters/größe 1.html": PAGE.format(edition=edition),
            "late.txt": edition,
            "lite/large.js": "left out",
            "python/big.whl": "w" * wheel["size"],
            "python/pyodide-lock.json": json.dumps(lock),
        }
        for name, text in files.items():
            (self.site / name).parent.mkdir(parents=True, exist_ok=True)
            (self.site / name).write_text(text, encoding="utf-8")
        write_offline(self.site, "chapters/index")


@pytest.fixture
def host(tmp_path, page):
    host = Host(tmp_path)
    with host.server:
        threading.Thread(target=host.server.serve_forever, args=[0.02], daemon=True).start()
        page.goto(f"{host.home}chapters/index.html")
        yield host
        host.released.set()
        host.server.shutdown()


def press(page, name, then):
    page.get_by_role("button", name=name).click()
    expect(page.get_by_role("status")).to_contain_text(then)


def keep(page):
    press(page, "Keep this book offline (3 MB)", then="Available offline.")


def edition_at(page, address):
    page.goto(address)
    return page.inner_text("h1")


def test_nothing_is_fetched_until_asked_and_then_no_page_needs_the_host(host, page):
    expect(page.get_by_role("button")).to_have_text("Keep this book offline (3 MB)")
    assert host.asked == ["chapters/index.html", "offline/button.js"]
    assert page.evaluate(STORED) == page.evaluate(WORKERS) == []
    keep(page)
    assert "lite/large.js" not in host.asked
    host.online = False
    for name in ("", "chapters/", "chapters/größe 1.html?highlight=seed#top", "chapters/größe 1"):
        assert edition_at(page, host.home + name) == "first"
    assert page.evaluate(FETCH, "../late.txt?v=1") == "first"
    assert edition_at(page, f"{host.home}absent.html") == "Not available offline"


@matrix
@pytest.mark.parametrize("fetch", [FETCH, FETCH_IN_A_WORKER], ids=["page", "worker"])
def test_online_is_the_newest_edition_and_a_page_never_mixes_two(host, page, fetch):
    keep(page)
    host.publish("later")
    assert edition_at(page, host.home) == page.evaluate(fetch, "late.txt") == "later"
    host.online = False
    assert page.evaluate(fetch, "late.txt") == "failed"

    assert edition_at(page, host.home) == "first"
    host.online = True
    session = page.context.new_cdp_session(page)
    session.send("ServiceWorker.enable")
    session.send("ServiceWorker.stopAllWorkers")  # as the browser does when one is idle
    assert page.evaluate(fetch, "late.txt") == "first"


@matrix
def test_an_update_fetches_what_changed_and_one_cut_short_leaves_the_copy_whole(host, page):
    keep(page)
    host.publish("later")
    host.asked.clear()
    page.reload()
    expect(page.get_by_role("status")).to_have_text("Available offline, in an older edition.")
    assert "late.txt" not in host.asked
    (host.site / "late.txt").unlink()
    press(page, "Update the copy (1 MB)", then="the site answered 404 for late.txt")
    host.online = False
    assert edition_at(page, f"{host.home}chapters/") == "first"
    assert page.evaluate(FETCH, "../late.txt") == "first"

    host.online = True
    host.publish("later")
    page.reload()
    press(page, "Update the copy", then="Available offline.")
    assert "python/big.whl" not in host.asked and sha256("first") not in page.evaluate(STORED)
    host.online = False
    assert edition_at(page, host.home) == page.evaluate(FETCH, "late.txt") == "later"


@matrix
def test_a_stopped_download_is_resumed_after_a_reload(host, page):
    host.held = "late.txt"
    press(page, "Keep this book", then="Downloading")
    expect(page.get_by_text("3 MB of 3 MB")).to_be_visible()
    while sha256("w" * 2_500_000) not in page.evaluate(STORED):
        pass
    assert violations(page, "#keep-offline") == []
    press(page, "Stop", then="The download was stopped. The copy is not complete.")
    expect(page.get_by_role("button", name="Resume")).to_be_focused()
    host.released.set()
    page.reload()
    press(page, "Resume (1 MB)", then="Available offline.")
    assert host.asked.count("python/big.whl") == 1


@matrix
@pytest.mark.parametrize("fault", ["damaged", "no room", "could not be reached"])
def test_a_failure_is_named_and_can_be_resumed(host, page, fault):
    session = page.context.new_cdp_session(page)
    origin = {"origin": host.home.removesuffix("/book/")}
    expect(page.get_by_role("button")).to_be_visible()
    if fault == "damaged":
        (host.site / "late.txt").write_text("other")
    elif fault == "no room":
        session.send("Storage.overrideQuotaForOrigin", origin | {"quotaSize": 1_000_000})
    else:
        host.online = False
    press(page, "Keep this book", then=fault)
    expect(page.get_by_role("status")).not_to_contain_text("Available")

    host.online = True
    host.publish("first")
    session.send("Storage.overrideQuotaForOrigin", origin)
    press(page, re.compile("Resume|Keep this book"), then="Available offline.")


@matrix
def test_a_host_that_never_answers_counts_as_none(host, page):
    keep(page)
    host.publish("later")
    host.held = "offline/edition.txt"
    assert edition_at(page, host.home) == "first"


@matrix
def test_another_site_at_the_same_address_is_not_hidden(host, page):
    keep(page)
    (host.site / "offline/edition.txt").unlink()
    (host.site / "index.html").write_text("<h1>Another site</h1>")
    assert edition_at(page, host.home) == "Another site"


@matrix
def test_removal_leaves_answers_and_nothing_else(host, page):
    page.evaluate("localStorage['benford-book:4/scratch'] = 'mine'")
    keep(page)
    press(page, "Remove the copy", then="removed")
    assert edition_at(page, host.home) == "first"
    assert page.evaluate("caches.keys()") == page.evaluate(WORKERS) == []
    assert page.evaluate("({ ...localStorage })") == {"benford-book:4/scratch": "mine"}


@matrix
def test_the_front_page_restores_a_worker_that_was_removed(host, page):
    keep(page)
    page.evaluate("async () => (await navigator.serviceWorker.ready).unregister()")
    page.reload()
    expect(page.get_by_role("status")).to_have_text("Available offline.")
    host.online = False
    assert edition_at(page, host.home) == "first"


@matrix
def test_a_page_from_disk_says_why_it_has_no_button(host, page):
    page.goto((host.site / "chapters/index.html").as_uri())
    expect(page.get_by_role("status")).to_contain_text("only from an https address")
    expect(page.get_by_role("button")).to_have_count(0)
