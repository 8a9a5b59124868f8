// `npm run bench`: kerndoc beside Sphinx, in one run, as ratios. See docs/contributing.md.
import { existsSync, readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { fetchKernels, kernelPath, kernelsFolder } from "../test/support/kernels.js";
import { reasonToSkip, tool } from "../test/support/prerequisites.js";
import { buildCases, wholeSphinxCases } from "./build.js";
import type { Case } from "./case.js";
import { checkCases } from "./check.js";
import { floor } from "./floor.js";
import { type Sample, summary, timedKerndoc } from "./measure.js";
import { modelCases } from "./model.js";
import { printReport, type Results, verdictsOn } from "./report.js";
import { timelineCases } from "./timeline.js";
import { emptyFolder, newCache } from "./workspace.js";

function refuse(message: string): never {
  console.error(`bench: ${message}`);
  console.error("usage: npm run bench -- [--only REGEX] [--rounds N] [--whole-sphinx]");
  process.exit(2);
}

function readFlags() {
  const options = {
    only: { type: "string" },
    rounds: { type: "string", default: "3" },
    "whole-sphinx": { type: "boolean", default: false },
  } as const;
  try {
    const { only, rounds, "whole-sphinx": wholeSphinx } = parseArgs({ options }).values;
    if (!/^[1-9]\d*$/.test(rounds)) refuse(`--rounds takes a number from 1, and not "${rounds}"`);
    return { only: only ? new RegExp(only) : undefined, rounds: Number(rounds), wholeSphinx };
  } catch (error) {
    return refuse((error as Error).message);
  }
}

function newestTree(): string {
  const names = existsSync(kernelsFolder()) ? readdirSync(kernelsFolder()) : [];
  const inOrder = names
    .filter((name) => /^linux-[\d.]+$/.test(name))
    .sort(new Intl.Collator("en", { numeric: true }).compare);
  return inOrder.at(-1) ?? "linux-6.12";
}

/** The cases that can run, each after the baseline that it is held against, and the others. */
function sortOut(chosen: Case[]): { runnable: Case[]; skipped: string[] } {
  const runnable = new Set<Case>();
  const skipped = new Set<string>();
  const canRun = ({ name, needs = [] }: Case) => {
    const reason = reasonToSkip([tool("time"), ...needs]);
    if (reason) skipped.add(`Skipped "${name}": ${reason}.`);
    return !reason;
  };
  for (const one of chosen.filter(canRun)) {
    const baseline = one.against?.baseline;
    if (baseline && canRun(baseline)) runnable.add(baseline);
    runnable.add(one);
  }
  return { runnable: [...runnable], skipped: [...skipped] };
}

/** Each round takes every case in turn, so that a machine whose speed drifts favours none. */
async function measureInRounds(cases: Case[], rounds: number): Promise<Results> {
  const samples = new Map(cases.map((one): [Case, Sample[]] => [one, []]));
  for (let round = 1; round <= rounds; round++) {
    for (const [one, all] of samples) {
      if (one.onlyOnce && round > 1) continue;
      const taken = [await one.measure()].flat();
      all.push(...taken);
      const { median, megabytes } = summary(taken);
      const memory = megabytes ? `, ${megabytes.toFixed(0)} MB` : "";
      console.error(`round ${round}: ${one.name}: ${median.toFixed(2)} s${memory}`);
    }
  }
  return new Map(Array.from(samples, ([one, all]) => [one, summary(all)]));
}

function printStages(kernel: string): void {
  const site = emptyFolder();
  const { stderr } = timedKerndoc(["build", kernel, "--out", site, "--timing"], newCache());
  console.log("\nThe stages of a cold build:");
  for (const line of stderr.split("\n")) if (/^ *\d+\.\d+ s /.test(line)) console.log(line);
  const { seconds, read, written } = floor(kernel, site, emptyFolder());
  console.log(`\nThe floor: ${seconds.toFixed(2)} s to read ${read} files and write ${written}.`);
}

const { only, rounds, wholeSphinx } = readFlags();
fetchKernels();
const chosen = [
  ...buildCases(),
  ...modelCases(),
  ...timelineCases(),
  ...checkCases(),
  ...(wholeSphinx ? wholeSphinxCases(newestTree()) : []),
].filter(({ name }) => only?.test(name) ?? true);
if (chosen.length === 0) refuse(`no case has a name that matches ${only}`);

const { runnable, skipped } = sortOut(chosen);
for (const line of skipped) console.log(line);
if (runnable.length === 0) {
  console.error("bench: nothing could be measured");
  process.exit(2);
}
const results = await measureInRounds(runnable, rounds);
const verdicts = verdictsOn(results);
printReport(results, verdicts);
if (!only && existsSync(kernelPath("linux-6.12"))) printStages(kernelPath("linux-6.12"));
process.exitCode = verdicts.some(({ outcome }) => outcome === "MISSED") ? 1 : 0;
