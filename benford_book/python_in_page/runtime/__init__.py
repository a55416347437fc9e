"""Python for the browser: the `python/` folder of Pyodide, the library and a lock file."""

import json
import shutil
import sys
from pathlib import Path

from . import pyodide, wheels

FOLDER = "python"
LOCK = "pyodide-lock.json"
_USUAL = {"install_dir": "site", "package_type": "package", "unvendored_tests": False}


def write_runtime(folder: Path, release: Path | None) -> None:
    """Fill `folder` from the verified files in `release`, or else point it at Pyodide's CDN."""
    folder.mkdir(parents=True, exist_ok=True)
    if release:
        for name in pyodide.HASHES:
            shutil.copyfile(release / name, folder / name)
    else:
        print(
            f"Pyodide {pyodide.VERSION} could not be had, so the pages will load it from "
            f"{pyodide.CDN}. To put it in the site, set {pyodide.SETTING} to a folder or archive "
            "of that release, and build again.",
            file=sys.stderr,
        )
    home = "" if release else pyodide.CDN
    packages = {
        name: facts | {"file_name": home + facts["file_name"]}
        for name, facts in pyodide.PACKAGES.items()
    }
    packages |= wheels.write_all(folder, provided=set(packages))
    lock = {
        "info": pyodide.INFO,
        "core": {"home": home, "files": pyodide.CORE},
        "packages": {name: {"name": name} | _USUAL | facts for name, facts in packages.items()},
    }
    (folder / LOCK).write_text(json.dumps(lock), encoding="utf-8")


def first_download() -> int:
    """About how many bytes a page fetches to start Python."""
    needed = [*pyodide.CORE.values(), pyodide.PACKAGES[wheels.PAGE_NEEDS]]
    return sum(facts["size"] for facts in needed)
