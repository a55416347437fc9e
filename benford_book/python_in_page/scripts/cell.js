// One code cell of the page: its editor, buttons, output and saved state.
/* global SAVE, Stopped, askPython, busyWith, button, element, loadRecord, makeEditor, saveRecord, setText,
   showOutput, showProgress, showQuestions, showStatusAfter, startPython, stopPython */
/* exported Cell, cells, showStored */

// The page's cells, from the top.
const cells = [];

class Cell {
  constructor(box) {
    Object.assign(this, { box }, box.querySelector("[data-key]").dataset);
    this.original = box.querySelector(".cell_input pre").textContent.replace(/\n$/, "");
    this.isSolution = box.matches(".tag_solution");
    this.requests = 0; // that Python has yet to answer
    this.load();
    // A folded cell gets its editor when it is unfolded.
    const input = box.querySelector(".cell_input");
    const fold = input.closest("details");
    this.leavesNoTrace = Boolean(fold) && this.original.includes("no_trace(");
    this.fold = fold;
    this.show();
    if (!fold || fold.open) this.build(input);
    else fold.addEventListener("toggle", () => this.build(input), { once: true });
  }

  get edited() {
    return this.code !== this.original;
  }

  // Whether the cells below run it. A folded cell under `no_trace` makes nothing until it is edited.
  get counts() {
    return !this.isSolution && (this.edited || !this.leavesNoTrace);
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
    this.box.classList.toggle("live-edited", this.edited);
    if (!this.editor) {
      if (this.fold && this.edited && !this.isSolution) this.fold.open = true; // an edit is never out of sight
      return;
    }
    this.editor.show(this.code);
    this.undoButton.hidden = !this.beforeReset;
    this.rightButton.hidden = !this.lastRight || this.lastRight === this.code;
    this.otherButton.hidden = !this.others.length;
    this.box.classList.toggle("live-running", Boolean(this.running));
    this.box.classList.toggle("live-stale", this.lastRun !== this.code);
    this.box.classList.toggle("live-solved", this.solved);
    this.showState();
    setText(this.notice, `${this.noticeText()} ${this.outputNotice()}`.trim());
  }

  showState() {
    if (!this.editor) return;
    const activity = this.activity();
    this.box.classList.toggle("live-busy", Boolean(activity));
    setText(this.state, activity || (this.solved ? "✓ Solved" : this.name));
  }

  // Python may be in one cell on behalf of another, and both say so.
  activity() {
    const owner = busyWith() ?? this;
    const place = owner.at?.cell ?? owner;
    if (owner !== this && place === this) return `Running for ${owner.name}…`;
    if (!this.requests) return "";
    if (owner !== this) return `Waiting for ${place.name}…`;
    return place === this ? "Running…" : `Running ${place.name}…`;
  }

  outputNotice() {
    if (this.lastRun === this.code) return "";
    if (this.output.hasChildNodes()) return "The output below is from before your edit.";
    return this.edited && this.box.querySelector(".cell_output") ? "Press Run to see what your code gives." : "";
  }

  noticeText() {
    if (this.unsaved) {
      return `This browser cannot save your edit, because ${this.unsaved}. Use “${SAVE}”, above the exercises, before you leave.`;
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
    this.running = this.lastRun = null;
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
    this.swapIn(code, beforeReset?.code);
  }

  showOtherVersion() {
    this.swapIn(this.others[0], this.code);
  }

  // `displaced` joins the other versions, unless some button still leads to it.
  swapIn(code, displaced) {
    const held = [undefined, code, this.original, this.lastRight, this.beforeReset?.code];
    this.others = [...new Set([...this.others, displaced])].filter((other) => !held.includes(other));
    const pressed = document.activeElement;
    this.change(code);
    if (pressed.hidden) this.bar.querySelector(".live-reset").focus();
  }

  // A cell of the book's that was stopped was only slow, so it is tried again.
  earlier() {
    const above = cells.slice(0, cells.indexOf(this)).filter((cell) => cell.counts);
    return above.map(({ name, code, original, edited, stoppedAt }) => ({ name, code, original, stopped_at: (edited && +stoppedAt) || 0 }));
  }

  request() {
    return { action: "run", key: this.key, code: this.code, original: this.original, earlier: this.earlier() };
  }

  async complete(word) {
    const request = { action: "complete", key: this.key, code: this.code, word, earlier: this.earlier() };
    return (await this.ask(request)).matches;
  }

  // Every request goes through here, so that `at` is the cell and line that Python has reached.
  async ask(request, onOutput) {
    let at = null;
    const hear = (message) => {
      if (message.kind === "stopped") return markStopped(at);
      if (message.kind !== "at") onOutput?.(message);
      if (!["at", "again"].includes(message.kind)) return;
      this.at = at = message.kind === "at" ? this.placeOf(message, request) : null;
      showStates();
    };
    this.requests += 1;
    try {
      const reply = askPython(this, request, hear);
      showStates();
      return await reply;
    } catch (error) {
      if (!(error instanceof Stopped)) markStopped(at);
      if (at && at.cell !== this) {
        error.message += ` Python was in ${at.cell.name}, at line ${at.line}.`;
        error.message += at.cell.edited ? " Press Run to go on without that." : " Run tries that again.";
      }
      throw error;
    } finally {
      this.requests -= 1;
      this.at = null;
      showStates();
    }
  }

  placeOf({ name, line }, request) {
    const cell = cells.find((other) => other.name === name) ?? this;
    const { code } = request.earlier.find((above) => above.name === name) ?? request;
    return { cell, code, line };
  }

  // Any Stop stops everything, since a waiting request would only run into the same loop.
  stop() {
    markStopped(busyWith()?.at);
    stopPython();
  }

  async run() {
    if (this.running?.request.code === this.code) return;
    if (this.running) stopPython(this);
    const request = this.request();
    const run = (this.running = { request, verdict: null });
    this.lastRun = this.code;
    this.stoppedAt = undefined;
    this.output.replaceChildren();
    this.save();
    showStatusAfter(this.bar);
    try {
      await this.ask(request, (message) => this.receive(message, run));
      const advice = this.exercise ? ` To have it marked, end it with check("${this.exercise}", …).` : "";
      if (!this.output.hasChildNodes()) this.receive({ kind: "note", text: `It ran, and had nothing to show.${advice}` }, run);
      if (run.verdict?.judged) this.mark(request.code, run.verdict.right);
    } catch (error) {
      if (this.running !== run) return;
      showOutput(this.output, { kind: error instanceof Stopped ? "note" : "error", text: error.message });
    }
    if (this.running === run) this.running = null;
    this.save();
  }

  mark(code, isRight) {
    if (isRight) this.lastRight = code;
    // A record with no time is from when a tick outlived an edit, so its code may never have been right.
    else if (!this.time && this.lastRight === code) this.lastRight = undefined;
    if (this.code === code) this.solved = isRight;
  }

  receive(message, run) {
    const { request } = run;
    if (message.kind === "again") {
      run.verdict = null;
      return this.output.replaceChildren();
    }
    if (message.kind === "verdict" && message.exercise === this.exercise) run.verdict = message;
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
      await this.ask(request);
      reply = await ask();
    }
    if (!("answer" in reply)) throw new Error(reply.error ?? "Run the cell again.");
    return reply.answer;
  }
}

const showStates = () => cells.forEach((cell) => cell.showState());

// Whichever cell Python was in, the asking one or one above, must not hold up the next run too.
function markStopped(at) {
  if (!at || at.cell.code !== at.code) return;
  at.cell.stoppedAt = at.line;
  at.cell.save();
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
