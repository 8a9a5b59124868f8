// Which macros are defined, and of which names that cannot be said for certain. Every read and
// change of a macro passes through here.

import { weakMemo } from "../collections/weak-memo.js";
import type { Macro, ScannedFile } from "./directives.js";
import type { Lookup, Table, Tracker } from "./memo.js";
import { KEYWORD_SPELLINGS } from "./predefined.js";
import { Unknown } from "./types.js";

/** Names that no header defines, so that a missing one casts no doubt on them. */
const NEVER_DEFINED = /^(__KERNEL__|__ASSEMBL(Y|ER)__|__cplusplus|__CHECKER__|__STRICT_ANSI__)$/;

/** What a name stands for, if a compiler may have defined it otherwise, or not at all. */
class Doubtful {
  constructor(
    readonly macro: Macro | undefined,
    readonly doubt: Unknown,
  ) {}
}

interface Saved {
  readonly macro: Macro | undefined;
  readonly doubt: Unknown | undefined;
}

/** Every unit tests the same few names again, and the patterns are long. */
const answersFor = weakMemo((_: ScannedFile) => new Map<string, boolean>());

/** Whether the real file that `file` stands for may define `name`. */
function omits(file: ScannedFile, name: string): boolean {
  const answers = answersFor(file);
  let answer = answers.get(name);
  if (answer === undefined) {
    answer = file.omitted?.test(name) ?? false;
    answers.set(name, answer);
  }
  return answer;
}

const macrosOf = weakMemo(({ steps }: ScannedFile): ReadonlyMap<string, Macro> => {
  const defined = steps.flatMap((step) => (step.kind === "define" ? step.macro : []));
  return new Map(defined.map((macro) => [macro.name.text, macro]));
});

export class MacroTable {
  private readonly defined: Table<Macro | Doubtful>;
  /** Names that an `#undef` has removed, whoever defined them. */
  private readonly removed: Table<true>;
  /** Our own versions of system headers that were read. The real ones define more. */
  private readonly incomplete = new Set<ScannedFile>();
  /** What may define a name, among those files. */
  private readonly definers: Lookup<string>;
  /** Completes "X may be defined by", for the first file that was not read. */
  private unread: string | undefined;
  /** The stacks of `#pragma push_macro`. */
  private readonly saved = new Map<string, Saved[]>();

  constructor(
    private readonly predefined: ScannedFile,
    private readonly tracker: Tracker,
  ) {
    const initial = new Map<string, Macro | Doubtful>(macrosOf(predefined));
    this.defined = tracker.table((one, other) => this.areInterchangeable(one, other), initial);
    this.removed = tracker.table();
    this.definers = tracker.lookup((name) => this.definerOf(name));
    this.enter(predefined);
  }

  get(name: string): Macro | undefined {
    const entry = this.defined.get(name);
    return entry instanceof Doubtful ? entry.macro : entry;
  }

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  /** For a use of `name`. `suspect` hears why a compiler might expand it otherwise. */
  use(name: string, suspect: (why: Unknown) => void): Macro | undefined {
    const entry = this.defined.get(name);
    if (!(entry instanceof Doubtful)) return entry;
    suspect(entry.doubt);
    return entry.macro;
  }

  /** As `#ifdef` sees it, to which a keyword is no macro. */
  isDefined(name: string): boolean {
    const macro = this.get(name);
    return macro !== undefined && !(this.isPredefined(macro) && KEYWORD_SPELLINGS.has(name));
  }

  /** Defines `name`, or removes it if there is no `macro`. */
  set(name: string, macro: Macro | undefined, doubt: Unknown | undefined): void {
    this.defined.set(name, doubt ? new Doubtful(macro, doubt) : macro);
    if (!macro) this.removed.set(name, true);
  }

  /** Notes that a compiler may have defined or removed `name` here. */
  suspect(name: string, why: Unknown): void {
    this.defined.set(name, new Doubtful(this.get(name), why));
  }

