import { recall, remember } from "../storage.js";

/**
 * Goes to where the reader was before the last reload, and returns the way to reload again. A
 * browser would lose the place whenever a half-written file makes the page short for a moment.
 */
export function keepScrollPosition(): () => void {
  const key = `scroll-${location.pathname}`;
  const kept = recall("sessionStorage", key);
  let reached: number | undefined;
  const restore = (): void => {
    if (!kept || (reached !== undefined && scrollY !== reached)) return;
    scrollTo({ top: Number(kept), behavior: "instant" });
    reached = scrollY;
  };
  remember("sessionStorage", key, "");
  restore();
  // Pictures may have made the page longer.
  addEventListener("load", () => {
    restore();
    history.scrollRestoration = "auto";
  });
  return () => {
    remember("sessionStorage", key, kept && scrollY === reached ? kept : String(scrollY));
    history.scrollRestoration = "manual";
    location.reload();
  };
}
