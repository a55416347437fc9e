"""The kernels that nbval gets here behave as a reader's would."""

import nbval.kernel
import pytest

pytestmark = pytest.mark.slow


def shown_by(code, folder):
    """The types of all that a new kernel displays, and the names of its errors."""
    manager, client = nbval.kernel.start_new_kernel(cwd=str(folder))
    shown = set()

    def note(message):
        shown.update(message["content"].get("data", ()))
        if message["msg_type"] == "error":
            shown.add(message["content"]["ename"])

    try:
        client.execute_interactive(code, output_hook=note)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    return shown


def test_figures_are_drawn(tmp_path):
    assert "image/png" in shown_by("import matplotlib.pyplot as plt\nplt.plot([1]);", tmp_path)


def test_one_notebook_leaves_nothing_for_the_next(tmp_path):
    assert not shown_by("import benford_lib\nbenford_lib.left = 1", tmp_path)
    assert shown_by("import benford_lib\nbenford_lib.left", tmp_path) == {"AttributeError"}
