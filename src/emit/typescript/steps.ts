// A saved model may come from a later kerndoc, with steps that templates/runtime/integers.ts lacks.

const type = "u?int(?:8|16|32|64)";

/** The steps that take no operand, then those that take one, two and three. Each gives one value. */
const byOperands = [
  `\\$[1-9]\\d*|${type}:-?\\d+`,
  `!|~|negate|length|swap(?:16|32|64)|\\(${type}\\)|\\.[\\w$]+|read:${type}`,
  "[-+*/%&^|<>]|[<>=!]=|<<|>>|&&|\\|\\||\\[\\]|\\(typeof\\)",
  "\\?:",
].map((pattern) => new RegExp(`^(?:${pattern})$`));

/** Whether the runtime knows each of `steps`, and they come to one value. */
export function canRun(steps: string): boolean {
  let values = 0;
  for (const step of steps.split(" ")) {
    const operands = byOperands.findIndex((pattern) => pattern.test(step));
    if (operands < 0 || operands > values) return false;
    values += 1 - operands;
  }
  return values === 1;
}
