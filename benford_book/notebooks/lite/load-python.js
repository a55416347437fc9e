// The kernel takes this for Pyodide's own script. It starts the runtime that the book's pages use,
// whose core is beside the lock file or else on a CDN. The library's wheels are always beside it.
self.loadPyodide = async (options) => {
  const address = options.lockFileURL;
  const lock = await (await fetch(address, { cache: "no-cache" })).json();
  for (const entry of Object.values(lock.packages)) {
    entry.file_name = new URL(entry.file_name, address).href;
  }
  const indexURL = new URL(lock.core.home || ".", address).href;
  const lockFileURL = URL.createObjectURL(new Blob([JSON.stringify(lock)]));
  const { loadPyodide } = await import(`${indexURL}pyodide.mjs`);
  const pyodide = await loadPyodide({ ...options, indexURL, lockFileURL });
  pyodide.runPython(`
import logging, sys

# Each look in the reader's folder is a trip through the service worker, so imports look there last.
sys.path.sort(key=lambda folder: folder == "")
# Every new kernel builds the font cache, and would announce it in red.
logging.getLogger("matplotlib.font_manager").addFilter(lambda entry: "font cache" not in entry.getMessage())
`);
  return pyodide;
};
