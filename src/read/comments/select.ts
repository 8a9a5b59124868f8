import { posix } from "node:path";
import { formatPlace, type Place } from "../../diagnostics/place.js";
import { joinPath } from "../../source/path.js";
import type { Source } from "../../source/source.js";
import { plainGlobMatcher } from "../../text/glob.js";
import { didYouMean } from "../../text/suggestion.js";
import { type Dialect, perlDialect } from "../comment-dialect.js";
import type { ReadContext } from "../reader.js";
import type { DocComment, Finding } from "./comment.js";
import { scanExports, scannerFor } from "./scan.js";

/** Which of a file's comments a document wants. */
export type Selection =
  | { readonly kind: "all" }
  /** All but the overviews. */
  | { readonly kind: "declarations" }
  /** The names that are exported, or are not, by the file or by `exporters` (paths or globs). */
  | { readonly kind: "exported" | "internal"; readonly exporters: readonly string[] }
  /** Declarations and overviews by name, in the order of the file. */
  | { readonly kind: "named"; readonly names: readonly string[] };

/**
 * The comments of `file` that the document at `at` asks for, but for the `excluded` names.
 * Reports what is wrong with them, and what was asked for in vain.
 */
export function selectComments(
  context: ReadContext,
  file: string,
  selection: Selection,
  at: Place,
  {
    excluded = [],
    dialect = context.settings.commentDialect ?? perlDialect,
  }: { excluded?: readonly string[] | undefined; dialect?: Dialect } = {},
): DocComment[] {
  const scanned = context.derive(file, scannerFor(dialect));
  if (!scanned) {
    context.report("missing-c-file", at, `cannot find ${file}`);
    return [];
  }
  const wanted = selector(context, file, selection);
  const chosen = scanned.comments.filter(wanted);
  if (selection.kind === "named") {
    const found = new Set(chosen.flatMap(namesOf));
    for (const name of selection.names.filter((name) => !found.has(name))) {
      const known = scanned.comments.map((comment) => comment.name);
      const message = `${file} has no kernel-doc comment for "${name}"${didYouMean(name, known)}`;
      context.report("missing-comment", at, message);
    }
  } else if (chosen.length === 0) {
    const which = "exporters" in selection ? ` for ${selection.kind} names` : "";
    context.report("missing-comment", at, `${file} has no kernel-doc comments${which}`);
  }

  const unwanted = new Set(excluded);
  const shown = chosen.filter(({ name }) => !unwanted.has(name));
  reportOnce(context, { file, line: 0 }, scanned.findings);
  for (const comment of shown) {
    if (comment.kind !== "overview") reportOnce(context, comment.at, comment.findings);
  }
  return shown;
}

/** For each document, the files and comments whose findings it has reported. */
const reported = new WeakMap<ReadContext, Set<string>>();

function reportOnce(context: ReadContext, origin: Place, findings: readonly Finding[]): void {
  if (findings.length === 0) return;
  const origins = reported.get(context) ?? new Set();
  if (origins.has(formatPlace(origin))) return;
  reported.set(context, origins.add(formatPlace(origin)));
  for (const { code, at, message } of findings) context.report(code, at, message);
}

function namesOf(comment: DocComment): string[] {
  return comment.kind === "overview" ? [comment.name] : [comment.name, comment.statedName];
}

function selector(
  context: ReadContext,
  file: string,
  selection: Selection,
): (comment: DocComment) => boolean {
  switch (selection.kind) {
    case "all":
      return () => true;
    case "declarations":
      return ({ kind }) => kind !== "overview";
    case "named": {
      const names = new Set(selection.names);
      return (comment) => namesOf(comment).some((name) => names.has(name));
    }
    case "exported":
    case "internal": {
      const files = [file, ...selection.exporters.flatMap((glob) => expand(context.source, glob))];
      const exports = files.flatMap((path) => context.derive(path, scanExports) ?? []);
      const isExported = ({ kind, name }: DocComment): boolean =>
        EXPORTABLE.has(kind) && exports.some((names) => names.has(name));
      return selection.kind === "exported"
        ? isExported
        : (comment) => comment.kind !== "overview" && !isExported(comment);
    }
  }
}

/** A struct is not exported by the function that shares its name. */
const EXPORTABLE: ReadonlySet<DocComment["kind"]> = new Set([
  "function",
  "macro",
  "variable",
  "unparsed",
]);

/** Those of a selection's `exporters` that name no file. */
export function missingExporters(selection: Selection, source: Source): string[] {
  const isFile = (path: string): boolean => source.kind(path) === "file";
  const globs = "exporters" in selection ? selection.exporters : [];
  return globs.filter((glob) => !expand(source, glob).some(isFile));
}

/** The paths that a shell would find for `glob`. */
function expand(source: Source, glob: string): string[] {
  let paths = [""];
  for (const step of posix.join(".", glob).split("/")) {
    const matches = /[*?[]/.test(step) ? plainGlobMatcher(step) : undefined;
    paths = paths.flatMap((folder) => {
      if (!matches) return joinPath(folder, step);
      return source
        .list(folder)
        .flatMap(({ name }) => (matches(name) ? joinPath(folder, name) : []));
    });
  }
  return paths;
}
