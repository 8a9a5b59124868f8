// The parameters of system calls, from their prototypes and their `SYSCALL_DEFINEn` lines. Those
// files need a configured kernel, so they are not preprocessed: a function that is written in
// several ways has unknown parameters.
import type { SyscallParameter } from "./entries.js";

/** By the name of the function, such as `sys_openat2`. */
export type Signatures = Map<string, SyscallParameter[] | undefined>;

const comment = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const prototype = /^asmlinkage\s[\w\s]{1,80}?\b(sys_\w+)\s*\(([^;{]{0,2000})\)\s*;/gm;
const definition = /^SYSCALL_DEFINE\d\s*\(\s*(\w+)\s*,?([^;{]{0,2000})\)\s*[{#]/gm;

export function prototypesIn(text: string): Signatures {
  const found = text.replace(comment, " ").matchAll(prototype);
  return signatures(Array.from(found, ([, name = "", list = ""]) => [name, list]));
}

export function definitionsIn(texts: readonly string[]): Signatures {
  const found = texts
    .filter((text) => text.includes("SYSCALL_DEFINE"))
    .flatMap((text) => [...text.replace(comment, " ").matchAll(definition)]);
  // The macro has a comma between each type and its name.
  const asInC = (list: string): string => list.replace(/([^,]*),([^,]*,?)/g, "$1 $2");
  return signatures(found.map(([, name, list = ""]) => [`sys_${name}`, asInC(list)]));
}

function signatures(written: readonly [name: string, list: string][]): Signatures {
  const functions: Signatures = new Map();
  for (const [name, list] of written) {
    const parameters = parametersIn(list);
    const isDisputed = functions.has(name) && typesOf(functions.get(name)) !== typesOf(parameters);
    functions.set(name, isDisputed ? undefined : parameters);
  }
  return functions;
}

function typesOf(parameters: readonly SyscallParameter[] | undefined): string | undefined {
  return parameters?.map(({ type }) => type).join();
}

/** Undefined if a macro or a conditional stands among them. */
function parametersIn(list: string): SyscallParameter[] | undefined {
  if (/[(#]/.test(list)) return undefined;
  return /^\s*(void)?\s*$/.test(list) ? [] : list.split(",").map(parameterOf);
}

const typeKeywords = new Set(["char", "short", "int", "long", "unsigned", "signed", "const", "*"]);

/** The words that are no type until a name follows them. */
const openWords = new Set(["const", "struct", "union", "enum"]);

function parameterOf(declaration: string): SyscallParameter {
  const [declared = "", ...dimensions] = declaration.split("[");
  const words = (declared.match(/\w+|\*/g) ?? []).filter((word) => word !== "__user");
  const [previous, last = ""] = [words.at(-2), words.at(-1)];
  const endsType = previous !== undefined && (!openWords.has(previous) || words.includes("*"));
  const name = endsType && !typeKeywords.has(last) ? (words.pop() ?? null) : null;
  const type = [...words, ...dimensions.map(() => "*")].join(" ");
  return { name, type: type.replace(/\* /g, "*") };
}
