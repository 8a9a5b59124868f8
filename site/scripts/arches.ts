// In a site of several architectures, the reader's choice among them holds from page to page.
import { create } from "./create.js";
import { recall, remember } from "./storage.js";

/** Only a page on which something differs by architecture gets the menu. */
export function enableArchChoice(): void {
  const holders = Array.from(document.querySelectorAll(".by-arch, .one-arch"), ({ children }) =>
    [...children]
      .filter((element) => element.hasAttribute("data-arch"))
      .map((element) => ({
        element,
        arches: element.getAttribute("data-arch")?.split(" ") ?? [],
      })),
  );
  const arches = [...new Set(holders.flat().flatMap((one) => one.arches))];
  if (arches.length < 2) return;
  const options = arches.toSorted().map((arch) => create("option", {}, arch));
  const menu = create("select", { className: "arch-menu", ariaLabel: "Architecture" }, ...options);
  const stored = recall("localStorage", "arch") ?? "";
  menu.value = arches.includes(stored) ? stored : (mainArch(holders) ?? "");
  const mark = (): void => {
    for (const all of holders) {
      // Where the architecture has no value, the first stands in. Each names its own architectures.
      const chosen = all.find((one) => one.arches.includes(menu.value)) ?? all[0];
      for (const one of all) one.element.classList.toggle("chosen", one === chosen);
    }
  };
  mark();
  menu.addEventListener("change", () => {
    remember("localStorage", "arch", menu.value);
    mark();
  });
  // A site's own layout may have no bar.
  (document.querySelector(".bar .search-link") ?? document.querySelector("article"))?.before(menu);
}

/**
 * The one that the page shows without a script. Values are in the order of the site's architectures,
 * so it is the first of whatever has values for the most of them.
 */
function mainArch(holders: { arches: string[] }[][]): string | undefined {
  const lists = holders.map((all) => all.flatMap(({ arches }) => arches));
  return lists.reduce((longest, list) => (list.length > longest.length ? list : longest))[0];
}
