// What a header's directives do to the program around it: pragmas that outlast the header, and
// what a second `#include` reads again.
import type { Branch, ScannedFile, Step } from "../../../c/directives.js";
import type { Token } from "../../../c/tokenizer.js";
import type { Unlisted } from "../../model.js";
import type { HeaderContext } from "../context.js";

/** By their first words. These are followed while a header is read, or only bear on messages. */
const ACCOUNTED_FOR = new RegExp(
  `^(${[
    "|once|pack|push_macro|pop_macro|message|region|endregion|mark",
    "(GCC|clang) (diagnostic|system_header|error|unroll|ivdep|loop)",
  ].join("|")})( |$)`,
);

export function lastingPragmas(context: HeaderContext): Unlisted[] {
  const own = context.unit.preprocessor.pragmas.filter(({ at }) => context.owns(at));
  const lasting = own.flatMap(({ at, operand }) => {
    const words = operand.map(({ text }) => text);
    const text = words.join(" ");
    if (ACCOUNTED_FOR.test(text)) return [];
    const each =
      words[1] === "poison" ? words.slice(2).map((name) => `GCC poison ${name}`) : [text];
    return each.map((pragma) => directive("#pragma", `has \`#pragma ${pragma}\``, at));
  });
  const last = own.findLast(({ operand }) => operand[0]?.text === "pack");
  if (last?.pack === undefined) return lasting;
  const value = typeof last.pack === "number" ? `(${last.pack})` : "";
  return [
    ...lasting,
    directive("#pragma pack", `leaves \`#pragma pack${value}\` in force`, last.at),
  ];
}

/** A file that only includes others needs no guard. */
export function guardFaults(context: HeaderContext, { path, steps }: ScannedFile): Unlisted[] {
  const { macros, pragmas } = context.unit.preprocessor;
  if (pragmas.some(({ at, operand }) => at.file === path && operand[0]?.text === "once")) return [];
  const guard = guardOf(steps);
  if (guard && macros.has(guard.name)) {
    const outside = [...steps.slice(0, guard.index), ...steps.slice(guard.branch.next)];
    const at = outside.find(({ kind }) => kind === "text")?.at;
    return at ? [directive("unguarded code", "has code outside its include guard", at)] : [];
  }
  const first = steps.find(({ kind }) => kind === "text" || kind === "define");
  const at = first && (guard?.branch ?? first).at;
  return at ? [directive("include guard", "has no working include guard", at)] : [];
}

interface Guard {
  /** The macro that it tests. */
  readonly name: string;
  readonly branch: Branch;
  readonly index: number;
}

/** The `#ifndef` around most of a file, whether or not the file then defines that name. */
export function guardOf(steps: readonly Step[]): Guard | undefined {
  for (let index = 0; index < steps.length; index++) {
    const branch = steps[index];
    if (branch?.kind !== "branch") continue;
    const name = absentName(branch);
    if (name !== undefined && (branch.next - index) * 2 > steps.length)
      return { name, branch, index };
    index = branch.end - 1;
  }
  return undefined;
}

/** The `X` of `#ifndef X` or `#if !defined(X)`. */
function absentName({ test, operand }: Branch): string | undefined {
  if (test === "ifndef") return operand[0]?.text;
  return /^! defined (?:\( )?(\w+)(?: \))?$/.exec(operand.map(({ text }) => text).join(" "))?.[1];
}

function directive(name: string, code: string, { file, line }: Token): Unlisted {
  return { kind: "directive", name, code, file, line };
}
