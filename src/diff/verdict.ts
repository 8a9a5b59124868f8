/** Mildest first. */
export const verdicts = ["docs", "compatible", "review", "source-break", "abi-break"] as const;

export type Verdict = (typeof verdicts)[number];

export function severity(verdict: Verdict): number {
  return verdicts.indexOf(verdict);
}

export function worstOf(judged: readonly { verdict: Verdict }[]): Verdict {
  let worst: Verdict = "docs";
  for (const { verdict } of judged) if (severity(verdict) > severity(worst)) worst = verdict;
  return worst;
}

export function atMost(verdict: Verdict, ceiling: Verdict): Verdict {
  return severity(verdict) > severity(ceiling) ? ceiling : verdict;
}

/** For sorting. */
export function worstFirst(a: { verdict: Verdict }, b: { verdict: Verdict }): number {
  return severity(b.verdict) - severity(a.verdict);
}
