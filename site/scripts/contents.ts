/** Marks, in the page's own contents, the section that the reader is in. */
export function followHeadings(): void {
  const links = [...document.querySelectorAll<HTMLAnchorElement>(".page-contents a")];
  const sections = links.map(({ hash }) =>
    document.getElementById(decodeURIComponent(hash.slice(1))),
  );
  let marked: HTMLAnchorElement | undefined;
  const mark = (): void => {
    const reached = sections.findLastIndex(
      (section) => section !== null && section.getBoundingClientRect().top < innerHeight / 4,
    );
    marked?.removeAttribute("aria-current");
    marked = links[reached];
    marked?.setAttribute("aria-current", "location");
  };
  if (links.length > 0) addEventListener("scroll", mark, { passive: true });
}
