// A textarea that indents and completes, laid over a coloured copy of its text.
/* global element */
/* exported makeEditor */

const INDENT = "    ";
const KEYWORDS =
  "and as assert break class continue def del elif else except False finally for from global if " +
  "import in is lambda None nonlocal not or pass raise return True try while with yield";
// Each group is named for the class that the theme's Pygments style colours.
const TOKEN = new RegExp(
  [
    String.raw`(?<c1>#.*)`,
    String.raw`(?<s2>"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')`,
    String.raw`(?<k>\b(?:${KEYWORDS.replaceAll(" ", "|")})\b)`,
    String.raw`(?<mi>\b\d[\d_]*\.?\d*(?:e-?\d+)?)`,
  ].join("|"),
  "g",
);
const MAX_COLOURED = 20_000;
const MAX_OFFERED = 30;
const NAME_AT_END = /\.?[\p{L}_][\p{L}\w.]*$/u;

// The style sheet puts a line's number beside each of these.
const lineMark = () => element("span", { class: "live-line" });
const numbered = (text) => text.split("\n").flatMap((line, i) => (i ? ["\n", lineMark(), line] : [line]));

function coloured(code) {
  if (code.length > MAX_COLOURED) return [code, " "];
  const parts = [lineMark()];
  let end = 0;
  for (const match of code.matchAll(TOKEN)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name]);
    parts.push(...numbered(code.slice(end, match.index)), element("span", { class: kind }, ...numbered(match[0])));
    end = match.index + match[0].length;
  }
  return [...parts, ...numbered(code.slice(end)), " "]; // the space gives an empty last line its height
}

// Through the browser's own command where it works, so that Ctrl+Z undoes it.
function replaceText(area, start, end, text) {
  area.setSelectionRange(start, end);
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  area.setRangeText(text, start, end, "end");
  area.dispatchEvent(new Event("input", { bubbles: true }));
}

const lineStart = (area) => area.value.slice(0, area.selectionStart).lastIndexOf("\n") + 1;
const beforeCaret = (area) => area.value.slice(lineStart(area), area.selectionStart);

function newLine(area) {
  const line = beforeCaret(area);
  const indent = line.match(/^ */)[0] + (/^[^#]*:\s*(#.*)?$/.test(line) ? INDENT : "");
  replaceText(area, area.selectionStart, area.selectionEnd, `\n${indent}`);
}

function shiftLines(area, outwards) {
  const { selectionStart, selectionEnd, value } = area;
  if (selectionStart === selectionEnd && !outwards) {
    return replaceText(area, selectionStart, selectionEnd, INDENT.slice(beforeCaret(area).length % 4));
  }
  const start = lineStart(area);
  const end = `${value}\n`.indexOf("\n", Math.max(selectionStart, selectionEnd - 1));
  const lines = value.slice(start, end);
  const moved = outwards ? lines.replace(/^ {1,4}/gm, "") : lines.replace(/^(?=.)/gm, INDENT);
  if (moved === lines) return;
  replaceText(area, start, end, moved);
  const caret = Math.max(start, selectionStart + moved.length - lines.length);
  if (selectionStart === selectionEnd) area.setSelectionRange(caret, caret);
  else area.setSelectionRange(start, start + moved.length);
}

function makeEditor({ label, onTouch, onInput, onRun, onComplete }) {
  const area = element("textarea", {
    "aria-label": label,
    "aria-describedby": "live-keys",
    autocapitalize: "off",
    autocomplete: "off",
    autocorrect: "off",
    spellcheck: "false",
    rows: 1,
  });
  const copy = element("div", { class: "live-copy", "aria-hidden": "true" });
  const offers = element("p", { class: "live-offers", role: "status" });
  const box = element("div", { class: "live-editor highlight notranslate", translate: "no" }, element("div", {}, copy, area), offers);
  const paint = () => copy.replaceChildren(...coloured(area.value));

  // Fills in as much as all the matches share, and lists them if there are several.
  async function complete(word) {
    const { value, selectionEnd } = area;
    offers.textContent = `Looking up ${word}…`;
    const matches = await onComplete(word).finally(() => (offers.textContent = ""));
    if (area.value !== value || area.selectionEnd !== selectionEnd || document.activeElement !== area) return;
    let shared = matches[0] ?? word;
    while (!matches.every((match) => match.startsWith(shared))) shared = shared.slice(0, -1);
    if (shared.length > word.length) replaceText(area, selectionEnd, selectionEnd, shared.slice(word.length));
    const names = matches.slice(0, MAX_OFFERED).map((match) => match.split(".").pop());
    if (matches.length > MAX_OFFERED) names.push(`and ${matches.length - MAX_OFFERED} more`);
    if (matches.length !== 1) offers.textContent = names.join(", ") || `No name starts with ${word}`;
  }

  function tab(outwards) {
    const word = area.selectionStart === area.selectionEnd && beforeCaret(area).match(NAME_AT_END)?.[0];
    if (word && !outwards) complete(word).catch((error) => (offers.textContent = error.message));
    else shiftLines(area, outwards);
  }

  // Only a click or an edit shows that the reader is at work here. Someone tabbing through goes
  // straight on, and downloads nothing.
  let tabIndents = false;
  function touch() {
    tabIndents = true;
    onTouch();
  }

  area.addEventListener("focus", () => box.classList.add("live-touched"));
  // A visit to another window leaves the editor active.
  area.addEventListener("blur", () => (tabIndents &&= document.activeElement === area));
  area.addEventListener("click", touch);
  area.addEventListener("input", () => {
    offers.textContent = "";
    paint();
    touch();
    onInput(area.value);
  });
  area.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "Enter" && (event.shiftKey || event.ctrlKey || event.metaKey)) onRun();
    else if (event.key === "Tab" && tabIndents) tab(event.shiftKey);
    else {
      if (event.key === "Escape") tabIndents = false;
      else if (/^(Arrow|Home|End)/.test(event.key)) tabIndents = true;
      return;
    }
    event.preventDefault();
  });
  // A phone's keyboard names no keys, so Enter and Backspace are caught as edits.
  area.addEventListener("beforeinput", (event) => {
    const { selectionStart, selectionEnd } = area;
    if (!event.cancelable) return;
    if (event.inputType === "insertLineBreak") {
      event.preventDefault();
      newLine(area);
    } else if (event.inputType === "deleteContentBackward" && selectionStart === selectionEnd && /^( {4})+$/.test(beforeCaret(area))) {
      event.preventDefault();
      replaceText(area, selectionStart - INDENT.length, selectionEnd, "");
    }
  });

  // Setting the same text again would lose the caret, and Ctrl+Z.
  function show(code) {
    if (area.value === code) return;
    area.value = code;
    paint();
  }

  return { box, show };
}
