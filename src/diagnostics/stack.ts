// A stack names places in the bundle. Node can map them to src/ by itself, but then it reads every
// source map at the start of each thread. Here a map is read only when an error is to be shown.
import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";

const bundle = new URL(".", import.meta.url).href;

/** The error with its stack, from whichever thread. */
export function stackOf(error: unknown): string {
  const stack = (error instanceof Error && error.stack) || String(error);
  return stack.replace(
    // The command's script has the name that it was compiled under, without a folder.
    /(file:\S+\.js|(?<=[( ])program\.cjs):(\d+):(\d+)/g,
    (place, file: string, line, column) =>
      sourcePlace(new URL(file, bundle).href, Number(line), Number(column)) ?? place,
  );
}

/** One line about a fault of kerndoc's own, for a run that carries on. */
export function internalFailure(error: unknown): string {
  const place = /^ +at (?:.* \(|async )?(src\/\S+?:\d+)/m.exec(stackOf(error))?.[1];
  const message = error instanceof Error ? error.message : String(error);
  return `kerndoc failed${place ? ` at ${place}` : ""}: ${message}`;
}

function sourcePlace(url: string, line: number, column: number): string | undefined {
  if (!url.startsWith(bundle)) return undefined;
  try {
    const map = new SourceMap(JSON.parse(readFileSync(new URL(`${url}.map`), "utf8")));
    const entry = map.findEntry(line - 1, column - 1);
    if (!("originalSource" in entry)) return undefined;
    const file = entry.originalSource.replace(/^(?:\.\.\/)+/, "");
    return `${file}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
  } catch {
    // A place in the bundle is better than a second error that hides the first.
    return undefined;
  }
}
