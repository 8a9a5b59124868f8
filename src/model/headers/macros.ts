// The ioctls and constants among a header's macros. Each is expanded where a program would use
// it: after the whole header. A macro that gives a type, a statement or nothing is neither.
import type { Macro } from "../../c/directives.js";
import { NOT_AN_INTEGER } from "../../c/integers.js";
import { literalBytes } from "../../c/literals.js";
import { spell, type Token, tokenize } from "../../c/tokenizer.js";
import { Unknown } from "../../c/types.js";
import { evaluate, type Unit } from "../../c/unit.js";
import { groupBy } from "../../tree/order.js";
import type { Constant, Ioctl } from "../model.js";
import { macroComment } from "./comments.js";
import { type HeaderContext, integerValue } from "./context.js";
import { formulaOf } from "./formula.js";
import { isPlainIoctl } from "./plain-ioctls.js";
import { HELD_BACK, type Request, requestOf, UNKNOWN_REQUEST } from "./requests.js";

interface Meaning {
  readonly macro: Macro;
  /** Undefined for an ioctl that has parameters. */
  readonly value: bigint | Unknown | undefined;
  /** Set for an ioctl. */
  readonly request: Request | undefined;
  /** Set for a string. */
  readonly text: string | undefined;
}

/** The names that requests are counted from, which a program has from `sys/ioctl.h`. */
const REQUEST_BASE = /^(SIOC(DEV|PROTO)PRIVATE|FIONREAD|TIOCOUTQ)$/;

/** `DRM_IOWR` and its kind, which make the numbers of ioctls and are none themselves. */
const WRAPPER_NAME = /IO(C|R|W|WR|RW)?(_BAD)?$/;

export function macroEntries(context: HeaderContext): { ioctls: Ioctl[]; constants: Constant[] } {
  const first = ownMacros(context).map((macro) => meaningOf(context, macro));
  if (first.some(lacksRequestBase)) context.reader.addRequestMacros(context.unit);
  const meanings = first
    .map((meaning) =>
      meaning && lacksRequestBase(meaning) ? meaningOf(context, meaning.macro) : meaning,
    )
    .filter((meaning) => meaning !== undefined);
  const ioctls: Ioctl[] = [];
  const constants: Constant[] = [];
  for (const meaning of meanings) {
    if (meaning.request) ioctls.push(ioctlEntry(context, meaning, meaning.request));
    else constants.push(constantEntry(context, meaning));
  }
  reportUnknown(context, meanings);
  return { ioctls, constants };
}

function lacksRequestBase(meaning: Meaning | undefined): boolean {
  return meaning?.value instanceof Unknown && REQUEST_BASE.test(meaning.value.undeclared ?? "");
}

function ownMacros(context: HeaderContext): Macro[] {
  const { definitions, macros } = context.unit.preprocessor;
  const own = new Map<string, Macro>();
  for (const macro of definitions) {
    if (!context.owns(macro.at) || !macros.has(macro.name.text)) continue;
    if (macro.body.length > 0 && !isGuard(context, macro)) own.set(macro.name.text, macro);
  }
  return [...own.values()];
}

function isGuard(context: HeaderContext, macro: Macro): boolean {
  const second = macro.guarded ? context.fileOf(macro.at)?.steps[1] : undefined;
  return second?.kind === "define" && second.macro === macro;
}

function meaningOf(context: HeaderContext, macro: Macro): Meaning | undefined {
  if (macro.parameters) return ioctlFamily(context, macro);
  const { unit, header } = context;
  const { name } = macro;
  const first = unit.preprocessor.expand([name], HELD_BACK);
  const partly = first.tokens;
  // `#define NAME NAME` only lets a program test for an enumerator.
  if (partly.length === 1 && partly[0]?.text === name.text) return undefined;
  const held = partly.some(({ text }) => HELD_BACK.has(text));
  const { tokens, doubt = first.doubt } = held ? unit.preprocessor.expand(partly) : first;
  const computed = evaluate(unit, tokens, name);
  const request = requestOf(context, partly);
  if (request) {
    const value =
      lackOfMacros(unit) ?? doubt ?? computed ?? new Unknown("it is not a valid expression");
    return { macro, value, request, text: undefined };
  }
  const text = computed === NOT_AN_INTEGER ? textOf(tokens) : undefined;
  if (text !== undefined) return { macro, value: doubt, request, text: doubt ? undefined : text };
  if (computed === undefined || isNoConstant(context, computed)) return undefined;
  const value = doubt ?? computed;
  const isIoctl = typeof value === "bigint" && isPlainIoctl(header, name.text, value);
  return { macro, value, request: isIoctl ? UNKNOWN_REQUEST : undefined, text };
}

