"""What the tests of the runtime in Chromium and in WebKit share."""

import threading
from contextlib import contextmanager

from benford_book.site.serve import server

# Prints whether Pyodide uses the feature of WebAssembly that crashes Safari on an iPad.
WASM_GC = "import pyodide_js\nprint(bool(pyodide_js._module._PyEM_CountArgsPtr))"


@contextmanager
def serving(site):
    """`make serve`, until the block ends."""
    with server(site) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{running.server_port}"
        finally:
            running.shutdown()
