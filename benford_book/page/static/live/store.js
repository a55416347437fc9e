// The reader's edits, in localStorage. docs/python-in-the-page.md gives the stored form.
(() => {
  const live = (window.benfordLive ??= {});
  const PREFIX = "benford-book:";
  const VERSION = 1;
  // Records that the browser would not keep. They last as long as the page, and can be downloaded.
  const unsaved = new Map();
  const listeners = [];

  function parse(text) {
    try {
      return JSON.parse(text);
    } catch {
      return null;
    }
  }

  function isReadable(record) {
    const { version, code, lastRight = "", others = [], beforeReset = { code } } = record ?? {};
    const codes = [code, lastRight, beforeReset?.code].concat(others);
    return version === VERSION && Array.isArray(others) && codes.every((text) => typeof text === "string");
  }

  // The first records had no `lastRight`: the code that had the tick stands for it.
  const completed = (record) => ({
    others: [],
    lastRight: [record, record.beforeReset].find((state) => state?.solved)?.code,
    ...record,
  });

  function load(key) {
    try {
      const record = unsaved.get(key) ?? parse(localStorage.getItem(PREFIX + key));
      return isReadable(record) ? completed(record) : null;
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
      if (record) localStorage.setItem(name, JSON.stringify(record));
      else localStorage.removeItem(name);
      return null;
    } catch (error) {
      return error.name === "QuotaExceededError" ? "its storage is full" : "its storage is switched off";
    }
  }

  function save(key, fields) {
    const record = fields && { version: VERSION, ...fields };
    const fault = write(PREFIX + key, record);
    if (fault && record) unsaved.set(key, record);
    else unsaved.delete(key);
    live.store.isDownloaded = false;
    return record && fault;
  }

  function keys() {
    const all = new Set(unsaved.keys());
    try {
      for (const name of Object.keys(localStorage)) if (name.startsWith(PREFIX)) all.add(name.slice(PREFIX.length));
    } catch {
      // Storage is switched off, so the unsaved records are all there is.
    }
    return [...all].sort();
  }

  // Records may also change in another tab, or while this page waits behind the Back button.
  const announce = () => listeners.forEach((listener) => listener());
  addEventListener("storage", announce);
  addEventListener("pageshow", announce);
  // Only a second warning: iOS has no such event, so a cell says at once that it is not saved.
  addEventListener("beforeunload", (event) => unsaved.size && !live.store.isDownloaded && event.preventDefault());
  live.store = { parse, isReadable, completed, load, save, keys, announce, onChange: (listener) => listeners.push(listener) };
})();
