// A file, scanned once into steps that the preprocessor can run any number of times and for any
// architecture. Macros are parsed here, and each branch of a conditional knows where the next
// one is, so that a header that its guard shuts out costs one step.
import { type Token, Tokenizer } from "./tokenizer.js";

export interface ScannedFile {
  /** As one would `#include` it. */
  readonly name: string;
  /** What its tokens give as their file. */
  readonly path: string;
  readonly text: string;
  readonly steps: readonly Step[];
  readonly comments: readonly Token[];
  /** For our own version of a system header: the macros that only the real one defines. */
  readonly omitted?: RegExp;
}

export interface Macro {
  readonly name: Token;
  /** The `#` of its definition. */
  readonly at: Token;
  /** Undefined unless it is function-like. */
  readonly parameters: ReadonlyMap<string, number> | undefined;
  readonly variadic: boolean;
  readonly body: readonly Token[];
  /** Whether an `#ifndef` of its own name comes right before it, as with an include guard. */
  readonly guarded: boolean;
}

export interface Directive {
  readonly kind: "include" | "undef" | "pragma" | "error" | "line";
  readonly at: Token;
  readonly operand: readonly Token[];
}

export interface Branch {
  readonly kind: "branch";
  readonly at: Token;
  readonly test: "if" | "ifdef" | "ifndef" | "else";
  readonly operand: readonly Token[];
  /** False for an `#elif` or `#else`. */
  readonly opens: boolean;
  /** The step after this branch: another branch, or what follows the `#endif`. */
  next: number;
  /** The step after the `#endif`. */
  end: number;
}

export type Step =
  | { readonly kind: "text"; readonly at: Token; readonly tokens: readonly Token[] }
  | { readonly kind: "define"; readonly at: Token; readonly macro: Macro }
  | { readonly kind: "endif"; readonly at: Token }
  /** `line` is set for a directive that is not known, and has all its tokens. */
  | {
      readonly kind: "malformed";
      readonly at: Token;
      readonly reason: string;
      readonly line?: readonly Token[];
    }
  | Directive
  | Branch;

const BRANCH_TESTS: ReadonlyMap<string, Branch["test"]> = new Map([
  ["if", "if"],
  ["ifdef", "ifdef"],
  ["ifndef", "ifndef"],
  ["elif", "if"],
  ["elifdef", "ifdef"],
  ["elifndef", "ifndef"],
  ["else", "else"],
]);

/** The end of a comment, in which a backslash may hide newlines. */
const COMMENT_END = /\*(\\[ \t]*\n)*\/$/;

const WITHOUT_EFFECT = new Set(["warning", "ident", "sccs"]);

export function scanFile(name: string, path: string, text: string): ScannedFile {
  const tokenizer = new Tokenizer(text, { file: path, comments: true });
  const steps = new StepList();
  const comments: Token[] = [];
  let run: Token[] = [];
  let inDirective = false;
  for (;;) {
    const token = tokenizer.next();
    if (token?.kind === "comment") {
      comments.push(token);
      continue;
    }
    if (!token || (token.startsLine && (inDirective || token.text === "#"))) {
      if (inDirective) steps.addDirective(run);
      else steps.addText(run);
      if (!token) return { name, path, text, steps: steps.finish(comments.at(-1)), comments };
      run = [];
      inDirective = token.text === "#";
    }
    run.push(token);
  }
}

class StepList {
  private readonly steps: Step[] = [];
  /** The branches so far of each conditional that is open. */
  private readonly open: Branch[][] = [];
  /** The branches that follow an `#else`, which are faults even where they are skipped. */
  private readonly misplaced: Token[] = [];

  addText(tokens: Token[]): void {
    if (tokens[0]) this.steps.push({ kind: "text", at: tokens[0], tokens });
  }

