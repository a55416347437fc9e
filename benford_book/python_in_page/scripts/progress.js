// How many coding exercises are done: in this chapter, and beside each chapter in the sidebar.
/* global SETTINGS, element, loadRecord, setText */
/* exported solvedCount, showProgress */

const solvedCount = element("strong", { role: "status" });

const countSolved = (keys) => keys.filter((key) => loadRecord(key)?.solved).length;
const inWords = (keys) => `${countSolved(keys)} of ${keys.length} coding exercises done`;

function showProgress(cells) {
  const answers = cells.filter((cell) => cell.exercise);
  if (answers.length) setText(solvedCount, inWords(answers.map((cell) => cell.key)));
  for (const { exercise, solved } of answers) {
    document.getElementById(`exercise-${exercise.replace(".", "-")}`)?.classList.toggle("live-ticked", solved);
  }
  document.querySelectorAll(".bd-sidenav a.reference").forEach(showInSidebar);
}

function showInSidebar(link) {
  const keys = SETTINGS.exercises[link.pathname.split("/").pop().replace(".html", "")];
  if (!keys?.length) return;
  const done = countSolved(keys);
  const look = done === keys.length ? "live-count live-complete" : "live-count";
  link.classList.add("live-counted");
  link.querySelector(".live-count")?.remove();
  link.append(element("span", { class: look, role: "img", title: inWords(keys) }, `${done}/${keys.length}`));
}
