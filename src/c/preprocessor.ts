// Runs the steps of a file and of those that it includes, and gives the tokens that a compiler's
// parser would see.
//
// Some names may be macros for all that is known here: those that a compiler or a C library might
// define, and any name after an include that cannot be found. A conditional that turns on one is
// in doubt, and so is all that any of its branches declares, defines or sets.
import type { Report } from "../diagnostics/diagnostic.js";
import { InputError } from "../diagnostics/input-error.js";
import { limits, pastLimit } from "../diagnostics/limits.js";
import type { Arch } from "./arch.js";
import { Conditions } from "./conditions.js";
import type { Branch, Directive, Macro, ScannedFile, Step } from "./directives.js";
import { Expander } from "./expander.js";
import { MacroTable } from "./macro-table.js";
import type { Mark } from "./marks.js";
import type { Tracker } from "./memo.js";
import { Pragmas } from "./pragmas.js";
import { spell, type Token } from "./tokenizer.js";
import { Unknown } from "./types.js";

export interface Environment {
  readonly arch: Arch;
  readonly predefined: ScannedFile;
  find(name: string, quoted: boolean, from: ScannedFile): ScannedFile | undefined;
  readonly report: Report;
  readonly tracker: Tracker;
}

export interface Inclusion {
  readonly file: ScannedFile;
  readonly from: ScannedFile;
}

export interface Pragma {
  readonly at: Token;
  readonly operand: readonly Token[];
  /** The packing in force after it. */
  readonly pack: Mark["pack"];
}

export interface Expansion {
  readonly tokens: Token[];
  readonly doubt: Unknown | undefined;
}

/** The tokens that one section has given, from `start` to the one before `end`. */
export interface Section {
  readonly start: number;
  readonly end: number;
  /** The same object wherever the same tokens are replayed; undefined if they never are. */
  readonly key: object | undefined;
}

interface Frame {
  readonly file: ScannedFile;
  step: number;
}

export class Preprocessor {
  readonly tokens: Token[];
  /** The sections that have given any tokens, in order. */
  readonly sections: Section[] = [];
  /** Each token at which the packing or the doubt changes, with the new state. */
  readonly marks: Mark[] = [];
  readonly macros: Pick<MacroTable, "get" | "has">;
  /** Every `#define` that was run, in order, even if its macro was later replaced. */
  readonly definitions: Macro[];
  readonly inclusions: Inclusion[] = [];
  /** The pragmas that were run, in order. */
  readonly pragmas: Pragma[] = [];
  /** The branches of conditionals that were taken. */
  readonly taken: Branch[];

  private readonly tracker: Tracker;
  private readonly table: MacroTable;
  private readonly expander: Expander;
  private readonly conditions: Conditions;
  private readonly pragmaState: Pragmas;
  private readonly frames: Frame[] = [];
  private text: readonly Token[] = [];
  private textIndex = 0;
  private reading = false;
  /** Whether the current conditional tests an include guard, which no other file would define. */
  private inGuard = false;
  /** Why the current test or expansion is in doubt, if it is. */
  private suspicion: Unknown | undefined;
  private doubt: { why: Unknown; frame: Frame; until: number } | undefined;

  constructor(private readonly environment: Environment) {
    const { tracker } = environment;
    this.tracker = tracker;
    this.tokens = tracker.log();
    this.definitions = tracker.log();
    this.taken = tracker.log();
    this.table = new MacroTable(environment.predefined, tracker);
    this.macros = this.table;
    this.pragmaState = new Pragmas({
      macros: this.table,
      expand: (tokens) => this.expand(tokens),
      fail: (code, at, reason) => this.fail(code, at, reason),
    });
    const suspectUse = (why: Unknown): void => this.suspectUse(why);
    this.expander = new Expander(
      (name) => this.table.use(name, suspectUse),
      environment.report,
      (operand, at) => this.pragma(operand, at),
      tracker.counter(limits.headerTokens),
    );
    this.conditions = new Conditions(environment.arch, this.expander, {
      isDefined: (name) => this.test(name),
      canInclude: (operand) => this.find(headerName(operand)) !== undefined,
      suspect: (why) => {
        this.suspicion ??= why;
      },
    });
  }

