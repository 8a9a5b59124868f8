/** From two hashes to a number, by linear probing. Two keys with the same 64 bits count as one. */
export class HashTable {
  /** A slot has both hashes, and then its number plus `bias`, or 0 while it is free. */
  private static readonly slotSize = 3;
  /** It keeps even -1, the least number that may be added, above 0. */
  private static readonly bias = 2;
  private bits = 10;
  private slots = new Int32Array(HashTable.slotSize << this.bits);
  private size = 0;

  get(hash: number, check: number): number | undefined {
    const stored = this.slots[this.slotOf(hash, check) + 2] as number;
    return stored === 0 ? undefined : stored - HashTable.bias;
  }

  /** Takes a key that is new, and returns `number`. */
  add(hash: number, check: number, number: number): number {
    if (++this.size > 1 << (this.bits - 1)) this.grow();
    this.fill(hash, check, number + HashTable.bias);
    return number;
  }

  clear(): void {
    this.slots.fill(0);
    this.size = 0;
  }

  /** The slot that has this key, or else the free one where it belongs. */
  private slotOf(hash: number, check: number): number {
    const { slots } = this;
    let slot = (hash >>> (32 - this.bits)) * HashTable.slotSize;
    while (slots[slot + 2] !== 0 && (slots[slot] !== hash || slots[slot + 1] !== check)) {
      slot += HashTable.slotSize;
      if (slot === slots.length) slot = 0;
    }
    return slot;
  }

  private fill(hash: number, check: number, stored: number): void {
    const slot = this.slotOf(hash, check);
    this.slots[slot] = hash;
    this.slots[slot + 1] = check;
    this.slots[slot + 2] = stored;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(HashTable.slotSize << ++this.bits);
    for (let slot = 0; slot < old.length; slot += HashTable.slotSize) {
      const stored = old[slot + 2] as number;
      if (stored !== 0) this.fill(old[slot] as number, old[slot + 1] as number, stored);
    }
  }
}
