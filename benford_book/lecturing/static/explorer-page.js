// An explorer's own page: its setting is kept in the address, and can be copied, embedded or saved.
/* global benfordPicture, benfordSettings */
document.addEventListener("explorer-ready", ({ target: explorer }) => {
  const EMBEDDED_HEIGHT = 780; // in pixels: enough for any explorer in a frame 600 wide
  const PAUSE = 200; // in milliseconds, since Safari refuses many changes of address in a row
  const QUOTED = 60; // characters of a bad address
  const status = document.getElementById("tool-status");
  const title = document.querySelector("h1").textContent;
  let timer = null;

  const address = () => `${location.href.split(/[?#]/)[0]}#${benfordSettings.read(explorer)}`;

  function openAtTheAddress() {
    const fault = benfordSettings.apply(explorer, location.hash.slice(1));
    clearTimeout(timer); // the address stays as it was given until a control moves
    const words = `This explorer has no setting “${fault?.slice(0, QUOTED)}”, so it shows its starting position.`;
    window.benfordExplorers.report(explorer, fault === null ? null : new Error(words));
  }

  async function copy(text, words) {
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = location.protocol === "file:" ? `${words} It works on this computer only.` : words;
    } catch {
      // Browsers offer no clipboard on plain HTTP, or in some frames.
      const field = Object.assign(document.createElement("input"), { value: text, readOnly: true, ariaLabel: "Text to copy" });
      status.replaceChildren("Copy this: ", field);
      field.focus();
      field.select();
    }
  }

  function embedCode() {
    const frame = Object.assign(document.createElement("iframe"), { src: address(), title, width: 600, height: EMBEDDED_HEIGHT });
    frame.setAttribute("style", "max-width: 100%; border: 1px solid #ccc");
    return frame.outerHTML;
  }

  function savePicture() {
    const file = new Blob([benfordPicture(explorer)], { type: "image/svg+xml" });
    const download = `${explorer.dataset.name}.svg`;
    Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download }).click();
    status.textContent = `Saved as ${download}.`;
  }

  const actions = {
    "copy-link": () => copy(address(), "Link copied."),
    "copy-embed": () => copy(embedCode(), "Embed code copied."),
    "save-picture": savePicture,
  };
  for (const [id, action] of Object.entries(actions)) {
    Object.assign(document.getElementById(id), { disabled: false, onclick: action });
  }
  // A link in a frame should not open the book inside the course page.
  if (window.top !== window) for (const link of document.querySelectorAll(".tools a")) link.target = "_blank";

  explorer.addEventListener("input", () => {
    status.textContent = "";
    window.benfordExplorers.report(explorer, null);
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, "", address()), PAUSE);
  });
  addEventListener("hashchange", openAtTheAddress);
  if (location.hash) openAtTheAddress();
});
