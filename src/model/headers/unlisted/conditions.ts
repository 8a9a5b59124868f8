// When a branch of a conditional is taken, for all the ways in which a program may set the macros
// that are its to set. The parts of a test that the architecture or the headers decide are
// evaluated, and what remains is the condition.
import { architectures } from "../../../c/arch.js";
import { closingIndex, splitAt } from "../../../c/brackets.js";
import type { Branch, Macro, ScannedFile, Step } from "../../../c/directives.js";
import { namePattern } from "../../../c/names.js";
import type { Preprocessor } from "../../../c/preprocessor.js";
import { type Token, tokenize } from "../../../c/tokenizer.js";
import { weakMemo } from "../../../collections/weak-memo.js";
import { limits } from "../../../diagnostics/limits.js";
import { guardOf } from "./directives.js";

/** True or false for every program, or else the test that decides. */
type Condition = boolean | string;

export interface Reachable {
  readonly step: Step;
  /** "" if every program gets it. */
  readonly condition: string;
  /** Whether a program that sets nothing gets it, so that the entries account for it. */
  readonly isRead: boolean;
}

/** The names by which headers tell the kernel's own build, an architecture or another system. */
const NEVER_SET = namePattern(`
  !__cplusplus !__clang* !__has_*
  defined KERNEL __KERNEL__ __CHECKER__ __EXPORTED_HEADERS__ CONFIG_* __[a-z]* __GNUC* __SIZEOF_*
  *_ENDIAN* *BYTE_ORDER* __BITS_PER_LONG* _*LP32* _*LP64* __ARCH_* ARCH_* HAVE_ARCH_* __KVM_*
  __HAVE_* __SYSCALL_COMPAT __NR* _MIPS* __MIPS* __ARM* __AARCH64* __LINUX_ARM_ARCH__
  __*BSD* __CYGWIN* __Lynx__ _AIX _WIN* DJGPP DOS macintosh sun sparc
  ${architectures.map(({ macros }) => macros.replace(/=\S+/g, "")).join(" ")}`);

/** A program's to set, even where an architecture starts with them. */
const ALWAYS_SET = /^(_FILE_OFFSET_BITS|_TIME_BITS|__USE_\w+|__STDC_VERSION__|__has_\w+)$/;

const DEFINED = tokenize("defined");

/** The steps of `file` that some program gets; none if all programs get the same. */
export function reachableSteps(preprocessor: Preprocessor, file: ScannedFile): Reachable[] {
  if (!mayBeControlled(file)) return [];
  const walk = new Walk(preprocessor, file, guardOf(file.steps)?.branch);
  walk.visit(0, file.steps.length, true, true, 0);
  return walk.steps.some(({ condition }) => condition !== "") ? walk.steps : [];
}

/** Most files test only their guard and `__KERNEL__`, and then no architecture needs the walk. */
const mayBeControlled = weakMemo(({ steps }: ScannedFile): boolean => {
  const guard = guardOf(steps)?.branch;
  const mayBeSet = ({ kind, text }: Token) => kind === "identifier" && !NEVER_SET.test(text);
  return steps.some(
    (step) => step.kind === "branch" && step !== guard && step.operand.some(mayBeSet),
  );
});

class Walk {
  readonly steps: Reachable[] = [];
  private readonly taken: ReadonlySet<Branch>;
  /** The macros that were defined or removed under a condition, and so depend on it. */
  private readonly dependent = new Set<string>();
  /** Those that only another architecture or system defines. */
  private readonly unreachable = new Set<string>();

  constructor(
    private readonly preprocessor: Preprocessor,
    private readonly file: ScannedFile,
    private readonly guard: Branch | undefined,
  ) {
    this.taken = new Set(preprocessor.taken);
  }

  visit(
    start: number,
    end: number,
    condition: string | true,
    isRead: boolean,
    depth: number,
  ): void {
    for (let index = start; index < end; index++) {
      const step = this.file.steps[index] as Step;
      if (step.kind === "branch" && depth < limits.nestingDepth) {
        this.visitBranches(index, condition, isRead, depth + 1);
        index = step.end - 1;
      } else if (step.kind !== "endif") this.add(step, condition, isRead);
    }
  }

  private add(step: Step, condition: string | true, isRead: boolean): void {
    const name = macroNameOf(step);
    if (name !== undefined && condition !== true) this.dependent.add(name);
    this.steps.push({ step, condition: condition === true ? "" : condition, isRead });
  }

  /**
   * Notes the macros of a branch that no program gets. Those of another architecture or system are
   * never set. One under `__KERNEL__` or `#if 0` is a program's to set, unless its name is reserved.
   */
  private skip({ test, operand, next }: Branch, index: number): void {
    const names = operand.filter(({ kind }) => kind === "identifier").map(({ text }) => text);
    const isForOthers = test !== "else" && names.length > 0 && !names.includes("__KERNEL__");
    for (const name of this.file.steps.slice(index + 1, next).map(macroNameOf)) {
      if (name && (isForOthers || name.startsWith("_"))) this.unreachable.add(name);
    }
  }

