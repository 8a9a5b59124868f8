// The one document tree that every reader produces. It is a unist tree: all content is in
// `children` or `value`. A reader settles everything that one document can settle by itself
// (substitutions, footnote numbers, local links); only `crossReference` and `toctree` wait for
// the other pages.
import type { Position } from "unist";
import type { Place } from "../diagnostics/place.js";

interface Base {
  /** Set on every block, and on the inline nodes that can be reported. */
  at?: Place;
  /** Only in the trees of `kerndoc/unified`, on what was written in the file itself. */
  position?: Position;
  /** HTML anchors, the main one first. Unique within a page. */
  ids?: string[];
  classes?: string[];
}

interface Parent<Type extends string, Child> extends Base {
  type: Type;
  children: Child[];
}

interface Leaf<Type extends string> extends Base {
  type: Type;
  value: string;
}

/** One page of the site. */
export interface Page {
  /** Its path in the site, without an extension: `userspace-api/media/v4l/buffer`. */
  name: string;
  /** The file that holds its text. */
  file: string;
  tree: Root;
}

export interface Root extends Parent<"root", Block> {
  labels: Label[];
  symbols: CSymbol[];
  indexEntries: IndexEntry[];
  /** Fields that steer the build and are not shown: `orphan`, `tocdepth`, `title`. */
  metadata: Record<string, string>;
  /**
   * Where `struct foo`, `foo()` and `Documentation/foo.rst` in plain text become links: the C
   * namespace to try first, or "" for none. Absent where plain text stays plain.
   */
  automaticLinks?: { namespace: string };
  /** Whether a table of contents lists its declarations beside its sections. */
  listsDeclarations?: boolean;
}

/** A name by which other pages can refer to a place in this one. */
export interface Label {
  /** Each kind has its own names. `ref` and `term` names are in lower case. */
  kind: "ref" | "term" | "citation" | "option" | "envvar" | "abi";
  name: string;
  /** "" for the top of the page. */
  id: string;
  /** What a reference without text of its own shows. */
  title?: string;
  at: Place;
}

export type CSymbolKind =
  | "function"
  | "macro"
  | "struct"
  | "union"
  | "enum"
  | "enumerator"
  | "type"
  | "member"
  | "parameter";

export interface CSymbol {
  kind: CSymbolKind;
  /** With its namespace and parents: `V4L.v4l2_format`. */
  name: string;
  id: string;
  at: Place;
}

/** A line of the general index. */
export interface IndexEntry {
  term: string;
  subterm?: string;
  id: string;
}

// Blocks

/** Its first child is its heading. Its depth is its nesting. */
export type Section = Parent<"section", Block>;
/** The title of the section, admonition or topic whose first child it is. */
export interface Heading extends Parent<"heading", Inline> {
  /** The id of the entry in the page's own table of contents to link back to. */
  backlink?: string;
}
export type Paragraph = Parent<"paragraph", Inline>;
/** An informal heading that opens no section. */
export type Rubric = Parent<"rubric", Inline>;
export type BlockQuote = Parent<"blockQuote", Block>;
export type Attribution = Parent<"attribution", Inline>;

export interface Transition extends Base {
  type: "transition";
}

export interface List extends Parent<"list", ListItem> {
  /** Absent for bullets. */
  numbering?: "arabic" | "loweralpha" | "upperalpha" | "lowerroman" | "upperroman";
  start?: number;
}
export type ListItem = Parent<"listItem", Block>;

export interface DefinitionList extends Parent<"definitionList", DefinitionItem> {
  kind: "definition" | "field" | "option" | "glossary";
}
/** One or more terms, then their definition. */
export type DefinitionItem = Parent<"definitionItem", Term | Definition>;
export type Term = Parent<"term", Inline>;
export type Definition = Parent<"definition", Block>;

export interface CodeBlock extends Leaf<"codeBlock"> {
  /** Absent for plain text. */
  language?: string;
  /** Set when lines are numbered. */
  firstLine?: number;
  /** Counted from 1. */
  emphasizedLines?: number[];
}
/** Text that keeps its lines and spaces, and has markup too. */
export type Preformatted = Parent<"preformatted", Inline>;
export type LineBlock = Parent<"lineBlock", Line | LineBlock>;
export type Line = Parent<"line", Inline>;

/** An optional caption, then rows. A cell that another spans over is absent, as in HTML. */
export interface Table extends Parent<"table", Caption | TableRow> {
  /** Relative column widths, where the author gave them. */
  widths?: number[];
}
export interface TableRow extends Parent<"tableRow", TableCell> {
  header?: boolean;
}
export interface TableCell extends Parent<"tableCell", Block> {
  colSpan?: number;
  rowSpan?: number;
  /** In a stub column, which heads its row. */
  stub?: boolean;
}
export type Caption = Parent<"caption", Inline>;

/** A picture or a listing, with its caption and legend, in the order to show them. */
export type Figure = Parent<"figure", Block>;

/** Always has a heading first, whether the author or the kind gave its words. */
export interface Admonition extends Parent<"admonition", Block> {
  /** `note`, `warning`, `seealso`…, or `generic`. */
  kind: string;
}

