// A generated module, taken apart again. The emitters begin each top-level statement in the first
// column and indent all else, so that takes no parser, and it serves the code of every emitter.
import { posix } from "node:path";
import type { Header } from "../../model/model.js";

/** What a header, or anything else with a module of its own, comes to on one architecture. */
export interface SourceModule {
  /** Relative to the output folder, without `.ts`. */
  readonly path: string;
  /** The header that it is made from, if any. */
  readonly header?: Header | undefined;
  /** The comment at its top. */
  readonly banner: string;
  /** TypeScript that keeps to `isolatedDeclarations`. */
  readonly code: string;
  /** The paths of the modules whose names it gives as well. */
  readonly includes: readonly string[];
}

/** In a package, code may use this name, for whether it describes the machine that it runs on. */
export const isNative = "$isNative";

/** All that a module says of one name: a record is both an interface and a codec. */
export interface Declaration {
  readonly name: string;
  /** With its comments. */
  readonly code: string;
  readonly isExported: boolean;
  /** False if it is a type alone, which JavaScript does not see. */
  readonly isValue: boolean;
}

export interface Import {
  readonly path: string;
  /** As that module exports it, or `*`. */
  readonly name: string;
  readonly isType: boolean;
}

export interface Statements {
  /** By their local names, as are the imports. */
  readonly declarations: ReadonlyMap<string, Declaration>;
  readonly imports: ReadonlyMap<string, Import>;
  /** The line comments, which say what was left out. */
  readonly remarks: readonly string[];
}

/** A line that begins a statement, unless its doc comment has begun it already. */
const statementStart = /(?<!\*\/)\n+(?=[a-z/])/;
const declarationHead =
  /^(export )?(?:(const|let|function\*?|class|interface|type) |\{ [\w$]+ as )([\w$]+)/m;

export function statementsOf({ path, code }: SourceModule): Statements {
  const declarations = new Map<string, Declaration>();
  const imports = new Map<string, Import>();
  const remarks: string[] = [];
  for (const statement of code.split(statementStart)) {
    if (statement === "") continue;
    if (statement.startsWith("//")) remarks.push(statement);
    else if (statement.startsWith("import ")) addImports(imports, statement, path);
    else addDeclaration(declarations, statement);
  }
  return { declarations, imports, remarks };
}

function addDeclaration(declarations: Map<string, Declaration>, code: string): void {
  const [, exported, keyword, name] = declarationHead.exec(code) ?? [];
  if (name === undefined) throw new Error(`this statement declares no name: ${code}`);
  const earlier = declarations.get(name);
  declarations.set(name, {
    name,
    code: earlier ? `${earlier.code}\n\n${code}` : code,
    isExported: exported !== undefined,
    isValue: earlier?.isValue || (keyword !== "interface" && keyword !== "type"),
  });
}

function addImports(imports: Map<string, Import>, statement: string, importer: string): void {
  const [, allTypes, list = "", from] =
    /^import (type )?\{?([^}]*)\}? from "(.*)\.js";/.exec(statement) ?? [];
  const path = posix.join(posix.dirname(importer), from ?? "");
  for (const [, type, name = "", local] of list.matchAll(/(type )?([\w$*]+)(?: as ([\w$]+))?/g)) {
    imports.set(local ?? name, { path, name, isType: Boolean(allTypes ?? type) });
  }
}

/** Comments, strings, a member after its dot, a key before its colon, or else a name. */
const token = /\/\*.*?\*\/|"(?:[^"\\]|\\.)*"|(?<!\.)\.[\w$]+|[\w$]+\??:|([A-Za-z_$][\w$]*)|\w+/gs;

/** The names that `code` may refer to. A local variable counts too, which does no harm. */
export function namesIn(code: string): Set<string> {
  const names = new Set<string>();
  for (const [, name] of code.matchAll(token)) if (name !== undefined) names.add(name);
  return names;
}
