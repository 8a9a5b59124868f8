// Holds what kerndoc read of some headers against clang's answers, in both directions: each name
// that clang has must be there and be right, and kerndoc may give no number that clang lacks.
import { type HeaderFacts, splitByHeader } from "../../../src/model/headers/facts.js";
import type { Field } from "../../../src/model/model.js";
import type { Answers, HeaderAnswers } from "./answers.js";
import type { Layout, Member } from "./probes.js";

type Kind = "records" | "types" | "ioctls" | "constants";

export interface Comparison {
  /** How many equal clang's. The types are the enums and typedefs. */
  right: Record<Kind, number>;
  wrong: string[];
  /** What clang has, and kerndoc either lacks or calls unknown. */
  missing: string[];
  /** The headers that clang cannot compile alone. */
  unchecked: string[];
}

/** What kerndoc says of one name. */
interface Claim {
  kind: Kind;
  /** Null if it says that it does not know. */
  ours: string | null;
  /** Puts clang's answer into the same words. */
  theirs(answers: HeaderAnswers): string | undefined;
}

export function compareWithClang(facts: HeaderFacts, answers: Answers): Comparison {
  const right = { records: 0, types: 0, ioctls: 0, constants: 0 };
  const result: Comparison = { right, wrong: [], missing: [], unchecked: [] };
  const parts = splitByHeader(facts);
  for (const { name } of facts.headers) {
    if (!(name in answers)) result.wrong.push(`${name}: the kernel does not install it`);
  }
  for (const [header, own] of Object.entries(answers)) {
    const part = parts.get(header);
    if (!part) result.missing.push(header);
    else if (!own) result.unchecked.push(header);
    else compareHeader(header, claimsOf(part), own, result);
  }
  return result;
}

function compareHeader(
  header: string,
  claims: Map<string, Claim>,
  answers: HeaderAnswers,
  result: Comparison,
): void {
  const constants = Object.keys(answers.values).filter((name) => !isGuard(name, answers));
  for (const name of [...Object.keys(answers.layouts), ...constants]) {
    if ((claims.get(name)?.ours ?? null) === null) result.missing.push(`${header}: ${name}`);
  }
  for (const [name, { kind, ours, theirs }] of claims) {
    if (ours === null || HIDDEN_BY_GLIBC.has(`${header}: ${name}`)) continue;
    const expected = theirs(answers) ?? "nothing";
    if (ours === expected) result.right[kind]++;
    else result.wrong.push(`${header}: ${name} is ${ours}, and for clang ${expected}`);
  }
}

/** A few include guards are defined as 1. */
function isGuard(name: string, { values }: HeaderAnswers): boolean {
  return /^_\w+_H_*$/.test(name) && values[name] === "1";
}

/** The header defines these only if glibc has not. `src/c/libc.ts` says why kerndoc lists them. */
const HIDDEN_BY_GLIBC = new Set(["linux/if_pppox.h: AF_PPPOX", "linux/if_pppox.h: PF_PPPOX"]);

/** By how a program writes each name. */
function claimsOf({ records, enums, typedefs, ioctls, constants }: HeaderFacts) {
  const claims = new Map<string, Claim>();
  const addType = (
    kind: Kind,
    name: string,
    ours: string | null,
    say: (layout: Layout) => string,
  ) =>
    claims.set(name, { kind, ours, theirs: ({ layouts }) => layouts[name] && say(layouts[name]) });
  const addSize = (name: string, size: number | null) =>
    addType("types", name, size === null ? null : `${size} bytes`, (one) => `${one.size} bytes`);
  const addValue = (kind: Kind, name: string, value: number | string | null) =>
    claims.set(name, {
      kind,
      ours: value === null ? null : String(value),
      theirs({ values, laterValues }) {
        const value = values[name] ?? laterValues[name];
        return kind === "ioctls" ? asUnsigned(value) : value;
      },
    });

  for (const { name, storage } of typedefs) addSize(name, storage?.size ?? null);
  for (const { name, untagged, size } of enums) addSize(untagged ? name : `enum ${name}`, size);
  for (const { kind, name, untagged, size, align, fields } of records) {
    const shape = (size: number, align: number | null, members: string) =>
      `${size} bytes, aligned to ${align}, { ${members} }`;
    addType(
      "records",
      untagged ? name : `${kind} ${name}`,
      size === null ? null : shape(size, align, describeFields(fields)),
      (layout) => shape(layout.size, layout.align, describeMembers(layout.members ?? [], fields)),
    );
  }
  for (const { name, value } of [...constants, ...enums.flatMap(({ members }) => members)]) {
    addValue("constants", name, value);
  }
  for (const { name, number, parameters } of ioctls) {
    if (!parameters) addValue("ioctls", name, number);
  }
  return claims;
}

/** An ioctl's number has 32 bits, whatever type its macro has. */
function asUnsigned(value: string | undefined): string | undefined {
  return value && String(BigInt.asUintN(32, BigInt(value)));
}

function describe(name: string, bit: number | string, width?: number, inner?: string): string {
  return `${name}@${bit}${width === undefined ? "" : `:${width}`}${inner ? ` { ${inner} }` : ""}`;
}

/** Clang does not list the members of an array's elements, so they are left out here too. */
function describeFields(fields: Field[]): string {
  const parts = fields.map(({ name, offset, bitOffset = 0, bitWidth, dimensions, fields = [] }) => {
    const inner = dimensions.length > 0 ? "" : describeFields(fields);
    return describe(name ?? "", offset === null ? "?" : offset * 8 + bitOffset, bitWidth, inner);
  });
  return parts.join(" ");
}

/**
 * Clang also lists the members of a member whose type has a name. That type is checked by itself,
 * so they count only where kerndoc lists them too.
 */
function describeMembers(members: Member[], fields: Field[] = []): string {
  const parts = members.map(({ name, type, bit, width, members = [] }, index) => {
    const listed = fields[index]?.fields;
    const counts = listed || /\((unnamed|anonymous) /.test(type);
    return describe(name, bit, width, counts ? describeMembers(members, listed) : "");
  });
  return parts.join(" ");
}
