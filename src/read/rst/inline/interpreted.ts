// What stands between single backquotes: a role's text, or the phrase of a hyperlink reference.
import type { Inline } from "../../../tree/nodes.js";
import type { Parser, RoleCall } from "../directive.js";
import { normalizeName } from "../names.js";
import { faultOf, inlineProblem, type Written } from "../problems.js";
import { anonymousReference, namedReference } from "../references.js";
import { createTargets } from "../targets.js";
import { isSpaceAt } from "./boundaries.js";
import { applyEscapes, escapedText, restoreBackslashes, unwrapUrl } from "./escapes.js";
import { startsWithUrl, withMailScheme } from "./standalone.js";

export function runRole(name: string, marked: string, written: Written, parser: Parser): Inline[] {
  const { source, at } = written;
  const found = parser.findRole(name);
  if (!found) {
    const message = `unknown role "${name}"`;
    return [inlineProblem({ code: "unknown-role", message }, source, at, parser)];
  }
  const { title, target } = splitTitle(marked);
  const text = applyEscapes(marked);
  const raw = restoreBackslashes(marked);
  try {
    return found[1]({ name: found[0], text, raw, title, target, at }, parser);
  } catch (error) {
    return [inlineProblem(faultOf(error, "bad-role", `role ${name}`), source, at, parser)];
  }
}

/** Sphinx's `title <target>`, which splits at the first unescaped bracket. */
export function splitTitle(marked: string): Pick<RoleCall, "title" | "target"> {
  let open = marked.endsWith(">") ? marked.indexOf("<", 1) : -1;
  while (open > 0 && marked[open - 1] === "\0") open = marked.indexOf("<", open + 1);
  if (open < 0) return { title: undefined, target: applyEscapes(marked) };
  const title = applyEscapes(marked.slice(0, open).trimEnd());
  return { title, target: applyEscapes(marked.slice(open + 1, -1)) };
}

export function phraseReference(
  marked: string,
  anonymous: boolean,
  written: Written,
  parser: Parser,
): Inline {
  const open = embeddedTargetStart(marked);
  if (open < 0) {
    const words = escapedText(marked, parser);
    return anonymous
      ? anonymousReference([words], written, parser)
      : namedReference(words.value, [words], written, parser);
  }
  const destination = embeddedDestination(marked.slice(open + 1, -1));
  const address = "url" in destination ? destination.url : destination.alias;
  const words = escapedText(marked.slice(0, open).trimEnd() || address, parser);
  if (!("url" in destination)) return namedReference(address, [words], written, parser);
  if (!anonymous) {
    // The phrase becomes a target too, and takes its id although no anchor is shown.
    const targets = parser.state(createTargets);
    targets.newId(words.value);
    targets.add(words.value, { destination, at: written.at }, true);
  }
  return { type: "link", url: address, children: [words] };
}

/** Where `<target>` starts at the end of a phrase, or -1. */
function embeddedTargetStart(marked: string): number {
  const close = marked.length - 1;
  if (marked[close] !== ">" || marked[close - 1] === "\0" || isSpaceAt(marked, close - 1)) {
    return -1;
  }
  for (let i = close - 1; i >= 0; i--) {
    if ((marked[i] !== "<" && marked[i] !== ">") || marked[i - 1] === "\0") continue;
    const opens = marked[i] === "<" && i + 1 < close && !isSpaceAt(marked, i + 1);
    return opens && (i === 0 || isSpaceAt(marked, i - 1)) ? i : -1;
  }
  return -1;
}

function embeddedDestination(marked: string): { url: string } | { alias: string } {
  const isAlias = marked.endsWith("_") && !marked.endsWith("\0_") && !startsWithUrl(marked);
  if (isAlias) return { alias: normalizeName(applyEscapes(marked.slice(0, -1))) };
  return { url: withMailScheme(unwrapUrl(marked)) };
}
