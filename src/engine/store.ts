// Records by key, kept on disk from run to run. A build has tens of thousands, and a file for each
// would cost more than the work that it saves. So a run writes its records to one pack, and never
// changes another, which is also why runs can share a folder without a lock.
//
// The store promises nothing: a record may be gone, damaged or another key's. Whoever reads one
// checks it. A folder that cannot be read or written leaves the records in memory.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { type Location, Pack, PackWriter } from "./pack.js";

export interface StoreOptions {
  readonly folder: string;
  /** Names the program that makes the records. Those of any other version are not read. */
  readonly version: string;
  /** Past this size of the folder, the packs that were used least recently are deleted. */
  readonly mostBytes: number;
}

/** A record of this run: in memory, or already in the pack that is being written. */
interface NewRecord {
  readonly hash: number;
  content: Buffer | Location;
}

const bytesPerWrite = 4 << 20;

/** Every pack costs a file descriptor and a search, so past this number some are joined. */
const mostPacks = 12;
const packsPerJoin = 5;

export class Store {
  /** Newest first. */
  private packs: Pack[] = [];
  private readonly used = new Set<Pack>();
  private readonly recent = new Map<string, NewRecord[]>();
  private unwritten: NewRecord[] = [];
  private unwrittenBytes = 0;
  private writer: PackWriter | undefined;

  /** Without `options`, records are kept in memory, for this run alone. */
  constructor(private options?: StoreOptions) {
    if (!options) return;
    const names = orNothing(() => fs.readdirSync(options.folder)) ?? [];
    this.packs = names
      .filter((name) => name.startsWith(`${options.version}.`) && name.endsWith(".pack"))
      .sort()
      .reverse()
      .flatMap((name) => orNothing(() => Pack.open(join(options.folder, name))) ?? []);
  }

  /** A key is a digest, in base64url. */
  has(key: string): boolean {
    if (this.recent.has(key)) return true;
    const hash = hashOf(key);
    const pack = this.packs.find((one) => one.find(hash).length > 0);
    if (pack) this.used.add(pack);
    return pack !== undefined;
  }

  /** Every record under this key, newest first. */
  *read(key: string): Generator<Buffer> {
    for (const record of this.recent.get(key) ?? []) {
      const bytes = this.bytesOf(record);
      if (bytes) yield bytes;
    }
    const hash = hashOf(key);
    for (const pack of this.packs) {
      for (const location of pack.find(hash)) {
        this.used.add(pack);
        const bytes = orNothing(() => pack.read(location));
        if (bytes) yield bytes;
      }
    }
  }

  /** The newest record that this run has written and not yet flushed. The reader need not check it. */
  readOwn(key: string): Buffer | undefined {
    const [record] = this.recent.get(key) ?? [];
    return record && this.bytesOf(record);
  }

  write(key: string, content: Buffer): void {
    const record = { hash: hashOf(key), content };
    this.recent.set(key, [record, ...(this.recent.get(key) ?? [])]);
    if (!this.options) return;
    this.unwritten.push(record);
    this.unwrittenBytes += content.length;
    if (this.unwrittenBytes > bytesPerWrite) this.onDisk((options) => this.writeOut(options));
  }

  /** Lets other runs see what this one has written so far. */
  flush(): void {
    const now = new Date();
    for (const { path } of this.used) orNothing(() => fs.utimesSync(path, now, now));
    if (this.recent.size === 0) return;
    this.onDisk((options) => {
      this.packs.unshift(this.writeOut(options).finish());
      this.closeWriter();
      this.recent.clear();
      while (this.packs.length > mostPacks) this.joinSmallPacks();
      evict(options);
    });
  }

  /** Deletes every record, since one of them has proved to be damaged. */
  clear(): void {
    for (const { path } of this.packs) orNothing(() => fs.rmSync(path));
    this.forget();
  }

  /** Whatever is written after this stays in memory. */
  close(): void {
    this.forget();
    this.options = undefined;
  }

  private bytesOf({ content }: NewRecord): Buffer | undefined {
    if (Buffer.isBuffer(content)) return content;
    const bytes = orNothing(() => this.writer?.read(content));
    return bytes?.length === content.length ? bytes : undefined;
  }

  private forget(): void {
    this.closeWriter();
    for (const pack of this.packs.splice(0)) pack.close();
    this.used.clear();
    this.recent.clear();
    this.unwritten = [];
    this.unwrittenBytes = 0;
  }

  private writeOut(options: StoreOptions): PackWriter {
    this.writer ??= newPack(options);
    const records = this.unwritten.map(({ hash, content }) => ({ hash, bytes: content as Buffer }));
    for (const [n, location] of this.writer.append(records).entries()) {
      (this.unwritten[n] as NewRecord).content = location;
    }
    this.unwritten = [];
    this.unwrittenBytes = 0;
    return this.writer;
  }

  /** Only packs that are next to each other in age are joined, so the newest record stays first. */
  private joinSmallPacks(): void {
    const runs = this.packs
      .slice(packsPerJoin - 1)
      .map((_, n) => this.packs.slice(n, n + packsPerJoin));
    const sizeOf = (run: readonly Pack[]): number => run.reduce((sum, { size }) => sum + size, 0);
    const small = runs.reduce((least, run) => (sizeOf(run) < sizeOf(least) ? run : least));
    const newest = small[0] as Pack;
    const writer = new PackWriter(newest.path.replace(/[^.]+\.pack$/, `${randomUUID()}.pack`));
    try {
      for (const pack of small.toReversed()) {
        writer.append(pack.locations().map((at) => ({ hash: at.hash, bytes: pack.read(at) })));
      }
      this.packs.splice(this.packs.indexOf(newest), packsPerJoin, writer.finish());
    } finally {
      writer.close();
      // They are deleted even if joining failed. Otherwise every later run would retry a damaged one.
      for (const { path } of small) fs.rmSync(path, { force: true });
    }
    for (const pack of small) {
      this.used.delete(pack);
      pack.close();
    }
  }

  /** After the first failure, such as a full disk, new records stay in memory. */
  private onDisk(action: (options: StoreOptions) => void): void {
    try {
      if (this.options) action(this.options);
    } catch {
      this.options = undefined;
    }
  }

  private closeWriter(): void {
    orNothing(() => this.writer?.close());
    this.writer = undefined;
  }
}

/** The names of packs sort by age. */
function newPack({ folder, version }: StoreOptions): PackWriter {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  return new PackWriter(join(folder, `${version}.${Date.now()}.${randomUUID()}.pack`));
}

function evict({ folder, mostBytes }: StoreOptions): void {
  const files = fs.readdirSync(folder).flatMap((name) => {
    const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() ? [{ name, size: stats.size, used: stats.mtimeMs }] : [];
  });
  let kept = 0;
  for (const { name, size } of files.sort((a, b) => b.used - a.used)) {
    kept += size;
    if (kept > mostBytes) fs.rmSync(join(folder, name), { force: true });
  }
}

/**
 * The key's first eight characters, as a number that a double holds exactly. They are read as digits
 * in base 78, which is the range from "-" to "z". `has` compares only hashes. So if two values
 * collide, the second is never written, and the run that reads it starts again with an empty cache.
 */
function hashOf(key: string): number {
  let hash = 0;
  for (let at = 0; at < 8; at++) hash = hash * 78 + (key.charCodeAt(at) - 45);
  return hash;
}

function orNothing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
