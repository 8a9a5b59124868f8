// The `index` directive and role.
import type { IndexEntry, Target } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import { directive, type Parser, type Role } from "../directive.js";
import { anyText } from "../options.js";
import { reportBadMarkup } from "../problems.js";
import { createTargets } from "../targets.js";

type Entry = Omit<IndexEntry, "id">;

export const index = directive({
  arguments: { required: 1, spaces: true },
  options: { name: anyText },
  run({ arguments: [written = ""], options, at }, parser) {
    const lines = written.split("\n");
    for (const line of lines.filter(lacksParts)) {
      reportBadMarkup(`the index entry "${line.trim()}" has too few parts`, at, parser);
    }
    const anchor: Target = { type: "target", at };
    if (options.name) parser.anchors.name(anchor, options.name, at);
    else anchor.ids = [parser.anchors.serial("index")];
    parser.state(createTargets).leading.set(anchor, undefined);
    addEntries(lines.flatMap(entriesOf), anchor.ids?.[0] ?? "", parser);
    return [anchor];
  },
});

export const indexRole: Role = ({ title, target }, parser) => {
  const word = target.replace(/^!/, "");
  return [indexAnchor(title ? entriesOf(target) : [{ term: word }], parser), text(title ?? word)];
};

/** An anchor that the general index leads to, under each of `entries`. */
export function indexAnchor(entries: readonly Entry[], parser: Parser): Target {
  const id = parser.anchors.serial("index");
  addEntries(entries, id, parser);
  return { type: "target", ids: [id] };
}

function addEntries(entries: readonly Entry[], id: string, parser: Parser): void {
  for (const entry of entries) if (entry.term) parser.anchors.indexEntries.push({ ...entry, id });
}

function lacksParts(line: string): boolean {
  const kind = /^!? *(pair|triple|see|seealso):/.exec(line.trim())?.[1];
  return kind !== undefined && line.split(";").length < (kind === "triple" ? 3 : 2);
}

function entriesOf(line: string): Entry[] {
  const [, kind, value = ""] =
    /^!? *(single|pair|triple|see|seealso):(.*)$/.exec(line.trim()) ?? [];
  if (!kind) return line.split(",").map((word) => ({ term: word.trim().replace(/^! */, "") }));
  const [a = "", b, c] = value.split(";").map((part) => part.trim());
  if (!b) return [{ term: a }];
  if (kind === "single") return [{ term: a, subterm: b }];
  if (kind === "see") return [{ term: a, subterm: `see ${b}` }];
  if (kind === "seealso") return [{ term: a, subterm: `see also ${b}` }];
  if (!c) {
    return [
      { term: a, subterm: b },
      { term: b, subterm: a },
    ];
  }
  return [
    { term: a, subterm: `${b} ${c}` },
    { term: b, subterm: `${c}, ${a}` },
    { term: c, subterm: `${a} ${b}` },
  ];
}
