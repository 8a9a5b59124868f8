// The entries for a header's macros: ioctls, constants and all the others.
import type { Macro } from "../../c/directives.js";
import { evaluate } from "../../c/expression.js";
import type { Expansion } from "../../c/preprocessor.js";
import { spell, tokenize } from "../../c/tokenizer.js";
import { bare, type CType, Unknown } from "../../c/types.js";
import { groupBy } from "../../collections/order.js";
import { integerValue } from "../integer.js";
import type { ApiMacro, Code, Constant, Ioctl } from "../model.js";
import { macroComment } from "./comments.js";
import { macroComputation } from "./computation/index.js";
import type { HeaderContext } from "./context.js";
import type { HeaderFacts } from "./facts.js";
import { formulaOf } from "./formula.js";
import { type Meaning, meaningOf, withoutParentheses } from "./macro-meaning.js";
import { normalForm, normalType, placeholder } from "./normal-form.js";
import type { Request } from "./requests.js";
import { unevaluated } from "./unknown.js";

type UnknownMeaning = Meaning & { readonly value: Unknown };

/** The names that requests are counted from, which a program has from `sys/ioctl.h`. */
const REQUEST_BASE = /^(SIOC(DEV|PROTO)PRIVATE|FIONREAD|TIOCOUTQ)$/;

const macrosPerGroup = 64;

interface Group {
  readonly macros: readonly Macro[];
  /** One for each macro; undefined if it is neither a constant nor an ioctl. */
  readonly meanings: readonly (Meaning | undefined)[];
}

type MacroEntries = Pick<HeaderFacts, "ioctls" | "constants" | "macros">;

/** In groups, each of which is memoized by itself. */
export function macroEntries(context: HeaderContext): MacroEntries[] {
  let groups = inGroups(ownMacros(context)).map((macros): Group => {
    const make = () => ({ macros, meanings: macros.map((one) => meaningOf(context, one)) });
    return context.memo(macros[0] as Macro, macros, make);
  });
  if (groups.some(({ meanings }) => meanings.some(lacksRequestBase))) {
    context.reader.addRequestMacros(context.unit);
    groups = groups.map((group) => context.memo(group.meanings, [], () => retry(context, group)));
  }
  const entries = groups.map((group) => context.memo(group, [], () => entriesOf(context, group)));
  reportUnknown(
    context,
    groups.flatMap(({ meanings }) => meanings.filter(isUnknown)),
  );
  return entries;
}

/**
 * A memo for each macro would cost more than most take to evaluate. One with a list of arguments
 * is worth its own: it takes longer, and it is the kind that differs between architectures.
 */
function inGroups(macros: readonly Macro[]): Macro[][] {
  const groups: Macro[][] = [];
  let open: Macro[] | undefined;
  for (const macro of macros) {
    const isAlone = macro.body.some(({ text }) => text === ",");
    if (isAlone || !open || open.length === macrosPerGroup) {
      open = [];
      groups.push(open);
    }
    open.push(macro);
    if (isAlone) open = undefined;
  }
  return groups;
}

/** Evaluates again what lacked a name of `sys/ioctl.h`. */
function retry(context: HeaderContext, { macros, meanings }: Group): Group {
  const again = (meaning: Meaning | undefined) =>
    meaning && lacksRequestBase(meaning) ? meaningOf(context, meaning.macro) : meaning;
  return { macros, meanings: meanings.map(again) };
}

function entriesOf(context: HeaderContext, { macros, meanings }: Group): MacroEntries {
  const entries: MacroEntries = { ioctls: [], constants: [], macros: [] };
  for (const [index, macro] of macros.entries()) {
    const meaning = meanings[index];
    if (!meaning) entries.macros.push(macroEntry(context, macro));
    else if (meaning.request) entries.ioctls.push(ioctlEntry(context, meaning, meaning.request));
    else entries.constants.push(constantEntry(context, meaning));
  }
  return entries;
}

function isUnknown(meaning: Meaning | undefined): meaning is UnknownMeaning {
  return meaning?.value instanceof Unknown;
}

function lacksRequestBase(meaning: Meaning | undefined): boolean {
  return isUnknown(meaning) && REQUEST_BASE.test(meaning.value.undeclared ?? "");
}

function ownMacros(context: HeaderContext): Macro[] {
  const { definitions, macros } = context.unit.preprocessor;
  const own = new Map<string, Macro>();
  for (const macro of definitions) {
    if (!context.owns(macro.at) || !macros.has(macro.name.text)) continue;
    if (!isGuard(context, macro)) own.set(macro.name.text, macro);
  }
  return [...own.values()];
}

