"""A headless Chromium, for the PDF, the browser tests and the benchmarks."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from playwright.sync_api import Browser, Error, Page, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
# On macOS and Windows these are not on PATH, but Playwright knows where they are installed.
_CHANNELS = ("chrome", "msedge")
_OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


def find_chromium() -> dict[str, Any]:
    """The arguments of Playwright's `launch` that name this machine's browser."""
    if named := os.environ.get("CHROMIUM"):
        if path := shutil.which(named):
            return {"executable_path": path}
        raise FileNotFoundError(f"no Chromium found at {named}, which CHROMIUM names")
    if path := next(filter(None, map(shutil.which, _NAMES)), None):
        return {"executable_path": path}
    with sync_playwright() as playwright:
        for channel in _CHANNELS:
            try:
                playwright.chromium.launch(channel=channel, args=_OFFLINE).close()
                return {"channel": channel}
            except Error as error:
                if "is not found" not in error.message:  # it is there, and failed to start
                    raise
    raise FileNotFoundError(
        "no Chromium found: install Chrome, Edge or Chromium, or set CHROMIUM to the path of one"
    )


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    found = find_chromium()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(**found, args=[*_OFFLINE, *flags])


def open_page(page: Page, url: str) -> Page:
    """Go to a page of the book, and wait for its mathematics and its explorers."""
    page.goto(url, timeout=180_000)
    page.evaluate(
        "async () => { await window.MathJax?.startup?.promise; await document.fonts.ready }"
    )
    waiting = ":is([data-recording], [data-shaping]):not(.explorer-ready)"
    page.wait_for_function("waiting => !document.querySelector(waiting)", arg=waiting)
    return page
