// The worker: downloads Pyodide, and hands the page's requests to ../worker/session.py.
const LOCK = "pyodide-lock.json";
const STALL_SECONDS = 60;
const LOCK_SECONDS = 5; // how long to wait for a newer lock file, when an older one is kept
const fetchFromNetwork = self.fetch.bind(self);
const downloaded = new Map();
let home, lock, pyodide, handle;

class DownloadError extends Error {}

const nameOf = (address) => String(address).split("/").pop();

// Pyodide would fetch for itself, but it reports no progress and swallows failures.
self.fetch = async (address, options) => {
  const bytes = downloaded.get(nameOf(address));
  const headers = { "Content-Type": "application/wasm" }; // the one file whose type is looked at
  return bytes ? new Response(bytes, { headers }) : fetchFromNetwork(address, options);
};

// Make one request of the store in which the browser keeps this book's runtime. Where storage is
// refused or full, the answer is undefined. It is IndexedDB, as plain HTTP has no Cache API.
async function askStore(ask) {
  try {
    const opening = indexedDB.open(`benford-book-runtime ${home}`);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    await new Promise((done) => (opening.onsuccess = opening.onerror = done));
    const transaction = opening.result.transaction("files", "readwrite");
    const request = ask(transaction.objectStore("files"));
    opening.result.close();
    await new Promise((done) => (transaction.oncomplete = transaction.onabort = done));
    return request.result;
  } catch {
    return undefined;
  }
}

async function receive(path, cache, onBytes, patience = STALL_SECONDS) {
  const controller = new AbortController();
  let timer;
  const waitForMore = () => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(new Error("the download stalled")), patience * 1000);
  };
  try {
    waitForMore();
    const response = await fetchFromNetwork(new URL(path, home), { cache, signal: controller.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const counter = new TransformStream({
      transform(chunk, stream) {
        stream.enqueue(chunk);
        onBytes?.(chunk.length);
        waitForMore();
      },
    });
    return await new Response(response.body.pipeThrough(counter)).arrayBuffer();
  } catch (error) {
    throw new DownloadError(`${nameOf(path)}: ${(controller.signal.reason ?? error).message}`);
  } finally {
    clearTimeout(timer);
  }
}

async function isIntact(bytes, { size, sha256 }) {
  if (bytes?.byteLength !== size) return false;
  if (!crypto.subtle) return true; // a plain-HTTP host, where the lock file is no safer
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === sha256;
}

async function download(file, onBytes) {
  // The second try passes the HTTP cache, which may hold a damaged copy.
  for (const cache of ["no-cache", "reload"]) {
    const bytes = await receive(file.file_name, cache, onBytes);
    if (await isIntact(bytes, file)) {
      askStore((store) => store.put(bytes, file.sha256)); // written while Python starts
      return downloaded.set(nameOf(file.file_name), bytes);
    }
  }
  throw new DownloadError(`${nameOf(file.file_name)}: it arrived damaged`);
}

// Files are kept under their hashes, so a rebuilt wheel is never taken for the old one.
async function obtain(files, what) {
  const missing = [];
  for (const file of files) {
    const kept = await askStore((store) => store.get(file.sha256));
    if (await isIntact(kept, file)) downloaded.set(nameOf(file.file_name), kept);
    else missing.push(file);
  }
  if (missing.length) {
    const total = missing.reduce((sum, file) => sum + file.size, 0);
    let received = 0;
    const onBytes = (count) => {
      received += count;
      postMessage({ downloading: { what, received, total } });
    };
    onBytes(0);
    await Promise.all(missing.map((file) => download(file, onBytes)));
  }
  postMessage({ starting: what });
}

async function latestLock() {
  const kept = await askStore((store) => store.get(LOCK));
  try {
    const bytes = await receive(LOCK, "no-cache", null, kept && LOCK_SECONDS);
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (error) {
    if (kept) return kept;
    throw error;
  }
}

// Called once Python has started from the new lock, so that there is always a whole runtime to start.
async function forgetOtherEditions() {
  await askStore((store) => store.put(lock, LOCK));
  const current = Object.values({ ...lock.core.files, ...lock.packages }).map((file) => file.sha256);
  for (const key of (await askStore((store) => store.getAllKeys())) ?? []) {
    if (key !== LOCK && !current.includes(key)) await askStore((store) => store.delete(key));
  }
}

function filesOf(names) {
  const all = new Set(names);
  for (const name of all) lock.packages[name].depends.forEach((needed) => all.add(needed));
  return [...all].filter((name) => !pyodide?.loadedPackages[name]).map((name) => lock.packages[name]);
}

async function install(names) {
  const faults = [];
  const quiet = { checkIntegrity: false, messageCallback() {}, errorCallback: (text) => faults.push(text) };
  await pyodide.loadPackage(names, quiet);
  downloaded.clear();
  await askStore((store) => store.count()); // waits for the writes before it, which Stop would lose
  if (faults.length) throw new Error(faults.join(" "));
}

async function start({ runtime, first }) {
  home = runtime;
  lock = await latestLock();
  const core = Object.entries(lock.core.files)
    .filter(([name]) => !name.endsWith(".mjs"))
    .map(([name, facts]) => ({ ...facts, file_name: lock.core.home + name }));
  await obtain([...core, ...filesOf([first])], "Python");
  downloaded.set(LOCK, JSON.stringify(lock));
  for (const name of ["pyodide.js", "pyodide.asm.js"]) {
    importScripts(URL.createObjectURL(new Blob([downloaded.get(name)], { type: "text/javascript" })));
  }
  pyodide = await self.loadPyodide({ indexURL: home });
  // Pyodide calls this after each install. Python 3.12's own reads the standard library's zip file
  // a dozen times, and imports `importlib.metadata`. Forgetting the folders' listings is enough.
  pyodide.pyimport("importlib").invalidate_caches = pyodide.pyimport("sys").path_importer_cache.clear;
  await install([first]);
  await forgetOtherEditions();
  const send = (text) => postMessage({ output: JSON.parse(text) });
  handle = pyodide.pyimport("benford_book.python_in_page.worker.session").start(JSON.stringify(lock.packages), send);
}

async function answer({ request, files }) {
  for (const [name, bytes] of files) pyodide.FS.writeFile(name, bytes);
  for (;;) {
    const reply = JSON.parse(handle(JSON.stringify(request)));
    if (!reply.needs) return reply;
    const packages = filesOf(reply.needs);
    if (!packages.length) throw new Error(`${reply.needs} is loaded, and yet cannot be imported`);
    postMessage({ output: { kind: "again" } });
    await obtain(packages, reply.needs.join(" and "));
    await install(reply.needs);
    postMessage({ loaded: true });
  }
}

self.onmessage = async ({ data }) => {
  try {
    postMessage({ reply: (await (data.runtime ? start(data) : answer(data))) ?? {} });
  } catch (error) {
    const memory = /MemoryError|out of memory|OOM|allocat/i.test(error.message);
    const broken = error instanceof DownloadError ? "download" : memory ? "memory" : "crash";
    postMessage({ reply: { broken, detail: String(error.message).trim().split("\n").pop().slice(0, 200) } });
  }
};
