// What an ioctl's man page takes from its document: the blocks of its body, and a line for NAME.
import { once } from "../../collections/once.js";
import type { PagePlace } from "../../model/model.js";
import { titleOf } from "../../model/pages/ioctl-topic.js";
import { type WholePassage, wholePassagesOf } from "../../model/pages/passages.js";
import { firstSentence } from "../../text/first-sentence.js";
import type { Block, Node, Page, Section } from "../../tree/nodes.js";
import { text } from "../../tree/text.js";

/** A section or a passage that describes one or more ioctls. */
export interface IoctlTopic {
  readonly names: readonly string[];
  /** The prose that its NAME line is taken from. */
  readonly summary: string;
  readonly at: PagePlace;
  /** For a passage, which has no prototype: the C code that its headers give. */
  readonly synopsis: string;
}

/** The reader gives undefined for a topic that is not in the pages. */
export function topicReader(
  pages: readonly Page[],
  resolveReferences: (prose: string) => string,
): (topic: IoctlTopic) => Block[] | undefined {
  const passages = once(() => pages.flatMap(wholePassagesOf));
  return ({ names, at, synopsis }) => {
    if (!at.passage) return sectionAt(at, pages);
    const found = passages().find(
      ({ passage: { name, at: own } }) =>
        name === names[0] && own.file === at.file && own.line === at.line,
    );
    return found && withSynopsis(blocksOf(found, resolveReferences), synopsis);
  };
}

/** The blocks under the heading at that place. A page that has no title is one topic. */
function sectionAt(
  { page, file, line, anchor }: PagePlace,
  pages: readonly Page[],
): Block[] | undefined {
  const top = pages.find(({ name }) => name === page)?.tree.children;
  if (!top) return undefined;
  const isThere = ({ type, ids, at }: Node): boolean =>
    anchor ? !!ids?.includes(anchor) : type === "section" && at?.file === file && at.line === line;
  const search = (nodes: readonly Node[], around: Block[]): Block[] | undefined => {
    for (const node of nodes) {
      const own = node.type === "section" ? node.children.slice(1) : around;
      const found = isThere(node) ? own : "children" in node && search(node.children, own);
      if (found) return found;
    }
    return undefined;
  };
  return search(top, top) ?? (anchor ? undefined : top);
}

function blocksOf(
  { passage, rest, body }: WholePassage,
  resolve: (prose: string) => string,
): Block[] {
  const blocks = body.flatMap((node): Block[] => {
    if (node.type === "tableCell") return node.children;
    // The rest of a passage's body are blocks, and its signature is only its name.
    return node.type === "signature" ? [] : [node as Block];
  });
  if (passage.form === "heading" || rest === "") return blocks;
  return [{ type: "paragraph", children: [text(resolve(rest))] }, ...blocks];
}

function withSynopsis(blocks: Block[], code: string): Block[] {
  const isSynopsis = (block: Block): boolean =>
    block.type === "section" && /^synopsis$/i.test(titleOf(block));
  if (blocks.some(isSynopsis)) return blocks;
  const synopsis: Section = {
    type: "section",
    children: [
      { type: "heading", children: [text("Synopsis")] },
      { type: "codeBlock", value: code },
    ],
  };
  // What stands before the first section becomes the description.
  const first = blocks.findIndex(({ type }) => type === "section");
  return blocks.toSpliced(first < 0 ? blocks.length : first, 0, synopsis);
}

/** Such a sentence announces a list, or gives only a name, the argument or the number. */
const notAPurpose = /:$|^\S+$|^(?:\w+ ){0,3}\([\w/ ]+\)$|\b_IO[RW]*\(/;

/** The first sentence that says what the ioctls do, without their name, which NAME has already. */
export function summaryOf(names: readonly string[], prose: string): string {
  const sentences = prose.split("\n\n").map(firstSentence);
  const sentence = sentences.find((one) => !notAPurpose.test(one)) ?? sentences[0] ?? "";
  const [lead = "", name = ""] = /^(?:The )?(\w+)(?: ioctl)? (?=[a-z]+s )/.exec(sentence) ?? [];
  return (names.includes(name) ? sentence.slice(lead.length) : sentence) || "an ioctl request";
}
