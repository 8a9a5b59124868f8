import { recall, remember } from "../storage.js";

/**
 * Goes to where the reader was before the last reload, and returns the way to reload again. A
 * browser would lose the place whenever a half-written file makes the page short for a moment.
 */
export function keepScrollPosition(): () => void {
  const key = `scroll-${location.pathname}`;
  const kept = recall("sessionStorage", key);
  let reached: number | undefined;
  let reloading = false;
  // A position means the same after a reload only if every picture above it has loaded.
  for (const image of document.images) image.loading = "eager";
  if (kept) {
    remember("sessionStorage", key, "");
    const restore = (): void => scrollTo({ top: Number(kept), behavior: "instant" });
    restore();
    // Again, since the pictures above have now taken their room.
    addEventListener("load", () => {
      restore();
      reached = scrollY;
    });
  }
  // The browser keeps the place on its own reloads, and in the history.
  addEventListener("beforeunload", () => {
    history.scrollRestoration = reloading ? "manual" : "auto";
  });
  return () => {
    const unmoved = reached === undefined || reached === scrollY;
    remember("sessionStorage", key, kept && unmoved ? kept : String(scrollY));
    reloading = true;
    location.reload();
  };
}
