/** Hands out names that differ by more than letter case, as labels and some file systems need. */
export class UniqueNames {
  /** For each name given out, the last number that was put after it. */
  private readonly suffixes = new Map<string, number>();

  constructor(...reserved: string[]) {
    for (const name of reserved) this.claim(name);
  }

  /** `wanted` the first time, then `wanted-1`, `wanted-2` and so on. */
  claim(wanted: string): string {
    const key = wanted.toLowerCase();
    let suffix = this.suffixes.get(key) ?? 0;
    let name = wanted;
    while (this.suffixes.has(name.toLowerCase())) name = `${wanted}-${++suffix}`;
    this.suffixes.set(name.toLowerCase(), 0).set(key, suffix);
    return name;
  }
}
