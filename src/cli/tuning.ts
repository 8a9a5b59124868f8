import { setFlagsFromString } from "node:v8";

/**
 * A run lasts seconds and keeps every core busy, so V8's optimizing compiler competes with the
 * work, and would take a third of the time. These flags make it inline less and start later. They
 * hold for the whole process, so only the command line sets them, and never the library.
 */
export function tuneForShortRuns(): void {
  // The flags are V8's own, and it complains of one that it does not know. Later versions have a
  // cheaper compiler for warm code, and need neither.
  if (!process.versions.v8.startsWith("11.")) return;
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=60");
  setFlagsFromString("--interrupt-budget=400000");
  // The young generation starts small, and grows too slowly for a program that loads much at once.
  setFlagsFromString("--semi-space-growth-factor=16");
  // The old generation would grow fourfold between collections, which is half a gigabyte of garbage.
  setFlagsFromString("--heap-growing-percent=100");
  // After one large page, V8 would expect all trees to live long, and make them in the old generation.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // The code of a stage that has not run for a while would be dropped, and compiled again.
  setFlagsFromString("--no-flush-bytecode");
}
