// The names that a header defines, according to clang alone. Its preprocessor lists the macros, and
// its syntax tree the declarations.
import { runEach, type Target } from "./run.js";

export interface Survey {
  /** By name. Only a function-like one has parameters. */
  macros: Map<string, { parameters?: string[]; body: string }>;
  /** As a program writes them: `struct stat`, `enum fsconfig_command`, `__u32`. */
  types: string[];
  enumerators: string[];
  /** The syntax trees of the functions and variables, by name. */
  objects: Map<string, string>;
}

/** The start of a program. Many headers use `_IO` and leave it to the program to define it. */
export const including = (header: string): string =>
  `#include <${header}>\n#include <linux/ioctl.h>\n`;

/** How many headers one process reads. The syntax trees of all would not fit in a string. */
const BATCH = 200;

/**
 * Whether the names in a file count as those of the header that is surveyed. `isDirect` is set if
 * the header, or a part of it, includes that file itself.
 */
export type IsPartOf = (path: string, header: string, isDirect: boolean) => boolean;

/** Surveys each of `headers` that compiles alone. */
export function surveyHeaders(
  headers: string[],
  target: Target,
  isPartOf: IsPartOf = () => false,
): Map<string, Survey> {
  const surveys = new Map<string, Survey>();
  for (let from = 0; from < headers.length; from += BATCH) {
    const batch = headers.slice(from, from + BATCH);
    for (const one of surveyBatch(batch, target, isPartOf)) surveys.set(...one);
  }
  return surveys;
}

function surveyBatch(
  headers: string[],
  { arch, flags }: Target,
  isPartOf: IsPartOf,
): [string, Survey][] {
  const expanded = runEach(headers.map(including), arch, "-E", "-dD", ...flags);
  const texts = expanded.stdout.split(/^(?=# 1 "\d+\.c"$)/m);
  const withoutMacros = texts.map((text) => text.replace(/^#(define|undef) .*/gm, ""));
  const parsed = runEach(withoutMacros, arch, "-undef", "-Xclang", "-ast-dump");
  const trees = parsed.stdout.split(/^(?=TranslationUnitDecl)/m);
  if (texts.length !== headers.length || trees.length !== headers.length) {
    throw new Error(`clang did not read every header: ${expanded.stderr.slice(-500)}`);
  }
  return headers.flatMap((header, index): [string, Survey][] => {
    if (expanded.failed.has(index) || parsed.failed.has(index)) return [];
    const [text = "", tree = ""] = [texts[index], trees[index]];
    const own = ownFiles(text, header, isPartOf);
    return [[header, { macros: macrosIn(text, own), ...declarationsIn(tree, own) }]];
  });
}

/** The paths of a header and of its parts. A line marker with the flag 1 enters a file. */
function ownFiles(preprocessed: string, header: string, isPartOf: IsPartOf): Set<string> {
  const own = new Set<string>();
  let current = "";
  for (const [, path = "", enters] of preprocessed.matchAll(/^# \d+ "(.*?)"( 1)?/gm)) {
    const isPart = enters && isPartOf(path, header, own.has(current));
    if (isPart || path.endsWith(`/${header}`)) own.add(path);
    current = path;
  }
  return own;
}

function macrosIn(preprocessed: string, own: Set<string>): Survey["macros"] {
  const macros: Survey["macros"] = new Map();
  const directive = /^# \d+ "(.*?)"|^#(define|undef) (\w+)(?:\((.*?)\))? ?(.*)/gm;
  let isOwn = false;
  for (const [, file, verb, name = "", list, body = ""] of preprocessed.matchAll(directive)) {
    if (file !== undefined) isOwn = own.has(file);
    else if (verb === "undef") macros.delete(name);
    else if (isOwn) macros.set(name, { parameters: list?.split(",").filter(Boolean), body });
  }
  return macros;
}

function declarationsIn(tree: string, own: Set<string>) {
  const found: Omit<Survey, "macros"> = { types: [], enumerators: [], objects: new Map() };
  let file = "";
  for (const declaration of tree.split(/^[|`]-/m)) {
    // A location names its file only if the one before it was in another.
    const locations = declaration.replace(/'.*/g, "").match(/[\w./+-]+\.h(?=:\d)/g);
    file = locations?.at(-1) ?? file;
    if (!own.has(file)) continue;
    const all = (pattern: RegExp) =>
      [...declaration.matchAll(pattern)].map(([, name = ""]) => name);
    found.types.push(
      ...all(/RecordDecl .* ((?:struct|union) \w+) definition$/gm),
      ...all(/EnumDecl .*:\d+ (?:referenced )?(\w+)$/gm).map((tag) => `enum ${tag}`),
      ...all(/^TypedefDecl [^']* (\w+) '/g),
    );
    found.enumerators.push(...all(/EnumConstantDecl [^']* (\w+) '/g));
    for (const name of all(/^(?:Function|Var)Decl [^']* (\w+) '/g)) {
      found.objects.set(name, declaration);
    }
  }
  return found;
}
