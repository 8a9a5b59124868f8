import type { Prerequisite } from "../test/support/prerequisites.js";
import type { Sample } from "./measure.js";

/** One row of the benchmark. */
export interface Case {
  name: string;
  needs?: Prerequisite[];
  /** Gives one sample, or several where they are short. */
  measure(): Sample | Sample[] | Promise<Sample[]>;
  /** Set if it takes so long that only the first round measures it. */
  onlyOnce?: boolean;
  /** What its time is held against. */
  against?: Comparison;
  /** The most memory that it may take. */
  megabytes?: number;
  /** The largest file that it may write. */
  fileMegabytes?: number;
}

/** How a case's time is put into one figure, beside that of a baseline from the same run. */
export interface Comparison {
  baseline: Case;
  figure(seconds: number, baselineSeconds: number): number;
  format(figure: number): string;
  /** The highest figure that meets the target, if there is one. */
  atMost?: number;
}

const rounded = (figure: number): number => Number(figure.toFixed(1));

/** The case is meant to be `times` as fast as `baseline`. */
export function fasterThan(baseline: Case, times?: number): Comparison {
  return {
    baseline,
    figure: (seconds, baselineSeconds) => seconds / baselineSeconds,
    format: (figure) => `${rounded(1 / figure)} × as fast`,
    atMost: times && 1 / times,
  };
}

/** The case may take `most` times as long as `baseline`, whose time is called `unit`. */
export function inUnitsOf(baseline: Case, unit: string, most: number): Comparison {
  return {
    baseline,
    figure: (seconds, baselineSeconds) => seconds / baselineSeconds,
    format: (figure) =>
      figure < 1 ? `${unit} / ${rounded(1 / figure)}` : `${rounded(figure)} × ${unit}`,
    atMost: most,
  };
}

/** The case may take `milliseconds` more than `baseline`. */
export function longerThan(baseline: Case, milliseconds: number): Comparison {
  return {
    baseline,
    figure: (seconds, baselineSeconds) => (seconds - baselineSeconds) * 1000,
    format: (figure) => `${figure.toFixed(0)} ms more`,
    atMost: milliseconds,
  };
}
