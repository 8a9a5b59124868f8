import type { CrossReference, CSymbolKind, Label } from "../tree/nodes.js";
import type { LinkFault } from "./faults.js";
import {
  type LabelSummary,
  type Outline,
  type PageSummary,
  pageNamed,
  type SymbolSummary,
} from "./summary.js";

/** What a reference asks for. */
export interface Query extends Pick<CrossReference, "kind" | "target" | "scope" | "prefer"> {
  /** For `doc`: a section, label or symbol of the page. Without it there, the top will do. */
  readonly anchor?: string;
  /** Asks only whether the label, if there is one, has a title to show. */
  readonly needsTitle?: true;
}

export interface Destination {
  readonly page: string;
  /** "" for the top of the page. */
  readonly id: string;
  readonly title?: string | undefined;
}

interface Defined<T> {
  readonly page: string;
  readonly item: T;
}

/** The pages that no document gives. As in Sphinx, a reference or a toctree may name them. */
export const builtInPages: ReadonlyMap<string, Destination & { title: string }> = new Map([
  ["genindex", { page: "genindex", id: "", title: "Index" }],
  ["search", { page: "search", id: "", title: "Search Page" }],
]);

/** Every label, page and C symbol of a release, by name. */
export class Targets {
  private readonly labels = new Map<string, Defined<LabelSummary>[]>();
  private readonly symbols = new Map<string, Defined<SymbolSummary>[]>();

  constructor(
    private readonly pages: ReadonlyMap<string, PageSummary>,
    faults: LinkFault[],
  ) {
    for (const { name: page, labels, symbols } of pages.values()) {
      for (const item of labels) this.addLabel({ page, item }, faults);
      for (const item of symbols) {
        add(this.symbols, item.name, { page, item });
        // As in C, a member of an anonymous struct or union also belongs to what is around that.
        const visible = item.name.includes("@") ? item.name.replace(/@\w*\./g, "") : item.name;
        if (visible !== item.name) add(this.symbols, visible, { page, item });
      }
    }
  }

  /** `from` is the page that asks. Of several labels of one name, it gets its own. */
  resolve(
    { kind, target, scope = "", prefer, anchor }: Query,
    from: string,
  ): Destination | undefined {
    switch (kind) {
      case "doc":
        return this.page(target, anchor);
      case "c":
        return this.symbol(target, scope, prefer);
      case "any":
        return (
          this.label("ref", target.toLowerCase(), from) ??
          this.page(target) ??
          this.symbol(target, scope, prefer)
        );
      default:
        return this.label(kind, target, from);
    }
  }

  private addLabel(label: Defined<LabelSummary>, faults: LinkFault[]): void {
    const { kind, name, place } = label.item;
    const key = `${kind} ${name}`;
    // As in Sphinx, a label without a title, such as a paragraph's, may be used again.
    const first = this.labels.get(key)?.find(({ item }) => item.title !== undefined);
    add(this.labels, key, label);
    if (!first || kind !== "ref") return;
    faults.push({
      code: "duplicate-label",
      at: { page: label.page, place },
      message: `the label "${name}" is also at`,
      first: { page: first.page, place: first.item.place },
    });
  }

  private page(name: string, anchor = ""): Destination | undefined {
    const page = pageNamed(this.pages, name);
    if (!page) return builtInPages.get(name);
    const id = anchor !== "" && hasAnchor(page, anchor) ? anchor : "";
    return { page: page.name, id, title: page.title };
  }

  private label(kind: Label["kind"], name: string, from: string): Destination | undefined {
    const namesakes = this.labels.get(`${kind} ${name}`);
    const found = namesakes?.find(({ page }) => page === from) ?? namesakes?.at(-1);
    if (!found) return kind === "ref" ? builtInPages.get(name) : undefined;
    return { page: found.page, id: found.item.id, title: found.item.title };
  }

  /** Looks in `scope`, then in each scope around it. */
  private symbol(name: string, scope: string, prefer?: CSymbolKind): Destination | undefined {
    for (let within = scope; ; within = within.slice(0, Math.max(within.lastIndexOf("."), 0))) {
      const namesakes = this.symbols.get(within === "" ? name : `${within}.${name}`);
      const found = namesakes && bestFit(namesakes, prefer);
      if (found) return { page: found.page, id: found.item.id };
      if (within === "") return undefined;
    }
  }
}

function hasAnchor({ outline, labels, symbols }: PageSummary, anchor: string): boolean {
  const within = (items: Outline): boolean =>
    items.some((item) => item.type === "section" && (item.id === anchor || within(item.children)));
  const isAnchor = ({ id }: { id: string }): boolean => id === anchor;
  return within(outline) || labels.some(isAnchor) || symbols.some(isAnchor);
}

function add<T>(index: Map<string, T[]>, name: string, item: T): void {
  const namesakes = index.get(name);
  if (namesakes) namesakes.push(item);
  else index.set(name, [item]);
}

/** C keeps tags apart from functions, so one name may be both. Sphinx takes whichever it met first. */
function bestFit(
  namesakes: readonly Defined<SymbolSummary>[],
  prefer: CSymbolKind | undefined,
): Defined<SymbolSummary> | undefined {
  if (namesakes.length === 1 || prefer === undefined) return namesakes[0];
  return namesakes.find(({ item }) => isType(item.kind) === isType(prefer)) ?? namesakes[0];
}

export function isType(kind: CSymbolKind): boolean {
  return kind === "struct" || kind === "union" || kind === "enum" || kind === "type";
}
