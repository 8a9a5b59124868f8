// What C forbids although it parses. These checks only note faults, and change no layout.
import { attempt, type Cursor, SyntaxFault } from "./cursor.js";
import { parseConstant } from "./expression.js";
import { doubtWithin } from "./marks.js";
import type { Parser } from "./scope.js";
import { spell } from "./tokenizer.js";
import {
  bare,
  type CType,
  extentOf,
  Invalid,
  isRecord,
  isVoid,
  type Member,
  type RecordType,
  Unknown,
} from "./types.js";

/** Reads up to the semicolon. An assertion that cannot be evaluated is taken to hold. */
export function parseStaticAssertion(cursor: Cursor, parser: Parser): void {
  const keyword = cursor.take();
  const start = cursor.index;
  cursor.expect("(");
  const test = attempt(() => parseConstant(cursor, parser));
  const fails = !(test instanceof SyntaxFault) && test.value === 0n;
  if (fails && !doubtWithin(parser.marksOf(cursor), start, cursor.index)) {
    const written = spell(cursor.since(start + 1));
    parser.reject(keyword, `the assertion ${written} fails`);
  }
  cursor.index = start;
  cursor.skipBrackets();
}

export function checkMembers(record: RecordType, parser: Parser): void {
  const names = new Set<string>();
  for (const member of record.members) {
    const fault = typeFault(member, record) ?? widthFault(member);
    if (fault) parser.reject(member.first, fault);
    addNames(member, names, parser);
  }
}

/** An anonymous struct or union gives the names of its own members. */
function addNames({ name, type, first }: Member, names: Set<string>, parser: Parser): void {
  if (name !== undefined) {
    if (names.has(name)) parser.reject(first, `there are two members named ${name}`);
    names.add(name);
    return;
  }
  const inner = bare(type);
  if (isRecord(inner)) for (const member of inner.members) addNames(member, names, parser);
}

function typeFault(member: Member, record: RecordType): string | Invalid | undefined {
  const { name = "a member", type } = member;
  const extent = extentOf(type);
  if (extent instanceof Invalid) return extent;
  const inner = bare(type);
  if (inner.kind === "function") return `${name} cannot be a function`;
  if (isVoid(inner)) return `${name} cannot be void`;
  if (inner.kind !== "array" || inner.length !== undefined) return undefined;
  const { kind, members } = record;
  const isLast = kind === "struct" && members.length > 1 && member === members.at(-1);
  return isLast ? undefined : `the flexible array ${name} must end a struct that has other members`;
}

function widthFault({ name, type, bitWidth }: Member): string | undefined {
  if (typeof bitWidth !== "number") return undefined;
  if (bitWidth === 0 && name !== undefined) return `the bit-field ${name} has no bits`;
  const extent = extentOf(type);
  if (extent instanceof Unknown) return undefined;
  const { kind } = bare(type);
  if (kind !== "integer" && kind !== "enum" && kind !== "boolean") {
    return "a bit-field must have an integer type";
  }
  const available = kind === "boolean" ? 1 : extent.size * 8;
  return bitWidth > available
    ? `a bit-field of ${bitWidth} bits is wider than its type`
    : undefined;
}

/** Whether a typedef of `first` may be declared again as `second`. It may if either is unknown. */
export function sameType(first: CType, second: CType): boolean {
  const one = bare(first);
  const other = bare(second);
  if (one === other || one.kind === "opaque" || other.kind === "opaque") return true;
  if (one.kind !== other.kind) return false;
  if (one.kind === "array" && other.kind === "array") {
    const unknown = one.length instanceof Unknown || other.length instanceof Unknown;
    if (!unknown && one.length !== other.length) return false;
  }
  if ("target" in one && "target" in other) return sameType(one.target, other.target);
  return "name" in one && "name" in other && one.size === other.size && one.signed === other.signed;
}
