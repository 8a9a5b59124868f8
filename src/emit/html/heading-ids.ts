import type { RootContent } from "hast";

/**
 * A section holds the anchor that its heading's words give. rehype-slug would give the same to a
 * heading that has none, and other plugins pass over such a heading, so each gets one of its own.
 */
export function addHeadingIds(nodes: readonly RootContent[], section?: string): void {
  for (const node of nodes) {
    if (node.type !== "element") continue;
    const { tagName, properties, children } = node;
    if (section && /^h[1-6]$/.test(tagName)) {
      properties.id ??= `${section}.heading`;
      section = undefined;
    }
    const { id } = properties;
    addHeadingIds(children, tagName === "section" && typeof id === "string" ? id : undefined);
  }
}
