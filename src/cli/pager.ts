// A pager, chosen and set up as git does it.
import { spawnSync } from "node:child_process";
import { clearProgress, printResult } from "./terminal.js";

/** Lines of prose that are much longer are hard to read, however wide the window. */
const widest = 120;

export function windowWidth(): number {
  const columns = Number(process.env.COLUMNS) || process.stdout.columns || 80;
  return Math.max(20, Math.min(Math.floor(columns), widest));
}

export function printPaged(text: string): void {
  const { KERNDOC_PAGER, PAGER, TERM } = process.env;
  const chosen = KERNDOC_PAGER ?? PAGER;
  const pager = chosen ?? (TERM === "dumb" ? "" : "less");
  if (!process.stdout.isTTY || pager === "" || pager === "cat") {
    printResult(text);
    return;
  }
  clearProgress();
  // Ctrl-C is the pager's to handle. Ending here would leave it behind, holding the terminal.
  process.on("SIGINT", () => {});
  const { status } = spawnSync(pager, {
    shell: true,
    input: text,
    stdio: ["pipe", "inherit", chosen === undefined ? "ignore" : "inherit"],
    // These keep the colours, and let `less` end at once if the text fits the window.
    env: { LESS: "FRX", LV: "-c", ...process.env },
  });
  const couldNotStart = status === 126 || status === 127;
  if (couldNotStart) printResult(text);
}
