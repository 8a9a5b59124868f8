// Hyperlink references within a page: `name_`, `anonymous__`, and targets that name other targets.
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Inline, Link } from "../../tree/nodes.js";
import { defer } from "./deferred.js";
import type { Parser } from "./directive.js";
import { targetNoteReference } from "./footnotes.js";
import { normalizeName } from "./names.js";
import { inlineProblem, reportBadMarkup, type Written } from "./problems.js";
import { createTargets, type Destination, type Targets } from "./targets.js";

type Outcome = Exclude<Destination, { alias: string }> | { fault: string };

export function followAliases(start: Destination, targets: Targets): Outcome {
  let destination = start;
  for (let steps = 0; "alias" in destination; steps++) {
    const name = destination.alias;
    const named = targets.names.get(name);
    if (!named) return { fault: `this page has no target named "${name}"` };
    if (named.ambiguous) return { fault: `this page has several targets named "${name}"` };
    if (steps > limits.nestingDepth) {
      const tooLong = pastLimit("nestingDepth", "its chain");
      return { fault: `the target "${name}" leads round in a circle, or ${tooLong}` };
    }
    destination = named.target.destination;
  }
  return destination;
}

export function namedReference(
  name: string,
  children: Inline[],
  written: Written,
  parser: Parser,
): Inline {
  const alias = normalizeName(name);
  return reference(children, written, parser, (targets) => followAliases({ alias }, targets));
}

function createAnonymousCount(): { references: number } {
  return { references: 0 };
}

/** The nth anonymous reference takes the nth anonymous target, provided that the counts agree. */
export function anonymousReference(children: Inline[], written: Written, parser: Parser): Inline {
  const count = parser.state(createAnonymousCount);
  const index = count.references++;
  return reference(children, written, parser, (targets) => {
    const { length } = targets.anonymous;
    const target = length === count.references ? targets.anonymous[index] : undefined;
    if (target) return followAliases(target.destination, targets);
    return {
      fault: `this page has ${count.references} anonymous references for ${length} targets`,
    };
  });
}

function reference(
  children: Inline[],
  { source, at }: Written,
  parser: Parser,
  find: (targets: Targets) => Outcome,
): Inline {
  const link: Link = { type: "link", url: "", children };
  return defer(link, parser, () => {
    const found = find(parser.state(createTargets));
    if ("fault" in found) {
      return [inlineProblem({ code: "unknown-target", message: found.fault }, source, at, parser)];
    }
    link.url = "url" in found ? found.url : `#${found.id}`;
    return "url" in found ? [link, ...targetNoteReference(found.url, at, parser)] : [link];
  });
}

/** Where there are references, each of them reports a mismatch itself. */
export function reportUnusedAnonymousTargets(parser: Parser): void {
  const [first] = parser.state(createTargets).anonymous;
  if (first && parser.state(createAnonymousCount).references === 0) {
    reportBadMarkup("no anonymous reference uses this target", first.at, parser);
  }
}
