// An output folder may hold the user's own files, so kerndoc keeps a list of the ones that it
// wrote, and overwrites or deletes no other. The list has one JSON string on each line. A path is
// added before its file is written, so a build that is killed leaves no file that nobody owns.
import * as fs from "node:fs";
import { join, posix, resolve } from "node:path";
import { InputError } from "../../tree/input-error.js";
import { lock } from "./lock.js";
import { draftPrefix, outputStamp, writeOutput, writing } from "./write.js";

/** Each command has a list of its own, so that a site and typings can share a folder. */
export type Writer = "site" | "types";

export class OutputFolder {
  private readonly owned: Set<string>;
  private readonly wanted = new Set<string>();
  private readonly known = new Map<string, string>();
  private readonly readyFolders = new Set(["."]);

  constructor(
    readonly path: string,
    private readonly list: string,
  ) {
    this.owned = new Set(readList(join(path, list)));
    for (const name of fs.readdirSync(path)) {
      if (name.startsWith(draftPrefix)) fs.rmSync(join(path, name), { force: true });
    }
  }

  /** Makes `paths` part of this output, ready for `writeOutput`. Refuses to take a user's file. */
  reserve(paths: readonly string[]): void {
    const unowned = paths.filter((path) => !this.owned.has(path));
    for (const path of unowned) {
      if (!isInside(path)) throw this.refusal(path, "this is no path inside the output folder");
      if (this.exists(path)) {
        throw this.refusal(path, "kerndoc did not write this file, and will not overwrite it");
      }
    }
    if (unowned.length > 0) {
      writing(this.path, () =>
        fs.appendFileSync(join(this.path, this.list), `\n${lines(unowned)}`),
      );
    }
    for (const path of paths) {
      this.prepareFolder(posix.dirname(path));
      this.owned.add(path);
      this.wanted.add(path);
    }
  }

  /** The file's stamp, which is asked of the disk once. */
  stampOf(path: string): string {
    const stamp = this.known.get(path) ?? outputStamp(this.path, path);
    this.known.set(path, stamp);
    return stamp;
  }

  noteWritten(path: string, stamp: string): void {
    this.known.set(path, stamp);
  }

  /** Of every file of this output, its list included. */
  stamps(): Map<string, string> {
    return new Map([...this.wanted, this.list].map((path) => [path, this.stampOf(path)]));
  }

  /** Deletes what an earlier run wrote and this one has not reserved. */
  removeLeftovers(): void {
    for (const path of this.owned) {
      if (!this.wanted.has(path)) writing(join(this.path, path), () => this.remove(path));
    }
    writeOutput(this.path, this.list, lines([...this.wanted].sort()));
  }

  private remove(path: string): void {
    const folder = posix.dirname(path);
    if (!this.isRealFolder(folder) || !this.exists(path)?.isFile()) return;
    fs.rmSync(join(this.path, path));
    for (let above = folder; above !== "."; above = posix.dirname(above)) {
      if (fs.readdirSync(join(this.path, above)).length > 0) break;
      fs.rmdirSync(join(this.path, above));
    }
  }

  private prepareFolder(folder: string): void {
    if (this.readyFolders.has(folder)) return;
    this.prepareFolder(posix.dirname(folder));
    const found = this.exists(folder);
    if (!found) writing(join(this.path, folder), () => fs.mkdirSync(join(this.path, folder)));
    else if (!found.isDirectory()) throw this.refusal(folder, "a folder is needed here");
    this.readyFolders.add(folder);
  }

  /** False if a symbolic link is on the way, which could lead anywhere. */
  private isRealFolder(folder: string): boolean {
    if (folder === ".") return true;
    return this.isRealFolder(posix.dirname(folder)) && !!this.exists(folder)?.isDirectory();
  }

  private exists(path: string): fs.Stats | undefined {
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
  onWait: () => void = () => {},
): Promise<T> {
  const path = resolve(folder);
  writing(folder, () => fs.mkdirSync(path, { recursive: true }));
  const unlock = await lock(join(path, ".kerndoc-lock"), onWait);
  try {
    const output = writing(folder, () => new OutputFolder(path, `.kerndoc-${writer}`));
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
  return !path.includes("\0") && !/(?:^|[/\\])\.{0,2}(?:[/\\]|$)/.test(path);
}
