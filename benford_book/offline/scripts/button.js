// The front page's buttons, and what they say about the copy.
/* global COPY, contentsOnHost, keep, keptRecord, missingFrom, remove, sizeOf, startWorker */

const WHOLE_BOOK = `${document.currentScript.dataset.megabytes} MB`;
const megabytes = (bytes) => `${Math.ceil(bytes / 1e6)} MB`;
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// The first button changes its job and stays in place, so that it keeps the keyboard's focus.
const action = make("button", { type: "button", hidden: true });
const removal = make("button", { type: "button", hidden: true, textContent: "Remove the copy", onclick: removeCopy });
const bar = make("progress", { hidden: true });
const amount = make("p", { hidden: true }); // outside the status, which is read aloud at each change
const words = make("p");
bar.setAttribute("aria-label", "Download of the book");
words.setAttribute("role", "status");
let turn = 0; // a slow look at the host must not overwrite what a later press has shown

function show(text, { label, onPress = keepCopy, removable = false } = {}) {
  const hadFocus = [action, removal].includes(document.activeElement);
  words.textContent = text;
  Object.assign(action, { textContent: label ?? "", hidden: !label, onclick: onPress });
  removal.hidden = !removable;
  bar.hidden = amount.hidden = true;
  if (hadFocus) (label ? action : removal).focus({ preventScroll: true });
}

function explain(error) {
  if (error.name === "AbortError") return "The download was stopped.";
  if (error.name === "QuotaExceededError") return "The browser has no room for the copy. Free some space, or leave private browsing.";
  if (["SecurityError", "NotSupportedError"].includes(error.name)) return "This browser’s settings do not let it keep the book.";
  return `The download failed: ${error.message}.`;
}

// `news` is what has just happened. The host is asked only if the reader has begun a copy.
async function showState(news = "") {
  const mine = ++turn;
  const say = (text, buttons) => mine === turn && show(`${news} ${text}`.trim(), buttons);
  if (!(await caches.has(COPY))) return say("", { label: `Keep this book offline (${WHOLE_BOOK})` });

  const kept = await keptRecord();
  const isWhole = kept && !(await missingFrom(kept)).length;
  const unfinished = "The copy is not complete. What has arrived is kept.";
  if (isWhole) {
    // Another program on this host, such as a JupyterLite, may have removed the worker.
    if (!navigator.serviceWorker.controller) await startWorker();
    say("Available offline.", { removable: true });
  } else say(unfinished, { label: "Resume", removable: true });

  const latest = await contentsOnHost().catch(() => null);
  if (!latest || mine !== turn || (isWhole && latest.edition === kept.edition)) return;
  const rest = megabytes(sizeOf(await missingFrom(latest)));
  if (isWhole) say("Available offline, in an older edition.", { label: `Update the copy (${rest})`, removable: true });
  else say(unfinished, { label: `Resume (${rest})`, removable: true });
}

const refresh = (news) => showState(news).catch((error) => show(explain(error), { label: "Try again" }));

async function keepCopy() {
  turn += 1;
  const stop = new AbortController();
  show("Downloading. Keep this page open.", { label: "Stop", onPress: () => stop.abort() });
  navigator.storage?.persist?.().catch(() => {}); // asks the browser not to clear it when short of space
  try {
    await keep(stop, (received, total) => {
      Object.assign(bar, { max: total, value: received, hidden: false });
      Object.assign(amount, { textContent: `${megabytes(received)} of ${megabytes(total)}`, hidden: false });
    });
    refresh();
  } catch (error) {
    refresh(explain(stop.signal.reason ?? error));
  }
}

async function removeCopy() {
  turn += 1;
  await remove();
  refresh("The copy has been removed. Your answers are still here.");
}

const box = document.getElementById("keep-offline");
if (box) {
  box.append(action, removal, bar, amount, words);
  if (!isSecureContext || location.protocol === "file:") {
    show("A browser can keep the book only from an https address, or from “benford-book serve”.");
  } else if (!("serviceWorker" in navigator && navigator.locks && AbortSignal.timeout)) {
    show("This browser cannot keep the book. It may be too old, or in a private window.");
  } else refresh();
}
