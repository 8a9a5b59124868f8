// What is wrong with a header: why it would not compile, and which parts of it were not read.
import { createHash } from "node:crypto";
import { tokenize } from "../../c/tokenizer.js";
import type { Complaint } from "../../c/unit.js";
import type { Header, HeaderFault } from "../model.js";
import type { HeaderContext } from "./context.js";

/** Every includer repeats a header's faults, and one slip can give hundreds. */
const mostFaults = 32;

export function faultsOf({ unit, header }: HeaderContext): HeaderFault[] {
  const faults = new Map<string, HeaderFault>();
  for (const fault of [...unit.faults, ...unit.borrowed]) {
    const { at, message } = fault;
    const owner = unit.origins.get(at.file)?.header ?? header;
    const key = `${owner} ${message}`;
    if (faults.has(key)) continue;
    const needsInclude = unit.borrowed.includes(fault) && { needsInclude: true as const };
    faults.set(key, { header: owner, file: at.file, line: at.line, message, ...needsInclude });
  }
  const ownFirst = (fault: HeaderFault): number => Number(fault.header !== header);
  return [...faults.values()].sort((a, b) => ownFirst(a) - ownFirst(b)).slice(0, mostFaults);
}

/** An include that is missing, or code that cannot be parsed, may declare any name. */
export function gapsOf(
  context: HeaderContext,
  complaints: readonly Complaint[],
): Pick<Header, "partial"> {
  const gaps = complaints.filter(
    ({ code }) => code === "header-missing" || code === "header-syntax",
  );
  if (gaps.length === 0) return {};
  const hash = createHash("sha256");
  for (const file of context.ownFiles()) {
    for (const { text } of tokenize(file.text)) hash.update(`${text} `);
  }
  const listed = gaps.slice(0, mostFaults).map(({ at, message }) => ({
    file: at.file,
    line: at.line,
    reason: message,
  }));
  return { partial: { gaps: listed, digest: hash.digest("hex").slice(0, 32) } };
}
