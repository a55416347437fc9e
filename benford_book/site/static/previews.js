// Show an equation, a statement or a term beside the link to it, on hover, focus or tap.
(() => {
  const KINDS = /^#(eq|definition|proposition|corollary|example|exercise|term)-/;
  const TEXTS = new URL("preview-texts.js", document.currentScript.src);
  // In milliseconds: a pointer that only crosses a link opens nothing, and has time to reach the box.
  const DELAY = 250;
  const MARGIN = 8;

  const box = document.createElement("div");
  box.id = "preview";
  box.setAttribute("role", "tooltip");
  let current = null;
  let timer = null;
  let loading = null;
  let isTouch = false;

  function linkAt(target) {
    const link = target.closest?.("article a.reference");
    return link && KINDS.test(link.hash) && !box.contains(link) ? link : null;
  }

  function loadTexts() {
    loading ??= new Promise((resolve) => {
      const script = Object.assign(document.createElement("script"), { src: TEXTS, onload: resolve });
      script.onerror = () => resolve((loading = null)); // so that the next link tries again
      document.head.append(script);
    });
    return loading;
  }

  function hide() {
    clearTimeout(timer);
    current?.removeAttribute("aria-describedby");
    current = null;
    window.MathJax?.typesetClear?.([box]);
    box.remove();
  }

  function fill(link, markup) {
    box.innerHTML = markup;
    for (const part of box.querySelectorAll("[id], details")) {
      if (part.matches("details")) part.remove();
      else part.removeAttribute("id");
    }
    for (const inner of box.querySelectorAll("a")) {
      inner.href = new URL(inner.getAttribute("href"), link.href);
      inner.tabIndex = -1;
    }
    // A tap has opened the box, so the way to the place itself is offered there.
    if (isTouch) box.append(Object.assign(document.createElement("a"), { href: link.href, className: "preview-go", textContent: "Go there" }));
  }

  // Under the link, or above it if there is more room, and never over it.
  function place(link) {
    const { top, bottom, left } = link.getBoundingClientRect();
    const [above, below] = [top - 2 * MARGIN, innerHeight - bottom - 2 * MARGIN];
    box.style.maxHeight = "";
    const goesBelow = box.offsetHeight <= below || below > above;
    box.style.maxHeight = `${goesBelow ? below : above}px`;
    box.style.top = `${scrollY + (goesBelow ? bottom + MARGIN : top - MARGIN - box.offsetHeight)}px`;
    box.style.left = `${Math.max(MARGIN, Math.min(left, document.documentElement.clientWidth - box.offsetWidth - MARGIN))}px`;
  }

  // Returns whether there was anything to show.
  async function show(link) {
    clearTimeout(timer);
    if (link === current) return true;
    hide();
    current = link;
    await Promise.all([loadTexts(), window.MathJax?.startup?.promise]);
    const markup = window.benfordPreviews?.[link.hash.slice(1)];
    if (link !== current) return true;
    if (!markup) return Boolean(hide());
    fill(link, markup);
    document.body.append(box);
    window.MathJax?.typeset?.([box]);
    for (const formula of box.querySelectorAll("mjx-container")) formula.tabIndex = -1;
    link.setAttribute("aria-describedby", box.id);
    place(link);
    return true;
  }

  function after(action) {
    clearTimeout(timer);
    timer = setTimeout(action, DELAY);
  }

  addEventListener("pointerover", ({ target, pointerType }) => {
    isTouch = pointerType === "touch";
    if (isTouch) return;
    const link = linkAt(target);
    if (link) after(() => show(link));
    else if (box.contains(target) || current === document.activeElement) clearTimeout(timer);
    else after(hide);
  });
  addEventListener("focusin", ({ target }) => {
    if (linkAt(target) && target.matches(":focus-visible")) show(target);
    else if (!box.contains(target) && target !== current) hide();
  });
  addEventListener("keydown", ({ key }) => {
    isTouch = false;
    if (key === "Escape") hide();
  });
  addEventListener("click", async (event) => {
    const link = linkAt(event.target);
    if (link && isTouch && link !== current) {
      event.preventDefault();
      if (!(await show(link))) location.assign(link.href);
    } else if (!box.contains(event.target) || event.target.closest("a")) {
      setTimeout(hide); // once the browser has followed the link
    }
  });
})();
