// Reads a C file as it is written, with every branch of every `#if`: which of them a compiler
// takes depends on the kernel's headers, and is worked out later for each release.
import { type Branch as BranchStep, type Macro, scanFile } from "../../c/directives.js";
import { spell, type Token, tokenAt } from "../../c/tokenizer.js";
import { InputError } from "../../diagnostics/input-error.js";
import { type Branch, type Context, emptyFile, type ProgramFile } from "../program.js";
import { CodeReader, type PlacedToken } from "./c-code.js";

export function readC(text: string, file: string): ProgramFile {
  const result = emptyFile();
  const code: PlacedToken[] = [];
  let branch: Branch | undefined;
  for (const step of scanFile(file, file, text).steps) {
    const context = { at: { file, line: step.at.line }, branch };
    const include = (operand: readonly Token[]) =>
      result.includes.push({ ...headerIn(operand), ...context });
    if (step.kind === "branch") branch = branchAfter(branch, step);
    else if (step.kind === "endif") branch = branch?.outer;
    else if (isCommentedOut(branch)) continue;
    else if (step.kind === "text") for (const token of step.tokens) code.push({ ...token, branch });
    else if (step.kind === "define") readMacro(step.macro, context, result);
    else if (step.kind === "include") include(step.operand);
    else if (step.kind === "error") result.errors.push({ text: spell(step.operand), ...context });
    else if (step.kind === "malformed") {
      // No header of the kernel has this directive, but a program that wraps one of them may.
      if (step.line?.[1]?.text !== "include_next") throw new InputError(step.reason, context.at);
      include(step.line.slice(2));
    }
  }
  new CodeReader(code, result).read();
  return result;
}

function branchAfter(current: Branch | undefined, step: BranchStep): Branch {
  const test = testOf(step);
  if (step.opens || !current) return { outer: current, earlier: [], test };
  return { outer: current.outer, earlier: [...current.earlier, current.test ?? []], test };
}

function testOf({ test, operand, at }: BranchStep): Branch["test"] {
  if (test === "else") return undefined;
  if (test === "if") return operand;
  const defined = [tokenAt(at, "identifier", "defined", false), ...operand.slice(0, 1)];
  return test === "ifdef" ? defined : [tokenAt(at, "punctuator", "!", false), ...defined];
}

/** What is under `#if 0` need not be C at all. */
function isCommentedOut(branch: Branch | undefined): boolean {
  for (let one = branch; one; one = one.outer) {
    if (one.test?.length === 1 && one.test[0]?.text === "0") return true;
  }
  return false;
}

function readMacro(macro: Macro, context: Context, into: ProgramFile): void {
  const name = macro.name.text;
  into.own.push({ name, space: "ordinary", ...context, body: macro.body });
  const tokens = macro.body.map((token) => ({ ...token, branch: context.branch }));
  new CodeReader(tokens, into, { name, parameters: [...(macro.parameters?.keys() ?? [])] }).read();
}

/** A macro in the place of the name counts as a file in quotes, which then cannot be found. */
export function headerIn(operand: readonly Token[]): { header: string; quoted: boolean } {
  const written = operand.map(({ text }) => text).join("");
  const [, quoted, angled] = /^(?:"([^"]*)"|<([^>]*)>)/.exec(written) ?? [];
  return { header: quoted ?? angled ?? written, quoted: angled === undefined };
}
