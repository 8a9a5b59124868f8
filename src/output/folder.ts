// An output folder may hold the user's own files, so kerndoc keeps a list of the ones that it
// wrote, and overwrites or deletes no other. The list has one JSON string on each line. A path is
// added before its file is written, so a build that is killed leaves no file that nobody owns.
//
// A list can come with a stranger's checkout, so it is only a claim. A listed file is deleted only
// if it also shows kerndoc's mark. It is overwritten if it does, or if the list is the very file
// that the last build left on this machine, which spares a rebuild from reading every page.
import * as fs from "node:fs";
import { join, posix, resolve } from "node:path";
import type { Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { lock } from "./lock.js";
import { markReader, type Writer } from "./marks.js";
import { checkPlace, isInGitFolder } from "./place.js";
import { isDraft, outputStamp, writeOutput, writing } from "./write.js";

export interface FillOptions {
  /** Keeps the stamp of the list from one build to the next, where no checkout can write to it. */
  readonly cache?: {
    load(name: string): unknown;
    save(name: string, value: unknown): void;
  };
  /** Told once if another build holds the folder. */
  onWait?(): void;
  /** Told of each leftover that stays because nothing but the list says it is kerndoc's. */
  readonly report?: Report | undefined;
}

const lockName = ".kerndoc-lock";

export function listName(writer: Writer): string {
  return `.kerndoc-${writer}`;
}

export class OutputFolder {
  private readonly list: string;
  private readonly listed: Set<string>;
  private readonly isOwnList: boolean;
  private readonly hasMark: (path: string) => boolean;
  private readonly wanted = new Set<string>();
  private readonly readyFolders = new Set(["."]);

  constructor(
    readonly path: string,
    writer: Writer,
    private readonly options: FillOptions,
  ) {
    this.list = listName(writer);
    this.listed = new Set(readList(join(path, this.list)));
    this.isOwnList = options.cache?.load(this.cacheKey) === outputStamp(join(path, this.list));
    this.hasMark = markReader(path, writer);
    for (const entry of fs.readdirSync(path, { withFileTypes: true })) {
      if (entry.isFile() && isDraft(entry.name)) fs.rmSync(join(path, entry.name), { force: true });
    }
  }

  private get cacheKey(): string {
    return `output list ${join(this.path, this.list)}`;
  }

  /** Whether two paths that differ only in letter case are one file here, as on macOS. */
  get ignoresCase(): boolean {
    return this.statsOf(lockName.toUpperCase()) !== undefined;
  }

  /** Makes `paths` part of this output, ready for `writeOutput`. Refuses to take a user's file. */
  reserve(paths: readonly string[]): void {
    const fresh = paths.filter((path) => !this.wanted.has(path));
    for (const path of fresh) this.checkWritable(path);
    const unlisted = fresh.filter((path) => !this.listed.has(path));
    if (unlisted.length > 0) {
      writing(this.path, () =>
        fs.appendFileSync(join(this.path, this.list), `\n${lines(unlisted)}`),
      );
    }
    for (const path of fresh) {
      this.prepareFolder(posix.dirname(path));
      this.wanted.add(path);
    }
  }

  private checkWritable(path: string): void {
    if (!isInside(path)) throw this.refusal(path, "this is no path inside the output folder");
    const isListed = this.listed.has(path);
    if (isListed && this.isOwnList) return;
    const found = this.statsOf(path);
    if (!found) return;
    // A build that is killed may leave a new file empty, and in that there is nothing to lose.
    if (isListed && found.isFile() && (found.size === 0 || this.isMarked(path))) return;
    const reason = isListed
      ? `${this.unmarkedReason}, so it is not overwritten; if it is not yours, delete it`
      : "kerndoc did not write this file, and will not overwrite it";
    throw this.refusal(path, reason);
  }

  private isMarked(path: string): boolean {
    return writing(join(this.path, path), () => this.hasMark(path));
  }

  private get unmarkedReason(): string {
    return `${this.list} lists this file, but nothing shows that kerndoc wrote it`;
  }

  /** Deletes what an earlier run wrote and this one has not reserved. */
  removeLeftovers(): void {
    for (const path of this.listed) {
      if (this.wanted.has(path)) continue;
      if (!this.isRealFolder(posix.dirname(path)) || !this.statsOf(path)?.isFile()) continue;
      const at = { file: join(this.path, path), line: 0 };
      if (this.isMarked(path)) writing(at.file, () => this.remove(path));
      else this.options.report?.("output-kept", at, `${this.unmarkedReason}, so it stays`);
    }
    const stamp = writeOutput(this.path, this.list, lines([...this.wanted].sort()));
    const { cache } = this.options;
    if (cache?.load(this.cacheKey) !== stamp) cache?.save(this.cacheKey, stamp);
  }

  private remove(path: string): void {
    const folder = posix.dirname(path);
    fs.rmSync(join(this.path, path));
    for (let above = folder; above !== "."; above = posix.dirname(above)) {
      if (fs.readdirSync(join(this.path, above)).length > 0) break;
      fs.rmdirSync(join(this.path, above));
    }
  }

  private prepareFolder(folder: string): void {
    if (this.readyFolders.has(folder)) return;
    this.prepareFolder(posix.dirname(folder));
    const found = this.statsOf(folder);
    if (!found) writing(join(this.path, folder), () => fs.mkdirSync(join(this.path, folder)));
    else if (found.isSymbolicLink()) throw this.refusal(folder, "kerndoc writes through no link");
    else if (!found.isDirectory()) throw this.refusal(folder, "a folder is needed here");
    this.readyFolders.add(folder);
  }

  /** False if a symbolic link is on the way, which could lead anywhere. */
  private isRealFolder(folder: string): boolean {
    if (folder === ".") return true;
    return this.isRealFolder(posix.dirname(folder)) && !!this.statsOf(folder)?.isDirectory();
  }

  private statsOf(path: string): fs.Stats | undefined {
    const full = join(this.path, path);
    return writing(full, () => fs.lstatSync(full, { throwIfNoEntry: false }));
  }

  private refusal(path: string, reason: string): InputError {
    return new InputError(reason, { file: join(this.path, path), line: 0 });
  }
}

/** Lets `fill` write into `folder`, one build at a time, and then deletes what is left over. */
export async function fillFolder<T>(
  folder: string,
  writer: Writer,
  fill: (output: OutputFolder) => Promise<T>,
  options: FillOptions = {},
): Promise<T> {
  const path = resolve(folder);
  writing(folder, () => checkPlace(folder));
  writing(folder, () => fs.mkdirSync(path, { recursive: true }));
  const unlock = await lock(join(path, lockName), () => options.onWait?.());
  try {
    const output = writing(folder, () => new OutputFolder(path, writer, options));
    const result = await fill(output);
    output.removeLeftovers();
    return result;
  } finally {
    unlock();
  }
}

function readList(file: string): string[] {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return [];
  if (!stats.isFile()) throw new InputError("this should be a plain file", { file, line: 0 });
  return fs
    .readFileSync(file, "utf8")
    .split("\n")
    .flatMap((line) => {
      const path = parseLine(line);
      return typeof path === "string" && isInside(path) ? [path] : [];
    });
}

/** The last line may have been cut short. */
function parseLine(line: string): unknown {
  try {
    return line === "" ? undefined : JSON.parse(line);
  } catch {
    return undefined;
  }
}

function lines(paths: readonly string[]): string {
  return paths.map((path) => `${JSON.stringify(path)}\n`).join("");
}

function isInside(path: string): boolean {
  return (
    !path.includes("\0") && !isInGitFolder(path) && !/(?:^|[/\\])\.{0,2}(?:[/\\]|$)/.test(path)
  );
}
