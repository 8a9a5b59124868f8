import { printNote } from "./terminal.js";

/** Progress that prints each stage when it is over, with the time that it took. */
export function stopwatch(): (stage: string) => void {
  let current = { stage: "starting", since: 0 };
  const begin = (stage: string): void => {
    const now = process.uptime();
    printNote(`${(now - current.since).toFixed(2).padStart(6)} s  ${current.stage}`);
    current = { stage, since: now };
  };
  process.once("exit", () => begin(""));
  return begin;
}
