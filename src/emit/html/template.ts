// A template is HTML as text, with its holes still open. It is what the cache keeps of a page, so
// a page whose links have changed is filled again and not parsed again.
//
// A kernel has 50 MB of such text. It is encoded as UTF-8 once, and from then on only copied.
import { mostBytesPerUnit, withRoom } from "../../collections/bytes.js";
import type { Html } from "./hast.js";
import { type Filling, fillHole, type Hole, type HoleElement } from "./holes.js";
import { markup, Serializer, serialize } from "./serialize.js";

/**
 * One line of JSON, and then the HTML. The line lists in order the holes, and the length in bytes
 * of each stretch of HTML between them.
 */
export type Template = Buffer;

/** What is inside a hole is mostly short, and stays a list of strings and holes. */
type Parts = readonly (string | Hole<Parts>)[];

/** Where the HTML of each template is encoded, before its length is known. */
let draft: Buffer = Buffer.alloc(0);

export function templateOf(nodes: readonly Html[]): Template {
  let length = 0;
  const outline = partsOf(nodes).map((part) => {
    if (typeof part !== "string") return part;
    draft = withRoom(draft, length, mostBytesPerUnit * part.length);
    const bytes = draft.write(part, length);
    length += bytes;
    return bytes;
  });
  return Buffer.concat([Buffer.from(`${JSON.stringify(outline)}\n`), draft.subarray(0, length)]);
}

/** The whole HTML, as UTF-8 in several pieces. */
export function fillTemplate(template: Template, filling: Filling): Uint8Array[] {
  let end = template.indexOf(0x0a) + 1;
  const line = template.toString("utf8", 0, end);
  return (JSON.parse(line) as (number | Hole<Parts>)[]).map((part) => {
    if (typeof part !== "number") return Buffer.from(fillParts([part], filling));
    end += part;
    return template.subarray(end - part, end);
  });
}

function partsOf(nodes: readonly Html[]): Parts {
  const parts: Parts[number][] = [];
  const serializer = new Serializer(({ hole }: HoleElement) => {
    const before = serializer.take();
    if (before !== "") parts.push(before);
    parts.push(storedHole(hole));
  });
  serializer.write(nodes);
  const rest = serializer.take();
  if (rest !== "") parts.push(rest);
  return parts;
}

/** The hole with its own content as parts too. */
function storedHole(hole: Hole<Html[]>): Hole<Parts> {
  if (hole.kind === "link") {
    const unlinked = hole.unlinked && partsOf(hole.unlinked);
    return { ...hole, children: partsOf(hole.children), unlinked };
  }
  const hasContent = hole.kind === "code" || hole.kind === "download";
  return hasContent ? { ...hole, children: partsOf(hole.children) } : hole;
}

function fillParts(parts: Parts, filling: Filling): string {
  const fillContent = (inner: Parts): Html[] => [markup(fillParts(inner, filling))];
  let html = "";
  for (const part of parts) {
    html += typeof part === "string" ? part : serialize(fillHole(part, filling, fillContent));
  }
  return html;
}
