import { Cursor } from "../../c/cursor.js";
import type { ScannedFile } from "../../c/directives.js";
import { isLibc } from "../../c/install/installation.js";
import type { Counter, Lookup } from "../../c/memo.js";
import type { Token } from "../../c/tokenizer.js";
import { bare, type CType, ownName, type Span, type TaggedType } from "../../c/types.js";
import {
  type Complaint,
  equalOrigins,
  type Origin,
  type Unit,
  type UnitReader,
} from "../../c/unit.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import type { Entry, EntryName, Field, Storage } from "../model.js";
import { commentBeside, kernelDocOf } from "./comments.js";
import { normalType } from "./normal-form.js";
import { storageOf } from "./storage.js";

interface Description {
  readonly description: string;
  readonly members: ReadonlyMap<string, string> | undefined;
}

/**
 * A header that has been read, and what is asked about it while its entries are made. Those are
 * memoized, so all that is kept here belongs to the unit's tracker.
 */
export class HeaderContext {
  /** Each named struct, union and enum, as often as a `storage` has mentioned it. */
  readonly mentioned: TaggedType[];
  /** What has been given to `report`. */
  readonly reported: Complaint[];
  /** The ioctls whose argument defines its type in place. */
  readonly argumentTypes: { name: Token; type: CType }[];
  private readonly fields: Counter;
  private readonly origins: Lookup<Origin>;
  private indexes: Map<Token, number> | undefined;

  constructor(
    readonly header: string,
    readonly unit: Unit,
    readonly reader: UnitReader,
  ) {
    const { tracker, origins } = unit;
    this.mentioned = tracker.log();
    this.reported = tracker.log();
    this.argumentTypes = tracker.log();
    this.fields = tracker.counter(limits.headerFields);
    this.origins = tracker.lookup(
      (file) => origins.get(file) ?? reader.prelude.origins.get(file),
      equalOrigins,
    );
  }

  readonly report: Report = (code, at, message) => {
    this.reported.push({ code, at, message });
  };

  /** What `make` gives for `key` and `inputs` in this header, here or in an earlier unit. */
  memo<T>(key: object, inputs: readonly unknown[], make: () => T): T {
    return this.unit.tracker.memo(key, [this.header, ...inputs], make);
  }

  owns({ file }: Token): boolean {
    return this.unit.origins.get(file)?.header === this.header;
  }

  /** The header itself, and the files that it includes and that are no header of their own. */
  ownFiles(): ScannedFile[] {
    return [...this.unit.origins.all().values()]
      .filter(({ header }) => header === this.header)
      .map(({ file }) => file);
  }

  /** At `token`, among all the tokens of the unit. Few headers ask, so they are indexed only then. */
  cursorAt(token: Token): Cursor {
    const { tokens } = this.unit.preprocessor;
    this.unit.tracker.discard();
    this.indexes ??= new Map(tokens.map((one, index) => [one, index]));
    const cursor = new Cursor(tokens, token);
    cursor.index = this.indexes.get(token) ?? tokens.length;
    return cursor;
  }

  fileOf(token: Token): ScannedFile | undefined {
    return this.originOf(token)?.file;
  }

  /** What is said of a named declaration, and of its members if it has a kernel-doc comment. */
  describe(name: string, span: Span): Description {
    const file = this.fileOf(span.first);
    const summary = file && kernelDocOf(file, name);
    if (!summary) return { description: this.commentBeside(span), members: undefined };
    return { description: summary.brief, members: summary.members };
  }

  commentBeside(span: Span): string {
    const file = this.fileOf(span.first);
    return file ? commentBeside(file, span) : "";
  }

  /**
   * Holds a header to the limit on fields: `struct { … } a, b;` nested in itself doubles them at
   * each level. All may repeat one long comment, so each thousand characters count as a field too.
   */
  countField({ type, description }: Field, at: Token, depth: number): void {
    if (depth > limits.nestingDepth)
      throw new InputError(pastLimit("nestingDepth", "this record"), at);
    this.fields.count += 1 + Math.floor((type.length + description.length) / 1000);
    if (this.fields.count > this.fields.limit) {
      throw new InputError(pastLimit("headerFields", "this header"), at);
    }
  }

  /** `own` is what its kind adds. The documentation's part is filled in when the two are joined. */
  entry<T extends Entry>(name: string, at: Token, description: string, own: Omit<T, keyof Entry>) {
    const header = this.originOf(at)?.header ?? this.header;
    const defined = isLibc(at.file) ? null : { file: at.file, line: at.line };
    const entry: Entry = { name, header, description, defined, documented: null, mentionedIn: [] };
    // V8 takes several times as long over a spread that more properties follow.
    return Object.assign(entry, own);
  }

  storage(type: CType): Storage | null {
    const storage = storageOf(type, (tagged) => {
      const name = this.nameOf(tagged);
      if (name) this.mentioned.push(tagged);
      return name;
    });
    const inner = bare(type);
    if (storage?.kind === "pointer" && inner.kind === "pointer")
      storage.target = normalType(inner.target);
    return storage;
  }

  /** Undefined for one that is never defined, or that has neither a tag nor a typedef. */
  nameOf(type: TaggedType): EntryName | undefined {
    const name = ownName(type);
    const header = type.definition && this.originOf(type.definition.first)?.header;
    if (name === undefined || header === undefined) return undefined;
    return { kind: type.kind === "enum" ? "enum" : "record", name, header };
  }

  private originOf({ file }: Token): Origin | undefined {
    return this.origins.get(file);
  }
}
