// The entries of one header.
import type { ScannedFile } from "../../c/directives.js";
import { isLibc } from "../../c/install/installation.js";
import type { TypedefDeclaration } from "../../c/scope.js";
import {
  bare,
  type CType,
  extentOf,
  isVoid,
  ownName,
  spellType,
  type TaggedType,
  Unknown,
} from "../../c/types.js";
import type { Complaint } from "../../c/unit.js";
import type { Header, Typedef, Unreadable } from "../model.js";
import type { HeaderContext } from "./context.js";
import { enumEntry, enumeratorEntries } from "./enums.js";
import { type HeaderFacts, mergeHeaderFacts, noFacts } from "./facts.js";
import { faultsOf, gapsOf } from "./faults.js";
import { macroEntries } from "./macros.js";
import { declaredObjects, definedFunctions } from "./objects.js";
import { recordEntry } from "./records.js";
import { unknownDeclaration } from "./unknown.js";
import { unlistedOf } from "./unlisted/index.js";

type Part = Partial<HeaderFacts>;

/**
 * The facts also have the records and enums of other headers that they mention. If all their parts
 * were memoized they are the same object as before, so nobody may change them.
 */
export function headerFacts(
  context: HeaderContext,
  file: ScannedFile,
  complaints: readonly Complaint[],
  unreadable: Unreadable[],
): HeaderFacts {
  const { definitions, typedefDeclarations } = context.unit.parser.scope;
  const header = { ...headerEntry(context, file), ...gapsOf(context, complaints) };
  const listed = new Set(
    definitions.filter(({ definition }) => definition && context.owns(definition.first)),
  );
  const types = Array.from(listed, (type) => {
    reportUnknown(context, type);
    return context.memo(type, [], () => typeEntries(context, type));
  });
  const typedefs = typedefDeclarations
    .filter(({ first }) => context.owns(first))
    .map((declaration) => context.memo(declaration, [], () => typedefEntry(context, declaration)));
  const macros = macroEntries(context);
  const functions = definedFunctions(context);
  const headers = [{ ...header, unlisted: unlistedOf(context, listed) }];
  const others = { headers, unreadable, ...declaredObjects(context) };
  // The loop also visits what is mentioned on the way.
  for (const type of context.mentioned) {
    if (listed.has(type)) continue;
    listed.add(type);
    types.push(context.memo(type, [], () => typeEntries(context, type)));
  }
  const inputs = context.unit.tracker.isMemoizing
    ? [JSON.stringify(others), ...macros, ...types, ...typedefs, ...functions]
    : [];
  // The first of a name counts, and a macro hides an enumerator.
  return context.memo(file, inputs, () =>
    joined([...macros, ...types, { typedefs, functions }, others]),
  );
}

function joined(parts: readonly Part[]): HeaderFacts {
  const facts = noFacts();
  for (const part of parts) {
    for (const [list, entries] of Object.entries(part)) {
      const all: unknown[] = facts[list as keyof Part];
      for (const entry of entries) all.push(entry);
    }
  }
  return mergeHeaderFacts([facts]);
}

function typedefEntry(context: HeaderContext, declaration: TypedefDeclaration): Typedef {
  const { name, target } = declaration.type;
  const { description } = context.describe(name, declaration);
  const extent = extentOf(declaration.type);
  return context.entry<Typedef>(name, declaration.first, description, {
    type: spellType(target),
    ...(!(extent instanceof Unknown) && { align: extent.align }),
    storage: context.storage(declaration.type),
    ...(mayLackLayout(target) && unknownDeclaration(context, extent, declaration)),
  });
}

/** A record or enum has an entry of its own to say so, and `void` or a function has no size to be unknown. */
function mayLackLayout(target: CType): boolean {
  const inner = bare(target);
  return inner.kind === "array" || (inner.kind === "opaque" && !isVoid(inner));
}

function typeEntries(context: HeaderContext, type: TaggedType): Part {
  const name = ownName(type);
  const { definition } = type;
  if (!definition) return {};
  if (type.kind !== "enum") {
    return name === undefined ? {} : { records: [recordEntry(context, name, type, definition)] };
  }
  if (name === undefined) return { constants: enumeratorEntries(context, type) };
  return { enums: [enumEntry(context, name, type, definition)] };
}

function reportUnknown({ report }: HeaderContext, type: TaggedType): void {
  const { extent, definition } = type;
  if (!(extent instanceof Unknown) || !definition) return;
  const name = type.tag === undefined ? type.typedefName : spellType(type);
  const unknown =
    type.kind === "enum" && type.enumerators.find(({ value }) => value instanceof Unknown);
  if (unknown)
    report("value-unknown", unknown.first, `${unknown.name} has no value: ${extent.reason}`);
  else if (name)
    report("layout-unknown", definition.first, `${name} has no layout: ${extent.reason}`);
}

function headerEntry(context: HeaderContext, file: ScannedFile): Header {
  const { header, unit } = context;
  const includes = new Set<string>();
  for (const { file, from } of unit.preprocessor.inclusions) {
    const included = isLibc(file.path) ? undefined : unit.origins.get(file.path)?.header;
    if (included && unit.origins.get(from.path)?.header === header) includes.add(included);
  }
  includes.delete(header);
  const undefines = undefinedBy(context, file);
  const notice = noticeOf(file);
  return {
    name: header,
    file: file.path,
    license: licenseOf(file),
    ...(notice !== "" && { notice }),
    includes: [...includes],
    faults: faultsOf(context),
    ...(undefines.length > 0 && { undefines }),
  };
}

/** The macros of other headers that this one takes away with `#undef`. */
function undefinedBy(context: HeaderContext, { steps }: ScannedFile): string[] {
  const { definitions, macros } = context.unit.preprocessor;
  const named = new Set(
    steps.flatMap((step) => (step.kind === "undef" && step.operand[0]?.text) || []),
  );
  if (named.size === 0) return [];
  const lost = definitions.filter(
    ({ name, at }) => named.has(name.text) && !macros.has(name.text) && !context.owns(at),
  );
  return [...new Set(lost.map(({ name }) => name.text))];
}

const legalWords =
  /copyright|\(c\) *\d{4}|©|\bpermission is\b|\bredistribut|\bpublic licen[cs]e|\bwarrant(?:y|ies)\b/i;

/** A notice in `//` comments has such a word on only some of its lines, so those go together. */
function noticeOf({ comments }: ScannedFile): string {
  const blocks: string[] = [];
  let lastLine = -1;
  for (const { text, line } of comments) {
    const isOneLine = text.startsWith("//");
    blocks.push(isOneLine && line === lastLine + 1 ? `${blocks.pop()}\n${text}` : text);
    lastLine = isOneLine ? line : -1;
  }
  return blocks.filter((block) => legalWords.test(block)).join("\n");
}

function licenseOf({ comments }: ScannedFile): string | null {
  for (const { text } of comments) {
    const tag = /SPDX-License-Identifier:([^\n*]*)/.exec(text)?.[1];
    if (tag !== undefined) return tag.trim();
  }
  return null;
}
