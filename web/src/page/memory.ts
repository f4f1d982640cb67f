// Keeps the settings across a reload, a crash and a later visit.
//
// The address and the tab's session always have what the page shows. The saved text, which a later
// visit starts from, is the reader's own work: opening a link or an example never replaces it.
import { fromLink, MAX_LINK, type Settings, toLink } from "./settings.ts";

type Place = "sessionStorage" | "localStorage";

/** Milliseconds. Browsers ignore a page that changes its address many times a second. */
const ADDRESS_DELAY = 250;

/** Milliseconds that another tab has to say that it is alive. Its own thread is never busy. */
const ROLL_CALL = 1000;

/** Storage may be forbidden or full. The address then still has the text. */
function attempt<T>(action: () => T): T | null {
  try {
    return action();
  } catch {
    return null;
  }
}

const read = (place: Place, key: string) => attempt(() => window[place].getItem(`lam.${key}`));
const write = (place: Place, key: string, text: string) =>
  attempt(() => window[place].setItem(`lam.${key}`, text));

const saved = () => fromLink(read("localStorage", "link") ?? "");

let timer = 0;
let flush = () => {};

/** Whether the page shows the saved text because the reader wrote it or came back to it. */
let showsSaved = false;

/**
 * Saves an edit of the source. Other changes, such as the input or the view, are saved only along
 * with the text that they belong to.
 */
function save(settings: Settings, edited: Edited) {
  const before = saved();
  const isSame = before?.source === settings.source;
  showsSaved = edited === "source" || (edited ? isSame || !before : isSame && showsSaved);
  if (showsSaved) {
    write("localStorage", "link", toLink(settings));
  }
}

/** The field in which the reader has just typed, if any. */
export type Edited = "source" | "input" | null;

function setAddress(method: "pushState" | "replaceState", link: string) {
  clearTimeout(timer);
  flush = () => {};
  attempt(() => history[method](link, "", link.length > MAX_LINK ? "#" : link));
}

export function remember(settings: Settings, edited: Edited) {
  const link = toLink(settings);
  save(settings, edited);
  // A reload that starts before the address changes comes back with the old address.
  write("sessionStorage", "address", location.hash);
  write("sessionStorage", "link", link);
  clearTimeout(timer);
  flush = () => setAddress("replaceState", link);
  timer = window.setTimeout(flush, ADDRESS_DELAY);
}

/** Starts a new entry in the history, so that Back returns to the settings before these. */
export function rememberAsNewPage(settings: Settings) {
  flush();
  setAddress("pushState", toLink(settings));
}

/** The settings of the current entry in the history. An entry without any shows the saved text. */
export function addressed(): Settings | null {
  clearTimeout(timer);
  flush = () => {};
  const linked = fromLink(location.hash) ?? fromLink(String(history.state));
  showsSaved = !linked;
  return linked ?? saved();
}

/** The settings to start with. After a reload, the session may be newer than the address. */
export function recall(welcome: Settings): Settings {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const reloaded = visit?.type === "reload" && read("sessionStorage", "address") === location.hash;
  const settings =
    (reloaded ? fromLink(read("sessionStorage", "link") ?? "") : null) ?? addressed() ?? welcome;
  // Back must find these settings, even if the saved text has been replaced by then.
  attempt(() => history.replaceState(toLink(settings), ""));
  return settings;
}

// While a tab runs something, its session holds its id. The mark outlives a crash, but a duplicate
// of the tab gets a copy of it too. So a page that finds a mark asks whether that tab is alive.
const id = String(Math.random());
const foundBusy = read("sessionStorage", "busy");
const tabs = attempt(() => new BroadcastChannel("lam.tabs"));
tabs?.addEventListener(
  "message",
  ({ data }) => data.asks === id && tabs.postMessage({ alive: id }),
);
addEventListener("pagehide", () => noteBusy(false));

export function noteBusy(busy: boolean) {
  write("sessionStorage", "busy", busy ? id : "");
}

/** Whether the browser closed this tab in the middle of a run. */
export async function hasCrashed(): Promise<boolean> {
  if (!foundBusy) {
    return false;
  }
  return new Promise((done) => {
    tabs?.addEventListener("message", ({ data }) => data.alive === foundBusy && done(false));
    tabs?.postMessage({ asks: foundBusy });
    setTimeout(() => done(true), ROLL_CALL);
  });
}
