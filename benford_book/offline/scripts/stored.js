// The stored form of the copy, for the button and the service worker. See docs/offline.md.
/* exported HOME, VERSION, COPY, TABS, RECORD, FROM_HOST, keyOf, keptRecord */

const HOME = self.registration?.scope ?? new URL("..", document.currentScript.src).href;
const VERSION = 1;
const COPY = `benford-book-offline ${HOME}`;
const TABS = `benford-book-offline-tabs ${HOME}`;
const RECORD = `${HOME}offline/kept`;
const FROM_HOST = "offline-copy"; // a query that takes a request past the copy

// The worker of Python in the page looks for its files under these keys too.
const keyOf = (file) => `${HOME}offline/sha256/${file.sha256}`;

// The contents of the whole edition that is kept, if there is one in a form that we know.
async function keptRecord() {
  try {
    const record = await (await caches.match(RECORD, { cacheName: COPY })).json();
    return record.version === VERSION ? record : null;
  } catch {
    return null;
  }
}
