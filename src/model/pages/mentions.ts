import type { Node, Root } from "../../tree/nodes.js";
import { textOf } from "../../tree/text.js";
import { walk } from "../../tree/walk.js";
import type { PageFacts } from "./documented.js";
import { labelKey } from "./prose.js";
import { isConstantName } from "./spelling.js";

const taggedName = /\b(struct|union|enum)\s+([A-Za-z_]\w*)/g;
const endsInEnum = /\benum\s$/;

/** What a page refers to: by a link, as `struct foo` in its text, or as a constant in code type. */
export function mentionsOf(tree: Root): Pick<PageFacts, "mentions" | "links"> {
  const mentions = new Set<string>();
  const links = new Set<string>();
  let afterEnum = false;

  walk(tree, (node: Node) => {
    if (node.type === "text") {
      // Most text has no underscore, and nearly every C name has one.
      if (node.value.includes("_")) {
        for (const [, tag, name = ""] of node.value.matchAll(taggedName)) {
          mentions.add(tag === "enum" ? `enum ${name}` : name);
        }
      }
      afterEnum = endsInEnum.test(node.value.slice(-6));
      return undefined;
    }
    if (node.type !== "crossReference" && node.type !== "literal") return undefined;
    const words = textOf(node);
    if (afterEnum) mentions.add(`enum ${words}`);
    else if (isConstantName(words)) mentions.add(words);
    afterEnum = false;
    if (node.type === "literal") return undefined;
    if (node.kind === "c") mentions.add(node.target.slice(node.target.lastIndexOf(".") + 1));
    else if (node.kind === "ref" && !isConstantName(words)) links.add(labelKey(node.target));
    return undefined;
  });
  return { mentions: [...mentions], links: [...links] };
}
