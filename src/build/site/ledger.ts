import type { Cache } from "../cache.js";
import type { OutputFolder } from "../output/folder.js";
import { outputStamp } from "../output/write.js";

interface Entry {
  /** A digest of everything that the file was made from. */
  readonly inputs: string;
  readonly stamp: string;
}

/** What each file of a site was made from, so that the next build can leave it be. */
export class Ledger<T extends { readonly stamp: string }> {
  private readonly old: Map<string, T & Entry>;
  private readonly current = new Map<string, T & Entry>();
  private changed = false;

  constructor(
    private readonly cache: Cache,
    private readonly output: OutputFolder,
    private readonly name: readonly string[],
  ) {
    this.old = new Map(cache.load<[string, T & Entry][]>(this.slot));
  }

  /** What was noted for a file that these inputs made, and that nobody has touched since. */
  intact(path: string, inputs: string): T | undefined {
    const entry = this.old.get(path);
    if (entry?.inputs !== inputs || entry.stamp !== outputStamp(this.output.path, path)) {
      return undefined;
    }
    this.current.set(path, entry);
    return entry;
  }

  note(path: string, inputs: string, written: T): void {
    this.current.set(path, { ...written, inputs });
    this.changed = true;
  }

  save(): void {
    if (this.changed) this.cache.save(this.slot, [...this.current]);
  }

  private get slot(): readonly unknown[] {
    return ["ledger", this.output.path, ...this.name];
  }
}
