import type { Place } from "../../../diagnostics/place.js";
import { collapseWhitespace } from "../../../text/whitespace.js";
import type { Target as TargetNode } from "../../../tree/nodes.js";
import { applyEscapes, markEscapes, unwrapUrl } from "../inline/escapes.js";
import { withMailScheme } from "../inline/standalone.js";
import { joinLines, type SourceLine } from "../lines.js";
import { isSimpleName, normalizeName } from "../names.js";
import { problem } from "../problems.js";
import { createTargets, type Target } from "../targets.js";
import type { Body } from "./flow.js";

/** `.. _name: destination`, whose name starts at `start`. */
export function readTarget(line: SourceLine, start: number, body: Body): void {
  const source = takeSource(body);
  const marked = markEscapes(source.slice(start)).replaceAll("\n", " ");
  const match = nameEndFor(marked).exec(marked);
  if (!match) {
    const message = 'a target needs a colon after its name, as in ".. _name:"';
    body.flow.add(problem({ code: "bad-markup", message }, source, line.at, body.parser));
    return;
  }
  const end = match.index + match[0].length;
  const written = marked.slice(0, end - 1).trimEnd();
  const name = applyEscapes(written.startsWith("`") ? written.slice(1, -1) : written);
  addTarget(written === "_" ? undefined : name, marked.slice(end), line.at, body);
}

/** What ends the name of a target: its last character, and then a colon before a space. */
function nameEndFor(marked: string): RegExp {
  // `.. __: destination` is anonymous. No other name may start with an underscore.
  if (marked.startsWith("_")) return /^_ ?:(?= |$)/;
  if (marked.startsWith("`")) return /[^\s\0]` ?:(?= |$)/;
  // A name ends with a colon only if that is escaped.
  return /(?:[^\s\0:]|\0:) ?:(?= |$)/;
}

/** `__ destination` */
export function readAnonymousTarget(line: SourceLine, body: Body): void {
  addTarget(undefined, markEscapes(takeSource(body).slice(2)), line.at, body);
}

/** What follows the colon of a target, or an image's `:target:`; undefined if that is nothing. */
export function parseDestination(marked: string): { url: string } | { alias: string } | undefined {
  const words = collapseWhitespace(marked);
  if (words === "") return undefined;
  if (words.endsWith("_")) {
    const name = words.slice(0, -1);
    if (isSimpleName(name)) return { alias: normalizeName(name) };
    if (/^`[^ ].*`$/.test(name)) return { alias: normalizeName(applyEscapes(name.slice(1, -1))) };
  }
  return { url: withMailScheme(unwrapUrl(words)) };
}

function takeSource({ cursor }: Body): string {
  return joinLines(cursor.take(cursor.count(1, ({ indent }) => indent > 0)));
}

function addTarget(
  name: string | undefined,
  marked: string,
  at: Place,
  { flow, parser }: Body,
): void {
  const targets = parser.state(createTargets);
  const destination = parseDestination(marked);
  const node: TargetNode = { type: "target", at };
  const target: Target = targets.pointAt(node, name ?? "", at);
  if (destination) {
    target.destination = destination;
    // The empty targets just above share its destination.
    for (let above = flow.current.at(-1); above; above = flow.current.at(-1)) {
      const chained = targets.leading.get(above);
      if (!chained) break;
      chained.destination = destination;
      flow.current.pop();
    }
  } else {
    targets.leading.set(node, target);
    flow.add(node);
  }
  if (name === undefined) targets.anonymous.push(target);
  else targets.add(name, target, true);
}
