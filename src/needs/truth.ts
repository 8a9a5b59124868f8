// Logic with a third value, for a condition that only the build of a program can decide.

/** Where it is neither true nor false: the macros that it depends on, which the build sets. */
export type Truth = boolean | readonly string[];

export function all(truths: readonly Truth[]): Truth {
  if (truths.includes(false)) return false;
  const open = truths.flatMap((truth) => (typeof truth === "boolean" ? [] : truth));
  return open.length === 0 || [...new Set(open)];
}

export function any(truths: readonly Truth[]): Truth {
  return not(all(truths.map(not)));
}

export function not(truth: Truth): Truth {
  return typeof truth === "boolean" ? !truth : truth;
}
