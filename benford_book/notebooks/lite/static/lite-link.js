// JupyterLite fetches its parts, which a page opened from disk may not do.
if (location.protocol === "file:") {
  for (const box of document.querySelectorAll(".lite-box")) {
    const link = box.querySelector(".lite-link");
    link.setAttribute("aria-disabled", "true");
    link.addEventListener("click", (event) => event.preventDefault());
    box.querySelector(".lite-served").hidden = true;
    box.querySelector(".lite-from-disk").hidden = false;
  }
}
