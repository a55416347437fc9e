"""A reader's hands: a watched tab, and a cell of the page."""

from contextlib import contextmanager

from playwright.sync_api import expect

PATIENCE = 300_000  # Python starts in ten seconds, but far more slowly on a busy machine
expect.set_options(timeout=60_000)
# Prints whether Pyodide uses the feature of WebAssembly that crashes Safari on an iPad.
WASM_GC = "import pyodide_js\nprint(bool(pyodide_js._module._PyEM_CountArgsPtr))"
_FEATURES_OFF = [
    # The address bar's menus, which would take a second to load for each tab's window.
    "WebUIOmniboxPopup",
    "WebUIOmniboxAimPopup",
    # This flag replaces Playwright's, so these are the ones of its own that bear on a test.
    "AvoidCorsURLLoaderRestartOnRedirect",
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsFirstBalancedModeAutoEnable",
    "HttpsUpgrades",
    "MediaRouter",
    "PaintHolding",
]
BROWSER_FLAGS = [
    f"--disable-features={','.join(_FEATURES_OFF)}",
    # No other host can be found. Refusing them with a route would switch the cache off.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-proxy-server",
]


@contextmanager
def watched_tab(browser, **options):
    """A tab that fails its test on a script error or a request off this machine."""
    page = browser.new_page(**{"viewport": {"width": 1300, "height": 1000}, **options})
    page.set_default_timeout(PATIENCE)
    faults = []

    def note(request):
        if "ERR_NAME_NOT_RESOLVED" in request.failure:
            faults.append(f"asked the network for {request.url}")

    page.context.on("requestfailed", note)
    page.on("pageerror", lambda error: faults.append(f"script error: {error}"))
    try:
        yield page
    finally:
        page.close()
    assert not faults, faults


def skip_mathematics(page):
    """Typesetting is most of the time that a page takes to open."""
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")
    session.send("Network.setBlockedURLs", {"urls": ["*/mathjax/*.js*"]})


class Cell:
    def __init__(self, page, name):
        """`name` is an exercise's number, a cell's id, or "scratch"."""
        marker = f'[data-exercise="{name}"], [data-key$="/{name}"]'
        self.box = page.locator(f".live-cell:has({marker})")
        self.editor, self.output = self.box.locator("textarea"), self.box.locator(".live-output")

    def press(self, name):
        self.box.get_by_role("button", name=name).click()

    def start(self, code):
        self.editor.fill(code)
        self.press("Run")

    def run(self, code):
        self.start(code)
        return self.result()

    def result(self):
        expect(self.box).not_to_contain_class("live-running", timeout=PATIENCE)
        return self.output.inner_text()

    def shows(self, text):
        expect(self.output).to_contain_text(text, timeout=PATIENCE)