  /**
   * Reads `file` after what was read before, as a further `#include` would. The files that it
   * includes are always memoized, and its own text only if `repeats` is true.
   */
  read(file: ScannedFile, repeats = true): void {
    this.reading = true;
    this.enter(file);
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      const step = this.stepInSection(frame);
      if (step) this.readSection(step, frame, !this.doubt && (repeats || frame.file !== file));
      else this.leaveSection(frame);
    }
    this.reading = false;
  }

  /** Expands `tokens` after all that has been read. The result is in doubt if a macro that it used is. */
  expand(tokens: readonly Token[], held?: ReadonlySet<string>): Expansion {
    this.suspicion = undefined;
    return { tokens: this.expander.expand(tokens, held), doubt: this.suspicion };
  }

  /** Whether `operand` would hold in an `#if` after all that has been read; undefined if it is not valid. */
  holdsAtEnd(operand: readonly Token[], branch: Branch): boolean | undefined {
    const holds = this.conditions.holds({ ...branch, test: "if", operand });
    return holds instanceof Unknown ? undefined : holds;
  }

  private suspectUse(why: Unknown): void {
    this.suspicion ??= why;
    // What is expanded after all has been read adds no tokens to mark.
    if (!this.reading) return;
    this.mark(why);
    this.mark(this.doubt?.why, this.tokens.length + 1);
  }

  private test(name: string): boolean {
    // kerndoc's own headers for the C library test only macros that kerndoc knows about.
    const inLibc = this.frames.at(-1)?.file.omitted !== undefined;
    this.suspicion ??= inLibc ? this.table.doubtOfUse(name) : this.table.doubtOfTest(name);
    if (!this.inGuard) this.suspicion ??= this.table.doubtFromUnread(name);
    return this.table.isDefined(name);
  }

  private readSection(first: Step, frame: Frame, memoize: boolean): void {
    const start = this.tokens.length;
    const run = () => {
      this.expander.expandInto(this.tokens, (forArguments) => this.nextToken(forArguments));
      return { step: frame.step };
    };
    const stop = memoize ? this.tracker.memo(first, [], run) : run();
    frame.step = stop.step;
    const end = this.tokens.length;
    if (end > start) this.sections.push({ start, end, key: memoize ? stop : undefined });
  }

  /** Pauses at the end of a section, unless the use of a macro may go on beyond it. */
  private nextToken(forArguments: boolean): Token | undefined {
    while (this.textIndex >= this.text.length) {
      const frame = this.frames[this.frames.length - 1];
      if (!frame) return undefined;
      const step = this.stepInSection(frame);
      if (step) {
        frame.step++;
        this.run(step, frame);
      } else if (forArguments) this.leaveSection(frame);
      else return undefined;
    }
    return this.text[this.textIndex++];
  }

  /** The next step; undefined at an `#include` and at the end of the file. */
  private stepInSection(frame: Frame): Step | undefined {
    if (this.doubt?.frame === frame && frame.step >= this.doubt.until) this.setDoubt(undefined);
    const step = frame.file.steps[frame.step];
    return step?.kind === "include" ? undefined : step;
  }

  private leaveSection(frame: Frame): void {
    this.tracker.discard();
    const include = frame.file.steps[frame.step++];
    if (include) this.run(include, frame);
    else this.frames.pop();
  }

  private run(step: Step, frame: Frame): void {
    this.expander.spend("operand" in step ? step.operand.length + 1 : 1, step.at);
    switch (step.kind) {
      case "text":
        this.text = step.tokens;
        this.textIndex = 0;
        this.expander.spend(step.tokens.length, step.at);
        break;
      case "define":
        this.define(step.macro);
        break;
      case "undef":
        this.table.set(step.operand[0]?.text ?? "", undefined, this.doubt?.why);
        break;
      case "line":
        this.table.suspect("__LINE__", new Unknown("#line is not supported"));
        break;
      case "branch":
        if (step.opens) this.choose(step, frame);
        else frame.step = step.end;
        break;
      case "endif":
        break;
      case "include":
        this.include(step, frame.file);
        break;
      case "pragma":
        this.pragma(step.operand, step.at);
        break;
      case "error":
        this.fail("header-error", step.at, `#error ${spell(step.operand)}`);
        break;
      case "malformed":
        this.fail("header-syntax", step.at, step.reason);
        this.table.missFile(`line ${step.at.line}, which is not understood`);
        break;
    }
  }

  private define(macro: Macro): void {
    this.table.set(macro.name.text, macro, this.doubt?.why);
    this.definitions.push(macro);
  }

  /** Moves `frame` into the first branch that holds, or past the `#endif`. */
  private choose(first: Branch, frame: Frame): void {
    const { steps } = frame.file;
    const start = frame.step;
    this.inGuard = guardsOwnName(frame.file, first, start);
    this.suspicion = undefined;
    for (let branch = first; !this.holds(branch); frame.step++) {
      frame.step = branch.next;
      const following = steps[branch.next];
      if (branch.next === branch.end || following?.kind !== "branch") break;
      branch = following;
    }
    const why = this.suspicion;
    if (!why) return;
    for (const step of steps.slice(start, first.end)) this.suspect(step, why);
    if (!this.doubt) this.setDoubt({ why, frame, until: first.end });
  }

  /** Notes that it is not known whether a compiler runs `step`. */
  private suspect(step: Step, why: Unknown): void {
    this.expander.spend(step.kind === "text" ? step.tokens.length : 1, step.at);
    if (step.kind === "define") this.table.suspect(step.macro.name.text, why);
    else if (step.kind === "undef") this.table.suspect(step.operand[0]?.text ?? "", why);
    else if (step.kind === "pragma") this.pragmaState.suspect(step.operand, why);
    else if (step.kind === "include") {
      this.table.missFile(`${spell(step.operand)}, which may be included`);
    } else if (step.kind === "text" && step.tokens.some(({ text }) => text === "_Pragma")) {
      this.pragmaState.packing.suspect(why);
    }
  }

  private holds(branch: Branch): boolean {
    this.expander.spend(branch.operand.length + 1, branch.at);
    const holds = this.conditions.holds(branch);
    if (holds === true) this.taken.push(branch);
    if (!(holds instanceof Unknown)) return holds;
    this.environment.report("header-syntax", branch.at, `in this condition: ${holds.reason}`);
    this.suspicion = new Unknown(`the condition on line ${branch.at.line} is not valid`);
    return false;
  }

  private include({ operand, at }: Directive, from: ScannedFile): void {
    const written = headerName(operand) ?? headerName(this.expander.expand(operand));
    const file = this.find(written);
    if (!file) {
      const name = written ?? spell(operand);
      this.table.missFile(`${name}, which is missing`);
      this.environment.report("header-missing", at, `cannot find ${name}`);
      this.mark(new Unknown(`it includes ${name}, which is missing`));
      this.mark(this.doubt?.why);
      return;
    }
    if (this.inclusions.push({ file, from }) > limits.includeCount) {
      throw new InputError(pastLimit("includeCount", "this header"), at);
    }
    if (this.frames.length >= limits.includeDepth) {
      throw new InputError(pastLimit("includeDepth", "this #include"), at);
    }
    this.enter(file);
  }

  /** `written` has its quotes or angle brackets. */
  private find(written: string | undefined): ScannedFile | undefined {
    this.tracker.discard();
    const from = this.frames.at(-1)?.file;
    if (written === undefined || !from) return undefined;
    return this.environment.find(written.slice(1, -1), written[0] === '"', from);
  }

  private enter(file: ScannedFile): void {
    if (this.pragmaState.onceOnly.has(file.path)) return;
    this.table.enter(file);
    this.frames.push({ file, step: 0 });
  }

  private pragma(operand: readonly Token[], at: Token): void {
    const { pragmaState } = this;
    pragmaState.run(operand, at);
    if (this.doubt) pragmaState.suspect(operand, this.doubt.why);
    if (this.reading) this.pragmas.push({ at, operand, pack: pragmaState.packing.current });
    this.mark(this.doubt?.why);
  }

  /** A declaration with a failed directive inside it is in doubt. */
  private fail(code: "header-error" | "header-syntax", at: Token, reason: string): void {
    this.environment.report(code, at, reason);
    this.mark(new Unknown(`it reaches line ${at.line}: ${reason}`));
    this.mark(this.doubt?.why);
  }

  private setDoubt(doubt: Preprocessor["doubt"]): void {
    this.doubt = doubt;
    this.mark(doubt?.why);
  }

  private mark(doubt: Unknown | undefined, from = this.tokens.length): void {
    this.tracker.discard();
    const index = Math.max(from, this.marks.at(-1)?.index ?? 0);
    this.marks.push({ index, pack: this.pragmaState.pack, doubt });
  }
}

/**
 * Whether an `#ifndef X` goes on to define an `X` that no missing file could have defined first. That
 * is so for an include guard. It is not so for a default value, except in the headers of the
 * architecture and of the C library. `inside` is the first step after the `#ifndef`.
 */
function guardsOwnName(
  { name, steps, omitted }: ScannedFile,
  { end }: Branch,
  inside: number,
): boolean {
  const step = steps[inside];
  if (step?.kind !== "define" || !step.macro.guarded) return false;
  if (omitted || /^asm(-generic)?\//.test(name)) return true;
  return step.macro.body.length === 0 || (inside === 1 && end === steps.length);
}

/** The name that an `#include` gives, with its quotes or angle brackets. */
function headerName(operand: readonly Token[]): string | undefined {
  const [first] = operand;
  if (first?.kind === "string") return first.text;
  const close = operand.findIndex(({ text }) => text === ">");
  return first?.text === "<" && close > 0 ? spell(operand.slice(0, close + 1)) : undefined;
}
