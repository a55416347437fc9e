// One code cell of the page: its editor, buttons, output and saved state.
/* global Stopped, askPython, busyWith, button, element, loadRecord, makeEditor, saveRecord, setText,
   showOutput, showProgress, showQuestions, showStatusAfter, startPython, stopPython */
/* exported Cell, cells, showStored */

// The page's cells, from the top.
const cells = [];

class Cell {
  constructor(box) {
    Object.assign(this, { box }, box.querySelector("[data-key]").dataset);
    this.original = box.querySelector(".cell_input pre").textContent.replace(/\n$/, "");
    this.isSolution = box.matches(".tag_solution");
    this.load();
    // A folded cell gets its editor when it is unfolded, and an edited one is never out of sight.
    const input = box.querySelector(".cell_input");
    const fold = input.closest("details");
    this.leavesNoTrace = Boolean(fold) && this.original.includes("no_trace(");
    if (fold && this.edited && !this.isSolution) fold.open = true;
    if (!fold || fold.open) this.build(input);
    else fold.addEventListener("toggle", () => this.build(input), { once: true });
  }

  get edited() {
    return this.code !== this.original;
  }

  load() {
    const record = loadRecord(this.key) ?? {};
    const hasOwnCode = record.code !== record.original || record.solved;
    this.code = hasOwnCode ? record.code : this.original;
    this.startedFrom = hasOwnCode ? record.original : this.original;
    this.solved = Boolean(record.solved);
    this.others = record.others ?? [];
    for (const field of ["beforeReset", "lastRight", "stoppedAt", "time"]) this[field] = record[field];
  }

  save() {
    const { code, solved, beforeReset, lastRight, others, stoppedAt, time } = this;
    const worthKeeping = this.edited || beforeReset || lastRight || others.length;
    const record = { code, original: this.startedFrom, solved, beforeReset, lastRight, others, stoppedAt, time };
    this.unsaved = saveRecord(this.key, worthKeeping ? record : null);
    showProgress(cells);
    this.show();
  }

  // The tick belongs to the code that earned it.
  change(code) {
    Object.assign(this, { code, solved: code === this.lastRight, stoppedAt: undefined, time: Date.now() });
    this.save();
  }

  build(input) {
    this.editor = makeEditor({
      label: `Python code of ${this.name}`,
      onTouch: () => this.wake(),
      onRun: () => this.run(),
      onInput: (code) => this.change(code),
      onComplete: (word) => this.complete(word),
    });
    this.undoButton = button("Undo", () => this.replaceBy(this.beforeReset.code));
    this.rightButton = button("Last right answer", () => this.replaceBy(this.lastRight));
    this.otherButton = button("Other version", () => this.showOtherVersion());
    this.state = element("span", { class: "live-state" });
    const always = [button("Run", () => this.run()), button("Stop", () => this.stop()), button("Reset", () => this.reset())];
    this.bar = element("div", { class: "live-bar" }, ...always, this.undoButton, this.rightButton, this.otherButton, this.state);
    this.notice = element("p", { class: "live-notice", role: "status" });
    this.output = element("div", { class: "live-output mathjax_ignore", "aria-live": "polite" });
    input.replaceChildren(this.editor.box, this.bar, this.notice);
    (this.box.querySelector(":scope > details") ?? input).after(this.output);
    this.box.classList.add("live-cell");
    this.show();
  }

  show() {
    if (!this.editor) return;
    this.editor.show(this.code);
    this.undoButton.hidden = !this.beforeReset;
    this.rightButton.hidden = !this.lastRight || this.lastRight === this.code;
    this.otherButton.hidden = !this.others.length;
    this.box.classList.toggle("live-running", Boolean(this.running));
    this.box.classList.toggle("live-stale", this.lastRun !== this.code);
    this.box.classList.toggle("live-solved", this.solved);
    this.state.textContent = this.running ? this.running.state : this.solved ? "✓ Solved" : this.name;
    setText(this.notice, this.noticeText());
  }

  noticeText() {
    if (this.unsaved) {
      return `This browser cannot save your edit, because ${this.unsaved}. Use “Download my answers”, above the exercises, before you leave.`;
    }
    if (this.beforeReset && !this.edited) return "This is the book’s code again. Undo brings yours back.";
    if (this.startedFrom !== this.original) return "The book’s code here has changed since you edited it. This is yours, and Reset shows the new one.";
    return "";
  }

  wake() {
    showStatusAfter(this.bar);
    startPython();
  }

  reset() {
    if (this.running) stopPython(this);
    this.running = null;
    this.output.replaceChildren();
    this.box.classList.remove("live-has-run");
    this.startedFrom = this.original;
    if (this.edited) this.replaceBy(this.original);
    else this.change(this.original);
  }

