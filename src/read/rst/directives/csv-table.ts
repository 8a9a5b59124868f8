import { createRequire } from "node:module";
import type { Place } from "../../../diagnostics/place.js";
import type { TableRow } from "../../../tree/nodes.js";
import { checkTableSize } from "../blocks/table-cells.js";
import { directive, MarkupError, type Options, type Parser } from "../directive.js";
import { contentOrFile, externalContentOptions } from "../inclusions.js";
import { splitLines } from "../lines.js";
import { anyText, characterOf, flag } from "../options.js";
import { cellOf, rowTableOptions, tableOfRows } from "./tables.js";

function character(text: string): string {
  if (text === "tab") return "\t";
  if (text === "space") return " ";
  const decoded = characterOf(text);
  if ([...decoded].length !== 1) throw new MarkupError(`"${text}" is not one character`);
  return decoded;
}

const options = {
  ...rowTableOptions,
  ...externalContentOptions,
  delim: character,
  escape: character,
  header: anyText,
  keepspace: flag,
  quote: character,
};

export const csvTable = directive({
  arguments: { optional: 1, spaces: true },
  options,
  content: "optional",
  run(call, parser) {
    const { options, content, at } = call;
    const header = parseRows(options.header ?? "", { escape: options.escape }, at, parser);
    const body = parseRows(contentOrFile(call, parser), options, content[0]?.at ?? at, parser);
    const headerRows = header.length + (options["header-rows"] ?? 0);
    const counted = { ...call, options: { ...options, "header-rows": headerRows } };
    return [tableOfRows(header.concat(body), counted, parser)];
  },
});

type Dialect = Pick<Options<typeof options>, "delim" | "quote" | "escape" | "keepspace">;

function parseRows(text: string, dialect: Dialect, at: Place, parser: Parser): TableRow[] {
  const records = parseRecords(text, dialect);
  checkTableSize(records.reduce((sum, record) => sum + record.length, 0));
  let line = at.line;
  return records.map((record) => {
    const start = { file: at.file, line };
    line += record.join("").split("\n").length;
    const cells = record.map((field) =>
      cellOf({ children: parser.blocks(splitLines(field, start)), at: start }),
    );
    return { type: "tableRow", children: cells, at: start };
  });
}

function parseRecords(
  text: string,
  { delim = ",", quote = '"', escape: escaper = quote, keepspace }: Dialect,
): string[][] {
  // Few pages have such a table, so the library is loaded on first use.
  const csv: typeof import("csv-parse/sync") = createRequire(import.meta.url)("csv-parse/sync");
  try {
    return csv.parse(text, {
      delimiter: delim,
      quote,
      escape: escaper,
      ltrim: !keepspace && delim !== "\t",
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
    });
  } catch (error) {
    if (error instanceof csv.CsvError) throw new MarkupError(error.message, "bad-table");
    throw error;
  }
}
