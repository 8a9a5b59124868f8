import type { Group } from "../../../src/site/search/format.js";
import type { Answer } from "../../../src/site/search/query.js";
import { create } from "../create.js";
import { askedInAddress, keepInAddress } from "./address.js";
import { filterButtons, moveFocus, resultItem } from "./results.js";

export type Search = (query: string, group: Group | undefined) => Promise<Answer>;

const failure = "The search index could not be loaded.";

/**
 * Adds the dialog to the page, and returns the way to open it. Results count from `release`. The
 * search page keeps the query in its address even when the dialog is closed.
 */
export function searchDialog(search: Search, release: string, isSearchPage: boolean): () => void {
  let { query, group } = askedInAddress();
  const input = create("input", {
    type: "search",
    placeholder: "A name, a path, an ioctl's number, or any words",
    ariaLabel: "Search",
    spellcheck: false,
    autocapitalize: "off",
    value: query,
  });
  const close = create("button", { type: "button", className: "close" }, "Close");
  const filters = filterButtons((chosen) => {
    group = chosen;
    latest = ask();
  });
  const status = create("p", { role: "status" });
  const list = create("ul", {});
  const more = create(
    "button",
    { type: "button", className: "more", hidden: true },
    "More results",
  );
  const dialog = create(
    "dialog",
    { className: "search", ariaLabel: "Search" },
    create("div", { className: "search-head" }, create("div", {}, input, close), filters.element),
    status,
    list,
    more,
  );

  /** Counts the queries, so that the answer to an earlier one is dropped. */
  let turn = 0;
  let answer: Answer | undefined;

  /** Runs `work` with a sign of loading. What it gives is done only if no later query has begun. */
  const loading = async (work: () => Promise<() => void>): Promise<void> => {
    const own = ++turn;
    list.ariaBusy = "true";
    const finish = await work().catch(() => showFailure);
    if (own !== turn) return;
    list.ariaBusy = "false";
    finish();
  };
  const showNothing = (message: string): void => {
    list.replaceChildren();
    filters.show(undefined, group);
    more.hidden = true;
    status.textContent = message;
  };
  const showFailure = (): void => showNothing(failure);
  const ask = (): Promise<void> => {
    query = input.value;
    keepInAddress({ query, group });
    if (list.childElementCount === 0) status.textContent = "Searching…";
    return loading(async () => {
      const own = await search(query, group);
      const { results, hasMore } = await own.next();
      return () => {
        if (query.trim() === "") return showNothing("");
        answer = own;
        list.replaceChildren(...results.map((result) => resultItem(result, release)));
        filters.show(own.counts, group);
        more.hidden = !hasMore;
        status.textContent = statusOf(own, group);
        dialog.scrollTop = 0;
      };
    });
  };
  let latest = ask();

  input.addEventListener("input", () => {
    latest = ask();
  });
  more.addEventListener("click", () => {
    const own = answer;
    if (!own || list.ariaBusy === "true") return;
    latest = loading(async () => {
      const { results, hasMore } = await own.next();
      return () => {
        const items = results.map((result) => resultItem(result, release));
        list.append(...items);
        items[0]?.querySelector("a")?.focus();
        more.hidden = !hasMore;
      };
    });
  });
  dialog.addEventListener("keydown", async (event) => {
    const { key, target, isComposing, ctrlKey, metaKey } = event;
    if (isComposing || ctrlKey || metaKey) return;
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
    } else if (key === "Backspace" || (key.length === 1 && key !== " ")) input.focus();
  });
  close.addEventListener("click", () => dialog.close());
  closeOnBackdrop(dialog);
  dialog.addEventListener("close", () => {
    if (!isSearchPage && !dialog.open) keepInAddress({ query: "" });
  });
  document.body.append(dialog);
  return () => {
    if (!dialog.open) dialog.showModal();
    keepInAddress({ query, group });
    input.select();
  };
}

/** A selection that is dragged out of the dialog ends in a click on the backdrop too. */
function closeOnBackdrop(dialog: HTMLDialogElement): void {
  let pressed: EventTarget | null = null;
  dialog.addEventListener("pointerdown", ({ target }) => {
    pressed = target;
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog && pressed === dialog) dialog.close();
  });
}

function statusOf({ counts, note }: Answer, group: Group | undefined): string {
  const count = group ? counts[group] : Object.values(counts).reduce((sum, one) => sum + one);
  if (count === 0) return "Nothing found";
  return `${count.toLocaleString("en")} ${count === 1 ? "match" : "matches"}. ${note}`.trim();
}
