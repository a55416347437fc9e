"""Pack the library, and what it needs beyond Pyodide, from the installed files into pure wheels.

So the browser runs the very versions that built the book, and packing needs no network.
"""

import base64
import hashlib
import zipfile
from importlib import metadata
from pathlib import Path
from typing import Any

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

LIBRARY = "benford-lib"
# The library's wheel again, under a name that loads only NumPy with it. The rest comes when needed.
PAGE = "benford-page"
PAGE_NEEDS = "numpy"
# What goes into that wheel. None of it needs Sphinx.
_PARTS = [
    "benford_lib",
    "benford_book/__init__.py",
    "benford_book/plots.py",
    "benford_book/drawing",
    "benford_book/explorer_engine",
    "benford_book/exercise_engine",
    "benford_book/chapters",
    "benford_book/explorers.py",
    "benford_book/exercises.py",
    "benford_book/coursework/__init__.py",
    "benford_book/coursework/repair",
    "benford_book/coursework/hand_in",
    "benford_book/python_in_page/__init__.py",
    "benford_book/python_in_page/worker",
]
_WHEEL = b"Wheel-Version: 1.0\nGenerator: benford-book\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
_ENDING = "-py3-none-any.whl"
_COMPILED = (".pyc", ".so", ".pyd")
# Scripts for a Jupyter server, and what only the `benford-book` command needs.
_LEFT_OUT = {"widgetsnbextension", "jupyterlab-widgets", "markdown-it-py", "mdit-py-plugins"}

Contents = dict[str, bytes]


def write_all(folder: Path, provided: set[str]) -> dict[str, dict[str, Any]]:
    """Write the wheels, and return their entries for Pyodide's lock file."""
    entries: dict[str, dict[str, Any]] = {}
    waiting = [LIBRARY]
    while waiting:
        if (name := waiting.pop()) not in provided | entries.keys():
            installed = metadata.distribution(name)
            contents = _library_files() if name == LIBRARY else _installed_files(installed)
            entries[name] = _write(folder, name, installed, contents) | {
                "depends": _needs(installed),
                "imports": sorted({_top_module(path) for path in contents if path.endswith(".py")}),
            }
            waiting += entries[name]["depends"]
    entries[PAGE] = entries[LIBRARY] | {"depends": [PAGE_NEEDS], "imports": []}
    return entries


def library_file_name() -> str:
    return _stem(LIBRARY, metadata.version(LIBRARY)) + _ENDING


def _stem(name: str, version: str) -> str:
    return f"{name.replace('-', '_')}-{version}"


def _top_module(path: str) -> str:
    return path.split("/")[0].removesuffix(".py")


def _needs(installed: metadata.Distribution) -> list[str]:
    names = {
        canonicalize_name(requirement.name)
        for requirement in map(Requirement, installed.requires or [])
        if not requirement.marker or requirement.marker.evaluate({"extra": ""})
    }
    return sorted(names - _LEFT_OUT)


def _library_files() -> Contents:
    """Found by their place, because an editable install lists none of them."""
    root = Path(__file__).parents[3]  # which holds both packages
    return {
        path.relative_to(root).as_posix(): path.read_bytes()
        for part in _PARTS
        for path in [root / part, *(root / part).rglob("*")]
        if path.is_file() and path.suffix not in _COMPILED and not path.name.startswith(".")
    }


def _installed_files(installed: metadata.Distribution) -> Contents:
    """Its Python, data and licence. Compiled speed-ups are left out: they have Python twins."""

    def belongs(path: metadata.PackagePath) -> bool:
        if path.parts[0].endswith(".dist-info"):
            return "licen" in str(path).lower()
        return path.parts[0] != ".." and path.suffix not in _COMPILED

    return {str(path): path.read_binary() for path in filter(belongs, installed.files or [])}


def _write(
    folder: Path, name: str, installed: metadata.Distribution, contents: Contents
) -> dict[str, Any]:
    version, about = installed.version, installed.read_text("METADATA") or ""
    stem = _stem(name, version)
    info = f"{stem}.dist-info"
    # An installed copy may spell its own folder differently, and a wheel may have only one.
    contents = {
        f"{info}/{path.split('/', 1)[1]}" if ".dist-info/" in path else path: content
        for path, content in sorted(contents.items())
    } | {f"{info}/METADATA": about.encode(), f"{info}/WHEEL": _WHEEL}
    record = [f"{path},sha256={_digest(data)},{len(data)}\n" for path, data in contents.items()]
    contents[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    wheel = folder / (stem + _ENDING)
    with zipfile.ZipFile(wheel, "w") as archive:
        for path, content in contents.items():
            # A bare ZipInfo has a fixed date, so an unchanged wheel keeps its hash.
            archive.writestr(zipfile.ZipInfo(path), content, zipfile.ZIP_DEFLATED)
    packed = wheel.read_bytes()
    sha256 = hashlib.sha256(packed).hexdigest()
    return {"file_name": wheel.name, "version": version, "size": len(packed), "sha256": sha256}


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
