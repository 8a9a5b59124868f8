import type { Cache } from "../cache.js";
import type { OutputFolder } from "../output/folder.js";

interface Entry {
  /** A digest of everything that the file was made from. */
  readonly inputs: string;
  readonly stamp: string;
}

interface Stored<T> {
  /** A digest of what decided which files there are, and their inputs. */
  readonly plan: string | undefined;
  readonly entries: ReadonlyMap<string, T & Entry>;
}

/** What each of a set of files was made from, so that the next build can leave it be. */
export class Ledger<T extends { readonly stamp: string }> {
  private readonly slot: readonly unknown[];
  private readonly old: Stored<T>;
  private current = new Map<string, T & Entry>();
  private plan: string | undefined;
  private changed = false;

  constructor(
    private readonly cache: Cache,
    private readonly output: OutputFolder,
    name: readonly string[],
  ) {
    this.slot = ["ledger", output.path, ...name];
    this.old = cache.load<Stored<T>>(this.slot) ?? { plan: undefined, entries: new Map() };
  }

  /** Whether this plan was carried out before, and nobody has touched any of its files since. */
  allIntact(plan: string): boolean {
    this.plan = plan;
    if (this.old.plan !== plan) return false;
    for (const [path, entry] of this.old.entries) if (!this.untouched(path, entry)) return false;
    this.current = new Map(this.old.entries);
    return true;
  }

  /** What was noted for a file that these inputs made, and that nobody has touched since. */
  intact(path: string, inputs: string): T | undefined {
    const entry = this.old.entries.get(path);
    if (entry?.inputs !== inputs || !this.untouched(path, entry)) return undefined;
    this.current.set(path, entry);
    return entry;
  }

  note(path: string, inputs: string, written: T): void {
    this.current.set(path, { ...written, inputs });
    this.changed = true;
    this.output.noteWritten(path, written.stamp);
  }

  /** For every file that was found intact or noted. */
  entries(): T[] {
    return [...this.current.values()];
  }

  save(): void {
    const { plan, current: entries } = this;
    if (this.changed || plan !== this.old.plan) this.cache.save(this.slot, { plan, entries });
  }

  private untouched(path: string, { stamp }: Entry): boolean {
    return stamp === this.output.stampOf(path);
  }
}
