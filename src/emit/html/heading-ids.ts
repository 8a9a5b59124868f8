import type { RootContent } from "hast";

/**
 * Gives each section's heading an id of its own, for plugins. Some of them pass over a heading
 * without one, and rehype-slug would give it the id that its section already has.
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
