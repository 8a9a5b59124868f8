/** A map of bounded size. When it is full, the entry that was used least recently goes. */
export class LruMap<Key, Value> {
  /** The least recently used first, since a `Map` keeps the order in which keys were added. */
  private readonly entries = new Map<Key, Value>();
  private newest: Key | undefined;

  constructor(private readonly capacity: number) {}

  get(key: Key): Value | undefined {
    const value = this.entries.get(key);
    // V8 keeps deleted entries for a while, so moving one key again and again makes it slow to find.
    return value === undefined || key === this.newest ? value : this.set(key, value);
  }

  clear(): void {
    this.entries.clear();
  }

  /** Returns `value`. */
  set(key: Key, value: Value): Value {
    this.entries.delete(key);
    this.entries.set(key, value);
    this.newest = key;
    if (this.entries.size > this.capacity) {
      this.entries.delete(this.entries.keys().next().value as Key);
    }
    return value;
  }
}
