// The members of a struct or union, and its layout as far as their types are known.
import type { Arch } from "./arch.js";
import { type Attributes, parseAttributes } from "./attributes.js";
import { checkMembers, parseStaticAssertion } from "./constraints.js";
import { attempt, type Cursor, SyntaxFault } from "./cursor.js";
import { parseDeclarator, parseSize } from "./declarator.js";
import { layOutRecord, type MemberShape } from "./layout.js";
import { doubtWithin, packAt } from "./marks.js";
import type { Parser } from "./scope.js";
import { parseSpecifiers, type Specifiers } from "./specifiers.js";
import {
  bare,
  extentOf,
  forgetLayout,
  isRecord,
  LARGEST_SIZE,
  type Member,
  type RecordType,
  Unknown,
} from "./types.js";

interface DeclaredMember extends Member {
  readonly attributes: Attributes;
}

/** Reads from the opening brace to the attributes after the closing one, and fills `record` in. */
export function parseRecordBody(
  cursor: Cursor,
  parser: Parser,
  record: RecordType,
  attributes: Attributes,
): void {
  const marks = parser.marksOf(cursor);
  const opening = cursor.index;
  const members: DeclaredMember[] = [];
  let unparsed: Unknown | undefined;
  cursor.expect("{");
  while (!cursor.accept("}")) {
    if (cursor.done) throw cursor.expected('"}"');
    const why = parseOrSkipMembers(cursor, parser, members);
    unparsed ??= why;
  }
  parseAttributes(cursor, parser, attributes);
  record.members = members;
  checkMembers(record, parser);
  const doubt = doubtWithin(marks, opening, cursor.index);
  const unknown = unparsed ?? attributes.unknown ?? doubt;
  const pack = packAt(marks, opening);
  if (unknown) forgetLayout(record, unknown);
  else if (pack instanceof Unknown) forgetLayout(record, pack);
  else layOut(record, members, attributes, pack, parser.arithmetic.arch);
}

/** Gives a reason if the declaration at the cursor had to be skipped. */
function parseOrSkipMembers(
  cursor: Cursor,
  parser: Parser,
  members: DeclaredMember[],
): Unknown | undefined {
  const fault = attempt(() => parseMembers(cursor, parser, members));
  if (!(fault instanceof SyntaxFault)) return undefined;

  cursor.skipTo(";");
  if (!cursor.at("}")) cursor.take();
  return parser.recover(fault);
}

function parseMembers(cursor: Cursor, parser: Parser, members: DeclaredMember[]): void {
  if (cursor.accept(";")) return;
  if (cursor.at("_Static_assert")) {
    parseStaticAssertion(cursor, parser);
    return;
  }
  let first = cursor.peek();
  const specifiers = parseSpecifiers(cursor, parser);
  do {
    const { name, type, attributes } = parseDeclarator(cursor, parser, specifiers);
    const bitWidth = cursor.accept(":") ? parseSize(cursor, parser) : undefined;
    parseAttributes(cursor, parser, attributes);
    if (name || bitWidth !== undefined || isMemberWithoutName(specifiers)) {
      members.push({ name: name?.text, type, bitWidth, attributes, first, last: cursor.peek() });
    }
    first = cursor.peek(1);
  } while (cursor.accept(","));
  if (!cursor.at("}")) cursor.expect(";");
}

/**
 * An anonymous struct or union is a member, while `struct tag;` declares none. A lone name that
 * nothing defines is most likely a missing macro, which might give any members.
 */
function isMemberWithoutName({ type, tagged }: Specifiers): boolean {
  const inner = bare(type);
  return tagged ? isRecord(inner) && inner.tag === undefined : inner.kind === "opaque";
}

function layOut(
  record: RecordType,
  members: readonly DeclaredMember[],
  { packed, aligned }: Attributes,
  pack: number | undefined,
  arch: Arch,
): void {
  const shapes: MemberShape[] = [];
  let unknown: Unknown | undefined;
  for (const member of members) {
    const shape = shapeOf(member);
    if (shape instanceof Unknown) {
      unknown = shape;
      break;
    }
    shapes.push(shape);
  }
  const layout = layOutRecord({ kind: record.kind, members: shapes, packed, aligned, pack }, arch);
  record.bitOffsets = layout.bitOffsets;
  record.extent = unknown ?? layout;
  if (layout.size > LARGEST_SIZE) forgetLayout(record, new Unknown("it is too large"));
}

function shapeOf({ name, type, bitWidth, attributes }: DeclaredMember): MemberShape | Unknown {
  const extent = extentOf(type);
  if (extent instanceof Unknown) return extent;
  if (bitWidth instanceof Unknown) return bitWidth;
  if (attributes.unknown) return attributes.unknown;
  const { size, align } = extent;
  if (bitWidth !== undefined && bitWidth > size * 8) {
    return new Unknown(`a bit-field of ${bitWidth} bits is wider than its type`);
  }
  const { packed, aligned } = attributes;
  const padding = name === undefined && bitWidth !== undefined;
  return { size, align, packed, aligned, bitWidth, padding };
}
