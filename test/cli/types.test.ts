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
