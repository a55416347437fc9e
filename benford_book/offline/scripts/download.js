// Making, updating and removing the copy.
/* global COPY, FROM_HOST, HOME, RECORD, TABS, VERSION, keyOf */
/* exported contentsOnHost, missingFrom, sizeOf, keep, remove, startWorker */

const AT_ONCE = 4;
const STALL_SECONDS = 60;

const sizeOf = (files) => files.reduce((sum, file) => sum + file.size, 0);

async function receive(name, stop, onBytes) {
  const address = new URL(name.includes("://") ? name : name.split("/").map(encodeURIComponent).join("/"), HOME);
  address.searchParams.set(FROM_HOST, "");
  let timer;
  const waitForMore = () => {
    clearTimeout(timer);
    timer = setTimeout(() => stop.abort(new Error("the connection stalled")), STALL_SECONDS * 1000);
  };
  try {
    waitForMore();
    const response = await fetch(address, { cache: "no-store", signal: stop.signal });
    if (!response.ok) throw new Error(`the site answered ${response.status} for ${name}`);
    const counter = new TransformStream({
      transform(chunk, stream) {
        stream.enqueue(chunk);
        onBytes?.(chunk.length);
        waitForMore();
      },
    });
    const bytes = await new Response(response.body.pipeThrough(counter)).arrayBuffer();
    return { bytes, type: response.headers.get("Content-Type") ?? "" };
  } catch (error) {
    throw error instanceof TypeError ? new Error("the site could not be reached") : error;
  } finally {
    clearTimeout(timer);
  }
}

async function contentsOnHost(stop = new AbortController()) {
  const { bytes } = await receive("offline/contents.json", stop);
  const contents = JSON.parse(new TextDecoder().decode(bytes));
  if (contents.version !== VERSION) throw new Error("the site has changed, so this page must be reloaded");
  return contents;
}

async function missingFrom(contents) {
  const files = new Map(Object.entries(contents.files).map(([name, file]) => [keyOf(file), { name, ...file }]));
  for (const { url } of await (await caches.open(COPY)).keys()) files.delete(url);
  return [...files.values()];
}

async function save(file, copy, stop, onBytes) {
  const { bytes, type } = await receive(file.name, stop, onBytes);
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  const sha256 = Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
  if (sha256 !== file.sha256) throw new Error(`${file.name} arrived damaged, or has just been changed`);
  await copy.put(keyOf(file), new Response(bytes, { headers: { "Content-Type": type } }));
}

async function startWorker() {
  await navigator.serviceWorker.register(`${HOME}offline-worker.js`);
  await navigator.serviceWorker.ready;
}

// `stop` is an AbortController. The first failure aborts it, and is its reason.
async function download(stop, onProgress) {
  const contents = await contentsOnHost(stop);
  await startWorker();
  const waiting = await missingFrom(contents);
  const [copy, total] = [await caches.open(COPY), sizeOf(waiting)];
  let received = 0;
  async function saveInTurn() {
    while (waiting.length) await save(waiting.shift(), copy, stop, (count) => onProgress((received += count), total));
  }
  await Promise.all(Array.from({ length: AT_ONCE }, () => saveInTurn().catch((error) => stop.abort(error))));
  stop.signal.throwIfAborted();

  // This one write changes the edition. Until then, the older copy was whole and in use.
  await copy.put(RECORD, new Response(JSON.stringify(contents)));
  const current = new Set([RECORD, ...Object.values(contents.files).map(keyOf)]);
  for (const { url } of await copy.keys()) if (!current.has(url)) await copy.delete(url);
}

// The lock keeps two tabs from changing the copy at once.
const keep = (stop, onProgress) => navigator.locks.request(COPY, { signal: stop.signal }, () => download(stop, onProgress));

const remove = () =>
  navigator.locks.request(COPY, async () => {
    const registration = await navigator.serviceWorker.getRegistration(HOME);
    if (registration?.scope === HOME) await registration.unregister();
    await caches.delete(COPY);
    await caches.delete(TABS);
  });
