// Bring a chapter's cells to life, count its solved exercises, and offer the answers as a file.
(() => {
  const live = (window.benfordLive ??= {});
  const { element, store } = live;

  // Edits whose cell a new edition has dropped are still the reader's, so they are included.
  function answersAsPython(cells) {
    const chapter = cells[0].key.split("/")[0];
    const dropped = store.keys().filter((key) => key.startsWith(`${chapter}/`) && !cells.some((cell) => cell.key === key));
    const parts = [
      ...cells
        .filter((cell, i) => i === 0 || cell.edited)
        .map(({ name, solved, code }) => `# %% ${name}${solved ? " (solved)" : ""}\n${code}`),
      ...dropped
        .filter(store.load)
        .map((key) => `# %% from an earlier edition: ${key}\n${store.load(key).code}`),
    ];
    return { name: `chapter-${chapter}-answers.py`, text: `# ${document.title}\n\n${parts.join("\n\n\n")}\n` };
  }

  function download({ name, text }) {
    const href = URL.createObjectURL(new Blob([text], { type: "text/x-python" }));
    element("a", { href, download: name }).click();
    store.markDownloaded();
  }

  document.addEventListener("DOMContentLoaded", () => {
    const cells = (live.cells = []);
    const count = element("span", { role: "status" });
    const boxOf = (cell) => document.getElementById(`exercise-${cell.exercise.replace(".", "-")}`);

    function showProgress() {
      const exercises = cells.filter((cell) => cell.exercise);
      const text = `${exercises.filter((cell) => cell.solved).length} of ${exercises.length} coding exercises done`;
      if (count.textContent !== text) count.textContent = text;
      exercises.forEach((cell) => boxOf(cell)?.classList.toggle("live-ticked", cell.solved));
    }

    for (const marker of document.querySelectorAll(".cell > [data-key]")) {
      cells.push(new live.Cell(marker.parentElement, cells, showProgress));
    }
    showProgress();
    const save = live.button("Download my answers", () => download(answersAsPython(cells)));
    document.querySelector("article .exercise")?.before(element("div", { class: "live-progress" }, count, save));
    document.querySelectorAll(".file-form").forEach(live.startForm);

    document.querySelector(".live-about").replaceChildren(
      "You can change and run any code on this page, in any order. ",
      element("span", { id: "live-keys" }, "Shift+Enter runs it, Tab indents, and Escape then Tab moves on."),
      ` Python (${live.python.megabytes} MB) is downloaded when you first touch a cell, and your edits stay in this browser.`,
    );
  });
})();
