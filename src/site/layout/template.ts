// A layout is an HTML file in which comments such as `<!-- slot: article -->` mark where the parts
// of a page go.
import type { Element, RootContent } from "hast";
import { InputError } from "../../diagnostics/input-error.js";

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

export type SlotName = (typeof slotNames)[number];

/** Markup, and the slots between it. */
export type Layout = readonly (string | { readonly slot: SlotName })[];

export const layoutNames = ["page", "landing"] as const;

export type LayoutName = (typeof layoutNames)[number];

/** What surrounds every page of a site. Paths count from the top of the site. */
export interface Theme {
  readonly title: string;
  readonly logo: string;
  readonly stylesheets: readonly string[];
  readonly scripts: readonly string[];
  /** The address of a line of source, with `{label}`, `{path}` and `{line}` in it. */
  readonly sourceUrl?: string | undefined;
  /** In a site with a timeline, the label of the first release of all, which alone has no changes. */
  readonly oldest?: string | undefined;
  /** The paths of the references and indexes that list nothing, and so are in no menu. */
  readonly emptyPages?: readonly string[] | undefined;
  readonly layouts: Readonly<Record<LayoutName, Layout>>;
}

const slotMark = new RegExp(`<!--kerndoc-slot:(${slotNames.join("|")})-->`);

export async function parseLayout(text: string, file: string): Promise<Layout> {
  const { fromHtml } = await import("hast-util-from-html");
  const { serialize } = await import("../../emit/html/serialize.js");
  const found = new Set<string>();
  const tidy = (node: RootContent): RootContent[] => {
    if (node.type === "text" && /^\s*\n\s*$/.test(node.value)) return [];
    if (node.type === "element") {
      return [{ ...node, children: node.children.flatMap(tidy) as Element["children"] }];
    }
    if (node.type !== "comment") return [node];
    const slot = /^\s*slot:\s*(\S+)\s*$/.exec(node.value)?.[1];
    if (slot === undefined) return [];
    if (!slotNames.some((name) => name === slot)) {
      const reason = `there is no slot "${slot}"; the slots are ${slotNames.join(", ")}`;
      throw new InputError(reason, { file, line: node.position?.start.line ?? 0 });
    }
    found.add(slot);
    return [{ type: "comment", value: `kerndoc-slot:${slot}` }];
  };
  const html = serialize(fromHtml(text.replace(/^\ufeff/, "")).children.flatMap(tidy));
  if (!found.has("article")) {
    throw new InputError("a layout needs <!-- slot: article -->", { file, line: 0 });
  }
  return html.split(slotMark).map((part, n) => (n % 2 === 0 ? part : { slot: part as SlotName }));
}
