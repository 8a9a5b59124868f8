import { availableParallelism, cpus } from "node:os";
import type { Case } from "./case.js";
import type { Summary } from "./measure.js";
import { printTable } from "./table.js";

export type Results = ReadonlyMap<Case, Summary>;

export interface Verdict {
  work: string;
  measured: string;
  /** Empty where a figure is only reported. */
  target: string;
  outcome: "met" | "MISSED" | "not judged" | "";
}

const outcomeOf = (figure: number, atMost: number) => (figure <= atMost ? "met" : "MISSED");

export function verdictsOn(results: Results): Verdict[] {
  return [...results].flatMap(([one, result]) => [
    ...timeVerdict(one, result, results),
    ...sizeVerdict(one, result.megabytes, one.megabytes, 0),
    ...sizeVerdict(one, result.fileMegabytes, one.fileMegabytes, 1),
  ]);
}

function timeVerdict({ name: work, against }: Case, result: Summary, results: Results): Verdict[] {
  if (!against) return [];
  const { atMost, format } = against;
  const target = atMost === undefined ? "" : format(atMost);
  const baseline = results.get(against.baseline);
  if (!baseline) return [{ work, measured: "no baseline", target, outcome: "not judged" }];
  const figure = against.figure(result.median, baseline.median);
  const outcome = atMost === undefined ? "" : outcomeOf(figure, atMost);
  return [{ work, measured: format(figure), target, outcome }];
}

function sizeVerdict(one: Case, size: number, most: number | undefined, digits: number): Verdict[] {
  if (most === undefined) return [];
  const measured = `${size.toFixed(digits)} MB`;
  return [{ work: one.name, measured, target: `${most} MB`, outcome: outcomeOf(size, most) }];
}

export function printReport(results: Results, verdicts: readonly Verdict[]): void {
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n`);
  printTable([
    ["work", "median", "spread", "peak"],
    ...Array.from(results, ([{ name }, { median, least, most, megabytes }]) => [
      name,
      `${median.toFixed(2)} s`,
      `${least.toFixed(2)}–${most.toFixed(2)}`,
      megabytes ? `${megabytes.toFixed(0)} MB` : "",
    ]),
  ]);
  console.log();
  printTable([
    ["work", "measured", "target", ""],
    ...verdicts.map(({ work, measured, target, outcome }) => [work, measured, target, outcome]),
  ]);
}
