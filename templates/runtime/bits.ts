// Bit-fields. They fill a byte from its low end on a little-endian target, else from its high end.

export function getBits(
  view: DataView,
  at: number,
  bit: number,
  width: number,
  little: boolean,
): number {
  let value = 0;
  for (let done = 0; done < width; ) {
    const start = (bit + done) & 7;
    const take = Math.min(8 - start, width - done);
    const byte = view.getUint8(at + ((bit + done) >> 3));
    const piece = (byte >> (little ? start : 8 - start - take)) & ((1 << take) - 1);
    value |= piece << (little ? done : width - done - take);
    done += take;
  }
  return value >>> 0;
}

export function putBits(
  view: DataView,
  at: number,
  bit: number,
  width: number,
  little: boolean,
  value: number,
): void {
  for (let done = 0; done < width; ) {
    const start = (bit + done) & 7;
    const take = Math.min(8 - start, width - done);
    const shift = little ? start : 8 - start - take;
    const mask = ((1 << take) - 1) << shift;
    const piece = (value >>> (little ? done : width - done - take)) << shift;
    const place = at + ((bit + done) >> 3);
    view.setUint8(place, (view.getUint8(place) & ~mask) | (piece & mask));
    done += take;
  }
}

export function getBigBits(
  view: DataView,
  at: number,
  bit: number,
  width: number,
  little: boolean,
): bigint {
  let value = BigInt(0);
  for (let done = 0; done < width; done += 32) {
    const take = Math.min(32, width - done);
    const piece = BigInt(getBits(view, at, bit + done, take, little));
    value |= piece << BigInt(little ? done : width - done - take);
  }
  return value;
}

export function putBigBits(
  view: DataView,
  at: number,
  bit: number,
  width: number,
  little: boolean,
  value: bigint,
): void {
  for (let done = 0; done < width; done += 32) {
    const take = Math.min(32, width - done);
    const piece = BigInt.asUintN(take, value >> BigInt(little ? done : width - done - take));
    putBits(view, at, bit + done, take, little, Number(piece));
  }
}
