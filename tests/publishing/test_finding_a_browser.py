"""Chrome and Edge are found where they are not on PATH, as on macOS and Windows."""

from contextlib import nullcontext
from unittest.mock import Mock

import pytest
from playwright.sync_api import Error

from benford_book.site import browser


@pytest.fixture
def install(monkeypatch, tmp_path):
    """Stand in for a machine with no browser on PATH, and only the given channels."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("CHROMIUM", raising=False)

    def install(*channels):
        def launch(channel, args):
            if channel not in channels:
                raise Error(f"Chromium distribution '{channel}' is not found at its usual place")
            return Mock(channel=channel)

        playwright = Mock(chromium=Mock(launch=launch))
        monkeypatch.setattr(browser, "sync_playwright", lambda: nullcontext(playwright))

    return install


@pytest.mark.parametrize("channels", [("chrome", "msedge"), ("msedge",)])
def test_chrome_is_tried_and_then_edge(install, channels):
    install(*channels)
    with browser.chromium() as launched:
        assert launched.channel == channels[0]


def test_no_browser_is_an_error_that_says_what_to_do(install):
    install()
    with pytest.raises(FileNotFoundError, match="install Chrome, Edge or Chromium"):
        browser.find_chromium()


def test_a_mistyped_choice_is_not_replaced_in_silence(install, monkeypatch):
    install("chrome")
    monkeypatch.setenv("CHROMIUM", "chromuim")
    with pytest.raises(FileNotFoundError, match="chromuim"):
        browser.find_chromium()
