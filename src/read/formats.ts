import type { Reader } from "./reader.js";

interface FormatRow {
  /** Called when the first document of the format turns up. */
  load(): Promise<Reader>;
  /** What a text must spell out, one at least, to describe an ioctl, a record or a declaration. */
  readonly apiSigns: readonly RegExp[] | "any text";
}

const rstSigns = [
  /\bint\s+ioctl\b/,
  /flat-table::/,
  /table:: +(?:struct|union|enum) /,
  /kernel-doc:: +\S*\/uapi\//,
];

const docBookSigns = [
  /\bint\s+(?:<function>)?ioctl\b/,
  /<title>\s*(?:struct|union|enum)\s/,
  /^![IEF]\S*\/uapi\//m,
  // A book may have all its text in other files.
  /<!ENTITY\s+\S+\s+SYSTEM\b|<xi:include\b/,
];

const formats = {
  rst: { load: async () => (await import("./kernel-rst.js")).readKernelRst, apiSigns: rstSigns },
  generated: {
    load: async () => (await import("./kernel-rst.js")).readGenerated,
    apiSigns: rstSigns,
  },
  docbook: {
    load: async () => (await import("./docbook/index.js")).readDocBook,
    apiSigns: docBookSigns,
  },
  markdown: {
    load: async () => (await import("./markdown/index.js")).readMarkdown,
    apiSigns: "any text",
  },
  // The C front end reads a header's comments together with its declarations.
  c: { load: async () => (await import("./comments/c-file.js")).readCFile, apiSigns: [] },
  "c in tree": { load: async () => (await import("./kernel-rst.js")).readKernelC, apiSigns: [] },
} satisfies Record<string, FormatRow>;

export type Format = keyof typeof formats;

export function readerFor(format: Format): Promise<Reader> {
  return formats[format].load();
}

/** A cheap test that needs no reader. */
export function mayDescribeApi(format: Format, readText: () => string): boolean {
  const { apiSigns }: FormatRow = formats[format];
  if (apiSigns === "any text") return true;
  const text = readText();
  return apiSigns.some((sign) => sign.test(text));
}
