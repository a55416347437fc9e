// Connects an explorer's controls to frames that Python draws: recorded when the book was built,
// or asked for one at a time. There is no mathematics here.
(() => {
  const TOO_OLD =
    "This browser is too old to move the picture, so it shows only the starting position. " +
    "Chrome 80, Firefox 113, Safari 16.4 and anything newer will work.";

  async function unpack(base64) {
    if (!window.DecompressionStream) throw new Error(TOO_OLD);
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Response(stream).json();
  }

  function report(explorer, error) {
    explorer.querySelector(".explorer-message")?.remove();
    if (!error) return;
    const message = document.createElement("div");
    message.className = "explorer-message";
    message.setAttribute("role", "alert");
    message.textContent = error.message;
    explorer.querySelector(".explorer-controls").after(message);
  }

  const controlsOf = (explorer) => [...explorer.querySelectorAll("input, select")];

  // `frameAt` gives a frame, or a promise of one. Moves made while it works are merged into one.
  function connect(explorer, frameAt) {
    const controls = controlsOf(explorer);
    const position = () => controls.map((control) => +control.value);
    let busy = false;

    async function catchUp() {
      if (busy) return;
      busy = true;
      let asked;
      do {
        asked = position();
        try {
          let frame = frameAt(asked);
          if (frame.then) {
            explorer.classList.add("explorer-waiting");
            frame = await frame;
          }
          explorer.querySelector(".explorer-panels").innerHTML = frame.panels;
          explorer.querySelector(".explorer-readout").textContent = frame.readout;
          report(explorer, null);
        } catch (error) {
          report(explorer, error);
        }
        explorer.classList.remove("explorer-waiting");
      } while (String(asked) !== String(position()));
      busy = false;
    }

    explorer.addEventListener("input", ({ target }) => {
      if (target.type === "range") {
        const name = JSON.parse(target.dataset.names)[target.value];
        target.setAttribute("aria-valuetext", name);
        target.nextElementSibling.textContent = name;
      }
      catchUp();
    });
    for (const button of explorer.querySelectorAll(".explorer-play")) {
      connectPlay(explorer, button, () => busy);
    }
  }

  function connectPlay(explorer, button, isBusy) {
    const slider = button.previousElementSibling.querySelector("input");
    const readout = explorer.querySelector(".explorer-readout");
    let timer = null;
    let touched = false;
    let stepping = false;

    function setPlaying(playing) {
      clearInterval(timer);
      timer = playing ? setInterval(tick, +button.dataset.interval) : null;
      button.classList.toggle("explorer-playing", playing);
      button.setAttribute("aria-label", `${playing ? "Pause" : "Play"}: ${slider.getAttribute("aria-label")}`);
      readout.setAttribute("aria-live", playing ? "off" : "polite");
    }

    function moveTo(value) {
      slider.value = value;
      stepping = true;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
      stepping = false;
    }

    function tick() {
      if (isBusy()) return;
      const next = +slider.value + 1;
      if (next >= +slider.max || !explorer.isConnected) setPlaying(false);
      moveTo(next);
    }

    button.addEventListener("click", () => {
      if (timer) return setPlaying(false);
      if (!touched || slider.value === slider.max) moveTo(0);
      setPlaying(true);
    });
    slider.addEventListener("input", () => {
      touched = true;
      if (!stepping) setPlaying(false);
    });
  }

  async function recordedFrames(explorer) {
    const { fragments, frames } = await unpack(explorer.dataset.recording);
    const sizes = controlsOf(explorer).map((control) => control.options?.length ?? +control.max + 1);
    return (position) => {
      const index = position.reduce((sum, value, i) => sum * sizes[i] + value, 0);
      const [readout, ...picture] = frames[index].map((number) => fragments[number]);
      return { readout, panels: picture.join("") };
    };
  }

  async function start(explorer, ask) {
    try {
      if (explorer.dataset.shaping) {
        window.benfordShaping(explorer, await unpack(explorer.dataset.shaping));
      } else {
        connect(explorer, ask ?? (await recordedFrames(explorer)));
      }
      // The theme turns the page on the left and right arrow keys, which the controls need.
      explorer.addEventListener("keydown", (event) => event.stopPropagation());
      for (const control of explorer.querySelectorAll(":disabled")) control.disabled = false;
      explorer.dispatchEvent(new Event("explorer-ready", { bubbles: true }));
    } catch (error) {
      report(explorer, error);
    }
    explorer.classList.add("explorer-ready");
  }

  window.benfordExplorers = { start, report };
  document.addEventListener("DOMContentLoaded", () => {
    for (const explorer of document.querySelectorAll("[data-recording], [data-shaping]")) start(explorer);
  });
})();
