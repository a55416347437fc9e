// The seed that a reader shapes by hand. Python supplies one curve for each handle, and this script
// adds them up, weighted by the handles' heights.
(() => {
  const STEPS = { ArrowUp: 0.01, ArrowRight: 0.01, ArrowDown: -0.01, ArrowLeft: -0.01, PageUp: 0.1, PageDown: -0.1, Home: -1, End: 1 };
  const UNSEEN = 1e-5; // above the rounding of the drawn curves, and far below a pixel

  const weighted = (rows, weights) =>
    rows[0].map((_, column) => rows.reduce((sum, row, i) => sum + weights[i] * row[column], 0));
  const fill = (words, values) => words.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  const twoFigures = (value) => +value.toPrecision(2);

  function pathData({ kind, x }, y, bottom) {
    if (kind === "Bars") return x.map(([left, right], i) => `M${left} ${bottom[i]}V${y[i]}H${right}V${bottom[i]}z`).join("");
    const points = (heights) => x.map((across, i) => `${across} ${heights[i]}`);
    if (kind === "Points") return points(y).map((point) => `M${point}h1`).join("");
    return `M${[...points(y), ...(kind === "Line" ? [] : points(bottom).reverse())].join(" ")}`;
  }

  // Draws one panel in `element`. With `steady`, its axes change only if a curve outgrows them.
  function drawPanel(element, panel, weights, plan, steady) {
    const curves = panel.paths.map((recipe) => (recipe ? weighted(recipe.y, weights) : []));
    const values = curves.flat();
    const [least, most] = [Math.min(...values) + plan.rounding, Math.max(...values) - plan.rounding];
    const holds = ({ ylim }) => ylim[0] <= least && most <= ylim[1];
    const keep = steady && panel.axes.includes(element.axes) && holds(element.axes);
    const axes = keep ? element.axes : (panel.axes.find(holds) ?? panel.axes[panel.axes.length - 1]);
    if (axes !== element.axes) {
      const template = document.createElement("template");
      template.innerHTML = axes.html;
      element.innerHTML = template.content.firstChild.innerHTML;
      element.querySelector("svg").setAttribute("aria-hidden", "true");
      element.axes = axes;
    }

    const [low, high] = axes.ylim;
    const down = (heights) => heights.map((value) => Math.round((plan.height * (high - value)) / (high - low)));
    element.querySelectorAll(".explorer-marks > path").forEach((path, i) => {
      const recipe = panel.paths[i];
      if (!recipe) return;
      let y = curves[i];
      const bottom = weighted(recipe.bottom, weights);
      const shortfall = recipe.kind === "Shortfall";
      if (shortfall) y = y.map((value, j) => Math.min(value, bottom[j]));
      const idle = shortfall && y.every((value, j) => bottom[j] - value < UNSEEN);
      path.setAttribute("d", idle ? "" : pathData(recipe, down(y), down(bottom)));
    });
  }

  function verdict(weights, { base, law, panel }, { words, corners, falls, sizes, f, means, rounding }) {
    const largest = (values) => {
      const most = Math.max(...values);
      return [most, values.findIndex((value) => value > most - rounding)];
    };
    const [fall, corner] = largest(weighted(falls, weights));
    if (fall > rounding) return ["broken", fill(words.broken, { y: corners[corner], fall: twoFigures(fall) })];
    const mean = means.reduce((sum, part, i) => sum + weights[i] * part, 0);
    const density = fill(words.density, { peak: sizes[largest(weighted(f, weights))[1]], typical: (10 ** mean).toFixed(1) });
    const shares = weighted(panel.paths[0].y, weights);
    const [gap, worst] = largest(shares.map((share, i) => Math.abs(share - law[i])));
    if (gap < rounding) return ["holds", fill(words.holds, { base, share: (100 * shares[0]).toFixed(3) }) + density];
    return ["fails", fill(words.fails, { base, digit: worst + 1, points: twoFigures(100 * gap) }) + density];
  }

  // `move(i, height)` is called as a handle moves, and `rest()` when the reader lets go.
  function addHandles(plot, plan, move, rest) {
    const { x } = plan.panels[0].paths.find((recipe) => recipe.kind === "Points");
    const handles = plan.places.map((place, i) => {
      const handle = document.createElement("div");
      const attributes = { class: "explorer-handle", role: "slider", tabindex: 0, "aria-label": `H at y = ${place}`, "aria-orientation": "vertical", "aria-valuemin": 0, "aria-valuemax": 1 };
      for (const [name, value] of Object.entries(attributes)) handle.setAttribute(name, value);
      handle.style.left = `${(100 * x[i]) / plan.width}%`;
      handle.style.width = `${(100 * (x[1] - x[0])) / plan.width}%`;
      handle.addEventListener("keydown", (event) => {
        if (!(event.key in STEPS) || event.altKey || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        move(i, heightOf(i) + STEPS[event.key] * (event.shiftKey ? 10 : 1));
        rest();
        handle.scrollIntoView({ block: "nearest", behavior: "instant" });
      });
      return plot.appendChild(handle);
    });
    const heightOf = (i) => +handles[i].getAttribute("aria-valuenow");

    function locate({ clientX, clientY }) {
      const box = plot.getBoundingClientRect();
      const across = (plan.width * (clientX - box.left)) / box.width;
      const column = Math.round((across - x[0]) / (x[1] - x[0]));
      return [Math.min(Math.max(column, 0), x.length - 1), (box.bottom - clientY) / box.height];
    }

    // A pointer holds one handle. A mouse that starts between them sweeps up each one that it passes.
    const pointers = new Map();
    function follow(event) {
      const grip = pointers.get(event.pointerId);
      if (!grip) return;
      const [column, height] = locate(event);
      if (!grip.sweeps) return move(grip.column, height + grip.offset);
      for (let i = Math.min(column, grip.column); i <= Math.max(column, grip.column); i++) {
        if (i === column || i !== grip.column) move(i, height);
      }
      grip.column = column;
    }
    plot.addEventListener("pointerdown", (event) => {
      const held = handles.indexOf(event.target);
      if (event.button || (held < 0 && event.pointerType !== "mouse")) return;
      event.preventDefault();
      const [nearest, height] = locate(event);
      const column = held < 0 ? nearest : held;
      pointers.set(event.pointerId, { column, sweeps: held < 0, offset: heightOf(column) - height });
      if (event.isTrusted) plot.setPointerCapture(event.pointerId);
      handles[column].focus({ preventScroll: true });
      handles[column].classList.toggle("explorer-held", held >= 0);
      if (held < 0) follow(event);
    });
    plot.addEventListener("pointermove", follow);
    // A tap sets the nearest handle, for a finger that cannot drag. A swipe ends in pointercancel.
    plot.addEventListener("pointerup", (event) => {
      if (event.pointerType === "mouse" || pointers.has(event.pointerId)) return;
      move(...locate(event));
      rest();
    });
    for (const type of ["pointerup", "pointercancel"]) {
      plot.addEventListener(type, ({ pointerId }) => {
        if (!pointers.has(pointerId)) return;
        handles[pointers.get(pointerId).column].classList.remove("explorer-held");
        pointers.delete(pointerId);
        rest();
      });
    }
    return handles;
  }

  function connectCopy(button, code) {
    button.addEventListener("click", async () => {
      try {
        await navigator.clipboard.writeText(code.textContent);
        button.textContent = "Copied";
      } catch {
        getSelection().selectAllChildren(code);
        button.textContent = "Selected";
      }
    });
  }

  window.benfordShaping = (explorer, plan) => {
    const [shapeMenu, baseMenu] = explorer.querySelectorAll("select");
    const elements = explorer.querySelectorAll(".explorer-panel");
    const readout = explorer.querySelector(".explorer-readout");
    const [code, copy] = explorer.querySelector(".explorer-python").children;
    const own = new Option("Your own shape", plan.shapes.length);
    let heights = plan.shapes[shapeMenu.value];
    let handles = [];

    function draw(steady = false) {
      const weights = [...heights, 1];
      const reading = plan.bases[baseMenu.value];
      [...plan.panels, reading.panel].forEach((panel, i) => drawPanel(elements[i], panel, weights, plan, steady));
      handles.forEach((handle, i) => {
        handle.style.bottom = `${100 * heights[i]}%`;
        handle.setAttribute("aria-valuenow", heights[i]);
      });
      const [state, words] = verdict(weights, reading, plan);
      explorer.dataset.state = state;
      if (readout.textContent !== words) readout.textContent = words;
      code.textContent = fill(plan.python, { heights: heights.join(", ") });
      copy.textContent = "Copy";
    }

    function move(i, wanted) {
      const height = Math.round(100 * Math.min(Math.max(wanted, 0), 1)) / 100;
      if (height === heights[i]) return;
      setHeights(heights.map((old, j) => (j === i ? height : old)));
      explorer.dispatchEvent(new Event("input"));
    }

    function setHeights(chosen) {
      plan.shapes[own.value] = chosen;
      if (!own.parentNode) shapeMenu.add(own);
      own.selected = true;
    }

    // A menu sends its own event, and a handle sends one in the explorer's name.
    explorer.addEventListener("input", ({ target }) => {
      heights = plan.shapes[shapeMenu.value];
      draw(target === explorer);
    });
    explorer.shaping = {
      setHeights,
      ownHeights: () => (own.parentNode && own.selected ? heights : null),
      accepts: (chosen) => chosen.length === heights.length && chosen.every((height) => height >= 0 && height <= 1),
    };
    // A picture's contents are hidden from screen readers, and the handles must not be.
    explorer.querySelector(".explorer-panels").setAttribute("role", "group");
    draw();
    handles = addHandles(elements[0].querySelector(".explorer-plot"), plan, move, draw);
    draw();
    elements[0].querySelector(".explorer-panel-title").append(Object.assign(document.createElement("span"), { className: "explorer-hint", textContent: ": drag the dots" }));
    connectCopy(copy, code);
  };
})();
