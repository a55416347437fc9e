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
  const stop = button("Cancel", () => stopPython(owner));
  const place = form.querySelector(".file-choice");
  let name = null;
  let latest = 0;

  const say = (text, ...more) => result.replaceChildren(element("p", {}, text, " ", ...more));

  function offer(menu, options = [], chosen = "") {
    menu.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
    menu.value = chosen;
    menu.closest("label").hidden = !options.length;
  }

  function forget() {
    name = null;
    offer(columnMenu);
    offer(sheetMenu);
  }

  // Requests are answered in turn, and only the latest is shown.
  async function test() {
    if (name === null) return;
    const turn = ++latest;
    const reading = document.createTextNode(`Reading ${name}…`);
    say(reading, stop);
    showStatusAfter(place);
    const settings = Object.fromEntries(fields.map((field) => [field.name, field.value]));
    const onProgress = ({ text }) => text && (reading.data = text);
    try {
      const found = await askPython(owner, { action: "test_file", name, settings }, onProgress);
      if (turn !== latest) return;
      offer(sheetMenu, found.sheets, found.sheet);
      offer(columnMenu, found.columns, found.column);
      result.replaceChildren(inert(found.html));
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
    // These decide what the columns are.
    if (["sheet", "separator", "header", "comment"].includes(target.name)) columnMenu.value = "";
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
  result.replaceChildren();
  [chooser, ...fields].forEach((control) => (control.disabled = false));
}
