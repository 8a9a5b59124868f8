/** Hands out names that differ by more than letter case, as labels and some file systems need. */
export class UniqueNames {
  private readonly uses = new Map<string, number>();

  constructor(...reserved: string[]) {
    for (const name of reserved) this.claim(name);
  }

  claim(wanted: string): string {
    const key = wanted.toLowerCase();
    let count = this.uses.get(key) ?? 0;
    let name = wanted;
    while (this.uses.has(name.toLowerCase())) name = `${wanted}-${++count}`;
    this.uses.set(name.toLowerCase(), 1);
    this.uses.set(key, Math.max(count, 1));
    return name;
  }
}
