import type { Macro } from "../../c/directives.js";
import { evaluateInteger } from "../../c/expression.js";
import { tokenize } from "../../c/tokenizer.js";
import type { Unit } from "../../c/unit.js";
import type { Ioctl } from "../model.js";

/** Arguments to try. They fit the eight bits of a serial number, and differ enough to show a mask. */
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
    const value = doubt ? undefined : evaluateInteger(tokens, unit.parser);
    return value === undefined ? Number.NaN : Number(BigInt.asUintN(32, value));
  };
  const base = numberFor(() => 0);
  const steps = indexes.map((one) => numberFor((index) => Number(index === one)) - base);
  const holdsAt = (values: readonly number[]): boolean =>
    numberFor((index) => values[index]) ===
    steps.reduce((sum, step, index) => sum + step * (values[index] ?? 0), base);
  if (!trials.every(holdsAt)) return undefined;
  let most = indexes.map((one) =>
    lastHolding((value) => holdsAt(indexes.map((index) => (index === one ? value : 0)))),
  );
  // Parameters that share some bits cannot all be at their greatest.
  while (!holdsAt(most)) most = most.map((value) => value >>> 1);
  return { base, steps, most };
}

/** The greatest number up to which `holds` is true. It fails once a parameter overflows its bits. */
function lastHolding(holds: (value: number) => boolean): number {
  let failing = 1;
  while (failing < 2 ** 31 && holds(failing)) failing *= 2;
  let holding = failing >>> 1;
  while (holding + 1 < failing) {
    const middle = (holding + failing) >>> 1;
    if (holds(middle)) holding = middle;
    else failing = middle;
  }
  return holding;
}
