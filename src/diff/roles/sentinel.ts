import type { Constant } from "../../model/model.js";
import { operandsOf } from "../siblings.js";
import { Name } from "./name.js";
import {
  changedOperands,
  hasMinimumTwin,
  isFlag,
  isFollowed,
  type Placed,
  type Subject,
} from "./place.js";

/** Counts that Unix named long ago, with a bare N, and the number of system calls. */
const traditionalCount = /(^|_)N(SIG[A-Z]*|PROTO|CALLS)$|^__NR_\w*syscalls$/;

/** A sentinel is last in both releases, or is defined from one, or from the code that is last. */
export function isSentinel(subject: Subject): boolean {
  const { name, before, after } = subject;
  if (traditionalCount.test(name.text)) return true;
  if (!(name.suggestsSentinel || isMarker(after)) || name.text.startsWith("__NR_")) return false;
  if (name.suggestsSentinel && changedOperands(subject).some(isSentinel)) return true;
  return [before, after].every(isLast);
}

/** Whether a code came or went in its header, or in that of a sentinel that it is defined from. */
export function followsCodes(subject: Subject): boolean {
  const { before, after } = subject;
  return (
    before.siblings.all.length !== after.siblings.all.length ||
    after.siblings.all.some((one) => before.siblings.indexOf(one) < 0) ||
    changedOperands(subject).some(followsCodes)
  );
}

/** `#define PRIVATE (CMD_MAX + 1)` moves with every new command, as does an enumerator after it. */
export function followsSentinel({ constant, siblings }: Placed): boolean {
  const previous = constant.enumerator && !constant.expression && siblings.beside(constant, -1);
  return operandsOf(previous || constant).some((base) => new Name(base).endsWith("sentinelEnding"));
}

/** A private enumerator after a public one, whatever it is called. */
function isMarker({ constant, name, siblings }: Placed): boolean {
  const previous = constant.enumerator && siblings.beside(constant, -1);
  return name.isPrivate && previous !== undefined && !new Name(previous.name).isPrivate;
}

function isLast(placed: Placed): boolean {
  if (isDefinedFromCode(placed, placed.value)) return true;
  if (isFollowed(placed) || hasMinimumTwin(placed)) return false;
  if (isDefinedFromCode(placed, placed.value - 1n)) return true;
  return placed.constant.enumerator ? endsEnum(placed) : endsMacros(placed);
}

/** As `#define CODEC_MAX CODEC_OPUS` is. */
function isDefinedFromCode({ constant, siblings }: Placed, code: bigint): boolean {
  const operands = operandsOf(constant).filter((name) => !/_(BASE|START|FIRST)$/.test(name));
  return siblings.valued(code).some(({ name }) => operands.includes(name));
}

function endsEnum(placed: Placed): boolean {
  const { constant, name, value, siblings } = placed;
  const run = siblings.runOf(constant);
  if (run[0]?.name === name.text) return value === 0n;
  if (!codesAtEnd(placed).some((one) => siblings.runOf(one) === run)) return false;
  if (name.isPrivate || name.startsWith("count")) return true;
  if (!name.endsWith("sentinelEnding") && !name.has("number")) return false;
  // `ACT_IN_HW_COUNT`, at the end of `ACT_KIND` and `ACT_INDEX`, does not count those.
  const relatives = run.filter((one) => one.name !== name.text && name.isRelatedTo(one.name));
  return relatives.filter((one) => name.mayCount(one.name)).length * 2 >= relatives.length;
}

/** Whether it is the greatest of those that it is named after, or comes next after that. */
function endsMacros(placed: Placed): boolean {
  const { name, value, siblings } = placed;
  if (!name.endsWith("sentinelEnding") || name.has("request")) return false;
  const isCounted = (one: Constant): boolean =>
    name.isStemOf(one.name) && !new Name(one.name).suggestsSentinel;
  const isGreater = (one: Constant): boolean => one.value !== null && BigInt(one.value) > value;
  return (
    codesAtEnd(placed).some(isCounted) &&
    !siblings.all.some((one) => isGreater(one) && isCounted(one))
  );
}

/** The siblings that it would be the sentinel of: those with its value, or the one before. */
function codesAtEnd({ name, value, siblings }: Placed): Constant[] {
  return [value, value - 1n, ...(isFlag(value) ? [value / 2n] : [])]
    .flatMap((one) => siblings.valued(one))
    .filter((one) => one.name !== name.text);
}
