// A timeline as bytes: a first line with its format, a directory, and blocks of compressed JSON that
// are read one at a time. What the blocks mean is in `timeline/`, and docs/timeline-format.md has
// both. Users keep these files, so every later kerndoc must read what an earlier one wrote.
import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import { LruMap } from "../collections/lru.js";
import { InputError } from "../diagnostics/input-error.js";
import { limits } from "../diagnostics/limits.js";
import { contentId } from "./content-id.js";
import { readHead } from "./file-range.js";
import { isLabel } from "./label.js";
import { isSystemError, reading } from "./system-error.js";

const signature = "kerndoc timeline ";
const format = 1;

/** After the first line come the lengths of the directory and of the blocks, in this many bytes each. */
const lengthSize = 6;

/** As much of the directory as it takes to choose releases and to find blocks. */
export interface Directory {
  readonly releases: readonly { readonly label: string }[];
  /** The length of each block, in the order in which they follow the directory. */
  readonly blocks: readonly number[];
  /** The content id of all the blocks together. */
  readonly digest: string;
}

/** A later kerndoc wrote the file, which may well be whole. */
export class NewerTimeline extends InputError {}

export class TimelineFile {
  readonly directory: Directory;
  /** A digest of the directory. That holds a digest of the blocks, so this names the whole file. */
  readonly id: string;
  /** Where each block starts, and then where the last one ends. */
  private readonly offsets: number[];

  constructor(
    private readonly bytes: Buffer,
    /** As the user wrote it. */
    readonly name: string,
  ) {
    const { start, end } = this.locateDirectory();
    const packed = bytes.subarray(start, end);
    this.id = contentId(packed);
    this.directory = this.parse(this.inflate(packed).toString()) as Directory;
    if (!isDirectory(this.directory)) throw this.damage();
    this.offsets = [end];
    for (const length of this.directory.blocks) {
      this.offsets.push((this.offsets.at(-1) ?? 0) + length);
    }
    if (this.offsets.at(-1) !== bytes.length) throw this.damage();
  }

  get labels(): string[] {
    return this.directory.releases.map(({ label }) => label);
  }

  /** What a block holds that was packed without a dictionary. It is parsed anew for each call. */
  block(number: number): unknown {
    return this.parse(this.blockText(number).toString());
  }

  /** The text of a block. `dictionary` is the one that it was packed with. */
  blockText(number: number, dictionary?: Buffer): Buffer {
    return this.inflate(this.packedBlock(number), dictionary);
  }

  parse(json: string): unknown {
    try {
      return JSON.parse(json);
    } catch {
      throw this.damage();
    }
  }

  packedBlock(number: number): Buffer {
    const [start, end] = [this.offsets[number], this.offsets[number + 1]];
    if (start === undefined || end === undefined) throw this.damage();
    return this.bytes.subarray(start, end);
  }

  /** Finds damage in any block. Those that are copied without being read need this. */
  checkBlocks(): void {
    if (contentId(this.bytes.subarray(this.offsets[0])) !== this.directory.digest)
      throw this.damage();
  }

  /** In the input of a query, the file is named by its digest. */
  toJSON(): string {
    return this.id;
  }

  refusal(reason: string): InputError {
    return new InputError(reason, { file: this.name, line: 0 });
  }

  tooNew(what: string): NewerTimeline {
    const reason = `this timeline has ${what}: upgrade kerndoc`;
    return new NewerTimeline(reason, { file: this.name, line: 0 });
  }

  damage(): InputError {
    return this.refusal("this timeline is damaged");
  }

  private locateDirectory(): { start: number; end: number } {
    const { bytes } = this;
    const [line, written] = /^\D+(\d+)\n/.exec(bytes.toString("latin1", 0, 40)) ?? [];
    if (Number(written) > format) {
      throw this.tooNew(`format ${written}, and this kerndoc reads format ${format}`);
    }
    const start = (line ?? `${signature}${format}\n`).length + 2 * lengthSize;
    if (bytes.length < start) throw this.refusal("this timeline is cut short");
    if (Number(written) !== format) throw this.damage();
    const end = start + bytes.readUIntBE(start - 2 * lengthSize, lengthSize);
    const size = end + bytes.readUIntBE(start - lengthSize, lengthSize);
    if (bytes.length < size) {
      throw this.refusal(`this timeline is cut short: it has ${bytes.length} of its ${size} bytes`);
    }
    return { start, end };
  }

