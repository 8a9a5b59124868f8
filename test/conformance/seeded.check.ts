// Seeded edits to the headers of 6.12. Clang says what each did to a program, and `kerndoc diff`
// must report every edit that did something, and none that only respells.
import { structuredPatch } from "diff";
import { expect, test } from "vitest";
import type { Change, Diff } from "../../src/diff/diff.js";
import { kerndoc, scratch, writeFiles } from "../support/cli.js";
import { kernel } from "../support/corpus.js";
import { fuzzOptions } from "../support/fuzz.js";
import { factsOf, type HeaderFacts } from "./clang/facts.js";
import * as tables from "./seeded/edits.js";
import { exportedFiles, installedFlags, leafHeaders, UAPI } from "./seeded/headers.js";
import { type Edit, type Header, headerOf, type Random, seededRandom } from "./seeded/places.js";

const ROUNDS = 4;
/** How many edits of each kind a round has, as far as there are headers for them. */
const EACH = 2;

const OUTCOMES = ["nothing", "docs", "compatible", "review", "source-break", "abi-break"] as const;
type Outcome = (typeof OUTCOMES)[number];

interface Kind {
  name: string;
  edit: Edit;
  /** The least that kerndoc must say if a program loses something. */
  atLeast?: Outcome;
  /** The least that it must say if a program only gains something. */
  ifAdded?: Outcome;
  /** The most that it may say if a program sees no difference. */
  atMost?: Outcome;
}

const kindsOf = (table: Record<string, Edit>, bound: Partial<Kind>): Kind[] =>
  Object.entries(table).map(([name, edit]) => ({ name, edit, ...bound }));

const kinds = [
  ...kindsOf(tables.changes, { atLeast: "review" }),
  ...kindsOf(tables.newFields, { atLeast: "review", ifAdded: "review" }),
  ...kindsOf(tables.compatibleChanges, { atLeast: "compatible" }),
  ...kindsOf(tables.respellings, { atMost: "nothing" }),
  ...kindsOf(tables.commentEdits, { atMost: "docs" }),
  ...kindsOf(tables.reportedSpellings, { atMost: "compatible" }),
];

interface Trial {
  kind: Kind;
  header: string;
  before: string;
  after: string;
}

/** At most one edit for each header. The kinds with the fewest places choose first. */
function drawRound(places: Map<Kind, [string, Header][]>, random: Random): Trial[] {
  const trials = new Map<string, Trial>();
  const rarestFirst = [...places].sort(([, a], [, b]) => a.length - b.length);
  for (let turn = 0; turn < EACH; turn++) {
    for (const [kind, headers] of rarestFirst) {
      const free = headers.filter(([name]) => !trials.has(name));
      const chosen = free[random(free.length)];
      if (!chosen) continue;
      const [header, source] = chosen;
      const after = kind.edit(source, random) ?? source.text;
      trials.set(header, { kind, header, before: source.text, after });
    }
  }
  return [...trials.values()];
}

interface Expectation {
  evidence: string;
  allowed: readonly Outcome[];
}

/** Undefined if the edit did not do what its kind is for, as when it fell under a false `#if`. */
function expectation(
  { atLeast, ifAdded = "compatible", atMost }: Kind,
  before: HeaderFacts["facts"],
  after?: HeaderFacts["facts"],
): Expectation | undefined {
  const from = (least: Outcome, evidence: string) =>
    atLeast && { evidence, allowed: OUTCOMES.slice(OUTCOMES.indexOf(least)) };
  if (!after) return from("source-break", "the header no longer compiles");
  for (const [name, was] of before) {
    const now = after.get(name) ?? "gone";
    if (now !== was) return atLeast && from(atLeast, `${name}: ${difference(was, now)}`);
  }
  const added = [...after.keys()].find((name) => !before.has(name));
  if (added) return from(ifAdded, `${added} is new`);
  return (
    atMost && {
      evidence: "no difference",
      allowed: OUTCOMES.slice(0, OUTCOMES.indexOf(atMost) + 1),
    }
  );
}

