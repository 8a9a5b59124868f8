// Long work on the main thread is done in turns. Between turns the event loop runs, so that the
// workers' replies are received and a server can answer its requests.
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
