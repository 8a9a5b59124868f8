import { expect, test } from "vitest";
import { readFiles } from "../model/headers/read.js";
import { layoutCases, targets } from "./layout-cases.js";

test.each(layoutCases)("%s", (_, header, expected) => {
  for (const [index, target] of targets.entries()) {
    const { records, messages } = readFiles({ "probe.h": `${header}\n` }, target);
    const size = records.find(({ name }) => name === "probe")?.size;
    expect(size, target).toBe(typeof expected === "string" ? null : expected[index]);
    if (typeof expected === "string") {
      expect(messages.find((line) => line.includes("probe has no layout"))).toContain(expected);
    }
  }
});

test("a missing include may have set a macro that has a default, but not a guard", () => {
  const { constants } = readFiles({
    "outer.h": `#include <absent.h>\n#include <inner.h>
      #ifndef SLOTS\n#define SLOTS 4\n#endif\n#define COPY INNER\n`,
    "inner.h": "#ifndef INNER_H\n#define INNER_H 1\n#define INNER 7\n#endif\n",
  });
  const values = Object.fromEntries(constants.map(({ name, value }) => [name, value]));
  expect(values).toEqual({ SLOTS: null, COPY: 7, INNER: 7 });
});
