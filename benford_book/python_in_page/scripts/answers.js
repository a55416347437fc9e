// The reader's work as files: a chapter as Python, and the whole book in a form that can be loaded.
/* global button, cells, completed, element, isQuestion, isReadable, loadRecord, noteDownload, parseJson,
   saveRecord, showStored, storedKeys */
/* exported SAVE, answerTools */

const FILE_FORMAT = "benford-book-answers";
const FILE_VERSION = 1;
const MAX_MEGABYTES = 20;
const SAVE = "Save the whole book’s answers";

function download(name, text) {
  element("a", { href: URL.createObjectURL(new Blob([text])), download: name }).click();
  noteDownload();
}

function downloadChapter(chapter) {
  const parts = [`# ${document.title}\n# Run this with the book's library installed. “Load answers” cannot read it.`];
  // An answer may need any cell above it, so the book's own are there too.
  const lastWorkedOn = cells.map((cell) => Boolean(cell.edited || cell.lastRight)).lastIndexOf(true);
  for (const { name, code, counts, edited, solved, lastRight } of cells.slice(0, lastWorkedOn + 1)) {
    if (edited || counts) parts.push(`# %% ${name}${solved ? " (solved)" : ""}\n${code}`);
    if (lastRight && lastRight !== code) parts.push(`# %% ${name}, last right answer\n${lastRight}`);
  }
  // Edits whose cell a new edition has dropped are still the reader's.
  for (const key of storedKeys().filter(loadRecord)) {
    if (!key.startsWith(`${chapter}/`) || isQuestion(loadRecord(key)) || cells.some((cell) => cell.key === key)) continue;
    parts.push(`# %% from an earlier edition: ${key}\n${loadRecord(key).code}`);
  }
  download(`chapter-${chapter}-answers.py`, `${parts.join("\n\n\n")}\n`);
}

const listed = (words, keys) => (keys.length ? ` ${words}: ${keys.map((key) => `chapter ${key.replace("/", " ")}`).join(", ")}.` : "");

function counted(records, where) {
  const questions = records.filter(isQuestion).length;
  return `Cells ${where}: ${records.length - questions}.${questions ? ` Answers to questions: ${questions}.` : ""}`;
}

function saveBook() {
  const readable = storedKeys().filter(loadRecord);
  const records = Object.fromEntries(readable.map((key) => [key, loadRecord(key)]));
  download(`${FILE_FORMAT}.json`, JSON.stringify({ format: FILE_FORMAT, version: FILE_VERSION, cells: records }, null, 1));
  const left = storedKeys().filter((key) => !records[key]);
  return counted(Object.values(records), `saved in ${FILE_FORMAT}.json`) + listed("Left out, as damaged or from a newer edition", left);
}

async function recordsIn(file) {
  if (file.size > MAX_MEGABYTES * 1e6) throw new Error(`it is over ${MAX_MEGABYTES} MB, too large to be a file of answers`);
  const { format, version, cells } = parseJson(await file.text()) ?? {};
  if (file.name.endsWith(".py")) throw new Error(`it is a Python script. Choose the .json file that “${SAVE}” makes`);
  if (format !== FILE_FORMAT) throw new Error(`it is damaged, or is not the .json file that “${SAVE}” makes`);
  if (version > FILE_VERSION) throw new Error("it is from a newer edition of the book, so load it there");
  const isSound = ([key, record]) => key.includes("/") && isReadable(record);
  if (version !== FILE_VERSION || cells?.constructor !== Object || !Object.entries(cells).every(isSound)) throw new Error("it is damaged");
  return Object.entries(cells);
}

// All the code of the record that gives way is kept, among the other versions.
function merged(kept, other) {
  const solved = kept.solved || (other.solved && other.code === kept.code);
  const lastRight = solved ? kept.code : (kept.lastRight ?? other.lastRight);
  const others = new Set([other.code, other.lastRight, other.beforeReset?.code, kept.lastRight, ...kept.others, ...other.others]);
  for (const code of [undefined, other.original, kept.code, kept.beforeReset?.code, lastRight]) others.delete(code);
  return { ...kept, solved, lastRight, others: [...others] };
}

async function loadBook(file) {
  const records = await recordsIn(file);
  const [replaced, kept, answeredTwice, faults] = [[], [], [], new Set()];
  for (const [key, record] of records) {
    const loaded = completed(record);
    const here = loadRecord(key) ?? loaded;
    const isNewer = loaded.time > here.time; // false if either has no time, for then nobody knows
    const differing = isQuestion(loaded) ? answeredTwice : isNewer ? replaced : kept;
    if (here.code !== loaded.code) differing.push(key);
    faults.add(saveRecord(key, isNewer ? merged(loaded, here) : merged(here, loaded)));
  }
  faults.delete(null);
  showStored();
  return [
    counted(records.map(([, record]) => record), `loaded from ${file.name}`),
    listed("The file’s code is newer, and now shows, in", replaced),
    listed("This browser’s code may be newer, and still shows, in", kept),
    replaced.length + kept.length ? " In those cells, “Other version” or “Last right answer” shows the other." : "",
    listed("The later of two different answers shows in", answeredTwice),
    faults.size ? ` This browser cannot keep them all, because ${[...faults].join(" and ")}, so keep the file.` : "",
  ].join("");
}

function answerTools(chapter) {
  const report = element("p", { class: "live-report", role: "status" });
  const chooser = element("input", { type: "file" });
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files;
    report.textContent = await loadBook(file).catch((error) => `Nothing was loaded from ${file.name}: ${error.message}.`);
    chooser.value = ""; // so that the same file can be chosen again
  });
  return [
    button(SAVE, () => (report.textContent = saveBook())),
    button("Load answers", () => chooser.click()),
    button("Download my answers as a Python script", () => downloadChapter(chapter)),
    report,
  ];
}
