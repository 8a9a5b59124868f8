// The prototypes of include/linux/syscalls.h. That header needs a configured kernel, so it is not
// preprocessed: a function that it declares in several ways has unknown parameters.
import type { SyscallParameter } from "../model.js";

const comment = /\/\*[\s\S]*?\*\/|\/\/.*/g;
const prototype = /^asmlinkage\s[\w\s]{1,80}?\b(sys_\w+)\s*\(([^;{]{0,2000})\)\s*;/gm;

/** By the name of the function, such as `sys_openat2`. */
export function parametersByFunction(text: string): Map<string, SyscallParameter[] | undefined> {
  const functions = new Map<string, SyscallParameter[] | undefined>();
  for (const [, name = "", list = ""] of text.replace(comment, " ").matchAll(prototype)) {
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
