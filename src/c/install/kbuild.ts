// The lists in a Kbuild file, read without running make. Its conditionals are passed over:
// all that those of the headers ask is whether a file exists, which the callers ask themselves.
import type { Source } from "../../source/source.js";

/** The words that `files`, and the files that they include, add to any of `variables`. */
export function kbuildList(source: Source, files: string[], ...variables: string[]): string[] {
  const words: string[] = [];
  const queue = new Set(files);
  for (const file of queue) {
    for (const line of (source.text(file) ?? "").replaceAll("\\\n", " ").split("\n")) {
      const [first = "", ...rest] = line.split("#", 1)[0]?.match(/[+:]?=|[^\s+:=]+/g) ?? [];
      if (first === "include" && rest[0]) queue.add(rest[0]);
      if (!variables.includes(first)) continue;
      for (const word of rest) if (/^[\w./-]+$/.test(word)) words.push(word);
    }
  }
  return words;
}
