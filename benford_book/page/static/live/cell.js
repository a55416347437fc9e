// One code cell of the page: its editor, buttons, output and saved state.
(() => {
  const live = (window.benfordLive ??= {});
  const { element, button, python, store } = live;

  live.Cell = class {
    constructor(box, all, onChange) {
      Object.assign(this, { box, all, onChange }, box.querySelector("[data-key]").dataset);
      this.original = box.querySelector(".cell_input pre").textContent.replace(/\n$/, "");
      this.load();
      store.onChangeInAnotherTab(this.key, () => this.unsaved || (this.load(), this.show()));
      // A folded cell gets its editor when it is unfolded, and an edited one is never out of sight.
      const input = box.querySelector(".cell_input");
      const fold = input.closest("details");
      if (fold && this.edited && !this.isSolution) fold.open = true;
      if (!fold || fold.open) this.build(input);
      else fold.addEventListener("toggle", () => this.build(input), { once: true });
    }

    get edited() {
      return this.code !== this.original;
    }

    get isSolution() {
      return this.box.matches(".tag_solution");
    }

    load() {
      const record = store.load(this.key);
      const hasOwnCode = record && (record.code !== record.original || record.solved);
      this.code = hasOwnCode ? record.code : this.original;
      this.startedFrom = hasOwnCode ? record.original : this.original;
      this.solved = Boolean(record?.solved);
      this.beforeReset = record?.beforeReset;
    }

    save() {
      const { code, solved, beforeReset } = this;
      const worthKeeping = this.edited || solved || beforeReset;
      this.unsaved = store.save(this.key, worthKeeping ? { code, original: this.startedFrom, solved, beforeReset } : null);
      this.show();
    }

    build(input) {
      this.editor = live.editor({
        label: `Python code of ${this.name}`,
        describedBy: "live-keys",
        onTouch: () => this.wake(),
        onRun: () => this.run(),
        onInput: () => {
          this.code = this.editor.code;
          this.save();
        },
      });
      this.undoButton = button("Undo", () => this.undo());
      this.state = element("span", { class: "live-state" });
      const stop = button("Stop", () => python.stop(this));
      this.bar = element("div", { class: "live-bar" }, button("Run", () => this.run()), stop, button("Reset", () => this.reset()), this.undoButton, this.state);
      this.notice = element("p", { class: "live-notice", role: "status" });
      this.output = element("div", { class: "live-output mathjax_ignore", "aria-live": "polite" });
      input.replaceChildren(this.editor.element, this.bar, this.notice);
      (this.box.querySelector(":scope > details") ?? input).after(this.output);
      this.box.classList.add("live-cell");
      this.show();
    }

    show() {
      this.onChange();
      if (!this.editor) return;
      if (this.editor.code !== this.code) this.editor.code = this.code;
      this.undoButton.hidden = !this.beforeReset;
      this.box.classList.toggle("live-running", Boolean(this.running));
      this.box.classList.toggle("live-solved", this.solved);
      this.state.textContent = this.running ? this.running.state : this.solved ? "✓ Solved" : "";
      const notice = this.noticeText();
      if (this.notice.textContent !== notice) this.notice.textContent = notice;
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
      live.status.showAfter(this.bar);
      python.start();
    }

    reset() {
      if (this.running) python.stop(this);
      this.running = null;
      if (this.edited) this.beforeReset = { code: this.code, solved: this.solved };
      [this.code, this.startedFrom, this.solved] = [this.original, this.original, false];
      this.output.replaceChildren();
      this.box.classList.remove("live-has-run");
      this.save();
    }

    // A swap, so that code typed since the reset is not lost either.
    undo() {
      const now = this.edited ? { code: this.code, solved: this.solved } : undefined;
      Object.assign(this, this.beforeReset, { beforeReset: now });
      this.save();
      if (!now) this.bar.querySelector(".live-reset").focus();
    }

    // Blank answers supply nothing, and solutions supply only other solutions.
    request() {
      const supplies = (cell) => (cell.isSolution ? this.isSolution : !cell.exercise || (cell.edited && !this.isSolution));
      const describe = ({ name, code, original, exercise }) => ({ name, code, original: exercise ? "" : original });
      const place = this.all.indexOf(this);
      return {
        action: "run",
        key: this.key,
        code: this.code,
        earlier: this.all.slice(0, place).filter(supplies).map(describe),
        later: this.all.slice(place + 1).filter((cell) => cell.edited && supplies(cell)).map(describe),
      };
    }

    async run() {
      if (this.running?.code === this.code) return;
      if (this.running) python.stop(this);
      const request = this.request();
      const other = python.busyWith() !== this && python.busyWith();
      const run = (this.running = { code: this.code, state: other ? `Waiting for ${other.name}…` : "Running…" });
      this.output.replaceChildren();
      this.show();
      live.status.showAfter(this.bar);
      try {
        await python.ask(this, request, (message) => this.receive(message, request));
        if (!this.output.hasChildNodes()) this.receive({ kind: "note", text: "It ran, and had nothing to show." });
      } catch (error) {
        const kind = error instanceof python.Stopped ? "note" : "error";
        if (this.running === run) live.showOutput(this.output, { kind, text: error.message });
      }
      if (this.running === run) this.running = null;
      this.show();
    }

    receive(message, request) {
      if (message.kind === "again") return this.output.replaceChildren();
      if (message.kind === "verdict") {
        if (message.exercise !== this.exercise) return;
        this.solved = message.right;
        return this.save();
      }
      this.box.classList.add("live-has-run");
      const alt = this.edited ? undefined : this.box.querySelector(".cell_output img")?.alt;
      live.showOutput(this.output, { ...message, alt }, (move) => this.frame(message.number, move, request));
    }

    async frame(number, move, request) {
      const ask = () => python.ask(this, { action: "frame", key: this.key, number, request: move });
      live.status.showAfter(this.bar);
      let reply = await ask();
      if (reply.forgotten) {
        // The worker has been replaced since this explorer was made.
        await python.ask(this, request);
        reply = await ask();
      }
      if (!("answer" in reply)) throw new Error(reply.error ?? "Run the cell again.");
      return reply.answer;
    }
  };
})();
