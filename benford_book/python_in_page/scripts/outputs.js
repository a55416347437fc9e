// Put Python's messages into a cell's output.
/* global element, startForm */
/* exported inert, showOutput */

// Tables and explorers come as HTML. A reader's own object may offer any, so nothing in it may run or load.
function inert(html) {
  const template = element("template");
  template.innerHTML = html;
  const { content } = template;
  content.querySelectorAll("script, style, iframe, object, embed, link, meta, base, form, animate, set").forEach((part) => part.remove());
  for (const part of content.querySelectorAll("*")) {
    for (const { name, value } of [...part.attributes]) {
      const leads = /href$|^(src|srcset|action|formaction|poster|background)$/.test(name);
      if (name.startsWith("on") || (leads && !/^(#|data:image\/)/.test(value))) part.removeAttribute(name);
    }
  }
  return content;
}

function showText(box, { kind, text }) {
  const last = box.lastElementChild;
  const block = last?.matches(`.live-${kind}`) ? last : box.appendChild(element("pre", { class: `live-${kind}`, tabindex: 0, translate: "no" }));
  if (!/\r(?!\n)/.test(text)) return block.append(text);
  // A carriage return starts its line again, which is how progress is printed.
  block.textContent = (block.textContent + text).replace(/[^\n]*\r(?!\n)/g, "");
}

function interact(output, { controls }, ask) {
  const box = output.appendChild(element("div", { "aria-live": "off" }));
  const picture = element("div");
  const fields = controls.map(({ label, names, start, slides }) => {
    const field = slides
      ? element("input", { type: "range", max: names.length - 1, "aria-label": label })
      : element("select", { "aria-label": label }, ...names.map((name, i) => element("option", { value: i }, name)));
    const shown = element("span", { "aria-hidden": "true" });
    field.value = start;
    if (label !== null) box.append(element("label", { class: "live-control" }, label, field, shown));
    return { field, shown, names, slides };
  });
  box.append(picture);

  let [drawing, stale] = [false, false];
  async function draw() {
    for (const { field, shown, names } of fields.filter(({ slides }) => slides)) {
      field.setAttribute("aria-valuetext", (shown.textContent = names[field.value]));
    }
    stale = true;
    if (drawing) return;
    for (drawing = true; stale; ) {
      stale = false;
      const messages = await ask(fields.map(({ field }) => +field.value)).catch((error) => [{ kind: "error", text: error.message }]);
      picture.replaceChildren();
      messages.forEach((message) => showOutput(picture, message));
    }
    drawing = false;
  }
  fields.forEach(({ field }) => field.addEventListener("input", draw));
  draw();
}

const SHOW = {
  text: showText,
  warning: showText,
  error: showText,
  above: (box, { text }) => showText(box, { kind: "warning", text: `${text}\n` }),
  verdict(box, { text, right, judged }) {
    const look = right ? "live-right" : judged ? "live-wrong" : "";
    box.append(element("div", { class: `live-verdict ${look}` }, text));
  },
  // A hint may have come with the error already.
  note: (box, { text }) => box.textContent.includes(text) || box.append(element("p", { class: "live-note" }, text)),
  html: (box, { html }) => box.append(element("div", { class: "live-html", tabindex: 0 }, inert(html))),
  image(box, { png, alt = "The figure that this code draws" }) {
    box.append(element("img", { src: `data:image/png;base64,${png}`, alt }));
  },
  explorer(box, { html }, ask) {
    const holder = box.appendChild(element("div", { "aria-live": "off" }, inert(html)));
    const form = holder.querySelector(".file-form");
    if (form) startForm(form);
    else window.benfordExplorers.start(holder.querySelector(".explorer"), ask);
  },
  interact,
  "needs-notebook"(box) {
    const href = document.querySelector("a.lite-link, .lite-link a")?.href;
    const where = href ? element("a", { href }, "Open this chapter in JupyterLite") : "Download this chapter";
    box.append(element("p", { class: "live-note" }, "This widget needs a full notebook. ", where, " to use it."));
  },
};

// `ask` sends a control's request to the Python behind it.
const showOutput = (box, message, ask) => SHOW[message.kind]?.(box, message, ask);
