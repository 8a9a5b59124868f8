// Runs the steps of a file and of those that it includes, and gives the tokens that a compiler's
// parser would see.
//
// A compiler stops at an include that it cannot find. This goes on, but the file might have
// defined any macro: from there on a conditional that turns on an undefined name is in doubt, and
// so is all that is declared or defined under it.
import type { Report } from "../tree/diagnostic.js";
import { InputError } from "../tree/input-error.js";
import { limits, pastLimit } from "../tree/limits.js";
import type { Arch } from "./arch.js";
import { Conditions } from "./conditions.js";
import type { Branch, Directive, Macro, ScannedFile, Step } from "./directives.js";
import { Expander } from "./expander.js";
import type { Mark } from "./marks.js";
import { Packing } from "./packing.js";
import { spell, type Token } from "./tokenizer.js";
import { Unknown } from "./types.js";

export interface Environment {
  readonly arch: Arch;
  readonly predefined: ScannedFile;
  find(name: string, quoted: boolean, from: ScannedFile): ScannedFile | undefined;
  readonly report: Report;
}

export interface Inclusion {
  readonly file: ScannedFile;
  readonly from: ScannedFile;
}

export interface Expansion {
  readonly tokens: Token[];
  readonly doubt: Unknown | undefined;
}

interface Frame {
  readonly file: ScannedFile;
  step: number;
}

/** Names that no header defines, so that a missing one casts no doubt on them. */
const NEVER_DEFINED = /^(__KERNEL__|__ASSEMBL(Y|ER)__|__cplusplus|__CHECKER__|__STRICT_ANSI__)$/;

export class Preprocessor {
  readonly tokens: Token[] = [];
  /** The state of things from each token on at which it changes. */
  readonly marks: Mark[] = [];
  readonly macros = new Map<string, Macro>();
  /** Every definition that was run, in order, those since replaced included. */
  readonly definitions: Macro[] = [];
  readonly inclusions: Inclusion[] = [];

  /** The macros that were defined under a conditional in doubt. */
  private readonly doubtful = new Map<Macro, Unknown>();
  private readonly expander: Expander;

  private readonly conditions: Conditions;
  private readonly packing = new Packing();
  private readonly frames: Frame[] = [];
  private readonly onceOnly = new Set<string>();
  private text: readonly Token[] = [];
  private textIndex = 0;
  private missing: string | undefined;
  /** What the test or expansion under way has met that puts it in doubt. */
  private suspicion: Unknown | undefined;
  private doubt: { why: Unknown; frame: Frame; until: number } | undefined;

  constructor(private readonly environment: Environment) {
    this.expander = new Expander(
      (name) => this.lookUp(name),
      environment.report,
      (operand, at) => this.pragma(operand, at),
    );
    this.conditions = new Conditions(environment.arch, this.expander, (name) => this.test(name));
    this.read(environment.predefined);
  }

  /** Goes on from what was read before, as a second `#include` would. */
  read(file: ScannedFile): void {
    if (this.onceOnly.has(file.path)) return;
    this.frames.push({ file, step: 0 });
    this.expander.expandInto(this.tokens, () => this.nextToken());
  }

  /** Expands `tokens` after all that has been read. The result is in doubt if a macro that it used is. */
  expand(tokens: readonly Token[], held?: ReadonlySet<string>): Expansion {
    this.suspicion = undefined;
    return { tokens: this.expander.expand(tokens, held), doubt: this.suspicion };
  }

  private lookUp(name: string): Macro | undefined {
    const macro = this.macros.get(name);
    const doubt = macro && this.doubtful.size > 0 ? this.doubtful.get(macro) : undefined;
    if (doubt) {
      this.suspicion ??= doubt;
      this.mark(doubt);
      this.mark(this.doubt?.why, this.tokens.length + 1);
    }
    return macro;
  }

