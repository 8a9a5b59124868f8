// What the typings add for the C library, against glibc's own headers for each architecture.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { architectures } from "../../src/c/arch.js";
import { libcEntries } from "../../src/emit/typescript/libc.js";
import type { Model } from "../../src/model/model.js";

const holds = (header: string | null, claim: string) =>
  `#include <${header}>\n_Static_assert(${claim}, "");`;

const includeOf = (multiarch: string) => `/usr/${multiarch.replace("i386", "i686")}/include`;

/** CI installs the first two, so those fail if they are missing. MIPS alone has its own values. */
const checked = architectures.filter(
  ({ name, multiarch }) => name === "x86_64" || name === "mips" || existsSync(includeOf(multiarch)),
);

test.each(checked)("constants and offsets are glibc's on $name", ({ name, multiarch }) => {
  const { constants, records } = libcEntries({ arch: name, syscalls: [{}] } as Model);
  const values = constants.map((one) => holds(one.header, `${one.name} == ${one.value}`));
  const offsets = records.flatMap(({ name, header, fields }) =>
    fields.map((field) => {
      // glibc has its own name for that array.
      const member = field.name?.replace("cmsg_data", "__cmsg_data");
      return holds(header, `__builtin_offsetof(struct ${name}, ${member}) == ${field.offset}`);
    }),
  );
  expect([values.length, offsets.length]).not.toContain(0);

  const include = includeOf(multiarch);
  const flags = [`--target=${multiarch}`, "-nostdlibinc", "-isystem", include, "-D_GNU_SOURCE"];
  const input = [...values, ...offsets].join("\n");
  const clang = spawnSync("clang", [...flags, "-fsyntax-only", "-xc", "-"], { input });
  expect(String(clang.stderr)).toBe("");
  expect(clang.status).toBe(0);
});
