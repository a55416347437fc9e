// An explorer's setting as text, such as "sigma=0.3&Y=Example+2.3": for its address, and for the
// Back button. It holds names and values, so it means the same after a slider gains steps.
(() => {
  const SAME = 1e-9; // two numbers are the same setting if they differ by less than this fraction

  const controlsOf = (explorer) => [...explorer.querySelectorAll("input, select")];
  const valuesOf = (control) => (control.options ? [...control.options].map(({ text }) => text) : JSON.parse(control.dataset.values));

  function read(explorer) {
    const setting = new URLSearchParams(controlsOf(explorer).map((control) => [control.name, valuesOf(control)[control.value]]));
    const heights = explorer.shaping?.ownHeights();
    if (heights) {
      setting.delete("shape");
      setting.set("heights", heights.join("_"));
    }
    return setting.toString();
  }

  const numberIn = (text) => (text.trim() ? Number(text) : NaN);

  function positionOf(control, text) {
    const number = numberIn(text);
    const matches = control.options ? (name) => name === text : (value) => Math.abs(value - number) <= SAME * Math.abs(value);
    return valuesOf(control).findIndex(matches);
  }

  // Controls that the text leaves out go to their start. So do all, if any part of it makes no sense:
  // then that part is returned.
  function apply(explorer, text) {
    const controls = controlsOf(explorer);
    const positions = new Map();
    let heights = null;
    for (const [name, value] of new URLSearchParams(text)) {
      const control = controls.find((each) => each.name === name);
      if (control) positions.set(control, positionOf(control, value));
      else if (name === "heights") heights = value.split(/[_,]/).map(numberIn);
      const isSound = control ? positions.get(control) >= 0 : name === "heights" && explorer.shaping?.accepts(heights);
      if (!isSound) {
        apply(explorer, "");
        return value ? `${name}=${value}` : name;
      }
    }
    for (const control of controls) {
      control.value = positions.get(control) ?? control.defaultValue ?? control.querySelector("[selected]").value;
    }
    if (heights) explorer.shaping.setHeights(heights);
    for (const control of controls) control.dispatchEvent(new Event("input", { bubbles: true }));
    return null;
  }

  // In a chapter: the link to the explorer's own page carries the setting, and Back restores it.
  function follow(explorer) {
    const link = explorer.querySelector(".explorer-open");
    const key = `benford-book-explorer:${location.pathname}#${explorer.id}`;
    const attempt = (action) => {
      try {
        return action();
      } catch {
        return null; // storage is switched off, so Back shows the starting position
      }
    };
    const kept = attempt(() => sessionStorage.getItem(key));
    attempt(() => sessionStorage.removeItem(key));
    explorer.addEventListener("input", () => {
      link.hash = read(explorer);
      attempt(() => sessionStorage.setItem(key, read(explorer)));
    });
    if (kept && performance.getEntriesByType("navigation")[0]?.type !== "navigate") apply(explorer, kept);
  }

  document.addEventListener("explorer-ready", ({ target }) => {
    if (target.matches("article [data-name]")) follow(target);
  });
  window.benfordSettings = { read, apply };
})();
