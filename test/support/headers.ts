// Reads headers as the pipeline does, without an engine.
import type { Arch } from "../../src/c/arch.js";
import { findExports, headersOf } from "../../src/c/install/exports.js";
import { once } from "../../src/collections/once.js";
import type { Report } from "../../src/diagnostics/diagnostic.js";
import { mergeHeaderFacts } from "../../src/model/headers/facts.js";
import { readPrelude, readSharedHeader } from "../../src/model/headers/index.js";
import type { Source } from "../../src/source/source.js";

export function exportedHeaders(source: Source, arch: Arch) {
  return headersOf(findExports(source, arch));
}

export function readHeaders(
  source: Source,
  arch: Arch,
  headers: readonly string[],
  report: Report,
  { memoize = true } = {},
) {
  const exports = findExports(source, arch);
  const prelude = memoize ? { prelude: once(() => readPrelude(source, arch, exports)) } : {};
  const sharing = { exports, repeats: true, memoize, ...prelude };
  const parts = headers.map((header) => readSharedHeader(source, arch, header, report, sharing));
  return structuredClone(mergeHeaderFacts(parts));
}
