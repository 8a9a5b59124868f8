// Unions.

import { getBytes, setBytes } from "./arrays.js";

export function some(...members: unknown[]): boolean {
  return members.some((member) => member !== undefined);
}

/**
 * Decides the bytes of a union, as each of its members is written in turn.
 *
 * A decoded union has all of its members, and those that were not edited are stale. So each is
 * written over the original bytes, and only what it changes is kept. A union made by hand has no
 * original: if it gives several members, they are written once more, to see that they agree.
 */
export class Union {
  private before: Uint8Array | undefined;
  /** Most decoded unions are written back as they are, and never need a list. */
  private edits: { name: string; bytes: Uint8Array; scalarSize: number }[] | undefined;
  private given = 0;
  private rechecking = false;
  private readonly view: DataView;
  private readonly at: number;
  private readonly size: number;

  constructor(view: DataView, at: number, size: number, original: Uint8Array | undefined) {
    this.view = view;
    this.at = at;
    this.size = size;
    this.before = original;
    if (this.before && this.before.length !== size) {
      // A flexible array in it has grown or shrunk.
      setBytes(view, at, this.before.subarray(0, size));
      this.before = getBytes(view, at, size);
    } else if (this.before) setBytes(view, at, this.before);
  }

  /** A scalar that changed sets all of its bytes, and any other member only those that differ. */
  wrote(name: string, scalarSize = 0): void {
    const { view, at, size, before } = this;
    this.given++;
    if (!before) return;
    let same = 0;
    const reach = scalarSize || size;
    while (same < reach && view.getUint8(at + same) === before[same]) same++;
    if (same === reach) return;
    if (this.rechecking) throw clash(name, "another member of its union");
    this.edits ??= [];
    this.edits.push({ name, bytes: getBytes(view, at, size), scalarSize });
    setBytes(view, at, before);
  }

  /** Ends a round, and says whether the members must be written once more. */
  again(): boolean {
    const { view, at, size, before, edits } = this;
    if (!before && this.given > 1) {
      this.before = getBytes(view, at, size);
      this.rechecking = true;
      return true;
    }
    for (let i = 0; before && edits && i < size; i++) {
      let writer: string | undefined;
      for (const { name, bytes, scalarSize } of edits) {
        if (bytes[i] === before[i] && i >= scalarSize) continue;
        if (writer && bytes[i] !== view.getUint8(at + i)) throw clash(name, writer);
        view.setUint8(at + i, bytes[i] ?? 0);
        writer = name;
      }
    }
    return false;
  }
}

function clash(name: string, other: string): Error {
  return new RangeError(`${name}: it shares bytes with ${other}, and their values differ`);
}
