// The ioctls of a topic laid out as a manual page: Name, Synopsis, Description, Return Value.
import type { Report } from "../../diagnostics/diagnostic.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Block, Node, Section } from "../../tree/nodes.js";
import type { DocumentedIoctl, Locate } from "./documented.js";
import { captionOf } from "./grid.js";
import { readErrors } from "./ioctl-errors.js";
import { namedIn } from "./owners.js";
import { labelKey, lineOf, paragraphsOf } from "./prose.js";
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

export function isArgumentPart(title: string): boolean {
  return /^(?:arguments|parameters)$/i.test(title);
}

export function readIoctlTopic(
  topic: readonly Block[],
  title: string,
  synopses: readonly Synopsis[],
  locate: Locate,
  report: Report,
): DocumentedIoctl[] {
  const parts = partsOf(topic);
  const part = (name: string) => parts.get(name) ?? [];
  const isNotice = (block: Block) => block.type === "admonition";
  const nameLine = paragraphsOf(part("name").filter((block) => !isNotice(block))).join(" ");
  const { listed, summary } = splitNameLine(nameLine);
  const names = namesOf(title, listed, synopses);
  if (names.length > limits.sharedNames) {
    report("too-many-ioctls", locate(undefined), pastLimit("sharedNames", "this topic"));
    return [];
  }
  const prose = [
    ...part("name").filter(isNotice),
    ...beforeTypes(part("description")).flatMap(proseIn),
  ];
  const descriptionOf = descriptionsOf(paragraphsOf(prose), names);
  const errorsOf = readErrors(["return value", "return values", "errors"].flatMap(part), names);
  const named = new Map(synopses.map((synopsis) => [synopsis.request, synopsis]));
  const shared = sharedArgument(synopses);

  return names.map((name, index) => {
    const own = named.get(name) ?? (synopses.length === names.length ? synopses[index] : undefined);
    const { argument, passing, direction } = own ?? shared;
    const { file, line } = locate((own ?? synopses[0])?.at);
    return {
      name,
      ...(own?.request !== undefined && own.request !== name && { request: own.request }),
      argument,
      passing,
      direction,
      summary,
      description: descriptionOf(name),
      errors: errorsOf(name),
      at: locate(undefined),
      synopsisAt: { file, line },
    };
  });
}

function namesOf(title: string, listed: string[], synopses: readonly Synopsis[]): string[] {
  const requests = synopses.flatMap((synopsis) => synopsis.request ?? []);
  const titled = title.split(/[ ,]+/).filter(isConstantName);
  // A lone prototype may have been copied from another topic, request and all.
  if (requests.length === 1 && titled.length === 1) return titled;
  return [...new Set([requests, listed, titled].find((list) => list.length > 0))];
}

/** A paragraph that names some of the ioctls describes those, and any other describes them all. */
function descriptionsOf(paragraphs: string[], ioctls: string[]): (ioctl: string) => string {
  const all = new Set(ioctls.map(labelKey));
  const owners = paragraphs.map((paragraph) => namedIn(paragraph, all) ?? all);
  return (ioctl) => paragraphs.filter((_, i) => owners[i]?.has(labelKey(ioctl))).join("\n\n");
}

/** A part is a subsection or, in the older DVB chapters, follows a paragraph that is its title. */
function partsOf(topic: readonly Block[]): Map<string, Block[]> {
  const parts = new Map<string, Block[]>();
  let current: Block[] = [];
  const open = (title: string) => {
    current = parts.get(title.toLowerCase()) ?? [];
    parts.set(title.toLowerCase(), current);
  };
  const take = (block: Block) => {
    const line = block.type === "paragraph" || block.type === "rubric" ? lineOf(block) : "";
    if (isManualPart(line)) open(line);
    else current.push(block);
  };
  for (const block of topic) {
    if (block.type === "section") {
      open(titleOf(block));
      block.children.forEach(take);
    } else {
      take(block);
    }
  }
  return parts;
}

/** What follows the first struct or enum is about that. */
function beforeTypes(blocks: Block[]): Block[] {
  const end = blocks.findIndex(
    (block) => block.type === "declaration" || (block.type === "table" && captionOf(block) !== ""),
  );
  return end < 0 ? blocks : blocks.slice(0, end);
}

/** Without listings and subsections. Those DVB chapters set their prose in tables of one column. */
function proseIn(block: Block): Node[] {
  if (block.type === "codeBlock" || block.type === "preformatted" || block.type === "section")
    return [];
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
