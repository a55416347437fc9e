// The reader's edits, in localStorage. docs/python-in-the-page.md gives the stored form.
(() => {
  const live = (window.benfordLive ??= {});
  const PREFIX = "benford-book:";
  const VERSION = 1;
  const unsaved = new Set();

  function parse(text) {
    try {
      return JSON.parse(text);
    } catch {
      return null;
    }
  }

  const isReadable = (record) => record?.version === VERSION && typeof record.code === "string";

  function load(key) {
    try {
      const record = parse(localStorage.getItem(PREFIX + key));
      return isReadable(record) ? record : null;
    } catch {
      return null;
    }
  }

  // A null record removes the key. Returns what went wrong, if anything did.
  function write(name, record) {
    try {
      const before = localStorage.getItem(name);
      if (parse(before)?.version > VERSION) return "it holds work from a newer edition of the book";
      if (before !== null && !isReadable(parse(before))) localStorage.setItem(`unreadable:${name}`, before);
      if (record) localStorage.setItem(name, JSON.stringify({ version: VERSION, ...record }));
      else localStorage.removeItem(name);
      return null;
    } catch (error) {
      return error.name === "QuotaExceededError" ? "its storage is full" : "its storage is switched off";
    }
  }

  function save(key, record) {
    const fault = write(PREFIX + key, record);
    if (fault && record) unsaved.add(key);
    else unsaved.delete(key);
    return record && fault;
  }

  function keys() {
    try {
      const names = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
      return names.map((name) => name.slice(PREFIX.length)).sort();
    } catch {
      return [];
    }
  }

  function onChangeInAnotherTab(key, listener) {
    addEventListener("storage", (event) => event.key === PREFIX + key && listener());
  }

  addEventListener("beforeunload", (event) => unsaved.size && event.preventDefault());
  live.store = { load, save, keys, onChangeInAnotherTab, markDownloaded: () => unsaved.clear() };
})();
