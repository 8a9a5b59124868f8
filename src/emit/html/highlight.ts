import { createRequire } from "node:module";
import type { LanguageFn } from "highlight.js";
import { createLowlight } from "lowlight";
import type { Html } from "./hast.js";

export type Highlight = (code: string) => Html[];

/** highlight.js's grammars, each with the names that documents call it by (mostly Pygments'). */
const grammars: Record<string, readonly string[]> = {
  armasm: ["arm"],
  bash: ["bash", "sh", "shell", "zsh"],
  c: ["c", "h"],
  cpp: ["cpp", "c++"],
  css: ["css"],
  diff: ["diff", "patch", "udiff"],
  dts: ["dts", "devicetree"],
  go: ["go"],
  ini: ["ini", "cfg", "toml"],
  javascript: ["javascript", "js"],
  json: ["json", "jsonc"],
  latex: ["latex", "tex"],
  makefile: ["make", "makefile"],
  perl: ["perl"],
  python: ["python", "python3", "py"],
  rust: ["rust"],
  shell: ["console", "shell-session"],
  typescript: ["typescript", "ts"],
  x86asm: ["asm", "gas", "nasm"],
  xml: ["xml", "html"],
  yaml: ["yaml", "yml"],
};

/**
 * A grammar uses those for the code inside it only if they are loaded. So they are loaded with it,
 * or a page would depend on which others its thread had rendered before.
 */
const embedded: Record<string, readonly string[]> = {
  javascript: ["xml", "css"],
  shell: ["bash"],
  typescript: ["xml", "css", "javascript"],
  xml: ["css", "javascript"],
};

const grammarByName = new Map(
  Object.entries(grammars).flatMap(([grammar, names]) => names.map((name) => [name, grammar])),
);

/** The grammars are regular expressions, whose time on hostile text grows faster than its length. */
const longestHighlighted = 100_000;
const longLine = /^.{1000}/m;

const lowlight = createLowlight();
const require = createRequire(import.meta.url);

/** Undefined for a language that we have no grammar for, which is shown plain. */
export function highlighterFor(language: string): Highlight | undefined {
  const grammar = grammarByName.get(language.toLowerCase());
  if (grammar === undefined) return undefined;
  for (const name of [grammar, ...(embedded[grammar] ?? [])]) {
    if (lowlight.registered(name)) continue;
    lowlight.register(name, require(`highlight.js/lib/languages/${name}`) as LanguageFn);
  }
  return (code) => {
    if (code.length > longestHighlighted || longLine.test(code)) {
      return [{ type: "text", value: code }];
    }
    const { children } = lowlight.highlight(grammar, code, { prefix: "h-" });
    return children.filter((child) => child.type !== "doctype");
  };
}