  private visitBranches(first: number, outer: Condition, isRead: boolean, depth: number): void {
    let remaining = outer;
    let isDecided = !isRead;
    for (let index = first, count = 0; ; count++) {
      const branch = this.file.steps[index] as Branch;
      const isTaken = isRead && this.taken.has(branch);
      const test = this.testOf(branch, index, isDecided ? undefined : isTaken);
      const condition = both(remaining, test);
      if (condition === false) this.skip(branch, index);
      else this.visit(index + 1, branch.next, condition, isTaken, depth);
      if (branch.next === branch.end) return;
      // Each condition repeats those before it, which a long chain would make quadratic.
      if (count < limits.nestingDepth || test === true) remaining = both(remaining, not(test));
      isDecided ||= isTaken;
      index = branch.next;
    }
  }

  /** `outcome` is what the preprocessor found, if it got as far as this test. */
  private testOf(branch: Branch, index: number, outcome: boolean | undefined): Condition {
    const { test, operand } = branch;
    if (test === "else") return true;
    const isFixed = !operand.some((token) => this.isSettable(token));
    if (outcome !== undefined && (isFixed || this.isGuard(branch, index))) return outcome;
    if (test === "if") return this.conditionOf(operand, branch, 0);
    const isDefined = this.conditionOf([...DEFINED, ...operand.slice(0, 1)], branch, 0);
    return test === "ifdef" ? isDefined : not(isDefined);
  }

  /** That of the file, or one that only keeps a part of it from being read twice. */
  private isGuard(branch: Branch, index: number): boolean {
    const { test, operand, next, end } = branch;
    if (next !== end) return false;
    const inside = this.file.steps.slice(index + 1, next);
    const macros = inside.flatMap((step) => (step.kind === "define" ? step.macro : []));
    const own = macros.find(({ name }) => name.text === operand[0]?.text);
    if (test === "ifndef" && own?.body.length === 0) return true;
    // A guard that defines another name, or none, still counts: `guardFaults` reports it.
    return (
      branch === this.guard &&
      (index === 0 || own !== undefined || /_H_*$/.test(operand[0]?.text ?? ""))
    );
  }

  private isSettable(token: Token): boolean {
    const { kind, text } = token;
    if (kind !== "identifier") return false;
    if (ALWAYS_SET.test(text)) return true;
    if (NEVER_SET.test(text)) return false;
    if (this.dependent.has(text)) return true;
    const macro = this.preprocessor.macros.get(text);
    return macro ? macro.guarded || comesAfter(macro, token) : !this.unreachable.has(text);
  }

  private conditionOf(tokens: readonly Token[], branch: Branch, depth: number): Condition {
    const text = () => tokens.map((token) => token.text).join(" ");
    if (!tokens.some((token) => this.isSettable(token))) {
      return this.preprocessor.holdsAtEnd(tokens, branch) ?? false;
    }
    if (depth > limits.nestingDepth || splitAt(tokens, "?").length > 1) return `(${text()})`;
    const inner = (part: readonly Token[]) => this.conditionOf(part, branch, depth + 1);
    const alternatives = splitAt(tokens, "||");
    if (alternatives.length > 1) return joined("||", alternatives.map(inner));
    const requirements = splitAt(tokens, "&&");
    if (requirements.length > 1) return joined("&&", requirements.map(inner));
    if (isParenthesized(tokens)) return inner(tokens.slice(1, -1));
    const rest = tokens.slice(1);
    const isOperand =
      rest.length === 1 || isParenthesized(rest) || DEFINED_TEST.test(text().slice(2));
    if (tokens[0]?.text === "!" && isOperand) return not(inner(rest));
    const name = DEFINED_TEST.exec(text())?.[1];
    // The first is the kernel's older name for the second, and headers are moving to that.
    if (name !== undefined) return `defined(${name === "__ASSEMBLY__" ? "__ASSEMBLER__" : name})`;
    return tokens.length === 1 ? text() : `(${text()})`;
  }
}

const DEFINED_TEST = /^defined (?:\( )?(\w+)(?: \))?$/;

function macroNameOf(step: Step): string | undefined {
  if (step.kind === "define") return step.macro.name.text;
  return step.kind === "undef" ? step.operand[0]?.text : undefined;
}

function comesAfter({ at }: Macro, test: Token): boolean {
  return at.file === test.file && at.start > test.start;
}

function isParenthesized(tokens: readonly Token[]): boolean {
  return tokens[0]?.text === "(" && closingIndex(tokens, 0) === tokens.length - 1;
}

/** Every test is a name, `defined(…)` or in parentheses, with at most one `!` before it. */
function not(condition: Condition): Condition {
  if (typeof condition === "boolean") return !condition;
  return condition.startsWith("!") ? condition.slice(1) : `!${condition}`;
}

function both(one: Condition, other: Condition): Condition {
  return joined("&&", [one, other]);
}

function joined(operator: "&&" | "||", parts: readonly Condition[]): Condition {
  const decisive = operator === "||";
  if (parts.includes(decisive)) return decisive;
  const open = [...new Set(parts.filter((part) => typeof part === "string"))].sort();
  return open.length > 1 ? `(${open.join(` ${operator} `)})` : (open[0] ?? !decisive);
}
