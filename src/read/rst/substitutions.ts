// What `|name|` stands for. Definitions may use one another, so each is expanded once, on first
// use, and every use gets a copy that is charged against the expansion limit.

import { characterEntities } from "character-entities";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";
import { collapseWhitespace } from "../../text/whitespace.js";
import type { Inline } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";
import { dateIn } from "./date.js";
import { defer, resolveDeferred } from "./deferred.js";
import type { Parser } from "./directive.js";
import { type Fault, inlineProblem, type Written } from "./problems.js";

/** What a node costs beside its text, so that many tiny nodes meet the limit too. */
const NODE_COST = 64;

interface Substitution {
  content: Inline[];
  /** Whether a use swallows the whitespace before it and after it. */
  readonly trim?: { left: boolean; right: boolean };
  progress?: "expanding" | "expanded";
}

class Substitutions {
  /** Set by including one of docutils' entity sets, such as `<isonum.txt>`. */
  characterEntities = false;
  /** Whether the running directive is that of a definition. */
  isDefining = false;
  /** The nodes at the ends of a use that swallow the whitespace beside them. */
  readonly trimming = { left: new Set<Inline>(), right: new Set<Inline>() };
  private readonly byName = new Map<string, Substitution>();
  private readonly byLowerCase = new Map<string, Substitution>();
  private spent = 0;
  private depth = 0;

  constructor(private readonly parser: Parser) {}

  define(name: string, substitution: Substitution, at: Place): void {
    if (this.byName.has(name)) {
      this.parser.context.report("duplicate-target", at, `a second substitution named "${name}"`);
    }
    this.byName.set(name, substitution);
    this.byLowerCase.set(name.toLowerCase(), substitution);
  }

  reference(words: string, { source, at }: Written): Inline {
    return defer({ type: "span", tag: "span", children: [text(words)] }, this.parser, () => {
      const expansion = this.expand(collapseWhitespace(words));
      return "code" in expansion ? [inlineProblem(expansion, source, at, this.parser)] : expansion;
    });
  }

  /** A definition is expanded when it is first used, so that is when its faults would show. */
  checkUnused(): void {
    for (const [name, { progress }] of this.byName) if (!progress) this.expand(name);
  }

  private expand(name: string): Inline[] | Fault {
    const code = "unknown-substitution";
    const found =
      this.byName.get(name) ?? this.builtIn(name) ?? this.byLowerCase.get(name.toLowerCase());
    if (!found) return { code, message: `|${name}| is not defined` };
    if (found.progress === "expanding") return { code, message: `|${name}| is defined by itself` };
    if (found.progress === undefined) {
      if (this.depth >= limits.nestingDepth) {
        return { code: "markup-limit", message: pastLimit("nestingDepth", `|${name}|`) };
      }
      found.progress = "expanding";
      this.depth++;
      found.content = resolveDeferred(found.content, this.parser);
      this.depth--;
      found.progress = "expanded";
    }
    const copy = this.copy(found.content, 0);
    if ("code" in copy) return copy;
    const [first, last] = [copy[0], copy.at(-1)];
    if (first && found.trim?.left) this.trimming.left.add(first);
    if (last && found.trim?.right) this.trimming.right.add(last);
    return copy;
  }

  /** Without ids: those stay with the definition. */
  private copy(nodes: readonly Inline[], depth: number): Inline[] | Fault {
    const copies: Inline[] = [];
    for (const node of nodes) {
      this.spent += NODE_COST + ("value" in node ? node.value.length : 0);
      if (this.spent > limits.entityExpansion || depth > limits.nestingDepth) {
        const limit = depth > limits.nestingDepth ? "nestingDepth" : "entityExpansion";
        return { code: "markup-limit", message: pastLimit(limit, "this substitution") };
      }
      const copy = { ...node };
      if (copy.ids) copy.ids = undefined;
      if ("children" in copy) {
        const children = this.copy(copy.children, depth + 1);
        if ("code" in children) return children;
        copy.children = children;
      }
      copies.push(copy);
    }
    return copies;
  }

  private builtIn(name: string): Substitution | undefined {
    if (name === "today") return { content: [text(dateIn(this.parser.context, "%b %d, %Y"))] };
    if (name === "version" || name === "release") {
      return { content: [text(String(this.parser.settings.configValues.get(name) ?? name))] };
    }
    const known = this.characterEntities && Object.hasOwn(characterEntities, name);
    return known ? { content: [text(characterEntities[name] ?? "")] } : undefined;
  }
}

export function createSubstitutions(parser: Parser): Substitutions {
  return new Substitutions(parser);
}
