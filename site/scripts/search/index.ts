import { forgetScripts, runScript } from "../script.js";
import { siteChanged } from "../site-changed.js";
import { askedInAddress } from "./address.js";
import { type Search, searchDialog } from "./dialog.js";

declare global {
  interface Window {
    /** Set by the engine's script. */
    kerndocSearch: {
      /** `release` is the URL of a page at the top of a release. */
      searchIn(release: string): Search;
      showArrival(): void;
    };
  }
}

/** Opens search on `/` or a click. The dialog is there at once, so that no key is lost. */
export function enableSearch(ownUrl: string): void {
  const link = document.querySelector<HTMLAnchorElement>("a.search-link");
  if (!link) return;
  const loadEngine = (): Promise<unknown> => runScript(new URL("search.js", ownUrl).href);
  let engine: Search | undefined;
  const search: Search = async (query, group) => {
    await loadEngine();
    engine ??= window.kerndocSearch.searchIn(link.href);
    return engine(query, group);
  };
  // The files of two builds do not make one index.
  addEventListener(siteChanged, () => {
    engine = undefined;
    forgetScripts();
  });
  const isSearchPage = link.pathname === location.pathname;
  let show: (() => void) | undefined;
  const open = (event?: Event): void => {
    event?.preventDefault();
    show ??= searchDialog(search, link.href, isSearchPage);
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
  if (isSearchPage || askedInAddress().query !== "") open();
  else if (/[?&](?:highlight|at)=/.test(location.search)) {
    // Without the engine, the anchor has still brought the reader near.
    loadEngine().then(
      () => window.kerndocSearch.showArrival(),
      () => {},
    );
  }
}