/** Both texts, or of long ones the part where they first differ. */
function difference(was: string, now: string): string {
  const common = [...was].findIndex((character, index) => character !== now[index]);
  const start = Math.max(0, (common < 0 ? was.length : common) - 40);
  return [was, now].map((text) => text.slice(start, start + 80)).join(" -> ");
}

function worstOf(changes: Change[]): Outcome {
  return OUTCOMES.findLast((one) => changes.some(({ verdict }) => verdict === one)) ?? "nothing";
}

function describeMiss(trial: Trial, { evidence, allowed }: Expectation, changes: Change[]): string {
  const { hunks } = structuredPatch("", "", trial.before, trial.after, "", "", { context: 1 });
  const findings = changes.flatMap(({ name, details }) =>
    details.map(({ message, rule }) => `    ${name}: ${message} [${rule}]`),
  );
  return [
    `${trial.kind.name}, in ${trial.header}:${hunks[0]?.oldStart}`,
    `  clang: ${evidence}`,
    `  kerndoc: ${worstOf(changes)}, and not ${allowed.join(" or ")}`,
    ...findings.slice(0, 2),
    ...hunks.flatMap(({ lines }) => lines.map((line) => `  | ${line}`)).slice(0, 12),
  ].join("\n");
}

test(`edits to 6.12 from seed ${fuzzOptions.seed} are reported as clang sees them`, () => {
  const random = seededRandom(fuzzOptions.seed);
  const files = exportedFiles(kernel("linux-6.12"));
  const flagsFor = installedFlags(files);
  const [old, edited, cache] = [scratch(files), scratch(files), scratch()];
  const original = factsOf(leafHeaders(files), flagsFor(old));
  const headers = [...original.keys()].map((name): [string, Header] => [
    name,
    headerOf(files[`${UAPI}/${name}`] ?? ""),
  ]);
  const places = new Map(
    kinds.map((kind) => [kind, headers.filter(([, header]) => kind.edit(header, () => 0))]),
  );

  const counts = new Map(kinds.map((kind) => [kind, { made: 0, judged: 0, missed: 0 }]));
  const misses: string[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const trials = drawRound(places, random);
    const write = (side: "before" | "after") =>
      writeFiles(
        edited,
        Object.fromEntries(trials.map((one) => [`${UAPI}/${one.header}`, one[side]])),
      );
    write("after");
    const seen = factsOf(
      trials.map(({ header }) => header),
      flagsFor(edited),
      original,
    );
    const { stdout, stderr } = kerndoc(["diff", old, edited, "--format", "json", "--quiet"], {
      env: { XDG_CACHE_HOME: cache },
    });
    expect(stdout, stderr.slice(-1000)).not.toBe("");
    const diff: Diff = JSON.parse(stdout);
    write("before");

    for (const trial of trials) {
      const { kind, header } = trial;
      const count = counts.get(kind) ?? expect.unreachable();
      const before = original.get(header) ?? expect.unreachable();
      const expected = expectation(kind, before.facts, seen.get(header)?.facts);
      const changes = diff.changes.filter((change) => change.header === header);
      count.made++;
      if (!expected) continue;
      count.judged++;
      if (expected.allowed.includes(worstOf(changes))) continue;
      count.missed++;
      misses.push(describeMiss(trial, expected, changes));
    }
  }

  const judged = [...counts.values()].reduce((sum, count) => sum + count.judged, 0);
  const rows = [...counts].map(([{ name }, count]) =>
    [...Object.values(count).map((n) => String(n).padStart(6)), name].join("  "),
  );
  console.log(["  made  judged  missed", ...rows].join("\n"));
  console.log(misses.sort().join("\n\n"));
  console.log(
    `${judged} edits of ${kinds.length} kinds to ${headers.length} headers, ${misses.length} missed`,
  );
  expect(judged).toBeGreaterThanOrEqual(1000);
  expect(kinds.filter((kind) => counts.get(kind)?.judged === 0).map(({ name }) => name)).toEqual(
    [],
  );
  expect(misses.length, "edits that were missed").toBe(0);
});
