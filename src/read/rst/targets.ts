// The ids and names of one page. Ids are handed out in reading order by docutils' rules, because
// links from elsewhere depend on getting the very same ones.
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Place } from "../../diagnostics/place.js";
import type { CSymbol, IndexEntry, Label, Node } from "../../tree/nodes.js";
import type { Anchors, Parser } from "./directive.js";
import { makeId, normalizeName } from "./names.js";

/** A target points at a node of this page, at a URL, or at whatever another name points at. */
export type Destination = { id: string; node: Node } | { url: string } | { alias: string };

export interface Target {
  destination: Destination;
  readonly at: Place;
}

interface NamedTarget {
  readonly target: Target;
  /** Written as a target, where an implicit name is a section's title. */
  readonly explicit: boolean;
  /** Set once a second target of the same rank has the name, which then leads nowhere. */
  ambiguous: boolean;
}

export class Targets implements Anchors {
  readonly labels: Label[] = [];
  readonly symbols: CSymbol[] = [];
  readonly indexEntries: IndexEntry[] = [];
  readonly names = new Map<string, NamedTarget>();
  readonly anonymous: Target[] = [];
  /** The `target` nodes whose ids and classes belong to the block after them. */
  readonly leading = new Map<Node, Target | undefined>();
  /** Every id so far, in order. Markup that is refused finds here the ids that were inside it. */
  readonly taken: string[] = [];
  private readonly ids = new Set<string>();
  private readonly counters = new Map<string, number>();

  constructor(private readonly report: Report) {}

  claim(id: string): boolean {
    if (this.ids.has(id)) return false;
    this.ids.add(id);
    this.taken.push(id);
    return true;
  }

  serial(prefix: string): string {
    return this.numbered(`${prefix}-`, 0);
  }

  /** The id made from `name` if that is free, and else the next of `id1`, `id2`… */
  newId(name = ""): string {
    const id = name && makeId(name);
    return id !== "" && this.claim(id) ? id : this.numbered("id", 1);
  }

  name(node: Node, name: string, at: Place): void {
    this.add(name, this.pointAt(node, name, at), true);
  }

  /** Gives `node` an id after `name`, and returns a target that leads there. */
  pointAt(node: Node, name: string, at: Place): Target {
    const id = this.newId(name);
    node.ids = node.ids ? [...node.ids, id] : [id];
    return { destination: { id, node }, at };
  }

  add(written: string, target: Target, explicit: boolean): void {
    const name = normalizeName(written);
    const earlier = this.names.get(name);
    if (!earlier || (explicit && !earlier.explicit)) {
      this.names.set(name, { target, explicit, ambiguous: false });
    } else if (explicit === earlier.explicit && !sameAddress(earlier.target, target)) {
      earlier.ambiguous = true;
      if (explicit) this.report("duplicate-target", target.at, `a second target named "${name}"`);
    }
  }

  private numbered(prefix: string, first: number): string {
    let number = this.counters.get(prefix) ?? first;
    while (!this.claim(prefix + number)) number++;
    this.counters.set(prefix, number + 1);
    return prefix + number;
  }
}

function sameAddress({ destination: a }: Target, { destination: b }: Target): boolean {
  if ("url" in a) return "url" in b && a.url === b.url;
  return "alias" in a && "alias" in b && a.alias === b.alias;
}

export function createTargets(parser: Parser): Targets {
  return new Targets(parser.context.report);
}