function lackOfMacros({ preprocessor }: Unit): Unknown | undefined {
  if (preprocessor.macros.has("_IOC")) return undefined;
  return new Unknown("_IOC is not defined, which takes the kernel's <asm/ioctl.h>");
}

/** A name in lower case is that of a member, a variable or a function, and no missing macro. */
function isNoConstant({ unit }: HeaderContext, value: bigint | Unknown): boolean {
  if (!(value instanceof Unknown)) return false;
  const { undeclared = "" } = value;
  const isFunctionLike = unit.preprocessor.macros.get(undeclared)?.parameters !== undefined;
  return value === NOT_AN_INTEGER || isFunctionLike || /[a-z]/.test(undeclared);
}

function textOf(tokens: readonly Token[]): string | undefined {
  const strings = withoutParentheses(tokens);
  if (!strings.every(({ kind }) => kind === "string")) return undefined;
  return Buffer.from(strings.flatMap(({ text }) => literalBytes(text) ?? [])).toString();
}

function withoutParentheses(tokens: readonly Token[]): Token[] {
  return tokens.filter(({ text }) => text !== "(" && text !== ")");
}

/** Such as `EVIOCGNAME(len)`. */
function ioctlFamily(context: HeaderContext, macro: Macro): Meaning | undefined {
  const { name, at, variadic } = macro;
  const parameters = [...(macro.parameters?.keys() ?? [])];
  if (variadic || parameters.length > 2 || WRAPPER_NAME.test(name.text)) return undefined;
  const use = tokenize(`${name.text}(${parameters.join(",")})`, { file: at.file, line: at.line });
  const request = requestOf(context, context.unit.preprocessor.expand(use, HELD_BACK).tokens);
  if (!request || parameters.includes(request.argument ?? "")) return undefined;
  return { macro, value: undefined, request, text: undefined };
}

function constantEntry(context: HeaderContext, { macro, value, text }: Meaning): Constant {
  const { name, at, body } = macro;
  const constant: Constant = context.entry<Constant>(name.text, at, describe(context, macro), {
    value: value === undefined ? null : integerValue(value),
    expression: spell(body),
  });
  if (text !== undefined) constant.text = text;
  return constant;
}

function ioctlEntry(context: HeaderContext, { macro, value }: Meaning, request: Request): Ioctl {
  const { name, at, body, parameters } = macro;
  const ioctl: Ioctl = context.entry<Ioctl>(name.text, at, describe(context, macro), {
    number: typeof value === "bigint" ? Number(BigInt.asUintN(32, value)) : null,
    ...request,
    summary: "",
    errors: [],
  });
  const [alias, more] = withoutParentheses(body);
  if (alias?.kind === "identifier" && !more) ioctl.aliasOf = alias.text;
  if (parameters) ioctl.parameters = [...parameters.keys()];
  const formula = parameters && formulaOf(context.unit, macro);
  if (formula) ioctl.formula = formula;
  return ioctl;
}

function describe(context: HeaderContext, macro: Macro): string {
  const file = context.fileOf(macro.at);
  return file ? macroComment(file, macro) : "";
}

/** Macros that lack the same thing share a message, since there can be hundreds. */
function reportUnknown({ report }: HeaderContext, meanings: readonly Meaning[]): void {
  const unknown = meanings.flatMap(({ macro, value, request }) =>
    value instanceof Unknown
      ? { macro, request, lack: `no ${request ? "number" : "value"}: ${value.reason}` }
      : [],
  );
  for (const [lack, group] of groupBy(unknown, ({ lack }) => lack)) {
    const names = group.slice(0, 3).map(({ macro }) => macro.name.text);
    if (group.length > names.length) names.push(`${group.length - names.length} more`);
    const last = names.pop();
    const subject = names.length > 0 ? `${names.join(", ")} and ${last} have` : `${last} has`;
    const [first] = group;
    if (first)
      report(
        first.request ? "ioctl-unknown" : "value-unknown",
        first.macro.at,
        `${subject} ${lack}`,
      );
  }
}
