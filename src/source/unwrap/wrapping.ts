/**
 * One way in which a web view wraps source. It says how the lines would read unwrapped, or gives
 * undefined if they don't look wrapped in its way. The caller decides whether to believe it.
 */
export type Wrapping = (lines: readonly string[]) => Unwrapped | undefined;

export interface Unwrapped {
  readonly lines: readonly string[];
  /** The lines of the page before and after the source. */
  readonly around: readonly string[];
  /** What was taken away, to follow the word "removed". */
  readonly removed: string;
  /** The number of each line, if the view showed them. */
  readonly numbers?: readonly number[];
  /** Why the source cannot be recovered. */
  readonly damage?: string | undefined;
}

/** Fewer wrapped lines than this may well be a list or a table that the author wrote. */
export const fewestLines = 4;

export function isBlank(line: string): boolean {
  return line.trim() === "";
}

/** The lines from the first that passes `test` to the last, and those around them; or none. */
export function span(
  lines: readonly string[],
  test: (line: string) => boolean,
): { inside: string[]; around: string[] } {
  const first = lines.findIndex(test);
  const end = lines.findLastIndex(test) + 1;
  if (first < 0) return { inside: [], around: [] };
  return {
    inside: lines.slice(first, end),
    around: lines.slice(0, first).concat(lines.slice(end)),
  };
}

/** For lines inside a view that are not wrapped as the others are. */
export function strayDamage(strays: readonly string[]): string | undefined {
  const [first] = strays;
  return first && `the line ${JSON.stringify(first.trim().slice(0, 40))} is not part of a row`;
}
