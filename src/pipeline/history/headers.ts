// Which headers the history of a name needs. Searching their text costs a small part of reading them.
import { posix } from "node:path";
import { GENERIC_FOLDER, headersOf } from "../../c/install/exports.js";
import { LruMap } from "../../collections/lru.js";
import { InputError } from "../../diagnostics/input-error.js";
import type { Release } from "../../source/release.js";
import type { Source } from "../../source/source.js";
import { defaultArch, parseArch } from "../arches.js";
import { exportsOf, sourceOf } from "../environment.js";
import type { ModelOptions } from "../model.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";

/** The exported headers that have one of `words` in their text, or that may get it from elsewhere. */
export function headersMentioning(
  words: readonly string[],
  release: Release,
  { arches }: ModelOptions,
  pipeline: Pipeline,
): Promise<string[]> {
  const input = { words, arch: (arches?.[0] ?? defaultArch).name };
  return pipeline.engine.memo(mentioning, input, pipeline.traceOf(release));
}

/** `headers` and all that they include, which is where a definition moves when a header is split. */
export async function withIncludes(
  headers: ReadonlySet<string>,
  release: Release,
  { arches }: ModelOptions,
  pipeline: Pipeline,
): Promise<Set<string>> {
  const input = { headers: [...headers].sort(), arch: (arches?.[0] ?? defaultArch).name };
  return new Set(await pipeline.engine.memo(included, input, pipeline.traceOf(release)));
}

/** By a pattern and a content id, whether the file matches. Releases have most files in common. */
const searched = new LruMap<string, boolean>(20_000);

const mentioning: PipelineQuery<{ words: readonly string[]; arch: string }, string[]> = {
  name: "mentioning headers",
  parallel: false,
  run({ words, arch }, { trace }) {
    const source = sourceOf(trace);
    const exports = exportsOf(trace, parseArch(arch));
    const matches = (header: string, pattern: RegExp): boolean =>
      orElse(true, () => {
        const path = exports.files.get(header) ?? "";
        const key = `${pattern.source} ${source.stamp(path)}`;
        return searched.get(key) ?? searched.set(key, pattern.test(source.text(path) ?? ""));
      });
    const anyWord = new RegExp(`\\b(?:${words.join("|")})\\b`);
    const found = new Set([...exports.files.keys()].filter((header) => matches(header, anyWord)));
    // What asm-generic defines is listed under the header that includes it, and the numbers of
    // system calls are in no header's text.
    const isGeneric = [...found].some((header) => header.startsWith(GENERIC_FOLDER));
    const isCall = words.some((word) => /^__(?:ARM_)?NR/.test(word));
    return headersOf(exports).filter(
      (header) =>
        found.has(header) ||
        (header.startsWith("asm/") && (isGeneric || isCall)) ||
        (isGeneric && matches(header, /<asm-generic\//)),
    );
  },
};

const included: PipelineQuery<{ headers: readonly string[]; arch: string }, string[]> = {
  name: "included headers",
  parallel: false,
  run({ headers, arch }, { trace }) {
    const source = sourceOf(trace);
    const { files } = exportsOf(trace, parseArch(arch));
    const all = new Set(headers);
    for (const header of all) {
      for (const name of includesIn(source, header, files.get(header))) all.add(name);
    }
    return [...all];
  },
};

const includeLine = /^[ \t]*#[ \t]*include[ \t]*([<"])(.+?)[>"]/gm;

/** A name in quotes may also be that of a file beside `header`. */
function includesIn(source: Source, header: string, path: string | undefined): string[] {
  const text = (path && orElse("", () => source.text(path))) ?? "";
  return [...text.matchAll(includeLine)].flatMap(([, opening, name = ""]) =>
    opening === '"' ? [name, posix.join(posix.dirname(header), name)] : name,
  );
}

/** An unreadable file is not reported here, since reading it as a header will do that. */
function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return fallback;
    throw error;
  }
}
