// Where in the page the reader is.
import { percentDecoded } from "../../src/text/percent.js";

/** The id that the fragment of a URL names. */
export function idIn(hash: string): string {
  return percentDecoded(hash.slice(1));
}

export function elementAt(hash: string): HTMLElement | null {
  return document.getElementById(idIn(hash));
}

/** What has come up to this height in the window is being read. A link puts its target just above. */
export function readingLine(): number {
  const covered = Number.parseFloat(getComputedStyle(document.documentElement).scrollPaddingTop);
  return (covered || 0) + 16;
}

/** A page may end too soon for a link's target to come up to the reading line. */
export function isAtEnd(): boolean {
  return scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
}

/** The target of the address, for as long as the reader has not scrolled away from it. */
export function targetInView(): HTMLElement | undefined {
  const target = elementAt(location.hash) ?? undefined;
  const top = target?.getBoundingClientRect().top ?? Number.NaN;
  return top >= 0 && top < (isAtEnd() ? innerHeight : 2 * readingLine()) ? target : undefined;
}

/** The sections, declarations and rows that the reader is in, innermost first. */
export function currentPlace(): HTMLElement[] {
  const [line, target] = [readingLine(), targetInView()];
  if (!target && scrollY === 0) return [];
  return [...document.querySelectorAll<HTMLElement>("article [id]")].reverse().filter((element) => {
    if (target) return element.contains(target);
    const box = extentOf(element).getBoundingClientRect();
    return box.top <= line + 32 && box.bottom > line;
  });
}

/** What an id stands for: an empty anchor for its block, and a signature for its declaration. */
export function extentOf(element: Element): Element {
  const isPart = element.matches("span:empty, .signature");
  return (isPart && element.closest("section, dl, tr, li")) || element;
}

/** What finds a place again in another release, which may spell its id in another way. */
export interface Landmark {
  readonly id: string;
  readonly heading?: string | undefined;
}

export function landmarkOf(element: Element): Landmark {
  return { id: element.id, heading: headingOf(element) };
}

export function findLandmark({ id, heading }: Landmark, within: Element): Element | undefined {
  const all = [...within.querySelectorAll("[id]")];
  const name = nameIn(id);
  return (
    all.find((element) => element.id === id) ??
    all.find((element) => nameIn(element.id) === name) ??
    all.find((element) => heading !== undefined && headingOf(element) === heading)
  );
}

/** Sphinx's `c.V4L.v4l2_buffer` and `struct-v4l2-buffer` are DocBook's `v4l2-buffer`. */
function nameIn(id: string): string {
  const bare = id.replace(/^c\.(?:\w+\.)?|^(?:struct|enum|union)-/, "");
  return bare.toLowerCase().replaceAll("_", "-");
}

/** Without its number, which a new section before it would change. */
function headingOf(element: Element): string | undefined {
  const heading = element.querySelector(":scope > :is(h2, h3, h4, h5, h6)");
  return heading?.textContent.replace(/^[\d.]+ /, "").toLowerCase();
}
