// Fit each slide to the screen, and start reveal.js. Only a browser knows how large typeset text is.
/* global MathJax, Reveal, RevealNotes */
(() => {
  const SIZES = [36, 33, 30, 28, 26]; // of the text, in pixels. Anything smaller is lost in a hall.
  const QUESTION_SIZES = [...SIZES, 24, 22]; // since an answer is best beside its options
  const SIZE_WHEN_DIVIDED = 28;
  const SIDE_ROOM = 64; // for the padding of a statement's box, or a list's indent

  // A formula or a table that is too wide shrinks by itself, and leaves the text alone.
  function setSize(steps, size) {
    steps.style.fontSize = `${size}px`;
    for (const wide of steps.querySelectorAll("div.math mjx-math, table")) {
      const box = wide.closest("div.math") ?? wide;
      box.style.fontSize = "";
      const number = box.querySelector(".eqno");
      const room = steps.clientWidth - SIDE_ROOM - (number ? number.offsetWidth + size : 0);
      if (wide.offsetWidth > room) box.style.fontSize = `${room / wide.offsetWidth}em`;
    }
  }

  const heightOf = (parts) => parts.reduce((sum, part) => sum + part.offsetHeight, 0);

  function fitsAt(steps, size) {
    setSize(steps, size);
    return heightOf([...steps.children]) <= steps.clientHeight;
  }

  // Moves the later steps to a new slide, so that the slides which they need are about equally full.
  function divide(section) {
    const steps = section.querySelector(".steps");
    const all = [...steps.children];
    setSize(steps, SIZE_WHEN_DIVIDED);
    const share = heightOf(all) / Math.ceil(heightOf(all) / steps.clientHeight);
    let kept = 1;
    const hasRoom = () => heightOf(all.slice(0, kept + 1)) <= steps.clientHeight;
    while (kept < all.length - 1 && hasRoom() && heightOf(all.slice(0, kept)) + all[kept].offsetHeight / 2 < share) kept++;

    const next = section.cloneNode(true);
    next.querySelector(".steps").replaceChildren(...all.slice(kept));
    all[kept].classList.remove("fragment");
    if (!next.classList.contains("continued")) next.querySelector("h2").append(Object.assign(document.createElement("span"), { className: "label", textContent: " continued" }));
    next.classList.add("continued");
    section.after(next);
    return next;
  }

  function fit(section) {
    const steps = section.querySelector(".steps");
    const sizes = section.matches(".question-slide") ? QUESTION_SIZES : SIZES;
    if (sizes.some((size) => fitsAt(steps, size))) return;
    if (steps.children.length > 1) return [divide(section), section].forEach(fit);
    // One step that is too long is better small than cut off.
    for (let size = sizes[sizes.length - 1]; size > 12 && !fitsAt(steps, size); ) size--;
  }

  // An explorer keeps the arrow keys, but a presenter's clicker must always turn the slide.
  function leaveExplorer(event) {
    if (!event.target.closest(".explorer") || !["Escape", "PageDown", "PageUp"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    event.target.blur();
    if (event.key === "PageDown") Reveal.next();
    if (event.key === "PageUp") Reveal.prev();
  }

  // Dictated words would set off reveal.js's one-letter shortcuts, so the reader can switch those off.
  function ignoreLetters(event) {
    if (/^\S$/.test(event.key) && !document.getElementById("letter-keys").checked) event.stopPropagation();
  }

  // Notes hold half of a deck's formulas, so each slide's wait until it is shown.
  function typesetNotes({ currentSlide }) {
    const notes = currentSlide.querySelector(".notes.mathjax_ignore");
    notes?.classList.remove("mathjax_ignore");
    if (notes) MathJax.typeset([notes]);
  }

  document.addEventListener("DOMContentLoaded", async () => {
    await MathJax.startup.promise;
    await document.fonts.ready;
    document.querySelectorAll(".slides > section:not(.title, .figure-slide, .explorer-slide)").forEach(fit);
    document.querySelector(".reveal").classList.remove("measuring");
    for (const listener of [leaveExplorer, ignoreLetters]) addEventListener("keydown", listener, { capture: true });
    // reveal.js hears no key while an input has the focus.
    document.getElementById("letter-keys").addEventListener("change", ({ target }) => target.blur());
    for (const event of ["ready", "slidechanged"]) Reveal.on(event, typesetNotes);
    await Reveal.initialize({
      width: 1280,
      height: 720,
      margin: 0,
      maxScale: 4,
      center: false,
      hash: true,
      slideNumber: "c/t",
      transition: "none",
      scrollActivationWidth: null,
      pdfSeparateFragments: false,
      pdfMaxPagesPerSlide: 1,
      plugins: [RevealNotes],
    });
    const toggleNotes = () => Reveal.configure({ showNotes: !Reveal.getConfig().showNotes });
    Reveal.addKeyBinding({ keyCode: "T".charCodeAt(0), key: "T", description: "Notes beside the slide" }, toggleNotes);
  });
})();