  private test(name: string): boolean {
    const macro = this.macros.get(name);
    if (macro) this.suspicion ??= this.doubtful.get(macro);
    else if (this.missing !== undefined && !NEVER_DEFINED.test(name)) {
      this.suspicion ??= new Unknown(`${name} may be defined by ${this.missing}, which is missing`);
    }
    return macro !== undefined;
  }

  private nextToken(): Token | undefined {
    while (this.textIndex >= this.text.length) {
      const frame = this.frames[this.frames.length - 1];
      if (!frame) return undefined;
      if (this.doubt?.frame === frame && frame.step >= this.doubt.until) this.setDoubt(undefined);
      const step = frame.file.steps[frame.step++];
      if (step) this.run(step, frame);
      else this.frames.pop();
    }
    return this.text[this.textIndex++];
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
        this.macros.delete(step.operand[0]?.text ?? "");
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
        break;
    }
  }

  private define(macro: Macro): void {
    this.macros.set(macro.name.text, macro);
    this.definitions.push(macro);
    if (this.doubt) this.doubtful.set(macro, this.doubt.why);
  }

  /** Moves `frame` into the first branch that holds, or past the `#endif`. */
  private choose(first: Branch, frame: Frame): void {
    const { steps } = frame.file;
    const next = steps[frame.step];
    const isGuard = next?.kind === "define" && next.macro.guarded;
    this.suspicion = undefined;
    for (let branch = first; !this.holds(branch); frame.step++) {
      frame.step = branch.next;
      const following = steps[branch.next];
      if (branch.next === branch.end || following?.kind !== "branch") break;
      branch = following;
    }
    if (this.suspicion && !isGuard && !this.doubt) {
      this.setDoubt({ why: this.suspicion, frame, until: first.end });
    }
  }

  private holds(branch: Branch): boolean {
    this.expander.spend(branch.operand.length + 1, branch.at);
    const holds = this.conditions.holds(branch);
    if (!(holds instanceof Unknown)) return holds;
    this.environment.report("header-syntax", branch.at, `in this condition: ${holds.reason}`);
    this.suspicion = new Unknown(`the condition on line ${branch.at.line} is not valid`);
    return false;
  }

  private include({ operand, at }: Directive, from: ScannedFile): void {
    const written = headerName(operand) ?? headerName(this.expander.expand(operand));
    const file = written && this.environment.find(written.slice(1, -1), written[0] === '"', from);
    if (!file) {
      this.missing ??= written ?? spell(operand);
      this.environment.report("header-missing", at, `cannot find ${written ?? spell(operand)}`);
      this.mark(new Unknown(`it includes ${this.missing}, which is missing`));
      this.mark(this.doubt?.why);
      return;
    }
    if (this.inclusions.push({ file, from }) > limits.includeCount) {
      throw new InputError(pastLimit("includeCount", "this header"), at);
    }
    if (this.frames.length >= limits.includeDepth) {
      throw new InputError(pastLimit("includeDepth", "this #include"), at);
    }
    if (!this.onceOnly.has(file.path)) this.frames.push({ file, step: 0 });
  }

  private pragma(operand: readonly Token[], at: Token): void {
    const word = operand[0]?.text;
    if (word === "once") this.onceOnly.add(at.file);
    if (word !== "pack") return;
    if (this.packing.apply(this.expander.expand(operand.slice(1)))) this.mark(this.doubt?.why);
    else this.fail("header-syntax", at, "this #pragma pack is not valid");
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
    const index = Math.max(from, this.marks.at(-1)?.index ?? 0);
    this.marks.push({ index, pack: this.packing.current, doubt });
  }
}

/** With its quotes or angle brackets. */
function headerName(operand: readonly Token[]): string | undefined {
  const [first] = operand;
  if (first?.kind === "string") return first.text;
  const close = operand.findIndex(({ text }) => text === ">");
  return first?.text === "<" && close > 0 ? spell(operand.slice(0, close + 1)) : undefined;
}
