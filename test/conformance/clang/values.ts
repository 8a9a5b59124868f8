import type { Arch } from "../../../src/c/arch.js";
import { groupBy } from "../../../src/collections/order.js";
import type { HeaderFacts } from "../../../src/model/headers/facts.js";
import { scratch } from "../../support/cli.js";
import { assertValue, clang, refusals } from "./run.js";

interface Claim {
  header: string | null;
  name: string;
  /** Null claims that the name has no integer value. */
  value: number | string | null;
}

/** Every value in `facts`, and for each other macro in a header's `text`, that it has none. */
function claimsOf(facts: HeaderFacts, text: (header: string) => string): Claim[] {
  const listed = [
    ...facts.constants.filter((constant) => constant.text === undefined),
    ...facts.enums.flatMap(({ header, members }) =>
      members.map((member) => ({ ...member, header })),
    ),
  ];
  const known = new Set([...listed, ...facts.ioctls].map(({ name }) => name));
  const others = facts.headers.flatMap(({ name: header }) =>
    [...text(header).matchAll(/^#\s*define\s+(\w+)[ \t]+(?!1\s)/gm)]
      .map(([, name = ""]) => ({ header, name, value: null }))
      .filter(({ name }) => !known.has(name)),
  );
  return [...listed, ...others];
}

/** Holds each value against clang's, which includes each header alone with `flags`. */
export function compareValues(
  facts: HeaderFacts,
  arch: Arch,
  text: (header: string) => string,
  flags: string[],
) {
  const headers = [...groupBy(claimsOf(facts, text), ({ header }) => header ?? "")];
  const files = Object.fromEntries(
    headers.map(([header, claims], index) => {
      const lines = claims.map(({ name, value }) =>
        value === null ? `_Static_assert((${name}) & 0, "");` : assertValue(name, value),
      );
      const includes = `#include <${header}>\n#include <linux/ioctl.h>\n#line 1\n`;
      return [`${index}.c`, includes + lines.join("\n")];
    }),
  );
  const { stderr } = clang(arch, scratch(files), Object.keys(files), ...flags);
  const refused = new Map(
    refusals(stderr).map(({ file, line, failed }) => [`${file}:${line}`, failed]),
  );
  // Clang recovers from an error in a header as best it can, so its values then prove nothing.
  const broken = new Set(stderr.match(/(?<=^In file included from )\d+\.c/gm));
  const result = { right: 0, wrong: [] as string[], invalid: [] as string[] };
  for (const [index, [header, claims]] of headers.entries()) {
    for (const [line, { name, value }] of claims.entries()) {
      const failed = broken.has(`${index}.c`) ? false : refused.get(`${index}.c:${line + 1}`);
      if (failed) result.wrong.push(`${header} ${name} ${value}`);
      else if (value !== null && failed === false) result.invalid.push(`${header} ${name}`);
      else if (value !== null) result.right++;
    }
  }
  return result;
}
