// Chapter 12's form. The file goes to the worker in this tab, and nowhere else.
/* global askPython, button, element, inert, offerFile, showStatusAfter, startPython, stopPython */
/* exported startForm */

function startForm(form) {
  const owner = { name: "the file form" };
  const chooser = form.querySelector("input[type=file]");
  const fields = [...form.querySelectorAll("[name]")];
  const columnMenu = form.querySelector("[name=column]");
  const sheetMenu = form.querySelector("[name=sheet]");
  const result = form.querySelector(".file-result");
  const reading = element("div");
  const rows = element("fieldset", { class: "file-rows" });
  const report = element("div");
  const stop = button("Cancel", () => stopPython(owner));
  const place = form.querySelector(".file-choice");
  let name = null;
  let latest = 0;
  const leftOut = new Map(); // the name of each row that is ticked, by its line

  // The list of rows stays, so that the reader can tick several while the file is read again.
  function say(text, ...more) {
    reading.replaceChildren(element("p", {}, text, " ", ...more));
    report.replaceChildren();
  }

  function offer(menu, options = [], chosen = "") {
    menu.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
    menu.value = chosen;
    menu.closest("label").hidden = !options.length;
  }

  function forgetRows() {
    leftOut.clear();
    rows.hidden = true;
  }

  function forget() {
    // What was said about one file would misread the next. Before the first, it is for that file.
    for (const field of fields.filter((field) => name !== null && field.name !== "test")) {
      field.value = field.options?.[0]?.value ?? "";
    }
    name = null;
    forgetRows();
    offer(columnMenu);
    offer(sheetMenu);
  }

  function tickBox([line, label, value]) {
    const box = element("input", { type: "checkbox", value: line });
    box.checked = leftOut.has(line);
    box.addEventListener("change", () => (box.checked ? leftOut.set(line, label) : leftOut.delete(line)));
    return element("label", {}, box, `${value}: ${label}`);
  }

  function show(found) {
    offer(sheetMenu, found.sheets, found.sheet);
    offer(columnMenu, found.columns, found.column);
    const focused = rows.querySelector(":focus")?.value;
    rows.replaceChildren(element("legend", {}, form.dataset.largest), ...found.rows.map(tickBox));
    rows.hidden = !found.rows.length;
    rows.querySelector(`[value="${focused}"]`)?.focus({ preventScroll: true });
    reading.replaceChildren(inert(found.reading));
    report.replaceChildren(inert(found.report));
  }

  // Requests are answered in turn, and only the latest is shown.
  async function test() {
    if (name === null) return;
    const turn = ++latest;
    const progress = document.createTextNode(`Reading ${name}…`);
    // Keep the height, or the rows would move from under the reader's pointer.
    reading.style.minHeight = rows.hidden ? "" : `${reading.offsetHeight}px`;
    say(progress, stop);
    showStatusAfter(place);
    const settings = Object.fromEntries(fields.map((field) => [field.name, field.value]));
    settings.leave_out = [...leftOut];
    const onProgress = ({ text }) => text && (progress.data = text);
    try {
      const found = await askPython(owner, { action: "test_file", name, settings }, onProgress);
      if (turn === latest) show(found);
    } catch (error) {
      if (turn === latest) say(error.message, button("Try again", test));
    }
  }

  async function choose(files) {
    if (!files.length) return;
    const [file] = files;
    const turn = ++latest;
    stopPython(owner);
    forget();
    if (files.length > 1) return say("Choose one file at a time.");
    if (file.size > form.dataset.maxBytes) {
      return say(
        `${file.name} is too large: it has ${file.size.toLocaleString("en")} bytes, and this page takes ${form.dataset.maxBytes / 1e6} MB. ` +
          "Save the column that you want as a file of its own, or read it with bl.read_column on your own computer.",
      );
    }
    say(`Reading ${file.name}…`);
    try {
      // A copy, because the file on disk may change before a new worker asks for it.
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (turn !== latest) return;
      name = file.name;
      offerFile(name, bytes);
      test();
    } catch (error) {
      say(`${file.name} could not be read as a file: ${error.message}`);
    }
  }

  chooser.addEventListener("click", () => {
    chooser.value = ""; // or else choosing a corrected file of the same name would do nothing
    showStatusAfter(place);
    startPython();
  });
  form.addEventListener("change", ({ target }) => {
    if (target === chooser) return choose(chooser.files);
    if (form.dataset.layout.split(" ").includes(target.name)) {
      columnMenu.value = "";
      forgetRows();
    }
    test();
  });
  for (const type of ["dragover", "dragleave", "drop"]) {
    form.addEventListener(type, (event) => {
      event.preventDefault();
      form.classList.toggle("file-over", type === "dragover");
      if (type !== "drop") return;
      chooser.value = "";
      choose(event.dataTransfer.files);
    });
  }
  forget();
  result.replaceChildren(reading, rows, report);
  [chooser, ...fields].forEach((control) => (control.disabled = false));
}
