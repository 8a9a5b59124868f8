// The search dialog. Loading this script opens it.
import { search } from "../../src/emit/site/search/query.js";
import { create } from "./create.js";
import { scriptLoader } from "./search/load.js";
import { moveFocus, resultItem } from "./search/results.js";
import { openSearchEvent } from "./search-key.js";

/** The link leads to a page at the top of the release, which results count from. */
const release = document.querySelector<HTMLAnchorElement>("a.search-link")?.href ?? location.href;
const load = scriptLoader(release);

const input = create("input", {
  type: "search",
  placeholder: "A symbol, an ioctl's number, or any words",
  ariaLabel: "Search",
  spellcheck: false,
  value: new URLSearchParams(location.search).get("q") ?? "",
});
const status = create("p", { role: "status" });
const list = create("ul", {});
const dialog = create("dialog", { className: "search", ariaLabel: "Search" }, input, status, list);

let latest = Promise.resolve();

async function showResults(query: string): Promise<void> {
  const results = await search(query, load).catch(() => undefined);
  if (query !== input.value) return;
  list.replaceChildren(...(results ?? []).map((entry) => resultItem(entry, query, release)));
  if (!results) status.textContent = "The search index could not be loaded.";
  else if (query.trim() === "") status.textContent = "";
  else status.textContent = results.length > 0 ? `The best ${results.length}` : "Nothing found";
}

function update(): void {
  latest = showResults(input.value);
}

function open(): void {
  if (!dialog.open) dialog.showModal();
  input.select();
}

input.addEventListener("input", update);
dialog.addEventListener("keydown", async (event) => {
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    moveFocus([input, ...list.querySelectorAll("a")], event.key === "ArrowDown" ? 1 : -1);
  } else if (event.key === "Escape") dialog.close();
  else if (event.key === "Enter" && event.target === input && !event.isComposing) {
    await latest;
    list.querySelector("a")?.click();
  }
});
// A result on this very page loads nothing, so the dialog would stay in front of it.
dialog.addEventListener("click", ({ target }) => {
  if (target === dialog || (target instanceof Element && target.closest("a"))) dialog.close();
});
document.addEventListener(openSearchEvent, open);
document.body.append(dialog);
open();
update();
