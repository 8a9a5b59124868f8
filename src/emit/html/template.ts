// A template is HTML as text, with its holes still open. It is what the cache keeps of a page, so
// a page whose links have changed is filled again and not parsed again.
import type { Html } from "./hast.js";
import { type Filling, fillHole, type Hole, type HoleElement } from "./holes.js";
import { markup, Serializer, serialize } from "./serialize.js";

export type Template = readonly (string | Hole<Template>)[];

export function templateOf(nodes: readonly Html[]): Template {
  const parts: Template[number][] = [];
  const serializer = new Serializer(({ hole }: HoleElement) => {
    const before = serializer.take();
    if (before !== "") parts.push(before);
    if (hole.kind !== "link") parts.push(hole);
    else {
      const unlinked = hole.unlinked && templateOf(hole.unlinked);
      parts.push({ ...hole, children: templateOf(hole.children), unlinked });
    }
  });
  serializer.write(nodes);
  const rest = serializer.take();
  if (rest !== "") parts.push(rest);
  return parts;
}

export function fillTemplate(template: Template, filling: Filling): string {
  const fillContent = (inner: Template): Html[] => [markup(fillTemplate(inner, filling))];
  let html = "";
  for (const part of template) {
    html += typeof part === "string" ? part : serialize(fillHole(part, filling, fillContent));
  }
  return html;
}
