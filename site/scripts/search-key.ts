/** Asks the search script, once it has loaded, to show its dialog. */
export const openSearchEvent = "kerndoc-search";

/** Opens search on `/` or a click. Its script is fetched only then, to keep pages light. */
export function enableSearch(ownUrl: string): void {
  const link = document.querySelector<HTMLAnchorElement>("a.search-link");
  if (!link) return;
  let script: HTMLScriptElement | undefined;
  const open = (event?: Event): void => {
    event?.preventDefault();
    if (script) {
      document.dispatchEvent(new Event(openSearchEvent));
      return;
    }
    script = document.createElement("script");
    script.src = new URL("search.js", ownUrl).href;
    document.head.append(script);
  };
  link.addEventListener("click", open);
  document.addEventListener("keydown", (event) => {
    const typing =
      event.target instanceof Element && event.target.closest("input, textarea, select");
    if (event.key === "/" && !typing && !event.ctrlKey && !event.metaKey) open(event);
  });
  if (link.pathname === location.pathname) open();
}
