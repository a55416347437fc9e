"""Python for the browser: the `python/` folder of Pyodide, the library and a lock file."""

import json
import shutil
import sys
from pathlib import Path
from typing import Any

from . import pyodide, wheels

FOLDER = "python"
LOCK = "pyodide-lock.json"


def write_runtime(folder: Path, release: Path | None) -> None:
    """Fill `folder` from the verified files in `release`, or else point it at Pyodide's CDN."""
    folder.mkdir(parents=True, exist_ok=True)
    packages = {name: _entry(name, facts) for name, facts in pyodide.PACKAGES.items()}
    if release:
        for name in pyodide.HASHES:
            shutil.copyfile(release / name, folder / name)
    else:
        for entry in packages.values():
            entry["file_name"] = pyodide.CDN + entry["file_name"]
        print(
            f"Pyodide {pyodide.VERSION} could not be had, so the pages will load it from "
            f"{pyodide.CDN}. To put it in the site, set {pyodide.SETTING} to a folder or archive "
            "of that release, and build again.",
            file=sys.stderr,
        )
    for name, facts in wheels.write_all(folder, provided=set(packages)).items():
        packages[name] = _entry(name, facts)
    core = {"home": "" if release else pyodide.CDN, "files": pyodide.CORE}
    lock = {"info": pyodide.INFO, "core": core, "packages": packages}
    (folder / LOCK).write_text(json.dumps(lock), encoding="utf-8")


def is_in_site(site: Path) -> bool:
    """Whether the built site holds Pyodide itself, and so asks no other host for it."""
    lock = site / FOLDER / LOCK
    return lock.exists() and not json.loads(lock.read_text(encoding="utf-8"))["core"]["home"]


def first_download() -> int:
    """About how many bytes a page fetches to start Python."""
    names = list(wheels.PAGE_NEEDS)
    for name in names:
        names += pyodide.PACKAGES[name]["depends"]
    packages = (pyodide.PACKAGES[name] for name in set(names))
    return sum(facts["size"] for facts in (*pyodide.CORE.values(), *packages))


def _entry(name: str, facts: dict[str, Any]) -> dict[str, Any]:
    usual = {"install_dir": "site", "package_type": "package", "unvendored_tests": False}
    return {"name": name, **usual, **facts}
