// The one line that says how Python's download is going.
/* global element, setText */
/* exported showStatusAfter, showStatus, showDownload */

const statusWords = element("span", { role: "status" });
const statusBar = element("progress", { "aria-label": "Loading Python" });
const statusLine = element("div", { class: "live-status", hidden: "" }, statusWords, statusBar);

// The line stands wherever the reader is working.
const showStatusAfter = (place) => place.nextSibling === statusLine || place.after(statusLine);

function showStatus(text, withBar) {
  setText(statusWords, text);
  statusLine.hidden = !text;
  statusBar.hidden = !withBar;
}

function showDownload({ what, received, total }) {
  showStatus(`Downloading ${what}, ${Math.ceil(total / 1e6)} MB. Your browser keeps it for next time.`, true);
  statusBar.value = received / total;
}
