import gc
import os
import sys

import matplotlib
import nbval.kernel
import pytest
from forked_kernels import IN_JUPYTER, forked_kernels
from hosting import serving
from hypothesis import settings
from project import NOTEBOOKS, SITE
from reader import BROWSER_FLAGS, watched_tab

from benford_book.python_in_page import runtime
from benford_book.site.browser import chromium, find_chromium

matplotlib.use("Agg")
settings.register_profile("book", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("book")
# jsonschema does without this optional grammar, whose import takes two seconds.
sys.modules["rfc3987_syntax"] = None
# A parsed page is many small objects, which the collector would otherwise walk again and again.
gc.set_threshold(50_000)
# Imports would take as long as all the cells of a notebook.
nbval.kernel.start_new_kernel = forked_kernels(IN_JUPYTER)(nbval.kernel.start_new_kernel)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"site", "needs_chromium"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.slow)
        if item.path in NOTEBOOKS:  # the build has run these, and nbval runs their reader's edition
            item.add_marker(pytest.mark.matrix)


def cannot_run(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture
def quick_jupyter(tmp_path_factory, monkeypatch):
    """The Jupyter programs that the test starts do without that grammar too."""
    folder = tmp_path_factory.mktemp("modules")
    (folder / "rfc3987_syntax.py").write_text("raise ImportError")
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)


@pytest.fixture(scope="session")
def site():
    if not (SITE / "index.html").exists():
        cannot_run("the book is not built: run `jupyter-book build -W .` first")
    return SITE


@pytest.fixture(scope="session")
def needs_chromium():
    try:
        find_chromium()
    except FileNotFoundError as error:
        cannot_run(f"the browser tests cannot run: {error}")


@pytest.fixture(scope="module")
def browser(needs_chromium):
    with chromium(*BROWSER_FLAGS) as browser:
        yield browser


@pytest.fixture
def page(browser):
    with watched_tab(browser) as page:
        yield page


@pytest.fixture(scope="session")
def address(site):
    """The built book's address, at a sub-path of a server on this machine."""
    with serving(site.parent) as home:
        yield f"{home}/{site.name}"


@pytest.fixture(scope="session")
def served(site, address):
    """The same, for tests that start Python in the browser."""
    if not (site / runtime.FOLDER / "pyodide.js").exists():
        cannot_run("the book was built without Pyodide: see docs/python-in-the-page.md")
    return address
