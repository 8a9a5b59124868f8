// Which macros are defined, and of which names that cannot be said for certain. Every read and
// change of a macro passes through here.
import type { Macro, ScannedFile } from "./directives.js";
import { KEYWORD_SPELLINGS } from "./predefined.js";
import { Unknown } from "./types.js";

/** Names that no header defines, so that a missing one casts no doubt on them. */
const NEVER_DEFINED = /^(__KERNEL__|__ASSEMBL(Y|ER)__|__cplusplus|__CHECKER__|__STRICT_ANSI__)$/;

interface Saved {
  readonly macro: Macro | undefined;
  readonly doubt: Unknown | undefined;
}

/** Every unit tests the same few names again, and the patterns are long. */
const answers = new WeakMap<ScannedFile, Map<string, boolean>>();

function omits(file: ScannedFile, name: string): boolean {
  let known = answers.get(file);
  if (!known) {
    known = new Map();
    answers.set(file, known);
  }
  let answer = known.get(name);
  if (answer === undefined) {
    answer = file.omitted?.test(name) ?? false;
    known.set(name, answer);
  }
  return answer;
}

export class MacroTable {
  readonly defined = new Map<string, Macro>();
  /** Names that a compiler may have defined otherwise, or not at all. */
  private readonly doubtful = new Map<string, Unknown>();
  /** Names that an `#undef` has removed, whoever defined them. */
  private readonly removed = new Set<string>();
  /** The files that were read and stand for more than they define. */
  private readonly incomplete = new Set<ScannedFile>();
  /** Completes "X may be defined by", for the first file that was not read. */
  private unread: string | undefined;
  /** The stacks of `#pragma push_macro`. */
  private readonly saved = new Map<string, Saved[]>();

  constructor(private readonly predefined: ScannedFile) {
    for (const step of predefined.steps) {
      if (step.kind === "define") this.defined.set(step.macro.name.text, step.macro);
    }
    this.enter(predefined);
  }

  /** As `#ifdef` sees it, to which a keyword is no macro. */
  isDefined(name: string): boolean {
    const macro = this.defined.get(name);
    if (macro?.at.file !== this.predefined.path) return macro !== undefined;
    return !KEYWORD_SPELLINGS.has(name);
  }

  /** Defines `name`, or removes it if there is no `macro`. */
  set(name: string, macro: Macro | undefined, doubt: Unknown | undefined): void {
    if (macro) this.defined.set(name, macro);
    else {
      this.defined.delete(name);
      this.removed.add(name);
    }
    if (doubt) this.doubtful.set(name, doubt);
    else if (this.doubtful.size > 0) this.doubtful.delete(name);
  }

  /** Notes that a compiler may have defined or removed `name` here. */
  suspect(name: string, why: Unknown): void {
    this.doubtful.set(name, why);
  }

  enter(file: ScannedFile): void {
    if (!file.omitted) return;
    this.incomplete.add(file);
    for (const name of this.removed) if (omits(file, name)) this.removed.delete(name);
  }

  /** Notes that a compiler may have read a file here, which could define anything. */
  missFile(description: string): void {
    this.unread ??= description;
  }

  push(name: string): void {
    const stack = this.saved.get(name) ?? [];
    stack.push({ macro: this.defined.get(name), doubt: this.doubtOfTest(name) });
    this.saved.set(name, stack);
  }

  pop(name: string): void {
    const saved = this.saved.get(name)?.pop();
    if (saved) this.set(name, saved.macro, saved.doubt);
  }

  /** Notes that a compiler may have pushed or popped `name` here. */
  suspectSaved(name: string, why: Unknown): void {
    this.suspect(name, why);
    const stack = this.saved.get(name) ?? [];
    stack.push({ macro: this.defined.get(name), doubt: why });
    this.saved.set(
      name,
      stack.map(({ macro }) => ({ macro, doubt: why })),
    );
  }

  /** Why a compiler might expand `name` otherwise. */
  doubtOfUse(name: string): Unknown | undefined {
    return this.doubtful.size > 0 ? this.doubtful.get(name) : undefined;
  }

  /** Why a conditional that tests `name` might go the other way, unread files apart. */
  doubtOfTest(name: string): Unknown | undefined {
    const doubt = this.doubtOfUse(name);
    if (doubt || this.defined.has(name) || this.removed.has(name)) return doubt;
    for (const file of this.incomplete) {
      if (!omits(file, name)) continue;
      const definer = file === this.predefined ? "the compiler" : `<${file.name}>`;
      return new Unknown(`${name} may be defined by ${definer}`);
    }
    return undefined;
  }

  doubtFromUnread(name: string): Unknown | undefined {
    if (this.unread === undefined || this.defined.has(name) || NEVER_DEFINED.test(name)) {
      return undefined;
    }
    return new Unknown(`${name} may be defined by ${this.unread}`);
  }
}
