import { hash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { fileURLToPath } from "node:url";
import { deserialize, serialize } from "node:v8";
import { digest } from "./digest.js";

/**
 * Results of earlier runs. A slot only says where to look: whoever loads a value checks that it
 * still holds. So a cache that is lost, stale or shared with another build costs time and no more.
 */
export interface Cache {
  load<T>(slot: readonly unknown[]): T | undefined;
  save(slot: readonly unknown[], value: unknown): void;
}

export const noCache: Cache = { load: () => undefined, save: () => {} };

/** What `compute` gives, or gave in an earlier run whose `inputs` were the same. */
export function remembered<T>(
  cache: Cache,
  slot: readonly unknown[],
  inputs: unknown,
  compute: () => T,
): T {
  const key = digest(inputs);
  const kept = cache.load<{ key: string; value: T }>(slot);
  if (kept?.key === key) return kept.value;
  const value = compute();
  cache.save(slot, { key, value });
  return value;
}

/** Keeps everything in memory, starting from what `fallback` has. For builds that repeat. */
export function memoryCache(fallback: Cache): Cache {
  const values = new Map<string, unknown>();
  return {
    load<T>(slot: readonly unknown[]): T | undefined {
      const key = digest(slot);
      if (!values.has(key)) values.set(key, fallback.load(slot));
      return values.get(key) as T | undefined;
    },
    save: (slot, value) => void values.set(digest(slot), value),
  };
}

const checksumLength = 40;

/** One file for each slot: a checksum, then the value. The least recently used go past `mostBytes`. */
export function diskCache(folder = userCacheFolder(), mostBytes = 1 << 30): Cache {
  if (folder === undefined) return noCache;
  const version = ownVersion();
  const pathOf = (slot: readonly unknown[]): string => join(folder, digest([version, slot]));
  return {
    load: <T>(slot: readonly unknown[]) => orNothing(() => readEntry(pathOf(slot)) as T),
    save: (slot, value) =>
      orNothing(() => {
        fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
        writeEntry(pathOf(slot), value);
        evict(folder, mostBytes);
      }),
  };
}

function readEntry(path: string): unknown {
  const bytes = fs.readFileSync(path);
  const content = bytes.subarray(checksumLength);
  if (bytes.toString("latin1", 0, checksumLength) !== hash("sha1", content)) return undefined;
  const now = new Date();
  orNothing(() => fs.utimesSync(path, now, now));
  return deserialize(content);
}

function writeEntry(path: string, value: unknown): void {
  const content = serialize(value);
  const draft = `${path}.${randomUUID()}`;
  try {
    fs.writeFileSync(draft, hash("sha1", content));
    fs.appendFileSync(draft, content);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function evict(folder: string, mostBytes: number): void {
  const entries = fs.readdirSync(folder).flatMap((name) => {
    const stats = fs.statSync(join(folder, name), { throwIfNoEntry: false });
    return stats?.isFile() ? [{ name, size: stats.size, used: stats.mtimeMs }] : [];
  });
  let kept = 0;
  for (const { name, size } of entries.sort((a, b) => b.used - a.used)) {
    kept += size;
    if (kept > mostBytes) fs.rmSync(join(folder, name), { force: true });
  }
}

/** Undefined for a user without a home, as in a container that runs under any number. */
function userCacheFolder(): string | undefined {
  const named = process.env.XDG_CACHE_HOME ?? "";
  if (isAbsolute(named)) return join(named, "kerndoc", "builds");
  const home = orNothing(homedir) ?? "";
  return isAbsolute(home) ? join(home, ".cache", "kerndoc", "builds") : undefined;
}

/** Changes whenever kerndoc is built or installed again, which a version number would not. */
function ownVersion(): string {
  const { ino, ctimeMs } = fs.statSync(fileURLToPath(import.meta.url));
  return `${import.meta.url} ${ino} ${ctimeMs} ${process.version}`;
}

/** A cache that cannot be read or written is only a cache that does not help. */
function orNothing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
