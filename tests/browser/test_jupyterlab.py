"""One chapter as `make lab` opens it: in JupyterLab with no MyST, and with a real kernel."""

import json
import os
import secrets
import subprocess
import sys
import time

import numpy as np
import pytest
from drawn import read_curve
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from scipy import stats

from benford_book import explorers


@pytest.fixture
def lab_url(tmp_path, needs_chromium, quick_jupyter):
    settings = tmp_path / "config/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    folders = {"JUPYTER_CONFIG_DIR": tmp_path / "config", "JUPYTER_RUNTIME_DIR": tmp_path / "run"}
    options = [
        "--no-browser",
        "--ip=127.0.0.1",
        "--port=0",
        f"--IdentityProvider.token={secrets.token_hex()}",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.append("--allow-root")
    code = "from benford_book.cli import main; main()"
    command = [sys.executable, "-c", code, "lab", "my notebooks", *options]
    with subprocess.Popen(command, cwd=tmp_path, env={**os.environ, **folders}) as server:
        try:
            for _ in range(1800):
                if found := [
                    p for p in (tmp_path / "run").glob("jpserver-*.json") if p.stat().st_size
                ]:
                    break
                time.sleep(0.1)
            about = json.loads(found[0].read_text())
            chapter = "02-benford-random-variables.ipynb"
            yield f"{about['url']}lab/tree/{chapter}?token={about['token']}"
        finally:
            server.terminate()


def test_a_slider_calls_the_library(page, lab_url):
    page.set_default_timeout(120_000)
    page.goto(lab_url)
    page.add_style_tag(content="* { animation-duration: 0s !important }")  # spinners are costly
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'",
        polling=200,
    )
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    lognormal = page.locator(".explorer", has_text="A lognormal, narrow and wide")
    lognormal.get_by_role("slider").first.press("End")
    readout = explorers.lognormal().readout(sigma=0.8)
    expect(lognormal.locator(".explorer-readout")).to_have_text(readout, timeout=60_000)
    y, g = read_curve(lognormal, "g(y)")
    assert_allclose(g, stats.norm(0.5, 0.8).pdf(y), atol=0.02)  # under a pixel
    assert np.ptp(y) == pytest.approx(5, abs=0.02)

    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    verdicts = page.locator(".jp-OutputArea-output", has_text="Exercise 2.").all_inner_texts()
    assert verdicts and all(verdict.endswith("not answered yet.\n") for verdict in verdicts)

    prose = " ".join(page.locator(".jp-MarkdownOutput").all_inner_texts())
    assert "Definition 2.1" in prose and not set("$\\`") & set(prose)
    assert page.locator("mjx-merror").count() == 0
    formula = page.locator("details:has(mjx-container)").last
    expect(formula.locator("mjx-container").first).to_be_hidden()
    formula.locator("summary").click()
    expect(formula.locator("mjx-container").first).to_be_visible()
