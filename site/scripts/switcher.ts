/** A `details` stays open by itself; a menu should close on Escape, or a click or the focus elsewhere. */
export function closeSwitcherWhenLeft(): void {
  const switcher = document.querySelector<HTMLDetailsElement>("details.releases");
  if (!switcher) return;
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
