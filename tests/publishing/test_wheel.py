"""The wheel, outside the checkout: what it holds. `.ci/wheel` installs it and builds the book."""

import os
import subprocess
import sys
import zipfile

import pytest
from project import CHAPTERS, ROOT


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder]
    subprocess.run(command, cwd=ROOT, check=True)
    return next(folder.glob("benford_lib-*.whl"))


def test_the_plain_install_is_light_and_has_no_model_answers(wheel):
    with zipfile.ZipFile(wheel) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert not [
        name for name, data in files.items() if b"BEGIN SOLUTION" in data and name.endswith("nb")
    ]
    assert not [name for name in files if "coursework/source" in name]
    metadata = next(data for name, data in files.items() if name.endswith("METADATA")).decode()
    always = [
        line for line in metadata.splitlines() if "Requires-Dist" in line and "extra" not in line
    ]
    assert always and not [
        line for line in always if any(big in line for big in ("sphinx", "jupyter", "nbgrader"))
    ]


def test_the_wheel_carries_the_sources(wheel, tmp_path):
    zipfile.ZipFile(wheel).extractall(installed := tmp_path / "installed")
    code = "import benford_book.cli as cli; print(cli.__file__); cli.main(['copy', 'book'])"
    environment = {**os.environ, "PYTHONPATH": str(installed)}
    output = subprocess.check_output(
        [sys.executable, "-c", code], cwd=tmp_path, env=environment, text=True
    )
    assert output.startswith(str(installed))
    for chapter in CHAPTERS:
        assert (tmp_path / "book/chapters" / chapter.name).read_bytes() == chapter.read_bytes()
