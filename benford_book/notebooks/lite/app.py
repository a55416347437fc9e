"""Build the JupyterLite app: JupyterLab, the Pyodide kernel and ipywidgets, and nothing else."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from jupyter_core.paths import jupyter_path

from benford_book.python_in_page import runtime, script

_EXTENSIONS = ("@jupyterlite/pyodide-kernel-extension", "@jupyter-widgets/jupyterlab-manager")
_HERE = Path(__file__).parent
_LOADER, _REPAIRS = "load-python.js", ("follow-work.js", "mend-lab.js")
_DATA_FILES = {"csv": (".csv", "text/csv"), "plain": (".txt", "text/plain")}
# Browsers keep readers' notebooks under this name, so a new name would hide all their work.
_STORAGE = "benford-book-notebooks-1"
# jsonschema does without this optional grammar, whose import would take most of the time.
_BUILD = """
import sys
sys.modules["rfc3987_syntax"] = None
from jupyterlite_core.app import main
main()
"""


def write_app(folder: Path, contents: dict[str, bytes]) -> None:
    """Replace `folder` by the app, holding these files."""
    with tempfile.TemporaryDirectory() as temporary:
        work = Path(temporary)
        (work / "files").mkdir()
        for name, content in contents.items():
            (work / "files" / name).parent.mkdir(parents=True, exist_ok=True)
            (work / "files" / name).write_bytes(content)
        for name, settings in _settings().items():
            (work / name).write_text(json.dumps(settings), encoding="utf-8")
        command = [sys.executable, "-c", _BUILD, "build"]
        built = subprocess.run(command, cwd=work, capture_output=True, errors="replace")
        if built.returncode:
            raise RuntimeError(f"JupyterLite did not build:\n{built.stdout[-2000:]}{built.stderr}")
        _add_scripts(work / "_output")
        if folder.exists():
            shutil.rmtree(folder)
        shutil.move(work / "_output", folder)


def loader() -> str:
    """The script with which the kernel starts Python."""
    return script.joined("webkit") + (_HERE / _LOADER).read_text(encoding="utf-8")


def _add_scripts(app: Path) -> None:
    (app / _LOADER).write_text(loader(), encoding="utf-8")
    for name in _REPAIRS:
        shutil.copy(_HERE / name, app)
    page = app / "lab" / "index.html"
    tags = "".join(f'<script src="../{name}"></script>' for name in _REPAIRS)
    page.write_bytes(page.read_bytes().replace(b"</head>", f"{tags}</head>".encode()))


def _settings() -> dict[str, object]:
    build = {
        "apps": ["lab"],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,  # or else every extension that is installed would be copied
        "federated_extensions": [_installed(name) for name in _EXTENSIONS],
        "extra_file_types": {  # see mend-lab.js
            name: {"name": name, "extensions": [end], "mimeTypes": [mime], "fileFormat": "base64"}
            for name, (end, mime) in _DATA_FILES.items()
        },
    }
    kernel = {
        "pyodideUrl": f"./{_LOADER}",
        "loadPyodideOptions": {"lockFileURL": f"../{runtime.FOLDER}/{runtime.LOCK}"},
        "disablePyPIFallback": True,
    }
    page = {
        "contentsStorageName": _STORAGE,
        "exposeAppInBrowser": True,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
    }
    # JupyterLite leaves File > Download out.
    file_menu = {"id": "jp-mainmenu-file", "items": [{"command": "docmanager:download", "rank": 5}]}
    return {
        "jupyter_lite_config.json": {"LiteBuildConfig": build},
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": page},
        "overrides.json": {
            "@jupyterlab/docmanager-extension:plugin": {"autosaveInterval": 5},
            "@jupyterlab/mainmenu-extension:plugin": {"menus": [file_menu]},
            # A cell that is typeset while out of view gets formulas of the wrong size.
            "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"},
        },
    }


def _installed(extension: str) -> str:
    for folder in jupyter_path("labextensions", extension):
        if Path(folder).is_dir():
            return folder
    raise FileNotFoundError(f"JupyterLite needs {extension}: install the extra [book] again")
