// Repairs to JupyterLite 0.6.
/* global followWork */

const SERVICE_WORKER = "@jupyterlite/application-extension:service-worker-manager";
const WIDGET = "application/vnd.jupyter.widget-view+json";
const PHONE = "(max-width: 760px)";

Object.defineProperty(window, "jupyterapp", {
  configurable: true,
  set(app) {
    Object.defineProperty(window, "jupyterapp", { value: app, writable: true });
    const contents = app.serviceManager.contents;
    const get = contents.get.bind(contents);
    contents.get = async (path, options) => withoutDeadWidgets(decoded(await get(path, options), options));
    refuseNamesInUse(app);
    startKernelsWithFiles(app);
    makeRoomOnPhones(app);
    followWork(app);
  },
});

// Data files are stored as bytes, since JupyterLite would garble any text that is not UTF-8. But it
// hands those to its editor undecoded, so decode them on the way, as a Jupyter server does.
function decoded(file, options) {
  if (file.format !== "base64" || !file.content) return file;
  // Download, too, takes whatever is called plain text for decoded.
  if (file.mimetype === "text/plain") file.mimetype = "application/octet-stream";
  if (options?.format !== "text") return file;
  const bytes = Uint8Array.from(atob(file.content), (character) => character.charCodeAt(0));
  try {
    const content = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return { ...file, format: "text", content };
  } catch {
    throw new Error("It is not UTF-8 text, so it cannot be shown here. Python can read it.");
  }
}

// A widget that was saved without its state would say "Loading widget..." for ever.
function withoutDeadWidgets(file) {
  if (file.type !== "notebook" || file.content?.metadata?.widgets) return file;
  for (const { data } of file.content?.cells?.flatMap((cell) => cell.outputs ?? []) ?? []) {
    if (!data?.[WIDGET]) continue;
    delete data[WIDGET];
    data["text/plain"] = "To bring these controls back, run this cell, after the cells above it.";
  }
  return file;
}

const warn = (app, message) => app.commands.execute("apputils:notify", { message, type: "warning", options: { autoClose: false } });

class NameInUse extends Error {
  constructor(path) {
    super(`Nothing was renamed, because “${path}” already exists. Choose another name.`);
    this.response = { status: 400 }; // JupyterLab reads it
  }
}

// JupyterLite would replace the other file, with no question.
function refuseNamesInUse(app) {
  const contents = app.serviceManager.contents;
  const rename = contents.rename.bind(contents);
  contents.rename = async (from, to) => {
    const isPythons = from.startsWith("/"); // `os.replace` is meant to replace
    if (!isPythons && from !== to && (await contents.get(to, { content: false }).catch(() => null))) {
      throw new NameInUse(to);
    }
    return rename(from, to);
  };
  // The list of files reports a refusal, but the File menu does not.
  addEventListener("unhandledrejection", (event) => {
    if (!(event.reason instanceof NameInUse)) return;
    event.preventDefault();
    warn(app, event.reason.message);
  });
}

// A kernel that starts before the service worker is ready never sees the reader's files.
function startKernelsWithFiles(app) {
  const sessions = app.serviceManager.sessions;
  const startNew = sessions.startNew.bind(sessions);
  sessions.startNew = async (...details) => {
    await app.activatePlugin(SERVICE_WORKER);
    const serviceWorker = app.pluginRegistry._plugins.get(SERVICE_WORKER).service;
    if (navigator.serviceWorker) await serviceWorker.ready.catch(() => {});
    if (!serviceWorker.enabled) {
      warn(app, "Python cannot see your files. Save, and reload the page. It needs an https address, and perhaps a window that is not private.");
    }
    return startNew(...details);
  };
}

// A link to a notebook also opens the list of files, which would fill a phone's screen.
function makeRoomOnPhones(app) {
  if (!matchMedia(PHONE).matches) return;
  app.commands.commandExecuted.connect(function collapse(commands, { id, result }) {
    if (id !== "docmanager:show-in-file-browser") return;
    commands.commandExecuted.disconnect(collapse);
    result.finally(() => app.shell.collapseLeft());
  });
}

// A dialog may open while the reader types, and Enter or a space would then overwrite their work.
addEventListener("focusin", ({ target, relatedTarget }) => {
  const dialog = target.closest(".jp-Dialog");
  if (!dialog || dialog.contains(relatedTarget) || target.textContent !== "Overwrite") return;
  dialog.querySelector("button.jp-mod-reject").focus();
});

// "week 1/ps1.ipynb" would be downloaded as "week 1_ps1.ipynb", and marking goes by the name.
addEventListener("click", ({ target }) => {
  if (target.download) target.download = target.download.split("/").pop();
});

// The notebook would take a slider's arrow keys for its own shortcuts.
addEventListener("focusin", ({ target }) => {
  if (target.matches("[role=slider]")) target.setAttribute("data-lm-suppress-shortcuts", "true");
});
