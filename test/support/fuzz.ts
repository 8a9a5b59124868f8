/**
 * Options for `fc.assert`. `npm test` runs few cases from a fixed seed, so that CI is quick and
 * repeatable; `npm run fuzz` sets FUZZ_RUNS, and draws a new seed unless FUZZ_SEED repeats one.
 */
export const fuzzOptions = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
  seed: Number(process.env.FUZZ_SEED ?? (process.env.FUZZ_RUNS ? Date.now() : 2639)),
};
