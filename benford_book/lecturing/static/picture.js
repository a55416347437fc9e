// An explorer's panels as an SVG file that stands alone. Slide programs know no CSS layout, nested
// pictures or unscaled strokes, so everything is measured in the page and written out in pixels.
(() => {
  const [WIDTH, HEIGHT] = [1200, 560];
  const FONT = "Arial, Helvetica, sans-serif";
  const PAINTS = ["fill", "fill-opacity", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap", "stroke-linejoin"];
  const BASELINE = 0.35; // how far a line of text stands below its middle, in font sizes

  const rounded = (value) => (typeof value === "number" ? +value.toFixed(2) : value);

  function add(parent, tag, attributes = {}, text = "") {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, rounded(value));
    made.textContent = text;
    return parent.appendChild(made);
  }

  function paintOf(shape) {
    const style = getComputedStyle(shape);
    return Object.fromEntries(PAINTS.map((name) => [name, style.getPropertyValue(name).replaceAll("px", "")]));
  }

  // The paths use only M, L, H, V and Z, in capitals or as relative steps.
  function inPixels(path) {
    const { a: across, d: down, e: left, f: top } = path.getScreenCTM();
    return path.getAttribute("d").replace(/([a-z])([^a-z]*)/gi, (_, command, numbers) => {
      const isStep = command === command.toLowerCase();
      const placed = (numbers.match(/-?[\d.]+/g) ?? []).map((number, i) => {
        const isDown = command.toUpperCase() === "V" || i % 2 === 1;
        return rounded(number * (isDown ? down : across) + (isStep ? 0 : isDown ? top : left));
      });
      return command + placed.join(" ");
    });
  }

  function addText(picture, words, box, owner) {
    const style = getComputedStyle(owner);
    const size = parseFloat(style.fontSize);
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const turn = owner.hasAttribute("transform") ? { transform: `rotate(-90 ${rounded(x)} ${rounded(y)})` } : {};
    add(picture, "text", { x, y: y + BASELINE * size, "font-size": size, "font-weight": style.fontWeight, "text-anchor": "middle", ...turn }, words);
  }

  function addPanel(picture, panel, place) {
    const { x, y, width, height } = panel.querySelector(".explorer-plot").getBoundingClientRect();
    const overhang = 0.02 * width; // as in the page, a line along an edge keeps its whole width
    add(add(picture, "clipPath", { id: `panel-${place}` }), "rect", { x: x - overhang, y: y - overhang, width: width + 2 * overhang, height: height + 2 * overhang });
    for (const part of panel.querySelectorAll("line, path, text")) {
      const box = part.getBoundingClientRect();
      if (!part.getClientRects().length || (!box.width && !box.height)) continue;
      if (part.matches("text")) addText(picture, part.textContent, box, part);
      else if (part.matches("line")) add(picture, "path", { d: `M${[box.left, box.top, box.right, box.bottom].map(rounded).join(" ")}`, stroke: part.matches(".explorer-axis") ? "#888888" : "#e6e6e6" });
      else add(picture, "path", { d: inPixels(part), ...paintOf(part), ...(part.matches(".explorer-marks *") && { "clip-path": `url(#panel-${place})` }) });
    }
    for (const label of panel.querySelectorAll(".explorer-panel-title, .explorer-legend > span")) {
      const range = document.createRange();
      if (label.offsetWidth && label.lastChild) {
        range.selectNode(label.lastChild);
        addText(picture, label.lastChild.textContent, range.getBoundingClientRect(), label);
      }
    }
  }

  // A copy is laid out at one size, so that the file is the same from a phone and from a projector.
  function copyOnStage(explorer) {
    const stage = Object.assign(document.createElement("div"), { className: "stage" });
    stage.style.cssText = `position: fixed; top: 0; left: 0; width: ${WIDTH}px; height: ${HEIGHT}px; font-family: ${FONT}`;
    const copy = stage.appendChild(explorer.cloneNode());
    copy.append(explorer.querySelector(".explorer-panels").cloneNode(true));
    copy.removeAttribute("data-state"); // which hides a hand-made seed's dots behind its handles
    copy.querySelectorAll(".explorer-hint").forEach((hint) => hint.remove());
    return document.body.appendChild(stage);
  }

  window.benfordPicture = (explorer) => {
    const stage = copyOnStage(explorer);
    const picture = add(document.createDocumentFragment(), "svg", { width: WIDTH, height: HEIGHT, viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "font-family": FONT });
    add(picture, "title", {}, explorer.querySelector(".explorer-title").textContent);
    add(picture, "desc", {}, explorer.querySelector(".explorer-readout").textContent);
    add(picture, "rect", { width: WIDTH, height: HEIGHT, fill: "white" });
    stage.querySelectorAll(".explorer-panel").forEach((panel, place) => addPanel(picture, panel, place));
    stage.remove();
    return new XMLSerializer().serializeToString(picture);
  };
})();
