// What a macro is to a program: an ioctl, an integer, a string, or none of these. Each is expanded
// where a program would use it: after the whole header.
import type { Macro } from "../../c/directives.js";
import { evaluate } from "../../c/expression.js";
import { NOT_AN_INTEGER } from "../../c/integers.js";
import { literalBytes } from "../../c/literals.js";
import { type Token, tokenize } from "../../c/tokenizer.js";
import { type CType, Unknown } from "../../c/types.js";
import type { Unit } from "../../c/unit.js";
import type { HeaderContext } from "./context.js";
import { isPlainIoctl } from "./plain-ioctls.js";
import { HELD_BACK, type Request, requestOf, UNKNOWN_REQUEST } from "./requests.js";

export interface Meaning {
  readonly macro: Macro;
  /** Undefined for an ioctl that has parameters. */
  readonly value: bigint | Unknown | undefined;
  /** Set for an ioctl. */
  readonly request: Request | undefined;
  /** Set for a string. */
  readonly text: string | undefined;
  /** Set for an integer. */
  readonly type?: CType | undefined;
}

/** `DRM_IOWR` and its kind, which make the numbers of ioctls and are none themselves. */
const WRAPPER_NAME = /IO(C|R|W|WR|RW)?(_BAD)?$/;

/** Undefined for a macro that is neither a constant nor an ioctl. */
export function meaningOf(context: HeaderContext, macro: Macro): Meaning | undefined {
  if (macro.body.length === 0) return undefined;
  if (macro.parameters) return ioctlFamily(context, macro);
  const { unit, header } = context;
  const { name } = macro;
  const first = unit.preprocessor.expand([name], HELD_BACK);
  const partly = first.tokens;
  // `#define NAME NAME` only lets a program test for an enumerator.
  if (partly.length === 1 && partly[0]?.text === name.text) return undefined;
  const held = partly.some(({ text }) => HELD_BACK.has(text));
  const { tokens, doubt = first.doubt } = held ? unit.preprocessor.expand(partly) : first;
  const { value: computed, type } = evaluate(tokens, unit.parser) ?? {};
  const request = requestOf(context, name, partly);
  if (request) {
    const value =
      missingIocMacro(unit) ?? doubt ?? computed ?? new Unknown("it is not a valid expression");
    return { macro, value, request, text: undefined };
  }
  const text = computed === NOT_AN_INTEGER ? textOf(tokens) : undefined;
  if (text !== undefined) return { macro, value: doubt, request, text: doubt ? undefined : text };
  if (computed === undefined || isNoConstant(context, computed)) return undefined;
  const value = doubt ?? computed;
  const isIoctl = typeof value === "bigint" && isPlainIoctl(header, name.text, value);
  return { macro, value, request: isIoctl ? UNKNOWN_REQUEST : undefined, text, type };
}

function missingIocMacro({ preprocessor }: Unit): Unknown | undefined {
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

export function withoutParentheses(tokens: readonly Token[]): Token[] {
  return tokens.filter(({ text }) => text !== "(" && text !== ")");
}

/** Such as `EVIOCGNAME(len)`. */
function ioctlFamily(context: HeaderContext, macro: Macro): Meaning | undefined {
  const { name, at, variadic } = macro;
  const parameters = [...(macro.parameters?.keys() ?? [])];
  if (variadic || parameters.length > 2 || WRAPPER_NAME.test(name.text)) return undefined;
  const use = tokenize(`${name.text}(${parameters.join(",")})`, { file: at.file, line: at.line });
  const request = requestOf(context, name, context.unit.preprocessor.expand(use, HELD_BACK).tokens);
  if (!request || parameters.includes(request.argument ?? "")) return undefined;
  return { macro, value: undefined, request, text: undefined };
}
