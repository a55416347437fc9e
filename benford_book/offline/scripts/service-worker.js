// The service worker. It gives each page one edition: the host's, or the copy's if the host is silent.
/* global COPY, FROM_HOST, HOME, TABS, keptRecord, keyOf */

const HOST_SECONDS = 4; // less than Python's worker waits for its lock file
const TABS_REMEMBERED = 200;
const NOT_KEPT = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<title>Not available offline</title><main><h1>Not available offline</h1>
<p>This page is not in your copy of the book. <a href="${HOME}">Go to the front page</a>.</p></main></html>`;

const pageOfWorker = new Map(); // a page names each worker that it starts, which then shares its edition

self.addEventListener("message", ({ data, source }) => pageOfWorker.set(data.worker, source.id));
self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
self.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const isOurs = url.startsWith(HOME) && !url.startsWith(`${HOME}lite/`);
  if (method === "GET" && isOurs && !new URL(url).searchParams.has(FROM_HOST)) event.respondWith(answer(event));
});

async function answer(event) {
  const { request } = event;
  const kept = await keptRecord();
  if (!kept) return fetch(request);
  if ((await editionFor(event, kept)) !== kept.edition) {
    return fetch(request, { cache: "no-cache" }); // the browser's own cache may hold the older edition
  }
  const file = fileAt(request.url, kept);
  const stored = file && (await caches.match(keyOf(file), { cacheName: COPY }));
  if (stored) return stored;
  if (request.mode !== "navigate") return fetch(request);
  return fetch(request).catch(() => new Response(NOT_KEPT, { status: 503, headers: { "Content-Type": "text/html" } }));
}

// A folder stands for its index, and some hosts drop the ".html" from addresses.
function fileAt(address, { files }) {
  const name = decodeURIComponent(address.slice(HOME.length).split(/[?#]/)[0]);
  return files[`${name}index.html`] ?? files[`${name}.html`] ?? files[name];
}

// The choice is made when a page opens, and holds for all that it loads later. It is stored,
// because the browser ends this worker whenever it is idle.
async function editionFor(event, kept) {
  const tab = event.request.mode === "navigate" ? event.resultingClientId : event.clientId;
  const chosen = await recall(tab);
  if (chosen) return chosen;
  // Asking for a page that is still being opened would wait for ever.
  const address = event.request.mode !== "navigate" && (await self.clients.get(tab))?.url;
  const edition = (await recall(pageOfWorker.get(address))) ?? (await editionOnHost()) ?? kept.edition;
  await remember(tab, edition).catch(() => {}); // with no room, the host is asked each time
  return edition;
}

const keyOfTab = (tab) => `${HOME}offline/tab/${tab}`;
const recall = async (tab) => (tab ? (await caches.match(keyOfTab(tab), { cacheName: TABS }))?.text() : undefined);

async function remember(tab, edition) {
  const tabs = await caches.open(TABS);
  await tabs.put(keyOfTab(tab), new Response(edition));
  for (const old of (await tabs.keys()).slice(0, -TABS_REMEMBERED)) await tabs.delete(old);
}

// Null if the host is out of reach or broken. Any other answer, such as "not found" or a
// redirection to sign in, matches no edition, so the reader sees what the host has now.
async function editionOnHost() {
  try {
    const signal = AbortSignal.timeout(HOST_SECONDS * 1000);
    const response = await fetch(`${HOME}offline/edition.txt`, { cache: "no-store", redirect: "manual", signal });
    if (response.status >= 500) return null;
    return response.ok ? await response.text() : "none";
  } catch {
    return null;
  }
}
