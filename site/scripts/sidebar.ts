import { recall, remember } from "./storage.js";

/** Puts the current page's line where it was when the reader clicked it, or else in view. */
export function keepSidebarPlace(): void {
  const sidebar = document.querySelector<HTMLElement>("nav.sidebar");
  if (!sidebar) return;
  const heightOf = (link: Element): number =>
    link.getBoundingClientRect().top - sidebar.getBoundingClientRect().top;
  const place = (): void => {
    const current = sidebar.querySelector<HTMLAnchorElement>("[aria-current]");
    if (!current) return;
    const [href, height] = recall("sessionStorage", "sidebar")?.split(" ") ?? [];
    const wanted = href === current.href ? Number(height) : sidebar.clientHeight / 2;
    sidebar.scrollTop += heightOf(current) - wanted;
  };
  place();
  sidebar.addEventListener("toggle", place);
  sidebar.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLAnchorElement)) return;
    remember("sessionStorage", "sidebar", `${target.href} ${heightOf(target)}`);
  });
}
