// Keeps the settings across a reload, a crash and a later visit.
import { fromLink, MAX_LINK, type Settings, toLink } from "./settings.ts";

type Place = "sessionStorage" | "localStorage";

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

let timer = 0;
let flush = () => {};

/** With `asNewPage`, Back returns to the settings before these. */
export function remember(settings: Settings, asNewPage = false) {
  const link = toLink(settings);
  const store = (method: "pushState" | "replaceState") => {
    attempt(() => history[method](link, "", link.length > MAX_LINK ? "#" : link));
    write("localStorage", "link", link);
    flush = () => {};
  };
  // A reload that starts before the address changes comes back with this one.
  write("sessionStorage", "address", location.hash);
  write("sessionStorage", "link", link);
  clearTimeout(timer);
  if (asNewPage) {
    flush();
    store("pushState");
  } else {
    // Browsers ignore a page that changes its address many times a second.
    flush = () => store("replaceState");
    timer = window.setTimeout(flush, 250);
  }
}

/** The settings of the address, once the reader has gone to another. */
export function addressed(): Settings | null {
  clearTimeout(timer);
  flush = () => {};
  return fromLink(location.hash) ?? fromLink(String(history.state));
}

/** The settings to start with. After a reload, the session may be newer than the address. */
export function recall(): Settings | null {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const reloaded = visit?.type === "reload" && read("sessionStorage", "address") === location.hash;
  return (
    (reloaded ? fromLink(read("sessionStorage", "link") ?? "") : null) ??
    addressed() ??
    fromLink(read("localStorage", "link") ?? "")
  );
}

export function noteBusy(busy: boolean) {
  write("sessionStorage", "busy", busy ? "true" : "");
}

/** Whether the browser closed this tab in the middle of a run. */
export const crashed = read("sessionStorage", "busy") === "true";
addEventListener("pagehide", () => noteBusy(false));
