// In an ABI description, the path of another interface or of another ABI file is a link.

import type { Place } from "../../../diagnostics/place.js";
import type { CrossReference, Inline, Node } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { walk } from "../../../tree/walk.js";
import { fileLabel, shortFileName } from "./catalog.js";

const ABI_FILE = /Documentation\/ABI\/[\w/-]+/;
const INTERFACE_PATH = /(?<![^\s(])\/(?:sys|config|proc|dev|kvd)\/[^,.:;)\s]+/;
const MENTION = new RegExp(`${ABI_FILE.source}|${INTERFACE_PATH.source}`, "g");

export function labelReference(label: string, words: string, at: Place): CrossReference {
  const children = [text(words)];
  return { type: "crossReference", kind: "ref", target: label, optional: true, at, children };
}

export function linkMentions(block: Node, labels: ReadonlyMap<string, string>, at: Place): void {
  walk(block, (node) => {
    // A description has no sections of its own: these come from a directive inside it.
    if (node.type === "section") return "skip";
    if (node.type !== "paragraph" && node.type !== "term" && node.type !== "line") return undefined;
    node.children = node.children.flatMap((child) =>
      child.type === "text" ? splitMentions(child.value, labels, node.at ?? at) : child,
    );
    return "skip";
  });
}

function splitMentions(words: string, labels: ReadonlyMap<string, string>, at: Place): Inline[] {
  const parts: Inline[] = [];
  let done = 0;
  for (const { 0: mention, index } of words.matchAll(MENTION)) {
    const isFile = !mention.startsWith("/");
    const label = isFile ? fileLabel(mention) : labels.get(mention);
    if (label === undefined) continue;
    if (index > done) parts.push(text(words.slice(done, index)));
    parts.push(labelReference(label, isFile ? shortFileName(mention) : mention, at));
    done = index + mention.length;
  }
  if (done < words.length) parts.push(text(words.slice(done)));
  return parts;
}
