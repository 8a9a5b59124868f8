// What pragmas do to macros and layouts. After one that is not understood, no layout is known.
import type { MacroTable } from "./macro-table.js";
import type { Mark } from "./marks.js";
import { Packing } from "./packing.js";
import { spell, type Token } from "./tokenizer.js";
import { Unknown } from "./types.js";

/** What pragmas need of the preprocessor. */
interface Host {
  readonly macros: MacroTable;
  expand(tokens: readonly Token[]): { tokens: Token[]; doubt: Unknown | undefined };
  fail(code: "header-error" | "header-syntax", at: Token, reason: string): void;
}

/** By their first words. They bear on neither macros nor layouts. */
const HARMLESS_PRAGMA = new RegExp(
  `^(${[
    "|once|message|weak|redefine_extname|region|endregion|mark|STDC",
    "(GCC|clang) (diagnostic|system_header|visibility|poison|warning|dependency|unroll|ivdep)",
    "clang (assume_nonnull|deprecated|final|loop)",
  ].join("|")})( |$)`,
);

export class Pragmas {
  /** The paths of the files that have run `#pragma once`. */
  readonly onceOnly = new Set<string>();
  readonly packing = new Packing();
  /** Set for good by a pragma that is not understood. */
  private unsupported: Unknown | undefined;

  constructor(private readonly host: Host) {}

  /** The packing in force, or why the rules of layout are not known. */
  get pack(): Mark["pack"] {
    return this.unsupported ?? this.packing.current;
  }

  run(operand: readonly Token[], at: Token): void {
    const { host } = this;
    const word = operand[0]?.text;
    const saved = savedMacro(operand);
    if (word === "once") this.onceOnly.add(at.file);
    else if (word === "pack") this.runPack(operand.slice(1), at);
    else if (saved !== undefined && word === "push_macro") host.macros.push(saved);
    else if (saved !== undefined) host.macros.pop(saved);
    else if (word === "GCC" && operand[1]?.text === "error") {
      host.fail("header-error", at, `#pragma ${spell(operand)}`);
    } else if (!isHarmless(operand)) {
      this.unsupported ??= new Unknown(`#pragma ${spell(operand)} is not supported`);
    }
  }

  /** Notes that it is not known whether a compiler runs this pragma. */
  suspect(operand: readonly Token[], why: Unknown): void {
    const saved = savedMacro(operand);
    if (saved !== undefined) this.host.macros.suspectSaved(saved, why);
    else if (operand[0]?.text === "pack") this.packing.suspect(why);
    else if (!isHarmless(operand)) this.unsupported ??= why;
  }

  private runPack(operand: readonly Token[], at: Token): void {
    const { tokens, doubt } = this.host.expand(operand);
    const isValid = this.packing.apply(tokens);
    if (!isValid) this.host.fail("header-syntax", at, "this #pragma pack is not valid");
    if (doubt) this.packing.suspect(doubt);
  }
}

/** The macro that a `push_macro` or `pop_macro` pragma names. */
function savedMacro([word, , name]: readonly Token[]): string | undefined {
  const saves = word?.text === "push_macro" || word?.text === "pop_macro";
  return saves && name?.kind === "string" ? name.text.slice(1, -1) : undefined;
}

function isHarmless(operand: readonly Token[]): boolean {
  return HARMLESS_PRAGMA.test(`${operand[0]?.text ?? ""} ${operand[1]?.text ?? ""}`);
}
