import { siteChanged } from "../site-changed.js";
import { type Search, searchDialog } from "./dialog.js";
import { forgetScripts, runScript } from "./script.js";

declare global {
  interface Window {
    /** Set by the engine's script. `release` is the URL of a page at the top of a release. */
    kerndocSearchIn(release: string): Search;
  }
}

/** Opens search on `/` or a click. The dialog is there at once, so that no key is lost. */
export function enableSearch(ownUrl: string): void {
  const link = document.querySelector<HTMLAnchorElement>("a.search-link");
  if (!link) return;
  let engine: Search | undefined;
  const search: Search = async (query) => {
    await runScript(new URL("search.js", ownUrl).href);
    engine ??= window.kerndocSearchIn(link.href);
    return engine(query);
  };
  // The files of two builds do not make one index.
  addEventListener(siteChanged, () => {
    engine = undefined;
    forgetScripts();
  });
  let show: (() => void) | undefined;
  const open = (event?: Event): void => {
    event?.preventDefault();
    show ??= searchDialog(search, link.href);
    show();
  };
  link.addEventListener("click", open);
  document.addEventListener("keydown", (event) => {
    // The focus may linger for a moment in the box of a dialog that has just closed.
    const field =
      event.target instanceof Element && event.target.closest("input, textarea, select");
    const typing = field && !field.closest("dialog:not([open])");
    if (event.key === "/" && !typing && !event.ctrlKey && !event.metaKey) open(event);
  });
  if (link.pathname === location.pathname) open();
}
