// One header as a program sees it that includes nothing else.
import type { Code, Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import type { Place } from "../diagnostics/place.js";
import { reservedType } from "./basic-types.js";
import { DeclarationParser, SharedTypeChange } from "./declarations.js";
import type { ScannedFile } from "./directives.js";
import type { Installation } from "./install/installation.js";
import { type Table, Tracker } from "./memo.js";
import { predefinedMacros } from "./predefined.js";
import { Preprocessor } from "./preprocessor.js";
import type { Fault, Prelude } from "./scope.js";
import { bodyFault } from "./statements.js";
import type { CType, EnumType, RecordType } from "./types.js";

/** A file that a unit has read, and the header that lists what it defines. */
export interface Origin {
  readonly file: ScannedFile;
  readonly header: string;
}

export function equalOrigins(one: Origin, other: Origin): boolean {
  return one.file === other.file && one.header === other.header;
}

/** A message from the preprocessor or the parser. */
export interface Complaint {
  readonly code: Code;
  readonly at: Place;
  readonly message: string;
}

export interface Unit {
  readonly tracker: Tracker;
  readonly preprocessor: Preprocessor;
  readonly parser: DeclarationParser;
  /** By the `file` of their tokens. */
  readonly origins: Table<Origin>;
  readonly complaints: readonly Complaint[];
  /**
   * Why a compiler would reject it, with the faults of the files that it includes. Those of the
   * preprocessor come first. The body of a function is checked only in its own header.
   */
  readonly faults: readonly Fault[];
  /** Further faults for a program that includes nothing else: one for each type that the prelude lent. */
  readonly borrowed: readonly Fault[];
}

/**
 * Many headers use `size_t`, `struct sockaddr` or `__u32` and leave it to the program to have
 * included them. These headers lend such types, and no macros.
 */
const PRELUDE_HEADERS = ["netinet/in.h", "linux/types.h", "asm/termios.h"];

const NO_PRELUDE: Prelude = { typedef: () => undefined, tag: () => undefined };

export interface ReaderOptions {
  /** Gives the prelude of another reader of the same headers. */
  readonly prelude?: () => Unit;
  /** The names that the prelude declares. For any other, it need not be read. */
  readonly preludeNames?: ReadonlySet<string>;
  /** False to use no memos. The result must be the same, and tests check that it is. */
  readonly memoize?: boolean;
}

export class UnitReader implements Prelude {
  private readonly predefined: ScannedFile;
  private preludeUnit: Unit | undefined;

  constructor(
    readonly installation: Installation,
    private readonly options: ReaderOptions = {},
  ) {
    this.predefined = predefinedMacros(installation.arch);
  }

  /**
   * Reads `header` and then `linux/ioctl.h`, which a program that makes ioctls gets from
   * `sys/ioctl.h`. The header's own text is memoized only if `repeats` is true.
   */
  read(header: string, repeats = true): Unit {
    const unit = this.translate([header, "linux/ioctl.h"], this, repeats);
    if (!repeats) unit.tracker.stop();
    return unit;
  }

  /** Adds the macros of `sys/ioctl.h` to `unit`, which some headers count their requests from. */
  addRequestMacros({ preprocessor }: Unit): void {
    const file = this.installation.open("sys/ioctl.h");
    if (file) preprocessor.read(file);
  }

  get prelude(): Unit {
    this.preludeUnit ??= this.options.prelude?.() ?? this.readPrelude();
    return this.preludeUnit;
  }

  typedef(name: string): CType | undefined {
    const declared = this.preludeFor(name)?.parser.scope.typedefs.get(name);
    return declared ?? reservedType(name, this.installation.arch);
  }

  tag(name: string): RecordType | EnumType | undefined {
    const type = this.preludeFor(name)?.parser.scope.tags.get(name);
    return type?.definition ? type : undefined;
  }

  private preludeFor(name: string): Unit | undefined {
    return this.options.preludeNames?.has(name) === false ? undefined : this.prelude;
  }

  /** A fault in a header of the prelude is not reported here, but when that header itself is read. */
  private readPrelude(): Unit {
    try {
      return this.translate(PRELUDE_HEADERS, NO_PRELUDE);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.translate([], NO_PRELUDE);
    }
  }

  private translate(headers: string[], prelude: Prelude, repeats = true): Unit {
    try {
      return this.translateWith(
        new Tracker(this.options.memoize ?? true),
        headers,
        prelude,
        repeats,
      );
    } catch (error) {
      if (!(error instanceof SharedTypeChange)) throw error;
      return this.translateWith(new Tracker(false), headers, prelude, repeats);
    }
  }

  private translateWith(
    tracker: Tracker,
    headers: string[],
    prelude: Prelude,
    repeats: boolean,
  ): Unit {
    const complaints: Complaint[] = [];
    const report: Report = (code, at, message) => {
      tracker.discard();
      complaints.push({ code, at, message });
    };
    const { installation, predefined } = this;
    const arch = tracker.properties(installation.arch);
    const find = installation.find.bind(installation);
    const preprocessor = new Preprocessor({ arch, predefined, find, report, tracker });
    const origins = tracker.table(equalOrigins);
    for (const header of headers) {
      const file = installation.open(header);
      if (!file || origins.has(file.path)) continue;
      origins.set(file.path, { file, header });
      preprocessor.read(file, repeats || header !== headers[0]);
      for (const { file, from } of preprocessor.inclusions) {
        if (origins.has(file.path)) continue;
        const owner = installation.headerOf(file) ?? origins.get(from.path)?.header ?? header;
        origins.set(file.path, { file, header: owner });
      }
    }
    const parser = new DeclarationParser(arch, prelude, report, tracker);
    parser.parseUnit(preprocessor);
    const inBodies = parser.scope.functions
      .filter(({ name }) => origins.get(name.file)?.header === headers[0])
      .flatMap((definition) => bodyFault(definition, parser) ?? []);
    const reported = complaints.map(({ code, at, message }) => ({
      at,
      message,
      missingInclude: code === "header-missing",
    }));
    return {
      tracker,
      preprocessor,
      parser,
      origins,
      complaints: [...complaints],
      faults: [...reported, ...parser.faults, ...inBodies],
      borrowed: [...parser.borrowed.all().values()],
    };
  }
}

/** The typedefs and tags of a unit, sorted. */
export function typeNamesOf({ parser: { scope } }: Unit): string[] {
  return [...scope.typedefs.all().keys(), ...scope.tags.all().keys()].sort();
}
