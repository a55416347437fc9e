// Bring a chapter's cells to life, add its scratch cell, and count its solved exercises.
(() => {
  const live = (window.benfordLive ??= {});
  const { element } = live;
  const KEEPING =
    "Your work stays in this browser, and Safari erases it if you stay away for a week. " +
    "Save the whole book’s answers to be safe, or to load them in another browser.";

  // It comes last, so it can use the whole chapter, and nothing in it can spoil an answer.
  function addScratchCell(chapter) {
    const input = element("div", { class: "cell_input" }, element("pre"));
    const marker = element("span", { "data-key": `${chapter}/scratch`, "data-name": "the scratch cell" });
    const title = element("p", {}, element("strong", {}, "Scratch cell. "), "Try anything here. Each run starts afresh, after the rest of the chapter.");
    const box = element("div", { id: "scratch", class: "live-scratch" }, title, element("div", { class: "cell" }, input, marker));
    document.querySelector("article > section").append(box);
    return box;
  }

  document.addEventListener("DOMContentLoaded", () => {
    const cells = (live.cells = []);
    const markers = () => document.querySelectorAll(".cell > [data-key]");
    const chapter = markers()[0].dataset.key.split("/")[0];
    const scratch = addScratchCell(chapter);
    const count = element("strong", { role: "status" });
    const boxOf = (cell) => document.getElementById(`exercise-${cell.exercise.replace(".", "-")}`);

    function showProgress() {
      const exercises = cells.filter((cell) => cell.exercise);
      const text = `${exercises.filter((cell) => cell.solved).length} of ${exercises.length} coding exercises done`;
      if (exercises.length && count.textContent !== text) count.textContent = text;
      exercises.forEach((cell) => boxOf(cell)?.classList.toggle("live-ticked", cell.solved));
    }

    for (const marker of markers()) cells.push(new live.Cell(marker.parentElement, cells, showProgress));
    showProgress();
    const tools = element("div", { class: "live-progress" }, count, ...live.answerTools(chapter, cells), element("p", { class: "live-keeping" }, KEEPING));
    (document.querySelector("article .exercise") ?? scratch).before(tools);
    document.querySelectorAll(".file-form").forEach(live.startForm);

    document.querySelector(".live-about").replaceChildren(
      "You can change and run any code on this page, or use the ",
      element("a", { href: "#scratch" }, "scratch cell"),
      ". A cell runs as if the cells above it had just run. ",
      element("span", { id: "live-keys" }, "Shift+Enter runs it, Tab completes a name or indents, and Escape then Tab moves on."),
      ` Python (${live.python.megabytes} MB) is downloaded when you first touch a cell, and your edits stay in this browser.`,
    );
  });
})();
