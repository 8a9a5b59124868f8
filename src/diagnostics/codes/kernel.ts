import type { CodeTable } from "./table.js";

export const kernelCodes = {
  "bad-abi-entry": ["warning", "An ABI entry with a wrong field, stray text or no description."],
  "duplicate-abi-entry": ["warning", "Two ABI entries describe the same interface."],
  "bad-feature-file": ["warning", "A feature file lacks a name or has a malformed status row."],
  "bad-listing-rule": ["warning", "A header listing's exceptions file has an invalid line."],
  "bad-maintainers-entry": ["warning", "A line of a MAINTAINERS entry is not a field."],
  "bad-netlink-spec": ["error", "A netlink specification is not valid YAML, or is not a family."],
  "bad-syscall-table": ["error", "The numbers of the system calls could not all be read."],
} as const satisfies CodeTable;
