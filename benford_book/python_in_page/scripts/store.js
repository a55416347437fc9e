// The reader's edits, in localStorage. docs/python-in-the-page.md gives the stored form.
/* exported parseJson, isReadable, completed, loadRecord, saveRecord, storedKeys, noteDownload */

const PREFIX = "benford-book:";
const RECORD_VERSION = 1;
// Records that the browser would not keep. They last as long as the page, and can be downloaded.
const unsaved = new Map();
let isDownloaded = false;

function parseJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function isReadable(record) {
  const { version, code, lastRight = "", others = [], beforeReset = { code } } = record ?? {};
  const codes = [code, lastRight, beforeReset?.code].concat(others);
  return version === RECORD_VERSION && Array.isArray(others) && codes.every((text) => typeof text === "string");
}

// The first records had no `lastRight`: the code that had the tick stands for it.
const completed = (record) => ({
  others: [],
  lastRight: [record, record.beforeReset].find((state) => state?.solved)?.code,
  ...record,
});

function loadRecord(key) {
  try {
    const record = unsaved.get(key) ?? parseJson(localStorage.getItem(PREFIX + key));
    return isReadable(record) ? completed(record) : null;
  } catch {
    return null;
  }
}

// A null record removes the key. Returns what went wrong, if anything did.
function writeRecord(name, record) {
  try {
    const before = localStorage.getItem(name);
    if (parseJson(before)?.version > RECORD_VERSION) return "it holds work from a newer edition of the book";
    if (before !== null && !isReadable(parseJson(before))) localStorage.setItem(`unreadable:${name}`, before);
    if (record) localStorage.setItem(name, JSON.stringify(record));
    else localStorage.removeItem(name);
    return null;
  } catch (error) {
    return error.name === "QuotaExceededError" ? "its storage is full" : "its storage is switched off";
  }
}

function saveRecord(key, fields) {
  const record = fields && { version: RECORD_VERSION, ...fields };
  const fault = writeRecord(PREFIX + key, record);
  if (fault && record) unsaved.set(key, record);
  else unsaved.delete(key);
  isDownloaded = false;
  return record && fault;
}

function storedKeys() {
  const all = new Set(unsaved.keys());
  try {
    for (const name of Object.keys(localStorage)) if (name.startsWith(PREFIX)) all.add(name.slice(PREFIX.length));
  } catch {
    // Storage is switched off, so the unsaved records are all there is.
  }
  return [...all].sort();
}

const noteDownload = () => (isDownloaded = true);

// Only a second warning: iOS has no such event, so a cell says at once that it is not saved.
addEventListener("beforeunload", (event) => unsaved.size && !isDownloaded && event.preventDefault());
