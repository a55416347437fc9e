// The page's side of the worker: starts it when first wanted, queues requests, and replaces it.
/* global SETTINGS, showDownload, showStatus */
/* exported Stopped, startPython, askPython, stopPython, busyWith, offerFile */

const RUNTIME = new URL(SETTINGS.runtime, document.currentScript.src).href;
const NEWER = "Use a recent Chrome, Edge, Firefox or Safari, or download this chapter as a notebook.";
const KEPT = "Your code is kept.";

const queue = [];
const offeredFiles = new Map();
let unsentFiles = new Map(); // those that this worker lacks
let worker = null;
let started = false;
let running = null;

class Stopped extends Error {}

function obstacle() {
  if (location.protocol === "file:") {
    return (
      "Python cannot start in a page opened from disk, because browsers do not let such a page read " +
      "other files. Run “make serve” (or “benford-book serve”) in the book’s folder and open the address " +
      "that it prints, or use a published copy of the book. The sliders work as they are."
    );
  }
  if (!window.WebAssembly || !window.Worker || !window.BigInt64Array || !window.ReadableStream) {
    return `This browser is too old to run Python, or has WebAssembly switched off. ${NEWER}`;
  }
  return null;
}

function explain({ broken, detail }) {
  if (broken === "download") {
    return `Python could not be loaded, because a download failed (${detail}). Check your connection, and try again. ${KEPT}`;
  }
  if (!started) {
    return broken === "memory"
      ? `Python could not start: this device is short of memory. Close other tabs, and try again. ${KEPT}`
      : `Python could not start (${detail}). Check your connection, and try again. If it still fails, this browser may be too old. ${NEWER}`;
  }
  const cause = broken === "memory" ? "ran out of memory" : `crashed (${detail})`;
  return `Python ${cause}, and has been restarted. ${KEPT}`;
}

function startPython() {
  if (worker) return;
  if (obstacle()) return failToStart(obstacle());
  showDownload({ what: "Python", received: 0, total: SETTINGS.bytes });
  try {
    // From text, since an open page could not fetch a script with the network down.
    const address = URL.createObjectURL(new Blob([SETTINGS.worker], { type: "text/javascript" }));
    // See docs/offline.md. A sandboxed frame, whose origin is "null", may not even look.
    if (origin !== "null") navigator.serviceWorker?.controller?.postMessage({ worker: address });
    worker = new Worker(address);
  } catch (error) {
    return takeReply({ broken: "crash", detail: error.message });
  }
  worker.onmessage = ({ data }) => hear(data);
  worker.onerror = (event) => {
    event.preventDefault();
    takeReply({ broken: "crash", detail: event.message ?? "its script did not load" });
  };
  worker.postMessage({ runtime: RUNTIME, first: SETTINGS.first });
}

function discardWorker() {
  if (worker) {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  }
  [worker, started, running] = [null, false, null];
  unsentFiles = new Map(offeredFiles);
}

function replaceWorker() {
  discardWorker();
  startPython();
}

function failToStart(text) {
  discardWorker();
  // Whoever is waiting shows the reason. If nobody is, the status line does.
  showStatus(queue.length ? "" : text);
  queue.splice(0).forEach((job) => job.reject(new Error(text)));
}

function hear(message) {
  if (message.downloading) showDownload(message.downloading);
  else if (message.starting) showStatus(`Starting ${message.starting}…`); // a moving bar would slow it
  else if (message.loaded) showStatus("");
  else if (message.output) running?.onOutput(message.output);
  else takeReply(message.reply);
}

// A worker's first reply is to its start, when no request is running.
function takeReply(reply) {
  if (reply.broken && !started) return failToStart(explain(reply));
  showStatus("");
  if (reply.broken === "download" && running?.request.action === "run") {
    // Python goes on without the package, and names each cell that needed it.
    return worker.postMessage({ request: { ...running.request, failed_download: reply.detail }, files: [] });
  }
  if (reply.broken) running?.reject(new Error(explain(reply)));
  else running?.resolve(reply);
  [started, running] = [true, null];
  if (reply.broken && reply.broken !== "download") replaceWorker();
  else sendNext();
}

function sendNext() {
  if (!started || running || !queue.length) return;
  running = queue.shift();
  worker.postMessage({ request: running.request, files: unsentFiles });
  unsentFiles.clear();
}

// `owner` is whatever may stop the request later.
function askPython(owner, request, onOutput = () => {}) {
  return new Promise((resolve, reject) => {
    queue.push({ owner, request, onOutput, resolve, reject });
    startPython();
    sendNext();
  });
}

// A static host cannot interrupt a worker, so stopping means ending it. With no owner, all stop.
function stopPython(owner) {
  const isMeant = (job) => job && (!owner || job.owner === owner);
  for (const job of queue.filter(isMeant)) {
    queue.splice(queue.indexOf(job), 1);
    job.reject(new Stopped("Stopped."));
  }
  if (!isMeant(running)) return;
  running.reject(new Stopped(`Stopped. ${KEPT}`));
  replaceWorker();
}

const busyWith = () => running?.owner;

function offerFile(name, bytes) {
  offeredFiles.set(name, bytes);
  unsentFiles.set(name, bytes);
}
