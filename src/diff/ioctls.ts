import type { Ioctl } from "../model/model.js";
import type { Api, Pair } from "./api.js";
import type { Detail } from "./diff.js";
import { compareLayouts } from "./layout/compare.js";
import { baseName } from "./layout/storage.js";
import { resized } from "./words.js";

/** Where the size sits in an ioctl number, on every architecture. */
const sizeUnit = 2 ** 16;

/** Handlers that look only at the command, and zero-fill an argument shorter than they expect. */
const sizeTolerantPrefixes = [
  "DRM_IOCTL_",
  "AMDKFD_IOC_",
  "DMA_HEAP_IOCTL_",
  "HL_IOCTL_",
  "SECCOMP_IOCTL_NOTIF_ADDFD",
  "NS_MNT_GET_",
  "PIDFD_GET_INFO",
  "FS_IOC_GETLBMD_CAP",
];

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

/** Whether only the size in the number changed, by growth at the tail, where the kernel allows it. */
export function isTolerated(pair: Pair<Ioctl>, apis: Pair<Api>): boolean {
  const { before, after } = pair;
  const sizes = argumentSizes(pair);
  if (!sizes || !sizeTolerantPrefixes.some((prefix) => after.name.startsWith(prefix))) return false;
  const growth = sizes.after - sizes.before;
  if (growth < 0 || (after.number ?? 0) - (before.number ?? 0) !== growth * sizeUnit) return false;
  const old = apis.before.recordIn(before.argumentStorage);
  const now = apis.after.recordIn(after.argumentStorage);
  return !old || !now || compareLayouts({ before: old, after: now }, apis).moved.length === 0;
}

/** The ioctl that answers to the number of `old` in the new release, for the same device. */
export function heirOf(old: Ioctl, apis: Pair<Api>): Ioctl | undefined {
  const { number, header } = old;
  if (number === null || header === null) return undefined;
  // One that had another number before took this one by accident, as when two are swapped.
  const hadAnotherNumber = ({ name }: Ioctl): boolean =>
    apis.before.named("ioctl", name).some((earlier) => earlier.number !== number);
  return apis.after
    .ioctlsNumbered(number)
    .find((ioctl) => ioctl.header === header && !hadAnotherNumber(ioctl));
}

export function formatNumber(number: number): string {
  return `0x${number.toString(16).padStart(8, "0")}`;
}

function argumentSizes({ before, after }: Pair<Ioctl>): Pair<number> | undefined {
  const { argumentSize: old } = before;
  const { argumentSize: now } = after;
  return old === null || now === null || old === now ? undefined : { before: old, after: now };
}
