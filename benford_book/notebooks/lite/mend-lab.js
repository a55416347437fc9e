// Three repairs to JupyterLite 0.6.

// Data files are stored as bytes, since JupyterLite would garble any text that is not UTF-8. But it
// hands those to its editor undecoded, so decode them on the way, as a Jupyter server does.
Object.defineProperty(window, "jupyterapp", {
  configurable: true,
  set(app) {
    Object.defineProperty(window, "jupyterapp", { value: app, writable: true });
    const contents = app.serviceManager.contents;
    const get = contents.get.bind(contents);
    contents.get = async (path, options) => {
      const file = await get(path, options);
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
    };
  },
});

// "week 1/ps1.ipynb" would be downloaded as "week 1_ps1.ipynb", and marking goes by the name.
addEventListener("click", ({ target }) => {
  if (target.download) target.download = target.download.split("/").pop();
});

// The notebook would take a slider's arrow keys for its own shortcuts.
addEventListener("focusin", ({ target }) => {
  if (target.matches("[role=slider]")) target.setAttribute("data-lm-suppress-shortcuts", "true");
});
