// Making elements, and the one line that says how Python's download is going.
(() => {
  const live = (window.benfordLive ??= {});

  // Strings among the children become text, never markup.
  live.element = (tag, attributes = {}, ...children) => {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  };

  live.button = (label, onClick) => {
    const button = live.element("button", { type: "button", class: `live-${label.split(" ")[0].toLowerCase()}` }, label);
    button.addEventListener("click", onClick);
    return button;
  };

  const words = live.element("span", { role: "status" });
  const bar = live.element("progress", { "aria-label": "Loading Python" });
  const line = live.element("div", { class: "live-status", hidden: "" }, words, bar);

  function show(text, withBar) {
    if (words.textContent !== text) words.textContent = text;
    line.hidden = !text;
    bar.hidden = !withBar;
  }

  live.status = {
    // The line stands wherever the reader is working.
    showAfter: (element) => element.nextSibling === line || element.after(line),
    say: (text) => show(text, false),
    working(text) {
      show(text, true);
      bar.removeAttribute("value");
    },
    downloading({ what, received, total }) {
      show(`Downloading ${what}, ${Math.ceil(total / 1e6)} MB. Your browser keeps it for next time.`, true);
      bar.value = received / total;
    },
  };
})();
