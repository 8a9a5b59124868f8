// A layout is an HTML file in which comments such as `<!-- slot: article -->` mark where the parts
// of a page go. It is filled as a tree, so that nothing from a document can become markup.
import type { Element, Root, RootContent } from "hast";
import { InputError } from "../../tree/input-error.js";
import type { Html } from "../html/hast.js";

const slotNames = [
  "head",
  "brand",
  "releases",
  "search",
  "navigation",
  "breadcrumbs",
  "article",
  "contents",
  "neighbours",
  "source",
] as const;

export type Slots = Record<(typeof slotNames)[number], Html[]>;

export async function parseTemplate(text: string, file: string): Promise<Root> {
  const { fromHtml } = await import("hast-util-from-html");
  const found = new Set<string>();
  const tidy = (node: RootContent): RootContent[] => {
    const { position, ...rest } = node;
    if (rest.type === "text" && /^\s*\n\s*$/.test(rest.value)) return [];
    if (rest.type === "element") {
      return [{ ...rest, children: rest.children.flatMap(tidy) as Element["children"] }];
    }
    if (rest.type !== "comment") return [rest];
    const slot = /^\s*slot:\s*(\S+)\s*$/.exec(rest.value)?.[1];
    if (slot === undefined) return [];
    if (!slotNames.some((name) => name === slot)) {
      const reason = `there is no slot "${slot}"; the slots are ${slotNames.join(", ")}`;
      throw new InputError(reason, { file, line: position?.start.line ?? 0 });
    }
    found.add(slot);
    return [{ type: "comment", value: slot }];
  };
  const children = fromHtml(text.replace(/^\ufeff/, "")).children.flatMap(tidy);
  if (!found.has("article")) {
    throw new InputError("a layout needs <!-- slot: article -->", { file, line: 0 });
  }
  return { type: "root", children };
}

export function fillTemplate(template: Root, slots: Slots): Root {
  const fill = (node: RootContent): RootContent[] => {
    if (node.type === "comment") return slots[node.value as keyof Slots];
    if (node.type !== "element") return [node];
    return [{ ...node, children: node.children.flatMap(fill) as Element["children"] }];
  };
  return { type: "root", children: template.children.flatMap(fill) };
}
