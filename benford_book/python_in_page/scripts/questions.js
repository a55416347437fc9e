// Questions that answer back. They need no Python: site/questions.py puts every reply in the page.
/* global element, loadRecord, saveRecord */
/* exported startQuestions, showQuestions, isQuestion */

// Rounding to three significant figures moves a number by at most 0.5%, and the key's own
// rounding adds a little.
const ROUNDING = 0.006;
const NEAR = 0.05;
const DECIMAL = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const THOUSANDS = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const SPACE_IN_THOUSANDS = /(\d) (?=\d{3}\b)/g;
const NOT_A_NUMBER = "That is not a number that this box can read. Work out any formula first, and type it like 0.25 or 1/4.";

// A comma may be a decimal mark or part of 1,000, so some numbers have two readings.
function decimalsIn(text) {
  const spellings = [text.replace(",", "."), THOUSANDS.test(text) ? text.replaceAll(",", "") : ""];
  return spellings.filter((spelling) => DECIMAL.test(spelling)).map(Number);
}

function readingsOf(typed) {
  const text = typed.normalize("NFKC").trim().replace(/[−–]/g, "-").replace("⁄", "/").replace(SPACE_IN_THOUSANDS, "$1");
  const scale = text.endsWith("%") ? 100 : 1;
  const [top, bottom = "1", ...more] = text.replace(/%$/, "").split("/").map((part) => part.trim());
  if (more.length) return [];
  return decimalsIn(top).flatMap((a) => decimalsIn(bottom).map((b) => a / b / scale)).filter(Number.isFinite);
}

const isRight = (reply) => "right" in reply.dataset;

// Each of these two gives whether the answer is right, a sentence, and the replies to show.
function judgeNumber(typed, replies) {
  const readings = readingsOf(typed);
  if (!readings.length) return [false, NOT_A_NUMBER, []];
  const isWithin = (share, number) => readings.some((reading) => Math.abs(reading - number) <= share * Math.abs(number));
  const key = +replies.find(isRight).dataset.number;
  const matched = replies.find((reply) => isWithin(ROUNDING, +reply.dataset.number));
  if (matched) return [isRight(matched), isRight(matched) ? "Right." : "Not right yet.", [matched]];
  let sentence = "Not right yet.";
  if (isWithin(NEAR, key)) sentence += " If you rounded, keep more figures.";
  if (isWithin(ROUNDING, 100 * key) && !typed.includes("%")) sentence += " If you mean a percentage, add the sign %.";
  return [false, sentence, replies.filter((reply) => Number.isNaN(+reply.dataset.number))];
}

function judgeChoice(chosen, replies) {
  const picked = replies.filter((reply) => chosen.includes(reply.dataset.option));
  const wrong = picked.filter((reply) => !isRight(reply));
  if (wrong.length) return [false, "", wrong];
  if (picked.length < replies.filter(isRight).length) return [false, "Right so far, but you have missed at least one.", []];
  return [true, "", picked];
}

const fieldsOf = (form) => [...form.querySelectorAll("input")];

// An answer is text: what was typed, or the chosen options, one to a line.
function answerIn(form) {
  const given = fieldsOf(form).filter((field) => field.checked || field.type === "text");
  return given.map((field) => field.value.trim()).join("\n");
}

function showReply(form, warning = "") {
  const answer = answerIn(form);
  const replies = [...form.parentElement.querySelectorAll("details .question-reply")];
  const status = form.querySelector(".question-status");
  const [right, sentence, shown] = form.dataset.kind === "number" ? judgeNumber(answer, replies) : judgeChoice(answer.split("\n"), replies);
  const paragraphs = (text) => (text ? [element("p", {}, text)] : []);
  status.dataset.verdict = right ? "right" : "wrong";
  status.replaceChildren(...paragraphs(sentence), ...shown.map((reply) => reply.cloneNode(true)), ...paragraphs(warning));
}

function clearReply(form, words = "") {
  const status = form.querySelector(".question-status");
  delete status.dataset.verdict;
  status.textContent = words;
}

function submit(form) {
  const answer = answerIn(form);
  if (!answer) return clearReply(form, "Give an answer first.");
  const key = form.dataset.question;
  const fault = saveRecord(key, { code: answer, original: "", solved: false, question: true, time: Date.now() });
  form.dataset.shown = answer;
  showReply(form, fault ? `This browser will not remember your answer, because ${fault}.` : "");
}

const isQuestion = (record) => record.question === true;
const questionForms = () => document.querySelectorAll("form[data-question]");

// Only an answer that has changed is shown again, so that a half-typed one is left alone.
async function showQuestions() {
  await window.MathJax?.startup?.promise; // a reply is copied with its formulas already typeset
  for (const form of questionForms()) {
    const answer = loadRecord(form.dataset.question)?.code;
    if (!answer || answer === form.dataset.shown) continue;
    form.dataset.shown = answer;
    for (const field of fieldsOf(form)) {
      if (field.type === "text") field.value = answer;
      else field.checked = answer.split("\n").includes(field.value.trim());
    }
    // A screen reader should not recite every old reply when the page opens.
    form.querySelector(".question-status").setAttribute("aria-live", "off");
    if (answerIn(form)) showReply(form);
  }
}

function startQuestions() {
  for (const form of questionForms()) {
    form.querySelector("button").disabled = false;
    form.addEventListener("input", () => clearReply(form));
    form.addEventListener("focusin", () => form.querySelector(".question-status").removeAttribute("aria-live"));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      submit(form);
    });
  }
}
