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
  if (!found) return hasTarChecksum(head) ? "tar" : undefined;
  // Text may say "mustard" at the wrong moment, but a tar header always has zero bytes.
  return found[0] === "tar" && !head.includes(0) ? undefined : found[0];
}

/** The oldest format of tar has no signature. Its checksum counts its own field as spaces. */
function hasTarChecksum(head: Buffer): boolean {
  const sum = head.reduce((sum, byte, at) => sum + (at >= 148 && at < 156 ? 0x20 : byte), 0);
  return head.includes(0) && Number.parseInt(head.toString("latin1", 148, 156), 8) === sum;
}
