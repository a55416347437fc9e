"""Getting Pyodide: only files with the official hash, and a way on without them."""

import hashlib
import json
import shutil
import zipfile
from pathlib import Path

import pytest
from hosting import serving

from benford_book.python_in_page import runtime
from benford_book.python_in_page.runtime import pyodide

FILES = {"pyodide.js": b"core", "numpy.whl": b"wheel"}


@pytest.fixture
def release(tmp_path, monkeypatch):
    """A made-up release of two files, and no mirror."""
    hashes = {name: hashlib.sha256(content).hexdigest() for name, content in FILES.items()}
    monkeypatch.setattr(pyodide, "HASHES", hashes)
    monkeypatch.setattr(pyodide, "_download_mirror", lambda folder: [])
    monkeypatch.setenv(pyodide.SETTING, "mirror")
    (folder := tmp_path / "release/pyodide").mkdir(parents=True)
    for name, content in {**FILES, "unlisted.py": b""}.items():
        (folder / name).write_bytes(content)
    return folder.parent


@pytest.fixture
def cdn(release, tmp_path, monkeypatch):
    """The folder of a stand-in for the CDN, on this machine. The mirror is whole."""
    folder = shutil.copytree(release / "pyodide", tmp_path / "cdn")
    mirror = Path(shutil.make_archive(tmp_path / "mirror", "zip", release))
    monkeypatch.setattr(pyodide, "_download_mirror", lambda folder: [mirror])
    monkeypatch.delenv(pyodide.SETTING)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with serving(folder) as home:
        monkeypatch.setattr(pyodide, "CDN", f"{home}/")
        yield folder


def held(cache):
    return {path.name: path.read_bytes() for path in cache.iterdir()}


@pytest.mark.parametrize("packing", [None, "zip", "bztar"])
def test_a_folder_or_archive_gives_the_listed_files_alone(release, tmp_path, monkeypatch, packing):
    source = shutil.make_archive(tmp_path / "packed", packing, release) if packing else release
    monkeypatch.setenv(pyodide.SETTING, str(source))
    assert held(pyodide.fetch(tmp_path / "cache")) == FILES


def test_an_altered_file_is_refused_by_name(release, tmp_path, monkeypatch):
    (release / "pyodide/numpy.whl").write_bytes(b"altered")
    monkeypatch.setenv(pyodide.SETTING, str(release))
    with pytest.raises(ValueError, match="numpy.whl .* wrong hash"):
        pyodide.fetch(tmp_path / "cache")
    assert "numpy.whl" not in held(tmp_path / "cache")


def test_the_mirror_mends_a_damaged_cache_and_is_then_left_alone(release, tmp_path, monkeypatch):
    (cache := tmp_path / "cache").mkdir()
    (cache / "pyodide.js").write_bytes(b"damaged")
    assert pyodide.fetch(cache) is None
    mirror = shutil.make_archive(tmp_path / "mirror", "zip", release)
    monkeypatch.setattr(pyodide, "_download_mirror", lambda folder: [tmp_path / mirror])
    assert held(pyodide.fetch(cache)) == FILES
    monkeypatch.setattr(pyodide, "_download_mirror", None)
    assert pyodide.fetch(cache) == cache


def test_the_cdn_comes_first(cdn, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(pyodide, "_download_mirror", None)
    assert held(pyodide.fetch(tmp_path / "cache")) == FILES
    assert "third party" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [(Path.unlink, "404"), (lambda path: path.write_bytes(b"altered"), "wrong hash")],
)
def test_the_build_says_why_it_falls_back_on_the_mirror(cdn, tmp_path, capsys, spoil, reason):
    spoil(cdn / "numpy.whl")
    assert held(pyodide.fetch(tmp_path / "cache")) == FILES
    said = capsys.readouterr().err
    assert reason in said and "third party" in said


def test_the_setting_goes_straight_to_the_mirror(cdn, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv(pyodide.SETTING, "mirror")
    assert held(pyodide.fetch(tmp_path / "cache")) == FILES
    said = capsys.readouterr().err
    assert "third party" in said and pyodide.CDN not in said


def test_without_pyodide_the_site_says_so_and_points_at_the_cdn(tmp_path, capsys):
    runtime.write_runtime(tmp_path / "python", None)
    assert pyodide.SETTING in capsys.readouterr().err
    lock = json.loads((tmp_path / "python/pyodide-lock.json").read_text())
    assert lock["core"]["home"] == pyodide.CDN
    packages = lock["packages"]
    assert packages["scipy"]["file_name"].startswith(pyodide.CDN)
    for entry in packages.values():
        assert set(entry["depends"]) <= packages.keys()
        if not entry["file_name"].startswith(pyodide.CDN):
            with zipfile.ZipFile(tmp_path / "python" / entry["file_name"]) as wheel:
                assert not [name for name in wheel.namelist() if name.endswith((".so", ".pyc"))]