export interface Container extends Parent<"container", Block> {
  /** `contents` is the page's own table of contents. */
  kind: "plain" | "topic" | "sidebar" | "contents";
}

/** The body of a footnote or a citation. */
export interface Footnote extends Parent<"footnote", Block> {
  kind: "footnote" | "citation";
  label: string;
  /** The ids of the references to it on this page. */
  backlinks: string[];
}

/** A described object, such as a C function: its signatures, then the blocks that describe it. */
export interface Declaration extends Parent<"declaration", Block> {
  /** A `CSymbolKind`, or the name of another domain's directive. */
  kind: string;
}
export interface Signature extends Parent<"signature", Inline> {
  /** The declared name, without namespace or parents. */
  name?: string;
}

export interface Toctree extends Base {
  type: "toctree";
  entries: ToctreeEntry[];
  caption?: string;
  /** Absent for no limit. */
  maxDepth?: number;
  /** How many levels of sections get numbers. */
  numbered?: number;
  hidden?: boolean;
  includeHidden?: boolean;
  titlesOnly?: boolean;
  reversed?: boolean;
}
export interface ToctreeEntry {
  kind: "page" | "glob" | "url" | "self";
  /** A page's name from the top of the site, a pattern for such names, or a URL. */
  target: string;
  title?: string;
  at: Place;
}

/** A picture given as text. */
export interface Graph extends Leaf<"graph"> {
  language: "dot" | "svg";
  alt?: string;
}

export type MathBlock = Leaf<"mathBlock">;
export type Comment = Leaf<"comment">;

/** Markup that is wrong or unknown, kept visible. `value` is its source text. */
export interface Problem extends Leaf<"problem"> {
  message: string;
}

// Inline content

export type Text = Leaf<"text">;
export type Emphasis = Parent<"emphasis", Inline>;
export type Strong = Parent<"strong", Inline>;
export type Literal = Parent<"literal", Inline>;

/** Any other styled text, by the HTML element that means it. */
export interface Span extends Parent<"span", Inline> {
  tag: "span" | "sub" | "sup" | "cite" | "abbr" | "kbd" | "var" | "dfn" | "q" | "del";
  /** An abbreviation's expansion. */
  title?: string;
}

/** A link that needs no other page: a URL, or `#id` within this page. */
export interface Link extends Parent<"link", Inline> {
  url: string;
}

/** A link that is resolved once every page is read. Unresolved, it shows its children. */
export interface CrossReference extends Parent<"crossReference", Inline> {
  /** A kind of label; or `doc` for a page by its name; or a C symbol; or the first that fits. */
  kind: Label["kind"] | "doc" | "c" | "any";
  target: string;
  /** Show the target's title in place of the children. */
  useTitle?: boolean;
  /** For `c`: the dotted scope to search outwards from. */
  scope?: string;
  /** For `c`: the kind meant, which settles between a struct and a function of one name. */
  prefer?: CSymbolKind;
  /** A missing target is normal, as for the types in a signature, and is not reported. */
  optional?: boolean;
}

export interface FootnoteReference extends Base {
  type: "footnoteReference";
  /** The footnote's id. */
  target: string;
  label: string;
}

/** A link to a file of the source, which is copied into the site. */
export interface Download extends Parent<"download", Inline> {
  file: string;
}

/** TeX. */
export type InlineMath = Leaf<"math">;

export interface LineBreak extends Base {
  type: "lineBreak";
}

/** Inline markup that is wrong or unknown, kept visible. */
export interface InlineProblem extends Leaf<"inlineProblem"> {
  message: string;
}

// Block or inline

export interface Image extends Base {
  type: "image";
  /** A file of the source that exists (`.b64` is decoded and `.dot` drawn), or a URL. */
  source: { file: string } | { url: string };
  alt?: string;
  /** CSS lengths. */
  width?: string;
  height?: string;
  align?: string;
}

/** An anchor with no content. */
export interface Target extends Base {
  type: "target";
}

/** HTML that the author wrote. It is sanitized when shown. */
export type RawHtml = Leaf<"rawHtml">;

export type Block =
  | Section
  | Heading
  | Paragraph
  | Rubric
  | BlockQuote
  | Attribution
  | Transition
  | List
  | DefinitionList
  | CodeBlock
  | Preformatted
  | LineBlock
  | Table
  | Caption
  | Figure
  | Admonition
  | Container
  | Footnote
  | Declaration
  | Signature
  | Toctree
  | Graph
  | MathBlock
  | Comment
  | Problem
  | Image
  | Target
  | RawHtml;

export type Inline =
  | Text
  | Emphasis
  | Strong
  | Literal
  | Span
  | Link
  | CrossReference
  | FootnoteReference
  | Download
  | InlineMath
  | LineBreak
  | InlineProblem
  | Image
  | Target
  | RawHtml;

/** Nodes that stand only inside one kind of parent. */
type Part = ListItem | DefinitionItem | Term | Definition | Line | TableRow | TableCell;

export type Node = Root | Block | Inline | Part;
