// Mends the theme's pages for the keyboard and for paper. access.css has the rest.
/* global bootstrap */
(() => {
  const MAY_SCROLL = "article :is(div.math > mjx-container, .long-formula, .cell_output, .cell_output figure)";
  const LONG_FORMULA = 28; // symbols, which may be more than a phone's line holds
  const SIDEBAR_IS_STUCK = matchMedia("(min-width: 960px) and (max-width: 991.98px)");
  const root = document.documentElement;

  // A formula or a figure is a stop for the Tab key only while the arrow keys can scroll it.
  const sizes = new ResizeObserver((changes) => {
    const overflows = (box) => box.scrollWidth > box.clientWidth + 1 && getComputedStyle(box).overflowX === "auto";
    const measured = changes.map(({ target }) => [target, overflows(target)]);
    // The class changes a box's height, which an observer must not do within the same frame.
    requestAnimationFrame(() => {
      for (const [box, scrolls] of measured) {
        box.classList.toggle("scrolls", scrolls);
        box.tabIndex = scrolls ? 0 : -1;
      }
    });
  });
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    for (const formula of document.querySelectorAll("article span.math > mjx-container")) {
      if (formula.textContent.length > LONG_FORMULA) formula.classList.add("long-formula");
    }
    for (const box of document.querySelectorAll(MAY_SCROLL)) sizes.observe(box);
  });

  // The theme takes the focus off these buttons to close their tooltips, and the reader's place is lost.
  for (const button of document.querySelectorAll(".theme-switch-button, .search-button, .sidebar-toggle")) {
    button.blur = () => bootstrap.Tooltip.getInstance(button)?.hide();
  }

  // At these widths the theme would open a dialog for a sidebar that is already on show.
  document.querySelector(".primary-toggle")?.addEventListener(
    "click",
    (event) => {
      if (!SIDEBAR_IS_STUCK.matches) return;
      event.stopImmediatePropagation();
      document.getElementById("pst-primary-sidebar").classList.toggle("pst-sidebar-hidden");
    },
    { capture: true },
  );

  // A search marks its words in the page, which would break the TeX of a formula.
  for (const formula of document.querySelectorAll(".math")) formula.classList.add("nohighlight");

  function unfoldCheck() {
    if (!location.hash.startsWith("#check-")) return;
    const fold = document.getElementById(location.hash.slice(1))?.closest(".cell")?.querySelector("details");
    if (fold) fold.open = true;
  }
  addEventListener("hashchange", unfoldCheck);
  unfoldCheck();

  // Paper is white, whatever the screen is.
  let onScreen = null;
  addEventListener("beforeprint", () => {
    onScreen ??= root.dataset.theme;
    root.dataset.theme = "light";
  });
  addEventListener("afterprint", () => {
    root.dataset.theme = onScreen ?? root.dataset.theme;
    onScreen = null;
  });
})();
