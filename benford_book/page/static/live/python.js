// The page's side of the worker: starts it when first wanted, queues requests, and replaces it.
(() => {
  const live = (window.benfordLive ??= {});
  const script = document.currentScript;
  const NEWER = "Use a recent Chrome, Edge, Firefox or Safari, or download this chapter as a notebook.";
  const KEPT = "Your code is kept.";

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

  function explain({ broken, detail }, started) {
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

  const queue = [];
  const files = new Map();
  let worker = null;
  let started = false;
  let running = null;
  let serial = 0;

  function start() {
    if (worker) return;
    if (obstacle()) return fail(obstacle());
    live.status.downloading({ what: "Python", received: 0, total: +script.dataset.bytes });
    try {
      worker = new Worker(new URL(script.dataset.worker, script.src));
    } catch (error) {
      return hear({ reply: { broken: "crash", detail: error.message } });
    }
    worker.onmessage = ({ data }) => hear(data);
    worker.onerror = (event) => {
      event.preventDefault();
      hear({ reply: { broken: "crash", detail: event.message ?? "its script did not load" } });
    };
    worker.postMessage({ runtime: new URL(script.dataset.runtime, script.src).href, first: script.dataset.first });
  }

  function discard() {
    if (worker) {
      worker.onmessage = worker.onerror = null;
      worker.terminate();
    }
    [worker, started, running] = [null, false, null];
  }

  function fail(text) {
    discard();
    // Whoever is waiting shows the reason. If nobody is, the status line does.
    live.status.say(queue.length ? "" : text);
    queue.splice(0).forEach((job) => job.reject(new Error(text)));
  }

  function hear(message) {
    if (message.downloading) live.status.downloading(message.downloading);
    else if (message.starting) live.status.working(`Starting ${message.starting}…`);
    else if (message.loaded) live.status.say("");
    else if (message.output) running?.onOutput(message.output);
    else if (started) finish(message.reply);
    else if (message.reply.broken) fail(explain(message.reply, false));
    else {
      started = true;
      live.status.say("");
      next();
    }
  }

  function finish(reply) {
    const job = running;
    running = null;
    live.status.say("");
    if (reply.broken) job.reject(new Error(explain(reply, true)));
    else job.resolve(reply);
    if (reply.broken && reply.broken !== "download") replace();
    else next();
  }

  function replace() {
    discard();
    start();
  }

  function next() {
    if (!started || running || !queue.length) return;
    running = queue.shift();
    worker.postMessage({ request: running.request, files });
  }

  // `owner` is whatever may stop the request later.
  function ask(owner, request, onOutput = () => {}) {
    return new Promise((resolve, reject) => {
      queue.push({ owner, request, onOutput, resolve, reject });
      start();
      next();
    });
  }

  // A static host cannot interrupt a worker, so stopping means ending it.
  function stop(owner) {
    for (const job of queue.filter((job) => job.owner === owner)) {
      queue.splice(queue.indexOf(job), 1);
      job.reject(new Stopped("Stopped."));
    }
    if (running?.owner !== owner) return;
    running.reject(new Stopped(`Stopped. ${KEPT}`));
    replace();
  }

  live.python = {
    Stopped,
    ask,
    start,
    stop,
    megabytes: Math.ceil(script.dataset.bytes / 1e6),
    busyWith: () => running?.owner,
    offerFile: (name, blob) => files.set(name, { blob, serial: ++serial }),
  };
})();
