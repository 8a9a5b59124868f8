// `kernel-abi`. Up to 6.14 its argument counts from Documentation (`ABI/stable`) and one page
// holds a folder's symbols and files. Since then it counts from Documentation/ABI (`stable`, or
// `README`), and options put the two on pages of their own.

import { posix } from "node:path";
import { groupBy } from "../../../collections/order.js";
import { definitionItem } from "../../../tree/blocks.js";
import type { Block, Section, Table } from "../../../tree/nodes.js";
import { strong, text } from "../../../tree/text.js";
import { directive, type Parser } from "../../rst/directive.js";
import { readCounted } from "../../rst/inclusions.js";
import {
  dedent,
  joinLines,
  type SourceLine,
  sourceLine,
  splitLines,
  trimBlankLines,
} from "../../rst/lines.js";
import { makeId } from "../../rst/names.js";
import { flag } from "../../rst/options.js";
import { bulletList, paragraph, section, tableRow } from "../blocks.js";
import { treePath } from "../paths.js";
import {
  type AbiCatalog,
  type AbiSymbol,
  fileLabel,
  readCatalog,
  reportFaults,
  shortFileName,
} from "./catalog.js";
import { labelReference, linkMentions } from "./mentions.js";
import { type AbiFile, FIELD_NAME } from "./parse.js";

export const kernelAbi = directive({
  arguments: { required: 1, optional: 1 },
  options: { rst: flag, debug: flag, "no-symbols": flag, "no-files": flag },
  run({ arguments: [argument = ""], options }, parser) {
    const { context } = parser;
    const isOldForm = /(?:^|\/)ABI(?:\/|$)/.test(argument);
    const path = treePath(argument, posix.join(context.documentRoot, isOldForm ? "" : "ABI"));
    if (posix.basename(path) === "README") return [readme(path, parser)];

    const catalog = readCatalog(path, parser, isOldForm);
    const page = { catalog, parser, isOldForm };
    // With the symbols, so that a folder shown on two pages is reported once.
    if (!options["no-symbols"]) reportFaults(catalog, context);
    return [
      ...(options["no-symbols"] ? [] : symbolSections(page)),
      ...(options["no-files"] ? [] : catalog.files.map((file) => fileSection(file, page))),
    ];
  },
});

interface AbiPage {
  readonly catalog: AbiCatalog;
  readonly parser: Parser;
  readonly isOldForm: boolean;
}

function readme(file: string, parser: Parser): Section {
  // It explains the fields in the form of an entry, which reads best as a field list.
  const lines = splitLines(readCounted(file, parser), { file, line: 1 }).map((line) =>
    FIELD_NAME.test(line.text) ? sourceLine(`:${line.text}`, line.at) : line,
  );
  const node = labelledSection("Introduction", file, parser, false);
  node.children = node.children.concat(parser.blocks(lines, { titles: true }));
  return node;
}

function symbolSections(page: AbiPage): Section[] {
  const sections: Section[] = [];
  for (const [title, symbols] of groupBy(page.catalog.symbols, sectionTitle)) {
    const at = symbols[0]?.at;
    if (!at) continue;
    const node = section(title, at, page.parser);
    node.children = node.children.concat(symbols.flatMap((symbol) => symbolBlocks(symbol, page)));
    sections.push(node);
  }
  return sections;
}

/** Paths are grouped by their first two components, up to any wildcard. */
function sectionTitle({ names: [name = ""] }: AbiSymbol): string {
  const prefix = name.includes("/") ? /^\/?[\w-]+(?:\/[\w-]+)?/.exec(name)?.[0] : undefined;
  return prefix === undefined ? name || "Unnamed" : `Symbols under ${prefix}`;
}

