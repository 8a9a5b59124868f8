import type { Entry } from "../../../src/site/search/format.js";
import { create } from "../create.js";
import { moveFocus, resultItem } from "./results.js";

export type Search = (query: string) => Promise<readonly Entry[]>;

/** Adds the dialog to the page, and returns the way to open it. Results count from `release`. */
export function searchDialog(search: Search, release: string): () => void {
  const input = create("input", {
    type: "search",
    placeholder: "A symbol, an ioctl's number, or any words",
    ariaLabel: "Search",
    spellcheck: false,
    value: new URLSearchParams(location.search).get("q") ?? "",
  });
  const status = create("p", { role: "status" });
  const list = create("ul", {});
  const dialog = create(
    "dialog",
    { className: "search", ariaLabel: "Search" },
    input,
    status,
    list,
  );

  const showResults = async (query: string): Promise<void> => {
    const results = await search(query).catch(() => undefined);
    if (query !== input.value) return;
    list.replaceChildren(...(results ?? []).map((entry) => resultItem(entry, query, release)));
    status.textContent = statusOf(query, results);
  };
  let latest = showResults(input.value);

  input.addEventListener("input", () => {
    latest = showResults(input.value);
  });
  dialog.addEventListener("keydown", async (event) => {
    const { key, target, isComposing } = event;
    if (isComposing) return;
    if (key === "ArrowDown" || key === "ArrowUp") {
      event.preventDefault();
      moveFocus([input, ...list.querySelectorAll("a")], key === "ArrowDown" ? 1 : -1);
    } else if (key === "Escape") {
      // A search box would take the key to empty itself.
      event.preventDefault();
      dialog.close();
    } else if (key === "Enter" && target === input) {
      await latest;
      list.querySelector("a")?.click();
    } else if (key.length === 1 || key === "Backspace") input.focus();
  });
  // A result on this very page loads nothing, so the dialog would stay in front of it.
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest("a"))) dialog.close();
  });
  document.body.append(dialog);
  return () => {
    if (!dialog.open) dialog.showModal();
    input.select();
  };
}

function statusOf(query: string, results: readonly Entry[] | undefined): string {
  if (!results) return "The search index could not be loaded.";
  if (query.trim() === "") return "";
  return results.length > 0 ? `The best ${results.length}` : "Nothing found";
}
