// The references that a page makes, and where they lead. A writer lists them as it meets them,
// without seeing any other page. Once the release is linked, they are resolved all at once.
import { posix } from "node:path";
import type { Code, Report } from "../diagnostics/diagnostic.js";
import type { Place } from "../diagnostics/place.js";
import { percentDecoded } from "../text/percent.js";
import type { CrossReference, Page } from "../tree/nodes.js";
import { walk } from "../tree/walk.js";
import type { ContentsEntry } from "./contents.js";
import type { Links } from "./index.js";
import type { Destination, Query } from "./targets.js";

/** All that a page asks of the others. Like a summary, it has no line numbers. */
export interface PageReferences {
  /** Each once. A reference is known by its position here. */
  readonly queries: readonly Query[];
  /** The references that must lead somewhere. */
  readonly required: readonly number[];
  /** The positions, among the page's toctrees, of those that are shown. */
  readonly toctrees: readonly number[];
}

/** A place where a required reference is made, and what to say there if it leads nowhere. */
export interface ReferenceUse {
  readonly reference: number;
  readonly at: Place;
  readonly code: Code;
  readonly message: string;
  /** Set where the nearest name would be worth suggesting. */
  readonly wanted?: WantedName | undefined;
}

export interface WantedName {
  readonly kind: "ref" | "doc";
  readonly target: string;
}

/** The answers to a page's references, in their order. */
export interface PageLinks {
  readonly destinations: readonly (Destination | null)[];
  readonly contents: readonly (readonly ContentsEntry[])[];
  readonly sectionNumbers: readonly (readonly [id: string, number: string])[];
}

const nouns: Record<CrossReference["kind"], string> = {
  ref: "label",
  term: "glossary term",
  citation: "citation",
  option: "option",
  envvar: "environment variable",
  abi: "ABI entry",
  doc: "page",
  c: "C symbol",
  any: "label, page or C symbol",
};

/** Lists the references of one page. Each method gives the number of what it adds. */
export class ReferenceList {
  readonly uses: ReferenceUse[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly queries: Query[] = [];
  private readonly toctrees: number[] = [];
  private ids: Set<string> | undefined;

  constructor(private readonly page: Page) {}

  get references(): PageReferences {
    const required = [...new Set(this.uses.map(({ reference }) => reference))];
    return { queries: this.queries, required, toctrees: this.toctrees };
  }

  /** For a reference that may lead nowhere. */
  add(query: Query): number {
    const { kind, target, scope = "", prefer = "", anchor = "", needsTitle = "" } = query;
    const key = `${kind} ${prefer} ${needsTitle} ${scope}\0${anchor}\0${target}`;
    let number = this.numbers.get(key);
    if (number === undefined) {
      number = this.queries.push(query) - 1;
      this.numbers.set(key, number);
    }
    return number;
  }

  /**
   * A missing C symbol passes in silence, as it does in Sphinx: most of the kernel's are documented
   * nowhere, and naming one is no fault.
   */
  addCrossReference(node: CrossReference, at: Place): number {
    const { kind, target, scope, prefer, optional, useTitle } = node;
    const reference = this.add({ kind, target, scope, prefer });
    if (!optional && kind !== "c" && kind !== "envvar") {
      const message = `there is no ${nouns[kind]} "${target}"`;
      const wanted = kind === "ref" || kind === "doc" ? { kind, target } : undefined;
      this.uses.push({ reference, at, code: "unresolved-reference", message, wanted });
    }
    // Sphinx makes no link of such a reference. DocBook has words of its own for it.
    if (!optional && kind === "ref" && useTitle && this.page.file.endsWith(".rst")) {
      const message = `the label "${target}" has no title, so a reference to it needs text of its own`;
      const titled = this.add({ kind, target, needsTitle: true });
      this.uses.push({ reference: titled, at, code: "bad-markup", message });
    }
    return reference;
  }

  /**
   * For a URL without a scheme. Sphinx copies such a URL unseen, and many are dead: they name a C
   * file, or an anchor that has gone. One that names a page's source file is taken to mean the page.
   * A URL within this page needs no other, so it gives its destination, or null, and no number.
   */
  addRelativeUrl(url: string, at: Place, report: Report): number | Destination | null {
    const message = `the site has nothing at "${url}"`;
    const [path = "", anchor = ""] = url.split("#", 2).map(percentDecoded);
    if (path === "") {
      if (anchor === "" || this.hasId(anchor)) return { page: this.page.name, id: anchor };
      report("dead-link", at, message);
      return null;
    }
    const target = posix
      .join(posix.dirname(this.page.name), path.replace(/\?.*/s, ""))
      .replace(/\/$/, "/index")
      .replace(/\.(?:html|rst|md|txt)$/, "");
    const reference = this.add({ kind: "doc", target, anchor });
    this.uses.push({ reference, at, code: "dead-link", message });
    return reference;
  }

  addToctree(position: number): number {
    return this.toctrees.push(position) - 1;
  }

  private hasId(id: string): boolean {
    if (!this.ids) {
      const ids = new Set<string>();
      walk(this.page.tree, (node) => {
        for (const own of node.ids ?? []) ids.add(own);
        return undefined;
      });
      this.ids = ids;
    }
    return this.ids.has(id);
  }
}

/** `unresolved` lists the required references that do not lead just where their author meant. */
export function resolvePage(
  page: string,
  { queries, required, toctrees }: PageReferences,
  links: Links,
): { links: PageLinks; unresolved: number[] } {
  const destinations = queries.map((query) => links.resolve(query, page) ?? null);
  const unresolved = required.filter((reference) => {
    const [to, anchor] = [destinations[reference], queries[reference]?.anchor];
    if (queries[reference]?.needsTitle) return to && to.title === undefined;
    return !to || (anchor !== undefined && to.id !== anchor);
  });
  return {
    links: {
      destinations,
      contents: toctrees.map((position) => links.contents(page, position)),
      sectionNumbers: links.sectionNumbers(page),
    },
    unresolved,
  };
}

/** Reports the uses of the `unresolved` references, and gives those uses. */
export function reportUnresolved(
  uses: readonly ReferenceUse[],
  unresolved: readonly number[],
  report: Report,
): ReferenceUse[] {
  const numbers = new Set(unresolved);
  const failed = uses.filter(({ reference }) => numbers.has(reference));
  for (const { code, at, message } of failed) report(code, at, message);
  return failed;
}
