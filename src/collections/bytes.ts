/** The most bytes of UTF-8 that one code unit of a string takes. */
export const mostBytesPerUnit = 3;

/** For a few bytes, a loop is far faster than `Buffer.copy`. Returns where they end in `to`. */
export function copyBytes(
  from: Uint8Array,
  start: number,
  end: number,
  to: Uint8Array,
  at: number,
): number {
  let written = at;
  for (let read = start; read < end; read++) to[written++] = from[read] as number;
  return written;
}

/** `bytes`, or else a larger copy of its first `used` bytes, so that `more` fit after those. */
export function withRoom(bytes: Buffer, used: number, more: number): Buffer {
  if (used + more <= bytes.length) return bytes;
  const larger = Buffer.allocUnsafe(2 * (used + more));
  bytes.copy(larger, 0, 0, used);
  return larger;
}
