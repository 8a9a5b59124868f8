// Results go to standard output; progress and diagnostics to standard error.
import { type Diagnostic, formatDiagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../text/printable.js";
import { exitCodes } from "./outcome.js";

const clearLine = "\r\u001b[K";
let progressShown = false;

export function printResult(text: string): void {
  clearProgress();
  // Adding the newline to the text would copy it, and a model has tens of megabytes.
  process.stdout.write(text);
  if (text !== "" && !text.endsWith("\n")) process.stdout.write("\n");
}

export function printNote(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function printError(message: string): void {
  printNote(`kerndoc: ${message}`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  if (diagnostics.length > 0) printNote(diagnosticLines(diagnostics));
}

/** One line for each, whatever its file's name and its message hold. */
export function diagnosticLines(diagnostics: readonly Diagnostic[]): string {
  const lines = diagnostics.map((one) => formatDiagnostic(one).replace(/\s*\n\s*/g, " "));
  return printable(lines.join("\n"));
}

/** A stage of fewer files is over before a line about it could be read. */
const fewestFilesWorthALine = 100;

/** On a terminal each stage takes the place of the last; elsewhere each long one is a plain line. */
export function printProgress(stage: string, files = fewestFilesWorthALine): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") {
    if (files >= fewestFilesWorthALine) printNote(stage);
    return;
  }
  const room = (process.stderr.columns || 80) - 2;
  process.stderr.write(`${clearLine}${printable(stage).slice(0, room)}…`);
  progressShown = true;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write(clearLine);
  progressShown = false;
}

/** As no-color.org and force-color.org have it, an empty variable counts as unset. */
export function wantsColor(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== "0" : process.stdout.isTTY === true && TERM !== "dumb";
}

/** `kerndoc model | head` is no fault; a full disk is, and gets one line. */
export function endQuietlyOnClosedPipe(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    printError(`cannot write the output: ${error.message}`);
    process.exit(exitCodes.badInput);
  });
  // With nobody left to read the diagnostics, the work itself should still be finished.
  process.stderr.on("error", () => {});
}
