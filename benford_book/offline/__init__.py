"""A reader's offline copy of the site: the list of its files, its button and its service worker.

docs/offline.md describes how they work together, and what the browser stores.
"""

import hashlib
import json
import math
import os
import re
from pathlib import Path

from . import contents

FOLDER = "offline"
WORKER = "offline-worker.js"  # at the top, since a worker serves only its own folder and below
VERSION = 1
_SCRIPTS = Path(__file__).with_name("scripts")
_OUR_TAG = re.compile(r"<script data-offline [^>]*></script>")
_EDITION_LENGTH = 16


def write_offline(site: Path, front_page: str) -> None:
    """Call this last. A file that changes afterwards fails its hash, and cannot be kept."""
    folder = site / FOLDER
    folder.mkdir(exist_ok=True)
    _join(site / WORKER, "stored", "service-worker")
    _join(folder / "button.js", "stored", "download", "button")
    _join(folder / "beside-lite.js", "beside-lite")
    for page in site.glob("lite/lab/index.html"):
        _add_script(page, folder / "beside-lite.js")

    front = site / f"{front_page}.html"
    megabytes = math.ceil(contents.size(contents.files(site, front)) / 1e6)
    _add_script(front, folder / "button.js", f'defer data-megabytes="{megabytes}"')

    files = contents.files(site, front)  # again, because the front page has just changed
    edition = hashlib.sha256(json.dumps(files).encode()).hexdigest()[:_EDITION_LENGTH]
    listing = {"version": VERSION, "edition": edition, "files": files}
    (folder / "contents.json").write_text(json.dumps(listing), encoding="utf-8")
    (folder / "edition.txt").write_text(edition, encoding="utf-8")


def _join(target: Path, *names: str) -> None:
    """As with the page's own script, the parts share one strict block."""
    parts = "\n".join((_SCRIPTS / f"{name}.js").read_text(encoding="utf-8") for name in names)
    target.write_text(f'"use strict";\n{{\n{parts}}}\n', encoding="utf-8")


def _add_script(page: Path, script: Path, attributes: str = "") -> None:
    address = Path(os.path.relpath(script, page.parent)).as_posix()
    tag = f'<script data-offline src="{address}" {attributes}></script>'
    text = _OUR_TAG.sub("", page.read_text(encoding="utf-8"))  # an earlier build's
    page.write_text(text.replace("</head>", f"{tag}</head>", 1), encoding="utf-8")
