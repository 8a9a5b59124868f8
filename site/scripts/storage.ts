// A browser may refuse storage, as some do on file:// and in private windows.
type Store = "localStorage" | "sessionStorage";

export function recall(store: Store, key: string): string | null {
  try {
    return window[store].getItem(`kerndoc-${key}`);
  } catch {
    return null;
  }
}

export function remember(store: Store, key: string, value: string): void {
  try {
    window[store].setItem(`kerndoc-${key}`, value);
  } catch {
    // Then the choice lasts as long as the page.
  }
}
