// JupyterLite fetches its parts, which a page opened from disk may not do.
if (location.protocol === "file:") {
  for (const link of document.querySelectorAll(".lite-link")) {
    link.setAttribute("aria-disabled", "true");
    link.addEventListener("click", (event) => event.preventDefault());
  }
}
