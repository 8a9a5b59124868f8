import { baseName } from "../model/declaration.js";
import { isPlainIoctl } from "../model/headers/plain-ioctls.js";
import type { ApiRecord, Constant, Field, Ioctl } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import { isAbsentFrom } from "./basis.js";
import type { Detail } from "./diff.js";
import { compareLayouts } from "./layout/compare.js";
import { siblingsIn } from "./siblings.js";
import { resized, wordsOfName } from "./words.js";

/** Where the size sits in an ioctl number, on every architecture. */
const sizeUnit = 2 ** 16;

/** Drivers that take an argument of any size, though their headers do not show it. */
export const sizeTolerantPrefixes = [
  "DRM_IOCTL_",
  "AMDKFD_IOC_",
  "DMA_HEAP_IOCTL_",
  "HL_IOCTL_",
  "SECCOMP_IOCTL_NOTIF_ADDFD",
];

/** `PIDFD_INFO_SIZE_VER0`, with the part that names the record. */
const sizeVersion = /^(\w+?)_(?:SIZE_V(?:ER)?_?\d+|V(?:ER)?\d+_SIZE)$/;

/** How and why a number changed; undefined if it did not, or either is unknown. */
export function describeRenumbering(
  pair: Pair<Ioctl>,
  apis: Pair<Api>,
): Pick<Detail, "message" | "cause"> | undefined {
  const { before, after } = pair;
  if (before.number === null || after.number === null || before.number === after.number) {
    return undefined;
  }
  const numbers = `renumbered from ${formatNumber(before.number)} to ${formatNumber(after.number)}`;
  const sizes = argumentSizes(pair);
  const reasons = [
    sizes && `its argument ${resized(sizes.before, sizes.after)}`,
    before.direction !== after.direction &&
      `its direction changed from ${before.direction} to ${after.direction}`,
  ].filter(Boolean);
  const message = reasons.length > 0 ? `${numbers}: ${reasons.join(", and ")}` : numbers;
  const record = apis.after.recordIn(after.argumentStorage);
  const isSameType = baseName(before.argument ?? "") === baseName(after.argument ?? "");
  if (!sizes || !record || !isSameType) return { message };
  return { message, cause: { kind: "record", name: record.name, header: record.header } };
}

/**
 * Why the kernel takes both sizes of an argument. Undefined if nothing says that it does, or if more
 * of the number changed than the size, or the argument did other than grow at its tail.
 */
export function whyExtensible(pair: Pair<Ioctl>, apis: Pair<Api>): string | undefined {
  const { before, after } = pair;
  const sizes = argumentSizes(pair);
  if (!sizes) return undefined;
  const growth = sizes.after - sizes.before;
  if (growth < 0 || (after.number ?? 0) - (before.number ?? 0) !== growth * sizeUnit)
    return undefined;
  const old = apis.before.recordIn(before.argumentStorage);
  const now = apis.after.recordIn(after.argumentStorage);
  if (old && now && compareLayouts({ before: old, after: now }, apis).moved.length > 0)
    return undefined;

  const version = now && sizeVersionOf(after, now, sizes.before, apis.after);
  if (version) return `${version} declares the old size`;
  const member = old?.fields.slice(0, 2).find(holdsOwnSize);
  if (member) return `its member ${member.name} gives the size`;
  const isListed = sizeTolerantPrefixes.some((prefix) => after.name.startsWith(prefix));
  return isListed ? "the kernel accepts either size" : undefined;
}

/** The macro that is named after the ioctl or its record, and keeps `size` as one of its versions. */
function sizeVersionOf(
  ioctl: Ioctl,
  record: ApiRecord,
  size: number,
  api: Api,
): string | undefined {
  const names = `${ioctl.name} ${record.name}`.toLowerCase();
  const isOwn = ({ name }: Constant): boolean => {
    const [, subject] = sizeVersion.exec(name) ?? [];
    return subject !== undefined && wordsOfName(subject).every((word) => names.includes(word));
  };
  return siblingsIn(api, record.header).valued(BigInt(size)).find(isOwn)?.name;
}

/** A bare `size` is as often that of a buffer, so its description must say otherwise. */
function holdsOwnSize({ name, description }: Field): boolean {
  if (/^(argsz|usize|(struct|args?)_?size)$/.test(name ?? "")) return true;
  return (
    name === "size" && /sizeof|\b(this|the) struct(ure)?\b|\bstruct(ure)? size/i.test(description)
  );
}

/** The ioctl that answers to the number of `old` in the new release, for the same device. */
export function ioctlWithNumberOf(old: Ioctl, apis: Pair<Api>): Ioctl | undefined {
  const { number, header } = old;
  if (number === null || header === null) return undefined;
  // One that had another number before took this one by accident, as when two are swapped.
  const hadAnotherNumber = ({ name }: Ioctl): boolean =>
    apis.before.named("ioctl", name).some((earlier) => earlier.number !== number);
  return apis.after
    .entriesIn(header, "ioctl")
    .find((ioctl) => ioctl.number === number && !hadAnotherNumber(ioctl));
}

/** Whether it is the number of an ioctl, which a few headers write as an enumerator. */
export function isRequest(constant: Constant): boolean {
  const { name, header, value, enumerator, expression = "" } = constant;
  if ("direction" in constant) return true;
  if (!enumerator || header === null || value === null) return false;
  return /\b_IO(C|R|W|WR)? ?\(/.test(expression) || isPlainIoctl(header, name, BigInt(value));
}

/** Whether `old` is an ioctl whose number its header no longer has, under any name. */
export function isLostRequest(old: Constant, { after }: Pair<Api>): boolean {
  if (!isRequest(old) || !isAbsentFrom(after, old) || old.value === null) return false;
  const successors = [
    ...siblingsIn(after, old.header).valued(BigInt(old.value)),
    ...after.entriesIn(old.header, "ioctl").filter(({ number }) => number === Number(old.value)),
  ];
  return successors.length === 0;
}

export function formatNumber(number: number): string {
  return `0x${number.toString(16).padStart(8, "0")}`;
}

function argumentSizes({ before, after }: Pair<Ioctl>): Pair<number> | undefined {
  const { argumentSize: old } = before;
  const { argumentSize: now } = after;
  return old === null || now === null || old === now ? undefined : { before: old, after: now };
}
