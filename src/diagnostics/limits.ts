const MiB = 1024 * 1024;

/**
 * What kerndoc accepts of a stranger's input. Each limit is far above what any kernel needs, and
 * low enough that input past it is refused within seconds. docs/sources.md states them.
 */
export const limits = {
  fileSize: 64 * MiB,
  nestingDepth: 200,
  includeDepth: 64,
  includeCount: 10_000,
  markupSize: 16 * MiB,
  markdownSize: 2 * MiB,
  markdownQuotes: 10_000_000,
  markdownSearch: 20_000_000,
  entityExpansion: 32 * MiB,
  macroExpansion: 1_000_000,
  headerTokens: 2_000_000,
  headerFields: 100_000,
  tableSpan: 1000,
  tableCells: 1_000_000,
  sharedNames: 200,
  repeatedContents: 2000,
  drawingTime: 10,
  unpackedSize: 4096 * MiB,
  compressionRatio: 200,
  fileCount: 500_000,
  patchSearch: 1_000_000_000,
} as const;

export type Limit = keyof typeof limits;

const wording: Record<Limit, readonly [name: string, unit: string]> = {
  fileSize: ["file size", "bytes"],
  nestingDepth: ["nesting depth", "levels"],
  includeDepth: ["include depth", "levels"],
  includeCount: ["include count", "includes in one document"],
  markupSize: ["markup size", "characters of reST in one page"],
  markdownSize: ["Markdown size", "bytes"],
  markdownQuotes: ["Markdown quotes", "lines searched for the ends of quotes"],
  markdownSearch: ["Markdown search", "marks times characters in one paragraph"],
  entityExpansion: ["entity expansion", "characters in one document"],
  macroExpansion: ["macro expansion", "tokens from one use"],
  headerTokens: ["header size", "tokens, includes and macros expanded"],
  headerFields: ["field count", "fields in one header"],
  tableSpan: ["table span", "rows or columns"],
  tableCells: ["table size", "cells"],
  sharedNames: ["shared names", "names for one description"],
  repeatedContents: ["repeated contents", "lines in one table of contents"],
  drawingTime: ["drawing time", "seconds for one graph"],
  unpackedSize: ["unpacked size", "bytes"],
  compressionRatio: ["compression ratio", "to 1"],
  fileCount: ["file count", "files"],
  patchSearch: ["hunk search", "characters compared"],
};

/** "this list exceeds the nesting depth limit of 200 levels", for the subject "this list". */
export function pastLimit(limit: Limit, subject: string): string {
  const [name, unit] = wording[limit];
  const value = limits[limit];
  const amount = unit === "bytes" ? `${value / MiB} MiB` : `${value} ${unit}`;
  return `${subject} exceeds the ${name} limit of ${amount}`;
}