function isGuard(context: HeaderContext, macro: Macro): boolean {
  if (macro.parameters) return false;
  if (macro.body.length === 0 && (macro.guarded || /_H_*$/i.test(macro.name.text))) return true;
  const second = macro.guarded ? context.fileOf(macro.at)?.steps[1] : undefined;
  return second?.kind === "define" && second.macro === macro;
}

function constantEntry(context: HeaderContext, { macro, value, text, type }: Meaning): Constant {
  const { name, at, body } = macro;
  const constant: Constant = context.entry<Constant>(name.text, at, describe(context, macro), {
    value: value === undefined ? null : integerValue(value),
    expression: spell(body),
  });
  if (text !== undefined) constant.text = text;
  if (value instanceof Unknown)
    constant.unknown = unevaluated(context, value, expansionOf(context, macro).tokens);
  else if (value !== undefined && type) constant.type = integerTypeName(type);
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
  if (value instanceof Unknown)
    ioctl.unknown = unevaluated(context, value, expansionOf(context, macro).tokens);
  if (parameters) Object.assign(ioctl, { parameters: parametersOf(macro) }, codeOf(context, macro));
  const formula = parameters && formulaOf(context.unit, macro);
  if (formula) ioctl.formula = formula;
  return ioctl;
}

/** A value that is cast to an enum is an `int` in all but name. */
function integerTypeName(type: CType): string {
  const inner = bare(type);
  return inner.kind === "enum" ? "int32" : normalType(inner);
}

function macroEntry(context: HeaderContext, macro: Macro): ApiMacro {
  const { name, at, parameters } = macro;
  // `#define NAME NAME` does not change when the enumerator of that name does.
  const isItself = !parameters && spell(macro.body) === name.text;
  const expansion = expansionOf(context, macro);
  const code = isItself
    ? { body: name.text, meaning: name.text }
    : codeOf(context, macro, expansion);
  const entry: ApiMacro = context.entry<ApiMacro>(name.text, at, describe(context, macro), code);
  if (parameters) entry.parameters = parametersOf(macro);
  else {
    // It may have been a constant in another release, and then the reason is worth telling.
    const value = evaluate(expansion.tokens, context.unit.parser)?.value;
    if (value instanceof Unknown) entry.unknown = { reason: value.reason, tokens: code.meaning };
  }
  return entry;
}

function parametersOf({ parameters, variadic }: Macro): string[] {
  const names = [...(parameters?.keys() ?? [])];
  return variadic
    ? [...names.slice(0, -1), `${names.at(-1)?.replace("__VA_ARGS__", "")}...`]
    : names;
}

function codeOf(
  context: HeaderContext,
  macro: Macro,
  expansion = expansionOf(context, macro),
): Code {
  const { text, exposed } = normalForm(context.unit, expansion.tokens);
  const code: Code = { body: spell(macro.body), meaning: text };
  if (exposed.length > 0) code.exposed = exposed;
  if (macro.parameters) code.computation = macroComputation(context, macro, expansion);
  return code;
}

/** With a placeholder for each parameter. The use has no place, so `__LINE__` never differs. */
function expansionOf({ unit }: HeaderContext, { name, parameters }: Macro): Expansion {
  const given = parameters && `(${[...parameters.values()].map(placeholder)})`;
  return unit.preprocessor.expand(tokenize(name.text + (given ?? "")));
}

function describe(context: HeaderContext, macro: Macro): string {
  const file = context.fileOf(macro.at);
  return file ? macroComment(file, macro) : "";
}

/** Macros that lack the same thing share a message, since there can be hundreds. */
function reportUnknown({ report }: HeaderContext, meanings: readonly UnknownMeaning[]): void {
  const unknown = meanings.map(({ macro, value, request }) => ({
    macro,
    request,
    lack: `no ${request ? "number" : "value"}: ${value.reason}`,
  }));
  for (const [lack, group] of groupBy(unknown, ({ lack }) => lack)) {
    const names = group.slice(0, 3).map(({ macro }) => macro.name.text);
    if (group.length > names.length) names.push(`${group.length - names.length} more`);
    const last = names.pop();
    const subject = names.length > 0 ? `${names.join(", ")} and ${last} have` : `${last} has`;
    const [first] = group;
    const code = first?.request ? "ioctl-unknown" : "value-unknown";
    if (first) report(code, first.macro.at, `${subject} ${lack}`);
  }
}
