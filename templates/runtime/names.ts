// The names of values, for logs. `constants` is an enum's object, or a module with `prefix`.

/** The name that `value` has among `constants`. Undefined if it has none. */
export function nameOf(value: number | bigint, constants: object, prefix = ""): string | undefined {
  const wanted = BigInt(value);
  const names: string[] = [];
  for (const [name, constant] of Object.entries(constants)) {
    const isInteger = typeof constant === "bigint" || Number.isInteger(constant);
    if (isInteger && name.startsWith(prefix) && BigInt(constant) === wanted) names.push(name);
  }
  // A limit or a mask often equals a value, whose own name says more.
  return names.find((name) => !/^_|_(?:MAX|MIN|LAST|FIRST|BASE|MASK)$/.test(name)) ?? names[0];
}

/** The name of each bit that is set, lowest first. Those without one end the list, as one number. */
export function flagNames(value: number | bigint, constants: object, prefix = ""): string[] {
  const [none, one] = [BigInt(0), BigInt(1)];
  const flags = BigInt.asUintN(typeof value === "number" && value < 0 ? 32 : 64, BigInt(value));
  const names: string[] = [];
  let unnamed = none;
  for (let bit = one; bit <= flags; bit <<= one) {
    if ((flags & bit) === none) continue;
    // In C, `1 << 31` is negative.
    const signed = bit === BigInt(0x80000000) ? -bit : bit;
    const name = nameOf(bit, constants, prefix) ?? nameOf(signed, constants, prefix);
    if (name === undefined) unnamed |= bit;
    else names.push(name);
  }
  return unnamed === none ? names : [...names, `0x${unnamed.toString(16)}`];
}
