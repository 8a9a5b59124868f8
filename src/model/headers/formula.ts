import type { Macro } from "../../c/directives.js";
import { tokenize } from "../../c/tokenizer.js";
import { evaluate, type Unit } from "../../c/unit.js";
import type { Ioctl } from "../model.js";

/** Small enough for the eight bits of a command's number, and unlike enough to catch a mask. */
const trials = [
  [2, 3],
  [7, 200],
  [31, 5],
];

/** The number of a macro such as `EVIOCGBIT(ev, len)`, if it is linear in its parameters. */
export function formulaOf(unit: Unit, { name, at, parameters }: Macro): Ioctl["formula"] {
  const indexes = Array.from({ length: parameters?.size ?? 0 }, (_, index) => index);
  const numberFor = (argumentAt: (index: number) => number | undefined) => {
    const use = tokenize(`${name.text}(${indexes.map(argumentAt)})`, {
      file: at.file,
      line: at.line,
    });
    const { tokens, doubt } = unit.preprocessor.expand(use);
    const value = doubt ?? evaluate(unit, tokens, name);
    return typeof value === "bigint" ? Number(BigInt.asUintN(32, value)) : Number.NaN;
  };
  const base = numberFor(() => 0);
  const steps = indexes.map((one) => numberFor((index) => Number(index === one)) - base);
  const isLinear = trials.every(
    (trial) =>
      numberFor((index) => trial[index]) ===
      steps.reduce((sum, step, index) => sum + step * (trial[index] ?? 0), base),
  );
  return isLinear ? { base, steps } : undefined;
}
