import { elementAt, isAtEnd, readingLine } from "./place.js";
import { siteChanged } from "./site-changed.js";

/** Marks, in the page's own contents, the section or declaration that the reader is in. */
export function followReader(): void {
  let links = contentsLinks();
  let marked: HTMLAnchorElement | undefined;
  /** The branches that were opened to show the mark, and not by the reader. */
  let opened: HTMLDetailsElement[] = [];

  const mark = (): void => {
    const current = currentOf(links);
    if (current === marked) return;
    marked?.removeAttribute("aria-current");
    marked = current;
    marked?.setAttribute("aria-current", "location");
    const wanted = marked ? branchesAround(marked) : [];
    const ours = wanted.filter((branch) => !branch.open || opened.includes(branch));
    for (const branch of opened) branch.open &&= branch.matches(":focus-within");
    for (const branch of wanted) branch.open = true;
    opened = ours;
    const button = document.querySelector<HTMLElement>(".page-contents > button");
    if (marked) button?.setAttribute("data-current", marked.textContent);
    else button?.removeAttribute("data-current");
    bringIntoView(marked);
  };

  addEventListener("scroll", mark, { passive: true });
  addEventListener("hashchange", mark);
  addEventListener(siteChanged, () => {
    links = contentsLinks();
    mark();
  });
  // The event does not bubble.
  document.addEventListener(
    "toggle",
    (event) => isList(event.target) && bringIntoView(marked),
    true,
  );
  document.addEventListener("click", ({ target }) => {
    const link = target instanceof Element ? target.closest(".page-contents a") : null;
    link?.closest<HTMLElement>(":popover-open")?.hidePopover();
  });
  mark();
}

function contentsLinks(): HTMLAnchorElement[] {
  return [...document.querySelectorAll<HTMLAnchorElement>(".page-contents a")];
}

function isList(target: EventTarget | null): boolean {
  return target instanceof Element && target.matches(".page-contents > [popover]");
}

/** A page may have thousands of lines and this runs at every scroll, so it searches by halves. */
function currentOf(links: readonly HTMLAnchorElement[]): HTMLAnchorElement | undefined {
  if (scrollY === 0) return undefined;
  const topOf = (link: HTMLAnchorElement | undefined): number =>
    elementAt(link?.hash ?? "")?.getBoundingClientRect().top ?? Number.POSITIVE_INFINITY;
  const line = readingLine();
  const chosen = isAtEnd() ? links.find(({ hash }) => hash === location.hash) : undefined;
  if (chosen && topOf(chosen) > line) return chosen;
  let [reached, end] = [0, links.length];
  while (reached < end) {
    const middle = (reached + end) >> 1;
    if (topOf(links[middle]) <= line) reached = middle + 1;
    else end = middle;
  }
  return links[reached - 1];
}

/** The branch below a line, and those that hold it. */
function branchesAround(link: Element): HTMLDetailsElement[] {
  const own = link.nextElementSibling;
  const branches = own instanceof HTMLDetailsElement ? [own] : [];
  for (let at = link.closest("details"); at; at = at.parentElement?.closest("details") ?? null) {
    branches.push(at);
  }
  return branches;
}

/** Scrolls the list alone. `scrollIntoView` would also stop a scroll of the page. */
function bringIntoView(link: Element | undefined): void {
  const list = link?.closest("[popover] > ul");
  if (!link || !list) return;
  const [line, box] = [link.getBoundingClientRect(), list.getBoundingClientRect()];
  if (line.top >= box.top && line.bottom <= box.bottom - line.height) return;
  list.scrollTop += line.top - box.top - box.height / 3;
}