  /** zlib's checksum covers every block, so damage is found in just those that are read. */
  private inflate(packed: Buffer, dictionary?: Buffer): Buffer {
    const options = { maxOutputLength: limits.fileSize, ...(dictionary && { dictionary }) };
    try {
      return inflateSync(packed, options);
    } catch {
      throw this.damage();
    }
  }
}

function isDirectory(directory: Partial<Directory> | null): boolean {
  const { releases, blocks } = directory ?? {};
  return (
    Array.isArray(blocks) &&
    Array.isArray(releases) &&
    releases.length > 0 &&
    releases.every((release) => typeof release?.label === "string" && isLabel(release.label))
  );
}

export function packJson(value: unknown): Buffer {
  return packText(Buffer.from(JSON.stringify(value)));
}

export function packText(text: Buffer, dictionary?: Buffer): Buffer {
  // zlib gives a slice of a far larger buffer, which the block would keep alive.
  return Buffer.from(deflateSync(text, dictionary && { dictionary }));
}

/** zlib looks no further back than this. */
const dictionarySize = 32 * 1024;

/**
 * Blocks that are much alike are packed in a chain, each with the end of the text before it as
 * zlib's dictionary. This gives the dictionary for the block that follows `text`.
 */
export function dictionaryAfter(dictionary: Buffer | undefined, text: Buffer): Buffer {
  const end = text.subarray(-dictionarySize);
  const start = Math.max(0, (dictionary?.length ?? 0) + end.length - dictionarySize);
  return Buffer.concat(dictionary ? [dictionary.subarray(start), end] : [end]);
}

/** The bytes of a timeline. `directory` gains the lengths of the blocks, and a digest of them. */
export function packTimeline(directory: Pick<Directory, "releases">, blocks: Buffer[]): Buffer {
  const body = Buffer.concat(blocks);
  const lengths = blocks.map(({ length }) => length);
  const packed = packJson({ ...directory, blocks: lengths, digest: contentId(body) });
  const sizes = Buffer.alloc(2 * lengthSize);
  sizes.writeUIntBE(packed.length, 0, lengthSize);
  sizes.writeUIntBE(body.length, lengthSize, lengthSize);
  return Buffer.concat([Buffer.from(`${signature}${format}\n`), sizes, packed, body]);
}

/** Whether these first bytes are those of a timeline, even of a newer one or one that is cut short. */
export function beginsAsTimeline(head: Buffer): boolean {
  return /^kerndoc timeline \d*(?:\r?\n|$)/.test(head.toString("latin1", 0, 40));
}

export function isTimeline(path: string): boolean {
  try {
    return statSync(path).isFile() && beginsAsTimeline(readHead(path));
  } catch (error) {
    // Opening it as any other source will say what is wrong.
    if (isSystemError(error)) return false;
    throw error;
  }
}

/** Each release of a timeline is opened by itself, and all of them share one reading of the file. */
const opened = new LruMap<string, TimelineFile>(4);

export function openTimeline(path: string): TimelineFile {
  return reading(path, () => {
    const { ino, size, ctimeMs } = statSync(path);
    const key = `${path} ${resolve(path)} ${ino} ${size} ${ctimeMs}`;
    return opened.get(key) ?? opened.set(key, new TimelineFile(readFileSync(path), path));
  });
}

/** Splits `FILE` or `FILE#CHOICE`. Undefined if that file is no timeline. */
export function splitTimeline(
  location: string,
): { path: string; choice: string | undefined } | undefined {
  if (isTimeline(location)) return { path: location, choice: undefined };
  // No label has a "#" in it.
  const at = location.lastIndexOf("#");
  const path = location.slice(0, at);
  return at > 0 && isTimeline(path) ? { path, choice: location.slice(at + 1) } : undefined;
}

/** Of the release with this label, which may also be written as its tag is: `v6.12`. */
export function positionIn(file: TimelineFile, label: string): number {
  const { labels } = file;
  const spellings = [label, label.replace(/^v/, ""), `v${label}`];
  const position = spellings.map((one) => labels.indexOf(one)).find((found) => found >= 0);
  if (position !== undefined) return position;
  throw file.refusal(`this timeline has no release "${label}"; it has ${labels.join(", ")}`);
}
