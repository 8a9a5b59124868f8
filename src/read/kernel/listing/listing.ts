// A header shown with links to the documentation of what it defines: whole, or as lists of names.

import { sortedBy } from "../../../collections/order.js";
import type { Place } from "../../../diagnostics/place.js";
import type { CrossReference, Inline, Preformatted, Section } from "../../../tree/nodes.js";
import { text } from "../../../tree/text.js";
import type { Parser } from "../../rst/directive.js";
import { readCounted } from "../../rst/inclusions.js";
import { splitLines, trimBlankLines } from "../../rst/lines.js";
import { bulletList, section } from "../blocks.js";
import { type HeaderSymbol, headerSymbols, type SymbolKind } from "./symbols.js";
import { type Exceptions, parseExceptions, spelling, type Target, targetOf } from "./targets.js";

interface ListingRequest {
  readonly header: string;
  readonly exceptionsFile: string | undefined;
  /** The C namespace to look in, unless the exceptions file names one. */
  readonly namespace: string | undefined;
  /** The kinds of target that are reported when they are missing. */
  readonly required: readonly Target["kind"][];
}

export interface Listing {
  readonly file: string;
  readonly text: string;
  /** By spelling. */
  readonly links: ReadonlyMap<string, ListingLink>;
}

interface ListingLink {
  readonly symbol: HeaderSymbol;
  readonly reference: Omit<CrossReference, "children">;
}

export function readListing(request: ListingRequest, parser: Parser): Listing {
  const { header: file, exceptionsFile, required } = request;
  const header = readCounted(file, parser);
  const exceptions: Exceptions = exceptionsFile
    ? parseExceptions(readCounted(exceptionsFile, parser), exceptionsFile, parser.context.report)
    : { rules: new Map() };
  const scope = exceptions.namespace ?? request.namespace;
  const links = new Map<string, ListingLink>();
  for (const symbol of headerSymbols(header)) {
    const target = targetOf(symbol, exceptions);
    if (!target || links.has(spelling(symbol))) continue;
    const reference: ListingLink["reference"] = {
      type: "crossReference",
      ...target,
      at: { file, line: symbol.line },
    };
    if (target.kind === "c" && scope) reference.scope = scope;
    if (!required.includes(target.kind)) reference.optional = true;
    links.set(spelling(symbol), { symbol, reference });
  }
  return { file, text: header, links };
}

const ADDRESS = /https?:\/\/[^\s<>"')]*[\w/]|(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/;
const NAME = /(?:(struct|enum) +)?(\w+)/;
const WORD = new RegExp(`${ADDRESS.source}|${NAME.source}`, "g");

/** Names are linked in comments too. */
export function wholeListing({ file, text: header, links }: Listing): Preformatted {
  const at = { file, line: 1 };
  const children: Inline[] = [];
  let plain = "";
  for (const [row, line] of trimBlankLines(splitLines(header, at)).entries()) {
    if (row > 0) plain += "\n";
    let done = 0;
    for (const { 0: word, 1: keyword, 2: name, index } of line.text.matchAll(WORD)) {
      const found = name && links.get(keyword ? `${keyword} ${name}` : name);
      const link = name ? found && mention(found, line.at) : addressLink(word);
      if (!link) continue;
      const end = index + word.length;
      plain += line.text.slice(done, end - (name ?? word).length);
      if (plain !== "") children.push(text(plain));
      children.push(link);
      plain = "";
      done = end;
    }
    plain += line.text.slice(done);
  }
  if (plain !== "") children.push(text(plain));
  return { type: "preformatted", at, children };
}

/** A missing target is reported where the name is defined, not at each use. */
function mention({ symbol, reference }: ListingLink, at: Place): CrossReference {
  const children = [text(symbol.name)];
  if (at.line === symbol.line) return { ...reference, children };
  return { ...reference, at, optional: true, children };
}

function addressLink(address: string): Inline {
  const url = address.includes("://") ? address : `mailto:${address}`;
  return { type: "link", url, children: [text(address)] };
}

const indexTitles: readonly (readonly [SymbolKind, string])[] = [
  ["symbol", "Enumeration values"],
  ["enum", "Enumerations"],
  ["ioctl", "IOCTL Commands"],
  ["define", "Macros and Definitions"],
  ["struct", "Structures"],
  ["typedef", "Type Definitions"],
];

export function symbolIndex({ file, links }: Listing, at: Place, parser: Parser): Section[] {
  const sorted = sortedBy(links.values(), ({ symbol }) => symbol.name);
  return indexTitles.flatMap(([kind, title]) => {
    const items = sorted
      .filter(({ symbol }) => symbol.kind === kind)
      .map(({ symbol, reference }) => [
        { ...reference, children: [text(symbol.name)] },
        text(`: ${file}#${symbol.line}`),
      ]);
    if (items.length === 0) return [];
    const node = section(title, at, parser);
    node.children.push(bulletList(at, items));
    return node;
  });
}