  // The code that gives way is kept for Undo, so Undo itself is a swap.
  replaceBy(code) {
    const { beforeReset, solved } = this;
    if (this.edited) this.beforeReset = { code: this.code, solved };
    else if (beforeReset?.code === code) this.beforeReset = undefined;
    const pressed = document.activeElement;
    this.change(code);
    if (pressed.hidden) this.bar.querySelector(".live-reset").focus();
  }

  showOtherVersion() {
    const [next, ...rest] = this.others;
    this.others = [...rest, this.code];
    this.change(next);
  }

  // A folded cell under `no_trace` makes nothing, so it counts only once edited. A solution never does.
  earlier() {
    const counts = (cell) => !cell.isSolution && (cell.edited || !cell.leavesNoTrace);
    const above = cells.slice(0, cells.indexOf(this)).filter(counts);
    return above.map(({ name, code, original, stoppedAt }) => ({ name, code, original, stopped_at: +stoppedAt || 0 }));
  }

  request() {
    return { action: "run", key: this.key, code: this.code, original: this.original, earlier: this.earlier() };
  }

  async complete(word) {
    const request = { action: "complete", key: this.key, code: this.code, word, earlier: this.earlier() };
    return (await askPython(this, request)).matches;
  }

  stop() {
    this.markStopped();
    stopPython(this);
  }

  // Whichever cell Python was in, this one or one above, must not hold up the next run too.
  markStopped() {
    const { cell, code, line } = this.running?.at ?? {};
    if (!cell || cell.code !== code) return;
    cell.stoppedAt = line;
    cell.save();
  }

  async run() {
    if (this.running?.request.code === this.code) return;
    if (this.running) stopPython(this);
    const request = this.request();
    const other = busyWith() !== this && busyWith();
    const run = (this.running = { request, right: false, state: other ? `Waiting for ${other.name}…` : "Running…" });
    this.lastRun = this.code;
    this.stoppedAt = undefined;
    this.output.replaceChildren();
    this.save();
    showStatusAfter(this.bar);
    try {
      await askPython(this, request, (message) => this.receive(message, run));
      const advice = this.exercise ? ` To have it marked, end it with check("${this.exercise}", …).` : "";
      if (!this.output.hasChildNodes()) this.receive({ kind: "note", text: `It ran, and had nothing to show.${advice}` }, run);
      if (run.right) this.lastRight = request.code;
      // A record with no time is from when a tick outlived an edit, so its code may never have been right.
      else if (!this.time && this.lastRight === request.code) this.lastRight = undefined;
      if (this.code === request.code) this.solved = run.right;
    } catch (error) {
      if (this.running !== run) return;
      const wasAsked = error instanceof Stopped;
      if (!wasAsked) this.markStopped();
      const place = run.at && run.at.cell !== this ? ` Python was in ${run.at.cell.name}, at line ${run.at.line}. Press Run to go on without that.` : "";
      showOutput(this.output, { kind: wasAsked ? "note" : "error", text: error.message + place });
    }
    if (this.running === run) this.running = null;
    this.save();
  }

  receive(message, run) {
    const { request } = run;
    if (message.kind === "at") {
      const cell = cells.find(({ name }) => name === message.name) ?? this;
      const { code } = request.earlier.find(({ name }) => name === message.name) ?? request;
      run.at = { cell, code, line: message.line };
      this.state.textContent = run.state = cell === this ? "Running…" : `Running ${cell.name}…`;
      return;
    }
    if (message.kind === "stopped") return this.markStopped();
    if (message.kind === "again") {
      Object.assign(run, { at: null, right: false });
      return this.output.replaceChildren();
    }
    if (message.kind === "verdict" && message.exercise === this.exercise) run.right = message.right;
    this.box.classList.add("live-has-run");
    const alt = this.edited ? undefined : this.box.querySelector(".cell_output img")?.alt;
    showOutput(this.output, { ...message, alt }, (move) => this.frame(message.number, move, request));
  }

  async frame(number, move, request) {
    const ask = () => askPython(this, { action: "frame", key: this.key, number, request: move });
    showStatusAfter(this.bar);
    let reply = await ask();
    if (reply.forgotten) {
      // The worker has been replaced since this explorer was made.
      await askPython(this, request);
      reply = await ask();
    }
    if (!("answer" in reply)) throw new Error(reply.error ?? "Run the cell again.");
    return reply.answer;
  }
}

// For when the records have been changed by something other than the cells.
function showStored() {
  for (const cell of cells) {
    cell.load();
    cell.show();
  }
  showProgress(cells);
  showQuestions();
}
