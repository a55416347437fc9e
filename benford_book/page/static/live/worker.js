// The worker: downloads Pyodide, and hands the page's requests to benford_book/page/worker/session.py.
const STALL_SECONDS = 60;
const fetchFromNetwork = self.fetch.bind(self);
const downloaded = new Map();
const written = new Map();
let home, lock, pyodide, handle;

class DownloadError extends Error {}

// Pyodide would fetch for itself, but it reports no progress and swallows failures.
self.fetch = async (address, options) => {
  const blob = downloaded.get(String(address).split("/").pop());
  return blob ? new Response(blob) : fetchFromNetwork(address, options);
};

async function receive(address, cache, onBytes) {
  const controller = new AbortController();
  let timer;
  const waitForMore = () => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(new Error("the download stalled")), STALL_SECONDS * 1000);
  };
  try {
    waitForMore();
    const response = await fetchFromNetwork(address, { cache, signal: controller.signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    const chunks = [];
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      chunks.push(part.value);
      onBytes(part.value.length);
      waitForMore();
    }
    const types = { wasm: "application/wasm", js: "text/javascript" };
    return new Blob(chunks, { type: types[address.pathname.split(".").pop()] ?? "" });
  } catch (error) {
    throw new DownloadError(`${address.pathname.split("/").pop()}: ${error.message}`);
  } finally {
    clearTimeout(timer);
  }
}

async function isIntact(blob, sha256) {
  if (!crypto.subtle) return true; // a plain-HTTP host, where the lock file is no safer
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await blob.arrayBuffer()));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === sha256;
}

async function download(files, what) {
  const total = files.reduce((sum, file) => sum + file.size, 0);
  let received = 0;
  let reported = -Infinity;
  const onBytes = (count) => {
    received += count;
    if (received - reported < total / 100) return;
    reported = received;
    postMessage({ downloading: { what, received: Math.min(received, total), total } });
  };
  onBytes(0);
  await Promise.all(
    files.map(async (file) => {
      const address = new URL(file.file_name, home);
      const name = address.pathname.split("/").pop();
      // The second try passes the cache, which may hold a damaged copy or an older edition's.
      for (const cache of ["default", "reload"]) {
        const blob = await receive(address, cache, onBytes);
        if (await isIntact(blob, file.sha256)) return downloaded.set(name, blob);
      }
      throw new DownloadError(`${name}: it arrived damaged`);
    }),
  );
  postMessage({ starting: what });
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
  if (faults.length) throw new Error(faults.join(" "));
}

async function start({ runtime, first }) {
  home = runtime;
  const lockFile = await receive(new URL("pyodide-lock.json", home), "no-cache", () => {});
  lock = JSON.parse(await lockFile.text());
  const core = Object.entries(lock.core.files)
    .filter(([name]) => !name.endsWith(".mjs"))
    .map(([name, facts]) => ({ ...facts, file_name: lock.core.home + name }));
  await download([...core, ...filesOf([first])], "Python");
  downloaded.set("pyodide-lock.json", lockFile);
  importScripts(...["pyodide.js", "pyodide.asm.js"].map((name) => URL.createObjectURL(downloaded.get(name))));
  pyodide = await self.loadPyodide({ indexURL: home });
  await install([first]);
  const packageOf = Object.entries(lock.packages).flatMap(([name, { imports }]) => imports.map((module) => [module, name]));
  const send = (text) => postMessage({ output: JSON.parse(text) });
  handle = pyodide.pyimport("benford_book.page.worker.session").start(JSON.stringify(Object.fromEntries(packageOf)), send);
}

async function answer({ request, files }) {
  for (const [name, { blob, serial }] of files) {
    if (written.get(name) === serial) continue;
    pyodide.FS.writeFile(name, new Uint8Array(await blob.arrayBuffer()));
    written.set(name, serial);
  }
  for (;;) {
    const reply = JSON.parse(handle(JSON.stringify(request)));
    if (!reply.needs) return reply;
    const packages = filesOf(reply.needs);
    if (!packages.length) throw new Error(`${reply.needs} is loaded, and yet cannot be imported`);
    postMessage({ output: { kind: "again" } });
    await download(packages, reply.needs.join(" and "));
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
