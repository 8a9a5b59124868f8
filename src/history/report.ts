import picocolors from "picocolors";
import { cellText } from "../diff/report/members.js";
import {
  type Colors,
  detailLine,
  indented,
  memberTable,
  paintVerdict,
} from "../diff/report/text.js";
import { formatValue } from "../diff/values.js";
import { printableLine } from "../text/printable.js";
import type { History, Step, SymbolHistory } from "./symbol.js";

/** A line for each release. A symbol is shown whole where it first appears, and then by change. */
export function historyAsText({ symbols, arch }: History, { color }: { color: boolean }): string {
  const colors = picocolors.createColors(color);
  return symbols.map((symbol) => `${symbolLines(symbol, arch, colors).join("\n")}\n`).join("\n");
}

function symbolLines(symbol: SymbolHistory, arch: string, colors: Colors): string[] {
  const { kind, name, header, releases } = symbol;
  const title = `${kind} ${name}${header ? ` in ${header}` : ""}, on ${arch}`;
  const width = Math.max(...releases.map(({ release }) => release.length));
  let previous: Step | undefined;
  const steps = releases.flatMap((step) => {
    const label = colors.bold(printableLine(step.release).padEnd(width));
    const facts = [statusOf(step, previous, colors), step.summary && printableLine(step.summary)];
    const below =
      previous?.presence === "present" ? changes(step, previous, colors) : contents(step);
    if (step.presence !== "unknown") previous = step;
    return [`${label}  ${facts.filter(Boolean).join(", ")}`, ...indented(below, width + 2)];
  });
  return [colors.bold(printableLine(title)), "", ...steps];
}

function statusOf(step: Step, previous: Step | undefined, colors: Colors): string {
  const { presence, change, verdict } = step;
  if (change && verdict) return `${change}, ${paintVerdict(verdict, colors)}`;
  if (presence === "unknown") return `unknown: ${printableLine(step.reason ?? "")}`;
  if (presence === "absent") return "absent";
  return previous ? "unchanged" : "present since this release or earlier";
}

function changes(
  { release, details, members = [] }: Step,
  previous: Step,
  colors: Colors,
): string[] {
  return [
    ...details.map((detail) => detailLine(detail, { arches: [] }, colors)),
    ...memberTable(members, [previous.release, release], colors),
  ];
}

function contents({ fields = [], enumerators = [] }: Step): string[] {
  return [
    ...fields.map((field) => `  ${cellText(field)}`),
    ...enumerators.map(({ name, value }) =>
      printableLine(value === null ? name : `${name} = ${formatValue(value)}`),
    ),
  ];
}
