import type { Reader } from "./reader.js";

/** The reader of each format, loaded when the first document of that format turns up. */
const readers = {
  rst: async (): Promise<Reader> => (await import("./kernel-rst.js")).readKernelRst,
  generated: async (): Promise<Reader> => (await import("./kernel-rst.js")).readGenerated,
  docbook: async (): Promise<Reader> => (await import("./docbook/index.js")).readDocBook,
  markdown: async (): Promise<Reader> => (await import("./markdown/index.js")).readMarkdown,
  c: async (): Promise<Reader> => (await import("./comments/c-file.js")).readCFile,
};

export type Format = keyof typeof readers;

export function readerFor(format: Format): Promise<Reader> {
  return readers[format]();
}
