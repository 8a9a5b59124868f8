// Members, elements and addresses in constant expressions: what `offsetof` and
// `sizeof(((struct s *)0)->member)` need.
import { type Operand, unknownOperand } from "./integers.js";
import { bare, type CType, extentOf, isRecord, spellType, Unknown } from "./types.js";

const NOT_CONSTANT = new Unknown("the value of an object is not constant");

export function objectAt(type: CType, address: bigint | Unknown): Operand {
  return { type, value: address instanceof Unknown ? address : NOT_CONSTANT, address };
}

/** `operand[index]`, and so also `*operand`. */
export function elementOf(operand: Operand, index: bigint | Unknown): Operand {
  const type = bare(operand.type);
  if (type.kind !== "pointer" && type.kind !== "array") return misused(operand, "has no elements");
  const base = type.kind === "pointer" ? operand.value : (operand.address ?? NOT_CONSTANT);
  if (index === 0n) return objectAt(type.target, base);
  const extent = extentOf(type.target);
  if (index instanceof Unknown) return objectAt(type.target, index);
  return objectAt(
    type.target,
    moved(base, extent instanceof Unknown ? extent : index * BigInt(extent.size)),
  );
}

/** `operand.name`. */
export function memberOf(operand: Operand, name: string): Operand {
  return findMember(operand, name) ?? misused(operand, `has no member ${name}`);
}

function findMember({ type, address = NOT_CONSTANT }: Operand, name: string): Operand | undefined {
  const record = bare(type);
  if (!isRecord(record)) return undefined;
  for (const [index, member] of record.members.entries()) {
    if (member.bitWidth !== undefined || (member.name ?? name) !== name) continue;
    const bits = record.bitOffsets[index];
    const why = record.extent instanceof Unknown ? record.extent : NOT_CONSTANT;
    const object = objectAt(
      member.type,
      moved(address, bits === undefined ? why : BigInt(bits / 8)),
    );
    const found = member.name === name ? object : findMember(object, name);
    if (found) return found;
  }
  return undefined;
}

function moved(address: bigint | Unknown, distance: bigint | Unknown): bigint | Unknown {
  if (address instanceof Unknown) return address;
  return distance instanceof Unknown ? distance : address + distance;
}

function misused({ type }: Operand, fault: string): Operand {
  const extent = extentOf(type);
  return unknownOperand(
    extent instanceof Unknown ? extent : new Unknown(`${spellType(type)} ${fault}`),
  );
}
