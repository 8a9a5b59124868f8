// The entries of one header.
import type { ScannedFile } from "../../c/directives.js";
import { isLibc } from "../../c/install/installation.js";
import {
  bare,
  type CType,
  type EnumType,
  extentOf,
  type RecordType,
  spellType,
  Unknown,
} from "../../c/types.js";
import type { Header, Typedef } from "../model.js";
import type { HeaderContext } from "./context.js";
import { enumEntry, enumeratorEntries } from "./enums.js";
import { type HeaderFacts, noFacts } from "./facts.js";
import { type Complaint, faultsOf, gapsOf } from "./faults.js";
import { macroEntries } from "./macros.js";
import { objectEntries } from "./objects.js";
import { recordEntry } from "./records.js";
import { unknownDeclaration } from "./unknown.js";

/** With the records and enums of other headers that they mention, so that they are closed. */
export function headerFacts(
  context: HeaderContext,
  file: ScannedFile,
  complaints: readonly Complaint[],
): HeaderFacts {
  const { scope } = context.unit.parser;
  const facts = noFacts();
  const own = new Set(
    scope.definitions.filter(({ definition }) => definition && context.owns(definition.first)),
  );
  facts.headers.push({ ...headerEntry(context, file), ...gapsOf(context, complaints) });
  for (const type of own) {
    reportUnknown(context, type);
    addType(context, type, facts);
  }
  for (const declaration of scope.typedefDeclarations) {
    if (!context.owns(declaration.first)) continue;
    const { name, target } = declaration.type;
    const { description } = context.describe(name, declaration);
    const extent = extentOf(declaration.type);
    facts.typedefs.push(
      context.entry<Typedef>(name, declaration.first, description, {
        type: spellType(target),
        ...(!(extent instanceof Unknown) && { align: extent.align }),
        storage: context.storage(declaration.type),
        ...(isDoubtful(target) && unknownDeclaration(context, extent, declaration)),
      }),
    );
  }
  const { ioctls, constants, macros } = macroEntries(context);
  facts.macros = macros;
  Object.assign(facts, objectEntries(context));
  facts.ioctls = ioctls;
  // The first of a name counts, and a macro hides an enumerator.
  facts.constants = constants.concat(facts.constants);
  // A set's iterator also visits what is added on the way.
  for (const type of context.mentioned) if (!own.has(type)) addType(context, type, facts);
  return facts;
}

/** A record or enum answers for itself, and `void` or a function has no size to be unknown. */
function isDoubtful(target: CType): boolean {
  const inner = bare(target);
  return inner.kind === "array" || (inner.kind === "opaque" && inner.name !== "void");
}

function addType(context: HeaderContext, type: RecordType | EnumType, facts: HeaderFacts): void {
  const name = type.tag ?? type.typedefName;
  const { definition } = type;
  if (!definition) return;
  if (type.kind !== "enum") {
    if (name !== undefined) facts.records.push(recordEntry(context, name, type, definition));
  } else if (name !== undefined) facts.enums.push(enumEntry(context, name, type, definition));
  else for (const constant of enumeratorEntries(context, type)) facts.constants.push(constant);
}

function reportUnknown({ report }: HeaderContext, type: RecordType | EnumType): void {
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
  return {
    name: header,
    file: file.path,
    license: licenseOf(file),
    includes: [...includes],
    faults: faultsOf(context),
    ...(undefines.length > 0 && { undefines }),
  };
}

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

function licenseOf({ comments }: ScannedFile): string | null {
  for (const { text } of comments) {
    const tag = /SPDX-License-Identifier:([^\n*]*)/.exec(text)?.[1];
    if (tag !== undefined) return tag.trim();
  }
  return null;
}
