import { setFlagsFromString } from "node:v8";

/**
 * A run lasts seconds and keeps every core busy, so V8's optimizing compiler takes its time from
 * us: left alone, a third of all. These make it inline less, and wait longer before it starts.
 * They hold for the whole process, which is why the command line sets them and the library never.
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
}
