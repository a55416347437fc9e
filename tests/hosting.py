"""A site on this machine, for the tests and the benchmarks."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from benford_book.site.serve import server

_POLL_SECONDS = 0.02  # how soon the server sees that it should stop


@contextmanager
def serving(site: Path) -> Iterator[str]:
    """`make serve`, until the block ends."""
    with server(site) as running:
        threading.Thread(target=running.serve_forever, args=[_POLL_SECONDS], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{running.server_port}"
        finally:
            running.shutdown()
