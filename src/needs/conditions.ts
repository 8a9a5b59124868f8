// Which branches of a program's `#if`s a compiler takes with the headers of one release.

import { type Arch, architectures } from "../c/arch.js";
import { closingIndex, enclosed, splitAt } from "../c/brackets.js";
import { evaluateInteger, untypedNames } from "../c/expression.js";
import { namePattern } from "../c/names.js";
import { predefinedMacros } from "../c/predefined.js";
import { spell, type Token, tokenize } from "../c/tokenizer.js";
import { limits } from "../diagnostics/limits.js";
import type { Place } from "../diagnostics/place.js";
import { versionNear } from "../source/versions.js";
import type { Kernel } from "./kernel.js";
import type { OwnNames } from "./own.js";
import type { Branch, Context, Name } from "./program.js";
import { headerIn } from "./read/c.js";
import { all, any, not, type Truth } from "./truth.js";

/** By name, what `-D` gives a macro, or null after `-U`. */
export type Defines = ReadonlyMap<string, string | null>;

/** The macros of compilers for other systems, and for architectures that kerndoc does not know. */
const foreignMacros =
  namePattern(`_WIN32 _WIN64 WIN32 __APPLE__ __MACH__ __*BSD*__ __DragonFly__ __sun*
  __CYGWIN__ __MINGW* _MSC_VER _AIX __hpux __KERNEL__ __alpha* __sparc* __ia64* __hppa* __m68k*
  __sh__ __loongarch* ${architectures.map(({ macros }) => macros.replace(/=\S*/g, "")).join(" ")}`);

/** Macros may refer to each other in a ring, or double in size at each step. */
const mostExpansions = 1000;

/** As an expression of C. A stable update past 255 counts as 255, or it would pass for the next release. */
function versionCode(major = "", minor = "", patch = ""): string {
  return `((${major}) << 16) + ((${minor}) << 8) + ((${patch}) > 255 ? 255 : (${patch}))`;
}

export class Conditions {
  private readonly tests = new Map<readonly Token[], Truth>();
  private readonly usedMacros = new Map<string, Truth>();
  private expansions = 0;

  constructor(
    private readonly position: number,
    private readonly kernel: Kernel,
    private readonly own: OwnNames,
    private readonly arch: Arch,
    private readonly defines: Defines,
  ) {}

  /** Whether a compiler comes to a place. The body of a macro counts only if the macro is used. */
  reaches({ branch, macro }: Context): Truth {
    return all([this.takes(branch), macro === undefined || this.isUsed(macro)]);
  }

  /** Whether the program has a definition of its own for a use in `file`. */
  isOwn(name: Name, file: string): Truth {
    if (name.space === "ordinary" && typeof this.defines.get(name.name) === "string") return true;
    const branches = this.own.definitions(name, file).map(({ branch }) => branch);
    // A definition in every branch of an `#if` is as sure as one before it.
    for (const branch of branches) {
      const hasDefinition = (test: readonly Token[]) => branches.some((one) => one?.test === test);
      if (branch && !branch.test && branch.earlier.every(hasDefinition))
        branches.push(branch.outer);
    }
    return any(branches.map((branch) => this.takes(branch)));
  }

  private takes(branch: Branch | undefined): Truth {
    const truths: Truth[] = [];
    for (let one = branch; one; one = one.outer) {
      for (const test of one.earlier) truths.push(not(this.holds(test)));
      if (one.test) truths.push(this.holds(one.test));
    }
    return all(truths);
  }

  private isUsed(macro: string): Truth {
    let truth = this.usedMacros.get(macro);
    if (truth === undefined) {
      // So that a use within its own body does not count.
      this.usedMacros.set(macro, false);
      truth = any(this.own.usesOf(macro).map((use) => this.reaches(use)));
      this.usedMacros.set(macro, truth);
    }
    return truth;
  }

  private holds(test: readonly Token[]): Truth {
    let truth = this.tests.get(test);
    if (truth === undefined) {
      this.expansions = 0;
      truth = test[0] ? this.evaluate(test, test[0], 0) : false;
      this.tests.set(test, truth);
    }
    return truth;
  }

