// What a reader can do with a listing, a table or a picture that a plain page does not allow.
import { create } from "./create.js";
import { enlargePicture, enlargeTable } from "./enlarge.js";
import { targetInView } from "./place.js";
import { siteChanged } from "./site-changed.js";

/** In pixels. A narrower picture is a symbol in the text. */
const smallestDiagram = 120;

/** A table of fewer columns is read without its head, and better not in a box that scrolls. */
const fewestColumnsInBox = 5;
const tables = "article:not(.compare) .table";

export function equipBlocks(): void {
  const equipped = new WeakSet<Element>();
  // A change in the observer's own callback would count as a loop.
  const sizes = new ResizeObserver((entries) =>
    requestAnimationFrame(() => showFits(entries.map(({ target }) => target))),
  );
  const equip = (selector: string, action: (block: HTMLElement) => void): void => {
    for (const block of document.querySelectorAll<HTMLElement>(selector)) {
      if (!equipped.has(block)) action(block);
      equipped.add(block);
    }
  };
  const equipAll = (): void => {
    equip("article pre[tabindex]", (pre) => {
      pre.prepend(toolbar(wrapButton(pre), copyButton(pre)));
      sizes.observe(pre);
    });
    equip(tables, (table) => sizes.observe(table));
    equip("article img:not(a img)", (img) => makeEnlargeable(img as HTMLImageElement));
  };
  equipAll();
  // At once, before the browser puts the reader back where they were.
  showFits([...document.querySelectorAll(tables)]);
  addEventListener(siteChanged, equipAll);
}

interface Fit {
  readonly overflows: boolean;
  /** How wide the part is that shows. */
  readonly width: number;
  /** Of a table that is long enough to lose its head, the height of that head. */
  readonly head: number | undefined;
}

/** All are measured before any is changed, so that the page is laid out once. */
function showFits(blocks: readonly Element[]): void {
  const fits = blocks.map((block) => [block, fitOf(block)] as const);
  const target = targetInView();
  const topOf = () => target?.getBoundingClientRect().top ?? 0;
  const before = topOf();
  for (const [block, fit] of fits) showFit(block as HTMLElement, fit);
  // A table above it may have taken another height.
  if (Math.abs(topOf() - before) > 1) target?.scrollIntoView();
}

function fitOf(block: Element): Fit {
  const table = block.querySelector<HTMLTableElement>(":scope > table");
  const head = table?.tHead?.offsetHeight ?? 0;
  const width = block.clientWidth;
  const overflows = (table?.offsetWidth ?? block.scrollWidth) > width + 1;
  const columns = [...(table?.rows[0]?.cells ?? [])].reduce((sum, cell) => sum + cell.colSpan, 0);
  const needsHead =
    (table?.offsetHeight ?? 0) > innerHeight / 2 && (!overflows || columns >= fewestColumnsInBox);
  const keepsHead = needsHead && head > 0 && head < innerHeight / 3;
  return { overflows, width, head: keepsHead ? head : undefined };
}

/** The stylesheet goes by these attributes. */
function showFit(block: HTMLElement, { overflows, width, head }: Fit): void {
  block.toggleAttribute("data-overflows", overflows);
  block.toggleAttribute("data-keeps-head", head !== undefined);
  if (head !== undefined) block.style.setProperty("--head", `${head}px`);
  if (!block.matches(".table")) return;
  block.style.setProperty("--shown", `${width}px`);
  if (overflows && !block.querySelector(":scope > .tools")) {
    block.prepend(toolbar(tool("enlarge", "Enlarge the table", () => enlargeTable(block))));
  }
}

/** It holds no text, so the text of its block stays as the document has it. */
function toolbar(...buttons: HTMLButtonElement[]): HTMLElement {
  const bar = create("span", { className: "tools" }, ...buttons);
  bar.toggleAttribute("data-added");
  return bar;
}

function tool(className: string, words: string, onclick: () => void): HTMLButtonElement {
  return create("button", { type: "button", className, title: words, ariaLabel: words, onclick });
}

function wrapButton(pre: HTMLElement): HTMLButtonElement {
  return tool("wrap", "Wrap or unwrap long lines", () => {
    pre.dataset.wrap = getComputedStyle(pre).whiteSpace === "pre" ? "on" : "off";
  });
}

function copyButton(pre: HTMLElement): HTMLButtonElement {
  const words = "Copy the code";
  const button = tool("copy", words, async () => {
    const result = (await copy(pre)) ? "Copied" : "Selected";
    button.ariaLabel = button.dataset.result = result;
    setTimeout(() => {
      button.ariaLabel = words;
      delete button.dataset.result;
    }, 2000);
  });
  return button;
}

/** A page served by plain HTTP has no clipboard API. If all fails, the text stays selected. */
async function copy(pre: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(pre.textContent);
    return true;
  } catch {
    getSelection()?.selectAllChildren(pre);
    return document.execCommand("copy");
  }
}

function makeEnlargeable(img: HTMLImageElement): void {
  const width = Number(img.getAttribute("width")) || img.naturalWidth;
  if (width === 0) img.addEventListener("load", () => makeEnlargeable(img), { once: true });
  if (width < smallestDiagram) return;
  Object.assign(img, {
    role: "button",
    tabIndex: 0,
    ariaLabel: `Enlarge: ${img.alt || "picture"}`,
  });
  img.addEventListener("click", () => enlargePicture(img));
  img.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    enlargePicture(img);
  });
}
