import { TestRunner } from "vitest";
import { type Prerequisite, reasonToSkip } from "./prerequisites.js";

const told = new Set<string>();

/**
 * Ends the running test as skipped if something is missing, or under CI as failed. This is the one
 * way in which a test is skipped. The functions that run a tool or name a tree call it themselves.
 */
export function need(...prerequisites: Prerequisite[]): void {
  const test = TestRunner.getCurrentTest();
  if (!test) throw new Error("only a running test can be skipped: call this from within one");
  const reason = reasonToSkip(prerequisites);
  if (reason === undefined) return;
  // Vitest's default report counts the skipped tests, but does not give their reasons.
  const notice = `Skipping tests in ${test.file.name}: ${reason}.\n`;
  if (!told.has(notice)) process.stderr.write(notice);
  told.add(notice);
  test.context.skip(reason);
}
