// The ioctls of a topic laid out as a manual page: Name, Synopsis, Description, Return Value.
import type { Block, Node, Section } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import type { IoctlError } from "../model.js";
import type { DocumentedIoctl, Locate } from "./documented.js";
import { rowsOf } from "./grid.js";
import { joinProse, labelKey, lineOf, paragraphsOf, proseOf } from "./prose.js";
import { isConstantName } from "./spelling.js";
import { type Argument, type Synopsis, unknownArgument } from "./synopsis.js";

const partTitle = /^(?:name|synopsis|arguments|parameters|description|return values?|errors)$/i;
const errorCode = /\bE[A-Z0-9]{2,}\b/g;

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
  const names = [...new Set([requests, listed, titled].find((list) => list.length > 0))];
  const errors = ["return value", "return values", "errors"].flatMap((part) =>
    errorsIn(parts.get(part) ?? []),
  );
  const description = paragraphsOf((parts.get("description") ?? []).flatMap(withoutFrame));
  const named = new Map(synopses.map((synopsis) => [synopsis.request, synopsis]));
  const keys = new Set(names.map(labelKey));
  const errorOwners = errors.map((error) => ownersOf(error.description, keys));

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
      errors: mergeErrors(errors.filter((_, i) => errorOwners[i]?.has(labelKey(name)))),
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
    else if (!/^(?:-+|[–—/])$/.test(word)) break;
  }
  return { listed, summary: words.slice(start).join(" ") };
}

/** With fewer prototypes than names, only what they all agree on is known. */
function sharedArgument([first, ...rest]: readonly Synopsis[]): Argument {
  if (!first || rest.some((other) => other.argument !== first.argument)) return unknownArgument;
  const agreed = rest.every((other) => other.direction === first.direction);
  return { ...first, direction: agreed ? first.direction : null };
}

function errorsIn(blocks: readonly Block[]): IoctlError[] {
  const errors: IoctlError[] = [];
  const add = (term: string, description: string) => {
    if (!/^-?E[A-Z0-9]{2,}\b/.test(term)) return;
    for (const [code] of term.matchAll(errorCode)) errors.push({ code, description });
  };
  const visit = (node: Node) => {
    if (node.type === "definitionItem") {
      const description = proseOf(node.children.filter((part) => part.type === "definition"));
      for (const term of node.children) if (term.type === "term") add(lineOf(term), description);
    } else if (node.type === "table") {
      for (const { cells } of rowsOf(node)) {
        const [term = "", ...description] = cells.map((cell) => cell.text);
        add(term, joinProse(...description));
      }
    } else {
      return undefined;
    }
    return "skip";
  };
  for (const block of blocks) walk(block, visit);
  return errors;
}

/** One entry for each code, however often it is listed. */
function mergeErrors(errors: readonly IoctlError[]): IoctlError[] {
  const byCode = new Map<string, string>();
  for (const { code, description } of errors) {
    byCode.set(code, joinProse(byCode.get(code) ?? "", description));
  }
  return Array.from(byCode, ([code, description]) => ({ code, description }));
}

/**
 * Which of a topic's ioctls an error belongs to. It is only some of them when its description
 * opens with their names, or says "only" of them. A name anywhere else is one case among several.
 */
function ownersOf(description: string, ioctls: ReadonlySet<string>): ReadonlySet<string> {
  for (const [index, sentence] of description.split(/\.\s/).entries()) {
    const words: string[] = sentence.toLowerCase().match(/\w+/g) ?? [];
    const named = words.filter((word) => ioctls.has(word));
    const subject = words.find((word) => !/^(?:the|an?|ioctl|when|if|for)$/.test(word)) ?? "";
    const opensWithName = index === 0 && ioctls.has(subject);
    if (named.length > 0 && (opensWithName || words.includes("only"))) return new Set(named);
  }
  return ioctls;
}