function symbolBlocks(symbol: AbiSymbol, page: AbiPage): Block[] {
  const { names, entries, at } = symbol;
  const rows = names.map((name) => tableRow(at, [[paragraph(at, strong(name))]]));
  const ids = [labelledId(symbol, names.join(", "), page.parser)];
  const table: Table = { type: "table", ids, at, children: rows };
  const origins = entries.map(({ at: origin }) => {
    const link = labelReference(fileLabel(origin.file), posix.basename(origin.file), origin);
    return { ...paragraph(origin, text("Defined on file "), link), classes: ["abi-origin"] };
  });
  const description = entries.flatMap((entry) => prose(entry.description, page));
  if (description.length === 0) {
    description.push(paragraph(at, text(`DESCRIPTION MISSING for ${names[0]}`)));
  }
  const users = entries.flatMap((entry) => userBlocks(entry.users, page));
  const remarks = entries
    .filter((entry) => page.isOldForm && entry.remarks.length > 0)
    .map((entry) => paragraph(entry.at, text(joinLines(dedent(entry.remarks)))));
  return [table, ...remarks, ...origins, ...description, ...users];
}

function userBlocks(users: readonly SourceLine[], { parser, isOldForm }: AbiPage): Block[] {
  const at = trimBlankLines(users)[0]?.at;
  if (!at) return [];
  if (!isOldForm) {
    const blocks = parser.blocks(users.map((line) => sourceLine(line.text.trim(), line.at)));
    const children = [definitionItem([text("Users:")], blocks, at)];
    return [{ type: "definitionList", kind: "definition", at, children }];
  }
  const words = ["Users:", ...users.map((line) => line.text.trim())].filter((line) => line !== "");
  return [{ type: "paragraph", at, children: parser.inlines(words.join("\n"), at) }];
}

function fileSection({ file, introduction, entries }: AbiFile, page: AbiPage): Section {
  const { catalog, isOldForm } = page;
  const at = { file, line: 1 };
  const title = `${isOldForm ? "File" : "ABI file"} ${shortFileName(file)}`;
  const node = labelledSection(title, file, page.parser, !page.isOldForm);
  node.children = node.children.concat(prose(introduction, page));
  const links = entries.flatMap((entry) => {
    const label = catalog.symbolOf.get(entry)?.label ?? "";
    const names = isOldForm ? entry.names : [...new Set(entry.names)];
    return names.map((name) => [labelReference(label, name, entry.at)]);
  });
  if (links.length > 0) {
    node.children.push(paragraph(at, text("Has the following ABI:")), bulletList(at, links));
  }
  return node;
}

/** An entry cannot open sections, so the underlines of its titles are left out. */
function prose(lines: readonly SourceLine[], { catalog, parser }: AbiPage): Block[] {
  const content = trimBlankLines(lines).map((line) =>
    /^[-*=^~]+$/.test(line.text) ? sourceLine("", line.at) : line,
  );
  const at = content[0]?.at;
  if (!at) return [];
  const blocks = parser.blocks(content);
  for (const block of blocks) linkMentions(block, catalog.labels, at);
  return blocks;
}

function labelledSection(
  title: string,
  file: string,
  parser: Parser,
  linksShowTitle: boolean,
): Section {
  const at = { file, line: 1 };
  const label = fileLabel(file);
  // First, since a title such as "ABI file stable/x" would take the same id.
  const id = labelledId(
    { id: makeId(label), label, names: [file], at },
    title,
    parser,
    linksShowTitle,
  );
  const node = section(title, at, parser);
  // As in Sphinx, the label's id is the main one if the title's had to be generated.
  const own = node.ids ?? [];
  node.ids = own[0]?.startsWith("id") ? [id, ...own] : [...own, id];
  return node;
}

/** Takes an id, with a label for `:ref:` and the names by which plain text links to it. */
function labelledId(
  { id: wanted, label, names, at }: Omit<AbiSymbol, "entries">,
  title: string,
  { anchors }: Parser,
  linksShowTitle = false,
): string {
  const id = anchors.claim(wanted) ? wanted : anchors.serial(wanted);
  anchors.labels.push({ kind: "ref", name: label, id, title, at });
  const shown = linksShowTitle ? { title } : {};
  for (const name of names) anchors.labels.push({ kind: "abi", name, id, ...shown, at });
  return id;
}
