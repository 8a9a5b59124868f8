// The page of changes between any two releases. It loads the steps between them, and joins those.
import type { Html } from "../../src/emit/html/hast.js";
import { changeList } from "../../src/site/reference/changes/list.js";
import { joinSteps, stepsWithin } from "../../src/site/reference/changes/span.js";
import { type Changes, changesCallback } from "../../src/site/reference/changes/view.js";
import { runScript } from "./script.js";

const article = document.querySelector("article.span") as HTMLElement;
const form = article.querySelector("form") as HTMLFormElement;
const from = form.querySelector("[name=from]") as HTMLSelectElement;
const to = form.querySelector("[name=to]") as HTMLSelectElement;
const status = article.querySelector("[role=status]") as HTMLElement;
const list = article.querySelector(".changes") as HTMLElement;
const steps = Array.from(article.querySelectorAll<HTMLElement>("[data-src]"), ({ dataset }) => ({
  from: Number(dataset.from),
  to: Number(dataset.to),
  src: dataset.src ?? "",
}));

/** By the URL of the script that gave them. */
const received = new Map<string, Changes>();
Object.assign(window, {
  [changesCallback](changes: Changes) {
    received.set((document.currentScript as HTMLScriptElement).src, changes);
  },
});

async function load(src: string): Promise<Changes> {
  const url = new URL(src, location.href).href;
  await runScript(url).catch(() => {});
  const changes = received.get(url);
  if (!changes) throw new Error(`${src} could not be loaded.`);
  return changes;
}

function toDom(node: Html): Node {
  if (node.type !== "element") return document.createTextNode(node.value);
  const { className, ...properties } = node.properties;
  const element = document.createElement(node.tagName);
  Object.assign(element, properties);
  if (Array.isArray(className)) element.className = className.join(" ");
  for (const child of node.children) element.append(toDom(child));
  return element;
}

/** Counts the reader's choices, so that a slow answer to an earlier one is dropped. */
let asked = 0;

async function show(): Promise<void> {
  const own = ++asked;
  const ends = [from.selectedIndex, to.selectedIndex];
  const needed = stepsWithin({ from: Math.min(...ends), to: Math.max(...ends) }, steps);
  list.replaceChildren();
  status.textContent = "Loading…";
  const result = await Promise.all(needed.map(({ src }) => load(src))).catch(
    (error: Error) => error,
  );
  if (own !== asked) return;
  if (result instanceof Error) {
    status.textContent = result.message;
    return;
  }
  const [first, ...rest] = result;
  if (!first) {
    status.textContent = "Choose two different releases.";
    return;
  }
  status.textContent =
    rest.length > 0
      ? `Joined from ${result.length} steps. A change that a later release undid is still listed.`
      : "";
  list.replaceChildren(...changeList(joinSteps([first, ...rest]), "").map(toDom));
  // The header that the address names was not there when the page loaded.
  if (location.hash) location.replace(location.hash);
}

const query = new URLSearchParams(location.search);
for (const select of [from, to]) {
  const label = query.get(select.name);
  if ([...select.options].some(({ value }) => value === label)) select.value = label ?? "";
}
form.hidden = false;
article.querySelector("details")?.removeAttribute("open");
form.addEventListener("change", () => {
  history.replaceState(
    null,
    "",
    `?${new URLSearchParams({ from: from.value, to: to.value })}${location.hash}`,
  );
  void show();
});
void show();
