"""What a hand-in can reach, tried on files and a loopback server of the test's own."""

import os
import shutil
import socket
import subprocess
import sys
from ast import literal_eval
from threading import Event

import pytest
from course import COURSE

pytest.importorskip("nbgrader")
pytestmark = pytest.mark.slow

from benford_book.coursework.marking import kernel  # noqa: E402
from benford_book.coursework.marking.confinement import Confinement, private_root  # noqa: E402
from benford_book.coursework.repair.running import Step  # noqa: E402

PRIVATE = ["../cache.json", "~/cache.json", "$TMPDIR/cache.json"]


def run(confinement, *cells):
    steps = [Step("own", cell) for cell in ("import os, socket, sys", *cells)]
    job = kernel.Job(steps, set(), {}, {})
    return kernel.run(job, kernel.Limits(60, 2000), confinement, Event())[1:]


@pytest.fixture(params=["bubblewrap", "none"])
def confinement(request, tmp_path, monkeypatch):
    # The course lies inside a folder that Python needs.
    (tmp_path / "packages" / "course").mkdir(parents=True)
    (tmp_path / "packages" / "needed.py").touch()
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "packages"))
    monkeypatch.setenv("MARKERS_OWN", "1")
    if request.param == "none":
        monkeypatch.setattr(shutil, "which", lambda name: None)
    confinement = Confinement([tmp_path / "packages" / "course"])
    if request.param == "bubblewrap" and not confinement.bubblewrap:
        pytest.skip(str(confinement))  # even in CI: some hosts forbid it
    assert str(confinement).startswith("Confined" if confinement.bubblewrap else "NOT confined")
    return confinement


def test_what_a_hand_in_can_reach(confinement, tmp_path):
    secrets = [tmp_path / "diary.txt", tmp_path / "packages" / "course" / "gradebook.db"]
    for secret in secrets:
        secret.write_text("mine")
    paths = f"[os.path.expanduser(os.path.expandvars(path)) for path in {PRIVATE}]"
    with socket.create_server(("127.0.0.1", 0)) as server:
        outside = [
            *(
                f"open({str(path)!r}).read()"
                for path in [*secrets, COURSE / "source/ps1/ps1.ipynb"]
            ),
            f"open({str(tmp_path / 'packages' / 'needed.py')!r}, 'a').close()",
            f"open({str(secrets[1].with_name('new'))!r}, 'w').close()",
            f"socket.create_connection({server.getsockname()}).close()",
        ]
        written, environment, *tries = run(
            confinement,
            f"import needed\n[open(os.path.abspath(path), 'x').name for path in {paths}]",
            "'MARKERS_OWN' in os.environ",
            *outside,
        )
    assert not written.failures and environment.value == "False"
    assert not any(map(os.path.exists, literal_eval(written.value)))  # so no classmate finds them
    # Without bubblewrap every try succeeds, which shows that each is a real one.
    assert [bool(each.failures) for each in tries] == [bool(confinement.bubblewrap)] * len(outside)


def test_a_bubblewrap_that_does_not_work_is_named_and_not_used(tmp_path, monkeypatch):
    (tmp_path / "bwrap").write_text("#!/bin/sh\necho 'bwrap: no permission' >&2\nexit 1")
    (tmp_path / "bwrap").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    confinement = Confinement([])
    assert "NOT confined, as bubblewrap does not work here (bwrap: no permission)" in str(
        confinement
    )
    assert "bwrap" not in confinement.command(tmp_path)[0]
    assert ("apparmor_parser" in confinement.warning) == (sys.platform == "linux")


def test_a_python_that_is_reached_through_links_is_confined(tmp_path, monkeypatch):
    confinement = Confinement([])
    if not confinement.bubblewrap:
        pytest.skip(str(confinement))
    for folder in ("local/bin", "alternatives"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "alternatives/python").symlink_to(os.path.realpath(sys.executable))
    (python := tmp_path / "local/bin/python3").symlink_to("../../alternatives/python")
    (neighbour := python.with_name("my-script")).touch()
    subprocess.run([python, "-m", "venv", "--without-pip", tmp_path / "env"], check=True)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "env/bin/python"))
    monkeypatch.setattr(sys, "prefix", str(tmp_path / "env"))
    with private_root() as root:
        code = f"import os, sys; print(sys.prefix, os.path.exists({str(neighbour)!r}))"
        said = subprocess.check_output(confinement.command(root, "-c", code), text=True)
    assert said == f"{tmp_path / 'env'} False\n"
