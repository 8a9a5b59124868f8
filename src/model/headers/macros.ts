// The ioctls and constants among a header's macros. Each is expanded where a program would use
// it: after the whole header. A macro that gives a type, a statement or nothing is neither.
import type { Macro } from "../../c/directives.js";
import { NOT_AN_INTEGER } from "../../c/integers.js";
import { literalBytes } from "../../c/literals.js";
import { spell, type Token, tokenize } from "../../c/tokenizer.js";
import { Unknown } from "../../c/types.js";
import { evaluate } from "../../c/unit.js";
import type { Constant, Entry, Ioctl } from "../model.js";
import { commentAfter, commentBefore, kernelDocOf } from "./comments.js";
import { type HeaderContext, integerValue } from "./context.js";
import { isPlainIoctl } from "./plain-ioctls.js";
import { HELD_BACK, type Request, requestOf, UNKNOWN_REQUEST } from "./requests.js";

export interface MacroEntries {
  readonly ioctls: Ioctl[];
  readonly constants: Constant[];
}

export function macroEntries(context: HeaderContext): MacroEntries {
  const { definitions, macros } = context.unit.preprocessor;
  const entries: MacroEntries = { ioctls: [], constants: [] };
  const own = new Map<string, Macro>();
  for (const macro of definitions) {
    if (context.owns(macro.at) && macros.has(macro.name.text)) own.set(macro.name.text, macro);
  }
  for (const macro of own.values()) {
    if (macro.parameters) addIoctlFamily(context, macro, entries);
    else if (macro.body.length > 0 && !isGuard(context, macro)) addMacro(context, macro, entries);
  }
  return entries;
}

function isGuard(context: HeaderContext, macro: Macro): boolean {
  const second = context.fileOf(macro.at)?.steps[1];
  return macro.guarded && second?.kind === "define" && second.macro === macro;
}

function addMacro(context: HeaderContext, macro: Macro, entries: MacroEntries): void {
  const { unit, header } = context;
  const { expander, doubtful } = unit.preprocessor;
  const { name } = macro;
  const doubt = doubtful.get(macro);
  const partly = expander.expand(doubt ? macro.body : [name], HELD_BACK);
  // `#define NAME NAME` only lets a program test for an enumerator.
  if (partly.length === 1 && partly[0]?.text === name.text) return;
  const request = requestOf(context, partly);
  const tokens = partly.some(({ text }) => HELD_BACK.has(text)) ? expander.expand(partly) : partly;
  const computed = evaluate(unit, tokens, name);
  const value = doubt && computed !== undefined ? doubt : computed;
  if (request) {
    const number = value ?? new Unknown("it is not a valid expression");
    entries.ioctls.push(ioctlEntry(context, macro, request, number));
  } else if (typeof value === "bigint" && isPlainIoctl(header, name.text, value)) {
    entries.ioctls.push(ioctlEntry(context, macro, UNKNOWN_REQUEST, value));
  } else {
    const constant = value === undefined ? undefined : constantOf(context, macro, tokens, value);
    if (constant) entries.constants.push(constant);
  }
}

function constantOf(
  context: HeaderContext,
  macro: Macro,
  tokens: readonly Token[],
  value: bigint | Unknown,
): Constant | undefined {
  const text = value === NOT_AN_INTEGER ? textOf(tokens) : undefined;
  if (value instanceof Unknown && text === undefined) {
    // A name in lower case is that of a member, a variable or a function, not of a missing macro.
    if (value === NOT_AN_INTEGER || /[a-z]/.test(value.undeclared ?? "")) return undefined;
    context.report("value-unknown", macro.at, `${macro.name.text} has no value: ${value.reason}`);
  }
  return {
    ...macroEntry(context, macro),
    value: integerValue(value),
    ...(text !== undefined && { text }),
    expression: spell(macro.body),
  };
}

function textOf(tokens: readonly Token[]): string | undefined {
  const strings = tokens.filter(({ text }) => text !== "(" && text !== ")");
  if (!strings.every(({ kind }) => kind === "string")) return undefined;
  return Buffer.from(strings.flatMap(({ text }) => literalBytes(text) ?? [])).toString();
}

function ioctlEntry(
  context: HeaderContext,
  macro: Macro,
  request: Request,
  number: bigint | Unknown | undefined,
): Ioctl {
  if (number instanceof Unknown) {
    context.report("ioctl-unknown", macro.at, `${macro.name.text} has no number: ${number.reason}`);
  }
  const [alias, more] = macro.body.filter(({ text }) => text !== "(" && text !== ")");
  return {
    ...macroEntry(context, macro),
    number: typeof number === "bigint" ? Number(BigInt.asUintN(32, number)) : null,
    ...request,
    ...(alias?.kind === "identifier" && !more && { aliasOf: alias.text }),
    summary: "",
    errors: [],
  };
}

/** Such as `EVIOCGNAME(len)`. One that passes its serial number on, as `DRM_IOR` does, is a wrapper. */
function addIoctlFamily(context: HeaderContext, macro: Macro, entries: MacroEntries): void {
  const parameters = [...(macro.parameters?.keys() ?? [])];
  if (macro.variadic || parameters.length > 2 || WRAPPER_NAME.test(macro.name.text)) return;
  const use = tokenize(`${macro.name.text}(${parameters.join(",")})`, {
    file: macro.at.file,
    line: macro.at.line,
  });
  const request = requestOf(context, context.unit.preprocessor.expander.expand(use, HELD_BACK));
  if (!request || parameters.includes(request.argument ?? "")) return;
  entries.ioctls.push({ ...ioctlEntry(context, macro, request, undefined), parameters });
}

const WRAPPER_NAME = /IO(C|R|W|WR|RW)?(_BAD)?$/;

function macroEntry(context: HeaderContext, macro: Macro): Entry {
  return context.entry(macro.name.text, macro.at, macroDescription(context, macro));
}

function macroDescription(context: HeaderContext, { name, at, body }: Macro): string {
  const file = context.fileOf(at);
  if (!file) return "";
  const last = body.at(-1) ?? name;
  const described = kernelDocOf(file, name.text)?.brief || commentAfter(file, last);
  if (described) return described;
  // A comment above several macros in a row is their heading, and describes none of them.
  const headsGroup = /^[ \t]*\n#[ \t]*define/.test(file.text.slice(last.end, last.end + 80));
  return headsGroup ? "" : commentBefore(file, at);
}