  /** Notes that `file` is being read. The real one may define again what an `#undef` has removed. */
  enter(file: ScannedFile): void {
    if (!file.omitted) return;
    this.incomplete.add(file);
    for (const name of this.removed.all().keys()) {
      if (omits(file, name)) this.removed.set(name, undefined);
    }
  }

  /** Notes that a compiler may have read a file here, which could define anything. */
  missFile(description: string): void {
    this.tracker.stop();
    this.unread ??= description;
  }

  /** `#pragma push_macro`. */
  push(name: string): void {
    this.tracker.discard();
    const stack = this.saved.get(name) ?? [];
    stack.push({ macro: this.get(name), doubt: this.doubtOfTest(name) });
    this.saved.set(name, stack);
  }

  /** `#pragma pop_macro`. */
  pop(name: string): void {
    this.tracker.discard();
    const saved = this.saved.get(name)?.pop();
    if (saved) this.set(name, saved.macro, saved.doubt);
  }

  /** Notes that a compiler may have pushed or popped `name` here. */
  suspectSaved(name: string, why: Unknown): void {
    this.tracker.discard();
    this.suspect(name, why);
    const stack = this.saved.get(name) ?? [];
    stack.push({ macro: this.get(name), doubt: why });
    this.saved.set(
      name,
      stack.map(({ macro }) => ({ macro, doubt: why })),
    );
  }

  /** Why a compiler might expand `name` otherwise. */
  doubtOfUse(name: string): Unknown | undefined {
    const entry = this.defined.get(name);
    return entry instanceof Doubtful ? entry.doubt : undefined;
  }

  /** Why a conditional that tests `name` might go the other way, unread files apart. */
  doubtOfTest(name: string): Unknown | undefined {
    const doubt = this.doubtOfUse(name);
    if (doubt || this.has(name) || this.removed.has(name)) return doubt;
    const definer = this.definers.get(name);
    return definer === undefined ? undefined : new Unknown(`${name} may be defined by ${definer}`);
  }

  /** Why `name` might be defined after all, if a file could not be read. */
  doubtFromUnread(name: string): Unknown | undefined {
    if (this.unread === undefined || this.has(name) || NEVER_DEFINED.test(name)) {
      return undefined;
    }
    return new Unknown(`${name} may be defined by ${this.unread}`);
  }

  private definerOf(name: string): string | undefined {
    for (const file of this.incomplete) {
      if (omits(file, name)) return file === this.predefined ? "the compiler" : `<${file.name}>`;
    }
    return undefined;
  }

  private areInterchangeable(one: Macro | Doubtful | undefined, other: typeof one): boolean {
    if (!one || !other) return one === other;
    if (one instanceof Doubtful && other instanceof Doubtful) {
      return (
        one.doubt.reason === other.doubt.reason && this.areInterchangeable(one.macro, other.macro)
      );
    }
    if (one instanceof Doubtful || other instanceof Doubtful) return false;
    return this.isPredefined(one) === this.isPredefined(other) && expandAlike(one, other);
  }

  private isPredefined({ at }: Macro): boolean {
    return at.file === this.predefined.path;
  }
}

/** Where a macro is defined has no bearing on its uses, whose tokens take the place of the use. */
function expandAlike(one: Macro, other: Macro): boolean {
  return (
    one.variadic === other.variadic &&
    sameParameters(one.parameters, other.parameters) &&
    one.body.length === other.body.length &&
    one.body.every(({ kind, text, spaced }, n) => {
      const token = other.body[n];
      return text === token?.text && kind === token.kind && spaced === token.spaced;
    })
  );
}

function sameParameters(one: Macro["parameters"], other: Macro["parameters"]): boolean {
  if (!one || !other) return one === other;
  for (const [name, index] of one) if (other.get(name) !== index) return false;
  return one.size === other.size;
}
