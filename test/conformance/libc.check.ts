// What the typings add for the C library, against glibc's own headers for each architecture.
import { expect, test } from "vitest";
import { architectures } from "../../src/c/arch.js";
import { libcEntries } from "../../src/emit/typescript/libc.js";
import type { Model } from "../../src/model/model.js";
import { scratch } from "../support/cli.js";
import { clang, glibcOf } from "./clang/run.js";

const holds = (header: string | null, claim: string) =>
  `#include <${header}>\n_Static_assert(${claim}, "");`;

test.each(architectures)("constants and offsets are glibc's on $name", (target) => {
  const { constants, records } = libcEntries({ arch: target.name, syscalls: [{}] } as Model);
  const values = constants.map((one) => holds(one.header, `${one.name} == ${one.value}`));
  const offsets = records.flatMap(({ name, header, fields }) =>
    fields.map((field) => {
      // glibc has its own name for that array.
      const member = field.name?.replace("cmsg_data", "__cmsg_data");
      return holds(header, `__builtin_offsetof(struct ${name}, ${member}) == ${field.offset}`);
    }),
  );
  expect([values.length, offsets.length]).not.toContain(0);

  const flags = ["-nostdlibinc", "-isystem", glibcOf(target), "-D_GNU_SOURCE"];
  const folder = scratch({ "claims.c": [...values, ...offsets].join("\n") });
  expect(clang(target, folder, ["claims.c"], ...flags)).toMatchObject({ status: 0, stderr: "" });
});
