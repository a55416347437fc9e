// Open the reader's own work: after a reload, and by the site's link after they have renamed it.
/* exported followWork */

// For each path that a notebook has had, the paths at which that work now is.
const WHEREABOUTS = "benford-book-notebooks-1:whereabouts";
const LAST_OPEN = `benford-book-notebooks-1:open:${location.pathname}`;

// Where storage is refused, a link just opens what it names.
function recall(storage, key) {
  try {
    return JSON.parse(window[storage].getItem(key));
  } catch {
    return null;
  }
}

function remember(storage, key, value) {
  try {
    window[storage].setItem(key, JSON.stringify(value));
  } catch (error) {
    console.warn(error);
  }
}

function noteChange(_, { type, oldValue, newValue }) {
  const [from, to] = [oldValue?.path, newValue?.path];
  const path = from ?? to;
  if (!path?.endsWith(".ipynb")) return;
  const whereabouts = { [path]: [path], ...recall("localStorage", WHEREABOUTS) };
  if (type === "save") whereabouts[path] = [...new Set([path, ...whereabouts[path]])];
  for (const [link, places] of Object.entries(whereabouts)) {
    whereabouts[link] = places.map((place) => (place === from ? to : place)).filter(Boolean);
  }
  remember("localStorage", WHEREABOUTS, whereabouts);
}

function followWork(app) {
  app.serviceManager.contents.fileChanged.connect(noteChange);
  addEventListener("pagehide", () => remember("sessionStorage", LAST_OPEN, app.shell.currentWidget?.context?.path ?? null));
}

function pathsToOpen(linked) {
  if (!linked.length) return [recall("sessionStorage", LAST_OPEN)].filter(Boolean);
  const whereabouts = recall("localStorage", WHEREABOUTS) ?? {};
  return linked.flatMap((link) => (whereabouts[link]?.length ? whereabouts[link] : [link]));
}

// JupyterLite opens each `path` of the address, which it has yet to read.
{
  const address = new URL(location);
  const paths = new Set(pathsToOpen(address.searchParams.getAll("path")));
  address.searchParams.delete("path");
  paths.forEach((path) => address.searchParams.append("path", path));
  history.replaceState(history.state, "", address);
}
