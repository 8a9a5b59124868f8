// A pack is one file of the store. It holds records end to end, then an index, then the number of
// records. An entry of the index is three doubles: a hash of the record's key, its offset and its
// length. The entries are sorted by hash, so a pack is searched without being parsed.
import * as fs from "node:fs";

export interface Location {
  readonly hash: number;
  readonly offset: number;
  readonly length: number;
}

const fieldsPerEntry = 3;
const fieldSize = Float64Array.BYTES_PER_ELEMENT;

export class Pack {
  private constructor(
    readonly path: string,
    private readonly descriptor: number,
    private readonly index: Float64Array,
    /** The total length of its records. */
    readonly size: number,
  ) {}

  /** Throws if the file is no whole pack. Once open, a pack can be read even if it is deleted. */
  static open(path: string): Pack {
    const descriptor = fs.openSync(path, "r");
    try {
      const end = fs.fstatSync(descriptor).size - fieldSize;
      const [count = 0] = readDoubles(descriptor, end, 1);
      const size = end - count * fieldsPerEntry * fieldSize;
      if (!Number.isInteger(count) || count < 0 || size < 0) throw new Error("no whole pack");
      return new Pack(
        path,
        descriptor,
        readDoubles(descriptor, size, count * fieldsPerEntry),
        size,
      );
    } catch (error) {
      fs.closeSync(descriptor);
      throw error;
    }
  }

  /** The records with this hash, newest first. */
  find(hash: number): Location[] {
    let low = 0;
    for (let high = this.count; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((this.index[middle * fieldsPerEntry] as number) < hash) low = middle + 1;
      else high = middle;
    }
    const found: Location[] = [];
    for (; this.index[low * fieldsPerEntry] === hash; low++) found.push(this.locationAt(low));
    return found;
  }

  /** Every record, oldest first. */
  locations(): Location[] {
    const all = Array.from({ length: this.count }, (_, entry) => this.locationAt(entry));
    return all.sort((a, b) => a.offset - b.offset);
  }

  read(location: Location): Buffer {
    // A damaged index may hold any numbers.
    if (!(location.offset + location.length <= this.size)) throw new Error("no such record");
    return readRecord(this.descriptor, location);
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }

  private get count(): number {
    return this.index.length / fieldsPerEntry;
  }

  private locationAt(entry: number): Location {
    const { index } = this;
    const at = entry * fieldsPerEntry;
    return { hash: index[at] ?? 0, offset: index[at + 1] ?? 0, length: index[at + 2] ?? 0 };
  }
}

/** A pack that is being written. It gets its name, and so is seen by others, only when it is whole. */
export class PackWriter {
  private readonly draft: string;
  private readonly descriptor: number;
  private readonly written: Location[] = [];
  private size = 0;

  constructor(private readonly path: string) {
    this.draft = `${path}.draft`;
    this.descriptor = fs.openSync(this.draft, "wx+", 0o600);
  }

  append(records: readonly { hash: number; bytes: Uint8Array }[]): Location[] {
    this.writeAtEnd(records.map(({ bytes }) => bytes));
    return records.map(({ hash, bytes: { length } }) => {
      const location = { hash, offset: this.size, length };
      this.size += length;
      this.written.push(location);
      return location;
    });
  }

  read(location: Location): Buffer {
    return readRecord(this.descriptor, location);
  }

  finish(): Pack {
    const sorted = this.written.toSorted((a, b) => a.hash - b.hash || b.offset - a.offset);
    const index = new Float64Array(fieldsPerEntry * sorted.length);
    let end = 0;
    for (const { hash, offset, length } of sorted) {
      index[end++] = hash;
      index[end++] = offset;
      index[end++] = length;
    }
    this.writeAtEnd([index, Float64Array.of(sorted.length)]);
    fs.renameSync(this.draft, this.path);
    return Pack.open(this.path);
  }

  /** Deletes the draft, unless it was finished. */
  close(): void {
    fs.closeSync(this.descriptor);
    fs.rmSync(this.draft, { force: true });
  }

  private writeAtEnd(parts: readonly NodeJS.ArrayBufferView[]): void {
    const length = parts.reduce((sum, { byteLength }) => sum + byteLength, 0);
    if (fs.writevSync(this.descriptor, parts, this.size) < length) throw new Error("short write");
  }
}

function readRecord(descriptor: number, { offset, length }: Location): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, fs.readSync(descriptor, bytes, 0, length, offset));
}

function readDoubles(descriptor: number, offset: number, count: number): Float64Array {
  const doubles = new Float64Array(count);
  fs.readSync(descriptor, doubles, 0, doubles.byteLength, offset);
  return doubles;
}
