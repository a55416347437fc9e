"""Serve a built book on this computer alone. A page opened from disk cannot load Python."""

import contextlib
import functools
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

PORT = 8000


class _Handler(SimpleHTTPRequestHandler):
    # Windows takes these from its registry, where they are often wrong.
    extensions_map = {
        ".css": "text/css",
        ".html": "text/html",
        ".json": "application/json",
        ".svg": "image/svg+xml",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".wasm": "application/wasm",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # so that a rebuilt page shows at once
        super().end_headers()

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # the reader left during a download
            super().handle()

    def log_message(self, format: str, *arguments: Any) -> None:
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 64


def server(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    return _Server(("127.0.0.1", port), functools.partial(_Handler, directory=str(folder)))


def add_command(commands: Any) -> None:
    command = commands.add_parser("serve", help="serve a built book on this computer")
    command.add_argument("site", type=Path, nargs="?", default=Path("_build/html"))
    command.add_argument("--port", type=int, default=PORT, help=f"default: {PORT}")
    command.set_defaults(run=lambda options: _serve(options.site, options.port))


def _serve(site: Path, port: int) -> None:
    if not (site / "index.html").exists():
        raise FileNotFoundError(f"{site} holds no built book: build it first")
    try:
        running = server(site, port)
    except (OSError, OverflowError) as error:
        # A browser keeps answers by address, so moving to a free port would seem to lose them.
        raise OSError(
            f"cannot serve on port {port} ({error}). Stop what is using it, or choose another "
            "with --port; answers saved under one port do not show under another"
        ) from None
    with running, contextlib.suppress(KeyboardInterrupt):
        print(f"Open http://127.0.0.1:{running.server_port}/ (Ctrl+C stops it)", flush=True)
        running.serve_forever()
