// Members, elements and addresses in constant expressions: what `offsetof` and
// `sizeof(((struct s *)0)->member)` need.
import { type Operand, unknownOperand } from "./integers.js";
import {
  bare,
  type CType,
  extentOf,
  isRecord,
  type RecordType,
  spellType,
  Unknown,
} from "./types.js";

const NOT_CONSTANT = new Unknown("the value of an object is not constant");

export function objectAt(type: CType, address: bigint | Unknown): Operand {
  return { type, value: address instanceof Unknown ? address : NOT_CONSTANT, address };
}

/** `operand[index]`, and so also `*operand`. */
export function elementOf(operand: Operand, index: bigint | Unknown): Operand {
  const type = bare(operand.type);
  if (type.kind !== "pointer" && type.kind !== "array")
    return invalidAccess(operand, "has no elements");
  const base = type.kind === "pointer" ? operand.value : (operand.address ?? NOT_CONSTANT);
  if (index === 0n) return objectAt(type.target, base);
  const extent = extentOf(type.target);
  if (index instanceof Unknown) return objectAt(type.target, index);
  return objectAt(
    type.target,
    addOffset(base, extent instanceof Unknown ? extent : index * BigInt(extent.size)),
  );
}

/** `operand.name`. */
export function memberOf(operand: Operand, name: string): Operand {
  const record = bare(operand.type);
  const member = isRecord(record) ? membersOf(record).get(name) : undefined;
  if (!member) return invalidAccess(operand, `has no member ${name}`);
  return objectAt(member.type, addOffset(operand.address ?? NOT_CONSTANT, member.offset));
}

type Members = Map<string, { type: CType; offset: bigint | Unknown }>;

/** The key is a record's array of offsets, which is replaced whenever its layout changes. */
const indexed = new WeakMap<object, Members>();

/** Those of its anonymous members too. A bit-field has no address, and is left out. */
function membersOf(record: RecordType): Members {
  const known = indexed.get(record.bitOffsets);
  if (known) return known;
  const members: Members = new Map();
  const unplaced = record.extent instanceof Unknown ? record.extent : NOT_CONSTANT;
  for (const [index, { name, type, bitWidth }] of record.members.entries()) {
    if (bitWidth !== undefined) continue;
    const bits = record.bitOffsets[index];
    const offset = bits === undefined ? unplaced : BigInt(bits / 8);
    const inner = bare(type);
    if (name !== undefined) members.set(name, { type, offset });
    else if (isRecord(inner)) {
      for (const [name, member] of membersOf(inner)) {
        members.set(name, { type: member.type, offset: addOffset(offset, member.offset) });
      }
    }
  }
  indexed.set(record.bitOffsets, members);
  return members;
}

function addOffset(address: bigint | Unknown, distance: bigint | Unknown): bigint | Unknown {
  if (address instanceof Unknown) return address;
  return distance instanceof Unknown ? distance : address + distance;
}

function invalidAccess({ type }: Operand, fault: string): Operand {
  const extent = extentOf(type);
  return unknownOperand(
    extent instanceof Unknown ? extent : new Unknown(`${spellType(type)} ${fault}`),
  );
}
