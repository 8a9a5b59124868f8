/** Ways in which a file is packed, by the bytes at a fixed place in it. */
const signatures = [
  ["tar", 257, "ustar"],
  ["gzip", 0, "\x1f\x8b"],
  ["xz", 0, "\xfd7zXZ\0"],
  ["zip", 0, "PK\x03\x04"],
  ["zstd", 0, "\x28\xb5\x2f\xfd"],
  ["bzip2", 4, "1AY&SY"],
] as const;

export type Packing = (typeof signatures)[number][0];

/** Enough of a file's beginning for `packingOf`. */
export const headSize = 512;

export function packingOf(head: Buffer): Packing | undefined {
  const found = signatures.find(
    ([, offset, magic]) => head.toString("latin1", offset, offset + magic.length) === magic,
  );
  // Text may say "mustard" at the wrong moment, but a tar header always has zero bytes.
  return found?.[0] === "tar" && !head.includes(0) ? undefined : found?.[0];
}
