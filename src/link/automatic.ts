// The kernel's automatic links: in running text, `struct foo`, `foo()`, the path of a document and
// a commit's hash lead to what they name. Text that names nothing known stays as it is.
import { posix } from "node:path";
import type { CSymbolKind } from "../tree/nodes.js";
import type { ReferenceList } from "./references.js";

/** A part of a text that is a link if its reference leads somewhere. */
export type AutomaticLink = { readonly start: number; readonly end: number } & (
  | { readonly kind: "symbol" | "page" | "file" | "abi"; readonly reference: number }
  | { readonly kind: "commit"; readonly url: string }
);

export interface AutomaticContext {
  readonly page: string;
  /** The C namespace to try first, or "". */
  readonly namespace: string;
  readonly references: ReferenceList;
}

interface Pattern {
  /** Global. A path is matched only from its start, which keeps the search linear. */
  readonly pattern: RegExp;
  /** A quick test that spares most text the pattern. */
  readonly hint: RegExp;
  link(match: RegExpExecArray, context: AutomaticContext): AutomaticLink | undefined;
}

/** Words that come before `()` or after `struct` in prose without naming a symbol. */
const keywords = new Set(["for", "if", "register", "sizeof", "struct", "unsigned"]);

/** A function of the kernel that shares a system call's name is hardly ever the one meant. */
const systemCalls = new Set(
  "clone close execve fcntl fork ioctl mmap open poll read select socket write".split(" "),
);

const patterns: readonly Pattern[] = [
  {
    hint: /\(\)/,
    pattern: /\b([A-Za-z_]\w+)\(\)/g,
    link: (match, context) => symbolLink(match, match[1] ?? "", "function", context),
  },
  {
    hint: /struct|union|enum|typedef/,
    pattern: /\b(?:struct|union|enum|typedef)[ \t\n]+([A-Za-z_]\w+)/g,
    link: (match, context) => symbolLink(match, match[1] ?? "", "type", context),
  },
  {
    hint: /\.(?:rst|txt|yaml)/,
    pattern: /(?<![\p{L}\w/-])((?:\.\.\/){0,20}[\p{L}\w/-]+)\.(rst|txt|yaml)/gu,
    link(match, { page, references }) {
      const [, path = "", extension] = match;
      // Netlink's specifications become pages. Other YAML files only share a name with one.
      if (extension === "yaml" && !path.startsWith("Documentation/")) return undefined;
      const absolute = /^(?:Documentation)?\/(.*)/.exec(path)?.[1];
      const target = absolute ?? posix.join(posix.dirname(page), path);
      const kind = extension === "yaml" ? "file" : "page";
      return { ...span(match), kind, reference: references.add({ kind: "doc", target }) };
    },
  },
  {
    hint: /\/(?:ABI|sys|config|proc)\//,
    pattern: /(?<![\w/-])(?:Documentation\/ABI|\/sys|\/config|\/proc)\/[\w/-]+/g,
    link(match, { references }) {
      const reference = references.add({ kind: "abi", target: match[0] });
      return { ...span(match), kind: "abi", reference };
    },
  },
  {
    hint: /commit\s/i,
    pattern: /commit\s+([0-9a-f]{12,40})(?:\s+\(".{0,300}?"\))?/gis,
    link: (match) => ({
      ...span(match),
      kind: "commit",
      url: `https://git.kernel.org/torvalds/c/${match[1]}`,
    }),
  },
];

const anyHint = new RegExp(patterns.map(({ hint }) => hint.source).join("|"), "i");

/** A quick test, which most text fails. */
export function mayHoldLinks(text: string): boolean {
  return anyHint.test(text);
}

/** What may be links in `text`, in order. They may overlap. */
export function automaticLinks(text: string, context: AutomaticContext): AutomaticLink[] {
  const links: AutomaticLink[] = [];
  for (const { hint, pattern, link } of patterns) {
    if (!hint.test(text)) continue;
    for (const match of text.matchAll(pattern)) {
      const found = link(match, context);
      if (found) links.push(found);
    }
  }
  return links.sort((a, b) => a.start - b.start);
}

/** Of links that overlap, the one that starts first. */
export function withoutOverlaps(links: readonly AutomaticLink[]): AutomaticLink[] {
  let reached = 0;
  return links.filter(({ start, end }) => {
    if (start < reached) return false;
    reached = end;
    return true;
  });
}

function symbolLink(
  match: RegExpExecArray,
  name: string,
  prefer: CSymbolKind,
  { namespace, references }: AutomaticContext,
): AutomaticLink | undefined {
  if (keywords.has(name)) return undefined;
  const ownOnly = prefer === "function" && systemCalls.has(name);
  if (ownOnly && namespace === "") return undefined;
  const reference = ownOnly
    ? references.add({ kind: "c", target: `${namespace}.${name}`, prefer })
    : references.add({ kind: "c", target: name, scope: namespace, prefer });
  return { ...span(match), kind: "symbol", reference };
}

function span(match: RegExpExecArray): { start: number; end: number } {
  return { start: match.index, end: match.index + match[0].length };
}
