import type { Report } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { limits, pastLimit } from "../../diagnostics/limits.js";
import { plainSpaces } from "../decode.js";
import type { Hunk } from "./file-diff.js";

/** Counts the work of a whole patch, since the search for a hunk's place is not linear. */
export interface Effort {
  characters: number;
}

type Normalize = (line: string) => string;

const ignoringLineEnds: Normalize = (line) => plainSpaces(line).trimEnd();
const ignoringSpacing: Normalize = (line) => line.replace(/\s+/g, " ").trimEnd();

/** As `git apply` does: a hunk may have moved, but every line of its context must be there. */
export function applyHunks(
  text: string,
  hunks: readonly Hunk[],
  { path, effort, report }: { path: string; effort: Effort; report: Report },
): string {
  const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
  let terminated = text === "" || text.endsWith("\n");
  const result: string[] = [];
  let done = 0;
  let offset = 0;
  effort.characters += text.length;

  for (const [index, hunk] of hunks.entries()) {
    const name = `hunk ${index + 1} of ${path} (${hunk.header})`;
    const find = (side: "-" | "+", normalize: Normalize): number | undefined =>
      findHunk(lines, hunk, { side, normalize, from: done, near: hunk.start + offset, effort });
    let start = find("-", ignoringLineEnds);
    if (start === undefined) {
      const isApplied = find("+", ignoringLineEnds) !== undefined;
      start = isApplied ? undefined : find("-", ignoringSpacing);
      if (start === undefined) {
        const cause = isApplied ? "it seems to be applied already" : "its lines are not there";
        throw new InputError(`${name} does not apply: ${cause}`, hunk.at);
      }
      report("patch-whitespace", hunk.at, `${name} applies only when white space is ignored`);
    }
    offset = start - hunk.start;
    while (done < start) result.push(lines[done++] ?? "");
    for (const line of hunk.lines) {
      if (line.startsWith("+")) result.push(line.slice(1));
      else if (line.startsWith("-")) done++;
      else result.push(lines[done++] ?? "");
    }
    if (done === lines.length) terminated = !hunk.unterminated;
  }
  const all = result.concat(lines.slice(done));
  return all.join("\n") + (terminated && all.length > 0 ? "\n" : "");
}

interface Search {
  /** The lines to look for: those before the change, or those after it. */
  readonly side: "-" | "+";
  readonly normalize: Normalize;
  /** The first line that no earlier hunk has used. */
  readonly from: number;
  readonly near: number;
  readonly effort: Effort;
}

function findHunk(lines: readonly string[], hunk: Hunk, search: Search): number | undefined {
  const { side, normalize, from, effort } = search;
  const wanted = hunk.lines
    .filter((line) => line.startsWith(" ") || line.startsWith(side))
    .map((line) => normalize(line.slice(1)));
  const last = lines.length - wanted.length;
  const matchesAt = (start: number): boolean =>
    start >= from &&
    start <= last &&
    wanted.every((line, index) => {
      const actual = lines[start + index] ?? "";
      effort.characters += actual.length + 16;
      if (effort.characters > limits.patchSearch) {
        throw new InputError(pastLimit("patchSearch", "this patch"), hunk.at);
      }
      return normalize(actual) === line;
    });

  // Context on one side only means that the file ends on the other. Without this rule, lines
  // added at the end of a file would apply a second time.
  const leads = hunk.lines[0]?.startsWith(" ");
  const trails = hunk.lines.at(-1)?.startsWith(" ");
  if (leads && !trails) return matchesAt(last) ? last : undefined;
  if (trails && !leads && hunk.start <= 0) return matchesAt(0) ? 0 : undefined;

  const near = Math.max(from, Math.min(search.near, last));
  for (let distance = 0; near + distance <= last || near - distance >= from; distance++) {
    if (matchesAt(near + distance)) return near + distance;
    if (distance > 0 && matchesAt(near - distance)) return near - distance;
  }
  return undefined;
}
