import { recall, remember } from "../storage.js";

export interface ScrollKeeper {
  /** Changes the page, and stays at the same position. */
  during<T>(change: () => T): T;
  reload(): void;
}

/**
 * Keeps the reader's place through changes and reloads. A browser would lose it whenever a
 * half-written file makes the page short for a moment.
 */
export function keepScrollPosition(): ScrollKeeper {
  const key = `scroll-${location.pathname}`;
  /** Where the reader was, and how near to it the page let us come. */
  let last: { wanted: number; reached: number } | undefined;
  let reloading = false;
  const position = (): number => (last?.reached === scrollY ? last.wanted : scrollY);
  const goTo = (wanted: number): void => {
    scrollTo({ top: wanted, behavior: "instant" });
    last = { wanted, reached: scrollY };
  };
  // A position means the same after a reload only if every picture above it has loaded.
  for (const image of document.images) image.loading = "eager";
  const kept = recall("sessionStorage", key);
  if (kept) {
    remember("sessionStorage", key, "");
    goTo(Number(kept));
    // Again, since the pictures above have now taken their room.
    addEventListener("load", () => goTo(Number(kept)));
  }
  // The browser keeps the place on its own reloads, and in the history.
  addEventListener("beforeunload", () => {
    history.scrollRestoration = reloading ? "manual" : "auto";
  });
  return {
    during(change) {
      const wanted = position();
      const result = change();
      goTo(wanted);
      return result;
    },
    reload() {
      const isLoading = document.readyState !== "complete";
      remember("sessionStorage", key, kept && isLoading ? kept : String(position()));
      reloading = true;
      location.reload();
    },
  };
}
