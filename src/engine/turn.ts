// Long work on the main thread is done in turns. Between two, it hears from the workers, and a
// server answers its requests.
import { setImmediate } from "node:timers/promises";

/** In milliseconds. */
const longestTurn = 10;

let turnEnd = 0;

export function isTurnOver(): boolean {
  return performance.now() > turnEnd;
}

export async function endTurn(): Promise<void> {
  await setImmediate();
  turnEnd = performance.now() + longestTurn;
}
