// Where the script starts: bring a chapter's cells to life, and add its scratch cell and tools.
/* global Cell, SETTINGS, answerTools, askPython, cells, element, showProgress, showStored, solvedCount,
   startForm, startQuestions */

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

const markers = () => document.querySelectorAll(".cell > [data-key]");

function startChapter() {
  const chapter = markers()[0].dataset.key.split("/")[0];
  const scratch = addScratchCell(chapter);
  for (const marker of markers()) cells.push(new Cell(marker.parentElement));
  const tools = element("div", { class: "live-progress" }, solvedCount, ...answerTools(chapter), element("p", { class: "live-keeping" }, KEEPING));
  (document.querySelector("article .exercise") ?? scratch).before(tools);
  document.querySelectorAll(".file-form").forEach(startForm);

  document.querySelector(".live-about").replaceChildren(
    "You can change and run any code on this page, or use the ",
    element("a", { href: "#scratch" }, "scratch cell"),
    ". A cell runs as if the cells above it had just run. ",
    element("span", { id: "live-keys" }, "Shift+Enter runs it, Tab completes a name or indents, and Escape then Tab moves on."),
    ` Python (${Math.ceil(SETTINGS.bytes / 1e6)} MB) is downloaded when you first click or type in a cell, and your edits stay in this browser.`,
  );
}

document.addEventListener("DOMContentLoaded", () => {
  if (markers().length) startChapter();
  startQuestions();
  showProgress(cells);
});
// Records may also change in another tab, or while this page waits behind the Back button.
addEventListener("storage", showStored);
addEventListener("pageshow", showStored);

window.benfordLive = { cells, askPython }; // for the tests and benchmarks
