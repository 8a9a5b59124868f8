// The menu of releases. Its links lead to this page in each, and here they learn the reader's place.
import {
  currentPlace,
  elementAt,
  extentOf,
  findLandmark,
  idIn,
  type Landmark,
  landmarkOf,
} from "./place.js";
import { recall, remember } from "./storage.js";

/** What a page leaves for the one that the switcher opens. */
interface Handover {
  /** The path of that page. */
  readonly to: string;
  readonly place: readonly Landmark[];
  /** By release, the addresses that the reader has come through. */
  readonly visited: Readonly<Record<string, string>>;
}

export function enableSwitcher(): void {
  const switcher = document.querySelector<HTMLDetailsElement>("details.releases");
  if (!switcher) return;
  closeWhenLeft(switcher);
  const handover = takeHandover();
  const arrival = goToPlace(handover?.place ?? []);
  const visited = handover?.visited ?? {};

  const written = new WeakMap<HTMLAnchorElement, string>();
  const aim = (): void => {
    const place = placeToKeep();
    for (const link of switcher.querySelectorAll<HTMLAnchorElement>(":scope > ul > li > a")) {
      const usual = written.get(link) ?? link.href;
      written.set(link, usual);
      // Several pages may have become one, so the way back is not always the way that is written.
      const back = visited[releaseOf(link)];
      const page = back && !usual.startsWith(withPlace(back, [])) ? withPlace(back, []) : usual;
      link.href = back && currentPlace()[0] === arrival ? back : destination(link, page, place);
    }
  };
  switcher.querySelector("summary")?.addEventListener("click", aim);
  switcher.addEventListener("click", ({ target }) => {
    const link = target instanceof Element ? target.closest("a") : null;
    const own = switcher.querySelector("a[aria-current]");
    if (!link || !own) return;
    aim();
    const next: Handover = {
      to: link.pathname,
      place: placeToKeep().map(landmarkOf),
      visited: { ...visited, [releaseOf(own)]: withPlace(location.href, placeToKeep()) },
    };
    remember("sessionStorage", "switcher", JSON.stringify(next));
  });
}

function releaseOf(link: Element): string {
  return link.firstChild?.textContent?.trim() ?? "";
}

/** The page's top is no place to keep, and `id3` names something else in each release. */
function placeToKeep(): HTMLElement[] {
  return currentPlace().filter((element) => !/^id\d+$/.test(element.id) && !isWholePage(element));
}

/** The part that the reader is in may be a page of its own there. Otherwise it is on `page`. */
function destination(link: Element, page: string, place: readonly HTMLElement[]): string {
  const parts = [...(link.parentElement?.querySelectorAll<HTMLAnchorElement>("[data-part]") ?? [])];
  for (const [depth, element] of place.entries()) {
    const part = parts.find(({ dataset }) => {
      const start = document.getElementById(dataset.part ?? "");
      return start && extentOf(start) === extentOf(element);
    });
    const within = place.slice(0, depth).filter((one) => extentOf(one) !== extentOf(element));
    if (part) return withPlace(part.href, within);
  }
  // Where this whole page is a section, an id such as `description` may be another section's.
  return page.includes("#") || link.querySelector("small") ? page : withPlace(page, place);
}

function withPlace(url: string, [innermost]: readonly Element[]): string {
  return url.replace(/#.*|$/, innermost ? `#${encodeURI(innermost.id)}` : "");
}

function takeHandover(): Handover | undefined {
  const handover = JSON.parse(recall("sessionStorage", "switcher") || "null") as Handover | null;
  remember("sessionStorage", "switcher", "");
  return handover?.to === location.pathname ? handover : undefined;
}

/**
 * Goes on from the target of the address to the place within it, or looks in the whole page if
 * this release lacks that target. Returns where the reader then is.
 */
function goToPlace(place: readonly Landmark[]): Element | undefined {
  const target = elementAt(location.hash) ?? undefined;
  const within = target ? extentOf(target) : document.querySelector("article");
  if (!within || (target && target.id === place[0]?.id)) return target;
  const asked = target || location.hash === "" ? [] : [{ id: idIn(location.hash) }];
  for (const landmark of [...asked, ...place]) {
    const found = findLandmark(landmark, within);
    if (!found || isWholePage(found)) continue;
    location.replace(withPlace(location.href, [found]));
    return found;
  }
  return target;
}

function isWholePage(element: Element): boolean {
  return element.querySelector(":scope > h1") !== null;
}

/** A `details` stays open by itself; a menu should close on Escape, or a click or the focus elsewhere. */
function closeWhenLeft(switcher: HTMLDetailsElement): void {
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, ({ target }) => {
      if (target instanceof Node && !switcher.contains(target)) switcher.open = false;
    });
  }
  switcher.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    switcher.open = false;
    switcher.querySelector("summary")?.focus();
  });
}
