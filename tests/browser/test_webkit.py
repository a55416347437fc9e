"""The page and JupyterLite in Safari's engine. It needs Debian's webkit2gtk-driver and xvfb."""

import json
import os
import shutil
import signal
import socket
import subprocess
import time
from urllib.error import URLError
from urllib.request import ProxyHandler, Request, build_opener

import pytest
from hosting import serving
from reader import PATIENCE, WASM_GC

pytestmark = [pytest.mark.slow, pytest.mark.matrix]
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
RUN_IN_PAGE = """
  const cell = document.querySelector('.live-cell:has([data-exercise="4.3"])');
  const editor = cell.querySelector("textarea");
  editor.value = arguments[0];
  editor.dispatchEvent(new Event("input"));
  await benfordLive.cells.find((each) => each.exercise == "4.3").run();
  return cell.querySelector(".live-output").innerText.trim();"""
RUN_IN_LITE = f"""
  const run = {KERNEL}.requestExecute({{ code: arguments[0] }});
  let text = "";
  run.onIOPub = ({{ content }}) => {{ text += content.text ?? content.evalue ?? ""; }};
  await run.done;
  return text.trim();"""


class WebKit:
    """The little of the WebDriver protocol that these tests need."""

    def __init__(self, port):
        self.address = f"http://127.0.0.1:{port}/session"
        wanted = {"timeouts": {"script": PATIENCE, "pageLoad": PATIENCE}}
        session = until(lambda: self._post("", capabilities={"alwaysMatch": wanted}))
        self.address += f"/{session['sessionId']}"

    def _post(self, path, **fields):
        request = Request(self.address + path, json.dumps(fields).encode())
        try:
            with build_opener(ProxyHandler({})).open(request) as response:
                return json.load(response)["value"]
        except URLError as error:
            if not isinstance(error.reason, ConnectionRefusedError):  # the driver is starting
                raise

    def open(self, url):
        self._post("/url", url=url)
        # With no graphics card, a moving progress bar or spinner would take a whole processor.
        still = "<style>progress { display: none } * { animation: none !important }</style>"
        self.run("document.head.insertAdjacentHTML('beforeend', arguments[0])", still)

    def run(self, body, *arguments):
        script = f"return (async () => {{ {body} }})()"
        return self._post("/execute/sync", script=script, args=arguments)


def until(found):
    deadline = time.monotonic() + PATIENCE / 1000
    while not (result := found()):
        assert time.monotonic() < deadline
        time.sleep(0.5)
    return result


@pytest.fixture(scope="module")
def webkit():
    if not (shutil.which("WebKitWebDriver") and shutil.which("xvfb-run")):
        pytest.skip("needs Debian's webkit2gtk-driver and xvfb")
    with socket.create_server(("127.0.0.1", 0)) as spare:
        port = spare.getsockname()[1]
    command = ["xvfb-run", "--auto-servernum", "WebKitWebDriver", f"--port={port}"]
    with subprocess.Popen(command, start_new_session=True) as driver:
        try:
            yield WebKit(port)
        finally:
            os.killpg(driver.pid, signal.SIGTERM)


def test_the_page_gives_a_verdict_and_starts_again_with_no_server(webkit, served, site):
    gamma = "from scipy.special import gamma\nprint(int(gamma(6)))"
    with serving(site) as home:
        webkit.open(f"{home}/chapters/04-seed-functions.html")
        assert "right." in webkit.run(RUN_IN_PAGE, 'check("4.3", lambda y: np.clip(y / 2, 0, 1))')
        assert webkit.run(RUN_IN_PAGE, WASM_GC) == "False"
        assert webkit.run(RUN_IN_PAGE, gamma) == "120"
    assert "crashed" in webkit.run(RUN_IN_PAGE, "import os\nos.abort()")
    assert webkit.run(RUN_IN_PAGE, gamma) == "120"


def test_jupyterlite_opens_a_problem_set_with_its_data(webkit, served):
    webkit.open(f"{served}/lite/lab/index.html?path=ps1/ps1.ipynb")
    until(lambda: webkit.run(f"return {KERNEL}?.status == 'idle'"))
    assert webkit.run(RUN_IN_LITE, WASM_GC) == "False"
    count = """import numpy as np, benford_lib as bl
print(sum(bl.conformity(np.loadtxt("mystery.csv")).counts))"""
    assert webkit.run(RUN_IN_LITE, count) == "4000"
