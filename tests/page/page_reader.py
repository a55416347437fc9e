"""A reader of the page's Python, with no browser between them."""

import json

from edits import as_earlier

from benford_book.python_in_page.worker import session


class Reader:
    def __init__(self):
        self.messages = []
        self.session = session.Session(self._receive)

    def _receive(self, message):
        if message["kind"] == "again":
            self.messages.clear()
        else:
            self.messages.append(json.loads(json.dumps(message)))

    def run(self, code, earlier=(), original=""):
        self.messages.clear()
        self.session.run("key", code, original, as_earlier(earlier))
        return self.text("text")

    def complete(self, code, word, earlier=()):
        return self.session.complete("key", code, word, as_earlier(earlier))["matches"]

    def text(self, kind):
        return "".join(message["text"] for message in self.messages if message["kind"] == kind)

    def kinds(self):
        return [message["kind"] for message in self.messages if message["kind"] != "at"]