  addDirective(line: Token[]): void {
    const at = line[0];
    const word = line[1];
    if (!at || !word || WITHOUT_EFFECT.has(word.text)) return;
    const kind = word.kind === "number" ? "line" : word.text;
    const test = BRANCH_TESTS.get(kind);
    if (kind === "define") this.addMacro(at, line);
    else if (test) this.addBranch(at, test, line.slice(2), kind.startsWith("if"));
    else if (kind === "endif") this.closeConditional(at);
    else if (kind === "line") this.steps.push({ kind, at, operand: [] });
    else if (kind === "include" || kind === "undef" || kind === "pragma" || kind === "error") {
      this.steps.push({ kind, at, operand: line.slice(2) });
    } else {
      this.steps.push({ kind: "malformed", at, reason: `#${kind} is not a known directive`, line });
    }
  }

  finish(lastComment: Token | undefined): Step[] {
    const unclosed = this.open.flatMap(([first]) => (first ? [first.at] : []));
    for (const at of unclosed) this.closeConditional(at);
    for (const at of unclosed) this.addMalformed(at, "this conditional has no #endif");
    for (const at of this.misplaced) this.addMalformed(at, "this branch follows an #else");
    if (lastComment?.text.startsWith("/*") && !COMMENT_END.test(lastComment.text.slice(2))) {
      this.addMalformed(lastComment, "this comment is never closed");
    }
    return this.steps;
  }

  private addMacro(at: Token, line: Token[]): void {
    const name = line[2];
    const signature = parseSignature(line);
    if (name?.kind !== "identifier" || !signature) {
      this.addMalformed(at, "this #define has no valid name and parameters");
      return;
    }
    const before = this.steps.at(-1);
    const guarded =
      before?.kind === "branch" &&
      before.test === "ifndef" &&
      before.operand[0]?.text === name.text;
    const { parameters, variadic, bodyStart } = signature;
    const macro = { name, at, parameters, variadic, body: line.slice(bodyStart), guarded };
    this.steps.push({ kind: "define", at, macro });
  }

  private addBranch(at: Token, test: Branch["test"], operand: Token[], opens: boolean): void {
    if (opens) this.open.push([]);
    const branches = this.open.at(-1);
    if (!branches) {
      this.addMalformed(at, "this branch has no #if");
      return;
    }
    const previous = branches.at(-1);
    if (previous?.test === "else") this.misplaced.push(at);
    if (previous) previous.next = this.steps.length;
    const branch: Branch = { kind: "branch", at, test, operand, opens, next: 0, end: 0 };
    branches.push(branch);
    this.steps.push(branch);
  }

  private closeConditional(at: Token): void {
    const branches = this.open.pop();
    const last = branches?.at(-1);
    if (!branches || !last) {
      this.addMalformed(at, "this #endif has no #if");
      return;
    }
    last.next = this.steps.push({ kind: "endif", at });
    for (const branch of branches) branch.end = last.next;
  }

  private addMalformed(at: Token, reason: string): void {
    this.steps.push({ kind: "malformed", at, reason });
  }
}

type Signature = Pick<Macro, "parameters" | "variadic"> & { readonly bodyStart: number };

const OBJECT_LIKE: Signature = { parameters: undefined, variadic: false, bodyStart: 3 };

/** `line` starts with `#`, `define` and the name. GNU C may name the rest: `f(args...)`. */
function parseSignature(line: readonly Token[]): Signature | undefined {
  if (line[3]?.text !== "(" || line[3].spaced) return OBJECT_LIKE;
  const parameters = new Map<string, number>();
  if (line[4]?.text === ")") return { parameters, variadic: false, bodyStart: 5 };
  for (let at = 4; ; at++) {
    const named = line[at]?.kind === "identifier" ? line[at++]?.text : undefined;
    const variadic = line[at]?.text === "...";
    if (variadic) at++;
    else if (named === undefined) return undefined;
    parameters.set(named ?? "__VA_ARGS__", parameters.size);
    if (line[at]?.text === ")") return { parameters, variadic, bodyStart: at + 1 };
    if (variadic || line[at]?.text !== ",") return undefined;
  }
}
