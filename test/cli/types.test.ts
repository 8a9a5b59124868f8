import { expect, test } from "vitest";
import { treeOf } from "../diff/releases.js";
import { kerndoc, scratch } from "../support/cli.js";

test("with --header, warnings about other headers are counted and not listed", () => {
  const tree = scratch(
    treeOf({
      "lamp.h": "#include <linux/bulb.h>\nstruct lamp { wick_t wick; };",
      "bulb.h": "struct bulb { glass_t glass; };",
      "fan.h": "struct fan { blade_t blade; };",
    }),
  );
  const types = (...flags: string[]) => kerndoc(["types", tree, "--out", scratch(), ...flags]);
  const listed = ({ stderr }: { stderr: string }) => stderr.match(/(?<=warning: struct )\w+/g);

  expect(listed(types())).toEqual(["bulb", "fan", "lamp"]);
  const narrowed = types("--header", "linux/lamp.h", "--strict");
  expect(listed(narrowed)).toEqual(["bulb", "lamp"]);
  expect(narrowed.stderr).toContain("left out 1 warning about 1 file");
  expect(narrowed.status).toBe(1);
});

test.each(["fan.h", "include/uapi/linux/fan.h"])("--header %s is told the name to use", (name) => {
  const tree = scratch(treeOf({ "fan.h": "#define FAN 1", "pan.h": "#define PAN 1" }));
  expect(kerndoc(["types", tree, "--header", name, "--out", scratch()])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean "linux/fan.h"?'),
  });
});
