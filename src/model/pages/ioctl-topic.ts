// The ioctls of a topic laid out as a manual page: Name, Synopsis, Description, Return Value.
import type { Block, Node, Section } from "../../tree/nodes.js";
import type { DocumentedIoctl, Locate } from "./documented.js";
import { readErrors } from "./ioctl-errors.js";
import { lineOf, paragraphsOf } from "./prose.js";
import { isConstantName } from "./spelling.js";
import { type Argument, type Synopsis, unknownArgument } from "./synopsis.js";

const partTitle = /^(?:name|synopsis|arguments|parameters|description|return values?|errors)$/i;

export function titleOf(section: Section): string {
  const [heading] = section.children;
  return heading?.type === "heading" ? lineOf(heading) : "";
}

/** Whether a section is one of a manual page's parts, and so no topic itself. */
export function isManualPart(title: string): boolean {
  return partTitle.test(title);
}

export function readIoctlTopic(
  topic: readonly Block[],
  title: string,
  synopses: readonly Synopsis[],
  locate: Locate,
): DocumentedIoctl[] {
  const parts = partsOf(topic);
  const nameLine = paragraphsOf(parts.get("name") ?? []).join(" ");
  const { listed, summary } = splitNameLine(nameLine);
  const requests = synopses.flatMap((synopsis) => synopsis.request ?? []);
  const titled = title.split(/[ ,]+/).filter(isConstantName);
  // A lone prototype may have been copied from another topic, request and all.
  const trustTitle = requests.length === 1 && titled.length === 1;
  const candidates = trustTitle ? [titled] : [requests, listed, titled];
  const names = [...new Set(candidates.find((list) => list.length > 0))];
  const returns = ["return value", "return values", "errors"].flatMap(
    (part) => parts.get(part) ?? [],
  );
  const errorsOf = readErrors(returns, names);
  const description = paragraphsOf((parts.get("description") ?? []).flatMap(withoutFrame));
  const named = new Map(synopses.map((synopsis) => [synopsis.request, synopsis]));

  return names.map((name, index) => {
    const own = named.get(name) ?? (synopses.length === names.length ? synopses[index] : undefined);
    const { argument, passing, direction } = own ?? sharedArgument(synopses);
    const { file, line } = locate((own ?? synopses[0])?.at);
    return {
      name,
      argument,
      passing,
      direction,
      summary,
      description: description[0] ?? "",
      errors: errorsOf(name),
      at: locate(undefined),
      synopsisAt: { file, line },
    };
  });
}

/** A part is a subsection or, in the older DVB chapters, follows a paragraph that is its title. */
function partsOf(topic: readonly Block[]): Map<string, Block[]> {
  const parts = new Map<string, Block[]>();
  let current: Block[] = [];
  for (const block of topic) {
    if (block.type === "section") {
      const title = titleOf(block).toLowerCase();
      if (!parts.has(title)) parts.set(title, block.children);
    } else if (
      (block.type === "paragraph" || block.type === "rubric") &&
      isManualPart(lineOf(block))
    ) {
      current = [];
      parts.set(lineOf(block).toLowerCase(), current);
    } else {
      current.push(block);
    }
  }
  return parts;
}

/** Those chapters also set their prose in tables of one column. */
function withoutFrame(block: Block): Node[] {
  if (block.type !== "table") return [block];
  const rows = block.children.filter((row) => row.type === "tableRow");
  return rows.every((row) => row.children.length === 1) ? rows : [];
}

/** "A, B - Purpose", with dashes or commas between the names. */
function splitNameLine(line: string): { listed: string[]; summary: string } {
  const words = line.split(" ");
  const listed: string[] = [];
  let start = 0;
  for (; start < words.length; start++) {
    const word = words[start]?.replace(/,$/, "") ?? "";
    if (isConstantName(word)) listed.push(word);
    else if (!/^(?:-+|\/)$/.test(word)) break;
  }
  return { listed, summary: words.slice(start).join(" ") };
}

/** With fewer prototypes than names, only what they all agree on is known. */
function sharedArgument([first, ...rest]: readonly Synopsis[]): Argument {
  if (!first || rest.some((other) => other.argument !== first.argument)) return unknownArgument;
  const agreed = rest.every((other) => other.direction === first.direction);
  return { ...first, direction: agreed ? first.direction : null };
}