  /** The logic is done here, since `A && B` is false if either is, even where the other is open. */
  private evaluate(tokens: readonly Token[], at: Token, depth: number): Truth {
    if (depth > limits.nestingDepth) return [spell(tokens.slice(0, 8))];
    const inner = (part: readonly Token[]): Truth => this.evaluate(part, at, depth + 1);
    const options = splitAt(tokens, "||");
    if (options.length > 1) return any(options.map(inner));
    const demands = splitAt(tokens, "&&");
    if (demands.length > 1) return all(demands.map(inner));
    const start = tokens[0]?.text === "!" ? 1 : 0;
    if (tokens[start]?.text === "(" && closingIndex(tokens, start) === tokens.length - 1) {
      const truth = inner(enclosed(tokens, start));
      return start === 1 ? not(truth) : truth;
    }
    const open: string[] = [];
    const expanded = tokenize(this.expand(tokens, at, open));
    if (open.length > 0) return open;
    const value = evaluateInteger(
      expanded,
      untypedNames(this.arch, () => undefined),
    );
    return value === undefined ? [spell(tokens)] : value !== 0n;
  }

  /** With numbers in the place of names. Those that have none are added to `open`. */
  private expand(tokens: readonly Token[], at: Place, open: string[]): string {
    const words: string[] = [];
    for (let index = 0, token = tokens[0]; token; token = tokens[++index]) {
      const { kind, text } = token;
      if (kind !== "identifier") {
        words.push(text);
        continue;
      }
      let operand: readonly Token[] | undefined;
      if (tokens[index + 1]?.text === "(") {
        operand = enclosed(tokens, index + 1);
        index += operand.length + 2;
      } else if (text === "defined") operand = tokens.slice(++index, index + 1);
      const value = operand ? this.call(text, operand, at, open) : this.valueOf(text, at, open);
      if (Array.isArray(value)) open.push(...value);
      else words.push(typeof value === "boolean" ? `${Number(value)}` : `(${value})`);
    }
    return words.join(" ");
  }

  private call(name: string, operand: readonly Token[], at: Place, open: string[]): Truth | string {
    if (name === "defined") return this.isDefined(operand[0]?.text ?? "", at);
    if (name === "KERNEL_VERSION") {
      const [major, minor, patch] = splitAt(operand, ",").map((one) => this.expand(one, at, open));
      return versionCode(major, minor, patch);
    }
    if (name !== "__has_include") return [name];
    const { header } = headerIn(operand);
    const { presence } = this.kernel.header(header);
    const isSure = presence.includes("present") && presence[this.position] !== "unknown";
    return isSure ? presence[this.position] === "present" : [header];
  }

  private isDefined(name: string, at: Place): Truth {
    const given = this.givenBody(name);
    if (given !== undefined) return given !== null;
    const macros = this.macrosNamed(name, at);
    const ownTruth = any(macros.earlier.map(({ branch }) => this.takes(branch)));
    const presence = this.kernel.macroPresence(name, this.position);
    if (presence === "present" || presence === "absent") {
      return any([presence === "present", ownTruth]);
    }
    // A macro that the program defines for itself, such as an include guard, is not the build's.
    return presence === undefined && macros.isOwn ? ownTruth : any([ownTruth, [name]]);
  }

  private valueOf(name: string, at: Place, open: string[]): Truth | string {
    if (this.isDefined(name, at) === false) return false;
    const given = this.givenBody(name);
    const taken = this.macrosNamed(name, at).earlier.filter(({ branch }) => this.takes(branch));
    const own = taken.at(-1);
    const isSure = own !== undefined && this.takes(own.branch) === true;
    const body = typeof given === "string" ? tokenize(given) : isSure ? own.body : undefined;
    if (body) return ++this.expansions > mostExpansions ? [name] : this.expand(body, at, open);
    const api = this.kernel.series.releases[this.position];
    const value = api?.valuesNamed(name)[0]?.value ?? null;
    return value === null ? [name] : `${value}`;
  }

  private macrosNamed(name: string, at: Place) {
    const macros = this.own
      .definitions({ name, space: "ordinary" }, at.file)
      .filter((one) => one.body);
    const earlier = macros.filter((one) => this.own.isBefore(one.at, at));
    return { earlier, isOwn: earlier.length > 0 || macros.some((one) => one.at.file === at.file) };
  }

  /** What the user, the compiler or `linux/version.h` defines it as; null if it is surely not defined. */
  private givenBody(name: string): string | null | undefined {
    if (this.defines.has(name)) return this.defines.get(name);
    if (name === "__has_include") return "1";
    if (name === "LINUX_VERSION_CODE") {
      const label = this.kernel.series.labelAt(this.position);
      const [major, minor = 0, patch = 0] = versionNear(label) ?? [];
      return major === undefined ? undefined : versionCode(`${major}`, `${minor}`, `${patch}`);
    }
    for (const step of predefinedMacros(this.arch).steps) {
      if (step.kind === "define" && step.macro.name.text === name) return spell(step.macro.body);
    }
    return foreignMacros.test(name) ? null : undefined;
  }
}
