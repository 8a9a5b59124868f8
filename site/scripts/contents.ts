import { siteChanged } from "./site-changed.js";

/** Marks, in the page's own contents, the section that the reader is in. */
export function followHeadings(): void {
  let marked: HTMLAnchorElement | undefined;
  const mark = (): void => {
    const links = [...document.querySelectorAll<HTMLAnchorElement>(".page-contents a")];
    marked?.removeAttribute("aria-current");
    marked = links.findLast(isReached);
    marked?.setAttribute("aria-current", "location");
  };
  addEventListener("scroll", mark, { passive: true });
  addEventListener(siteChanged, () => scrollY > 0 && mark());
}

function isReached({ hash }: HTMLAnchorElement): boolean {
  const section = document.getElementById(decodeURIComponent(hash.slice(1)));
  return section !== null && section.getBoundingClientRect().top < innerHeight / 4;
}
