// Lays out the comment of a declaration as the kernel's own documentation does: the signature
// with the brief description, then the definition, the parameters or members, and the sections.
import { definitionItem } from "../../tree/blocks.js";
import type { Block, Inline, Paragraph, Signature } from "../../tree/nodes.js";
import { literal, strong, text } from "../../tree/text.js";
import { declare, type SymbolScope, symbolKind, unparsedSignature } from "../c-domain/declare.js";
import { type ObjectKind, parseSignature } from "../c-domain/signature.js";
import type {
  CommentLines,
  DeclarationComment,
  DeclarationKind,
  DescribedPart,
} from "./comment.js";

/** The page that a comment goes into. */
export interface CommentPage extends SymbolScope {
  /** Reads running text, in whatever markup the page's comments use. */
  prose(body: CommentLines, file: string): Block[];
}

interface Layout {
  readonly object: ObjectKind;
  /** Whether the signature is the whole declaration, or only its name. */
  readonly signature: "code" | "name";
  readonly partsTitle: "Parameters" | "Members" | "Constants";
}

const LAYOUTS: Record<DeclarationKind, Layout> = {
  function: { object: "function", signature: "code", partsTitle: "Parameters" },
  macro: { object: "macro", signature: "name", partsTitle: "Parameters" },
  callback: { object: "type", signature: "name", partsTitle: "Parameters" },
  struct: { object: "struct", signature: "name", partsTitle: "Members" },
  union: { object: "union", signature: "name", partsTitle: "Members" },
  enum: { object: "enum", signature: "name", partsTitle: "Constants" },
  typedef: { object: "type", signature: "name", partsTitle: "Members" },
  variable: { object: "var", signature: "code", partsTitle: "Parameters" },
  unparsed: { object: "macro", signature: "name", partsTitle: "Parameters" },
};

export function commentBlocks(comment: DeclarationComment, page: CommentPage): Block[] {
  const { at } = comment;
  const layout = LAYOUTS[comment.kind];
  const declaration: Block = {
    type: "declaration",
    kind: symbolKind(layout.object),
    at,
    children: [signatureOf(comment, layout, page), ...summaryOf(comment, page)],
  };
  const parts = partsOf(comment, page);
  const details = [
    ...definitionOf(comment),
    ...(parts.blocks.length > 0 ? [label(parts.title), ...parts.blocks] : []),
    ...comment.sections.flatMap(({ title, text }) => [label(title), ...page.prose(text, at.file)]),
  ];
  if (details.length === 0) return [declaration];
  return [
    declaration,
    { type: "container", kind: "plain", classes: ["kernelindent"], at, children: details },
  ];
}

/** A word in bold on a line of its own. */
export function label(title: string): Paragraph {
  return { type: "paragraph", children: [strong(title)] };
}

function signatureOf(comment: DeclarationComment, layout: Layout, page: CommentPage): Signature {
  const { name, code, at } = comment;
  const written = layout.signature === "code" ? code : name;
  const parsed = parseSignature(layout.object, written);
  if (!parsed) return unparsedSignature(written || `${comment.kind} (anonymous)`, at);
  return declare(parsed, page, at, { name });
}

function summaryOf({ kind, code, brief, at }: DeclarationComment, page: CommentPage): Block[] {
  const words = kind === "callback" ? `Typedef: ${brief}` : brief;
  const summary = words === "" ? [] : page.prose([{ text: words, line: at.line }], at.file);
  return kind === "macro"
    ? [{ type: "paragraph", children: [literal(code)] }, ...summary]
    : summary;
}

function definitionOf({ kind, code, initialValue, at }: DeclarationComment): Block[] {
  if (initialValue) {
    const children = [text("default: "), literal(initialValue)];
    return [label("Initialization"), { type: "paragraph", children }];
  }
  if (kind === "callback") {
    return [label("Syntax"), { type: "paragraph", children: [literal(code)] }];
  }
  const isShown = kind === "struct" || kind === "union" || (kind === "unparsed" && code !== "");
  return isShown ? [label("Definition"), { type: "codeBlock", value: code, at }] : [];
}

/** The parameters, members or constants, and which of these they are. */
export function partsOf(
  comment: DeclarationComment,
  page: CommentPage,
): { title: Layout["partsTitle"]; blocks: Block[] } {
  const { partsTitle } = LAYOUTS[comment.kind];
  const shown = comment.parts.filter((part) => isListed(part, partsTitle));
  const { at } = comment;
  const blocks: Block[] = [];
  for (const part of shown) {
    const name = [literal(part.label)];
    const description: Block[] = part.description
      ? page.prose(part.description, at.file)
      : [{ type: "paragraph", children: [defaultDescription(part)] }];
    if (part.startsBelow) {
      // The kernel's pages set such a description apart, as a quote under the name.
      blocks.push(
        { type: "paragraph", children: name },
        { type: "blockQuote", children: description },
      );
    } else addDefinition(blocks, name, description);
  }
  return { title: partsTitle, blocks };
}

function addDefinition(blocks: Block[], term: Inline[], definition: Block[]): void {
  const item = definitionItem(term, definition);
  const last = blocks.at(-1);
  if (last?.type === "definitionList") last.children.push(item);
  else blocks.push({ type: "definitionList", kind: "definition", children: [item] });
}

/** An undescribed member is shown in the definition alone. A parameter is always listed. */
function isListed({ status, description }: DescribedPart, title: Layout["partsTitle"]): boolean {
  if (status === "private") return false;
  return description !== undefined || status === "anonymous" || title !== "Members";
}

function defaultDescription({ label, status }: DescribedPart): Inline {
  if (status === "anonymous") return text("anonymous");
  if (label === "void") return text("no arguments");
  if (label.endsWith("...")) return text("variable arguments");
  return { type: "emphasis", children: [text("undescribed")] };
}
