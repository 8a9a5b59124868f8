import fc from "fast-check";
import { expect, test } from "vitest";
import { decodePostings, encodePostings } from "../../src/site/search/format.js";
import { scratch } from "../support/cli.js";
import { fuzzOptions } from "../support/fuzz.js";
import { searchSite } from "../support/search.js";
import { build } from "../support/site.js";
import { lampHeaders } from "../support/trees.js";

const page = (title: string, body: string) => `${title}\n${"=".repeat(60)}\n\n${body}\n`;

function site() {
  const out = scratch();
  const tree = scratch({
    ...lampHeaders,
    "Documentation/index.rst": page("Lamps", "A lamp can be dimmed."),
    "Documentation/dim.rst": page("Dimming", "Dimming dims the lamp. Flicker is constructor."),
    "Documentation/zh.rst": page("灯", "调节亮度的方法。"),
    "Documentation/ja.rst": page("ランプ", "明るさを調整します。"),
    "Documentation/api.rst": page(
      "API",
      [
        ".. c:function:: int lamp_frame_size_enum_all(void)",
        ".. c:function:: int lamp_enum_size_frame(void)",
        ".. c:function:: int lamp_frame_size_enum(void)",
        ".. c:macro:: LAMP_FRAME_SIZE_ENUM",
        ".. c:macro:: LAMP_SET_LEVEL",
      ].join("\n\n"),
    ),
  });
  build([`1=${tree}`], out);
  return async (query: string) =>
    (await searchSite(`${out}/1`, query)).results.map(([title]) => title);
}

test("names: exact first, then parts in order, prefixes and numbers", async () => {
  const find = site();
  expect((await find("lamp_frame_size_enum")).slice(0, 4)).toEqual([
    "lamp_frame_size_enum",
    "LAMP_FRAME_SIZE_ENUM",
    "lamp_frame_size_enum_all",
    "lamp_enum_size_frame",
  ]);
  expect((await find("SIZE_ENUM"))[0]).toBe("LAMP_FRAME_SIZE_ENUM");
  expect((await find("lamp_enum_si"))[0]).toBe("lamp_enum_size_frame");
  expect((await find("lamp_enum_size_frame()"))[0]).toBe("lamp_enum_size_frame");
  expect((await find("0x40084C01"))[0]).toBe("LAMP_SET_LEVEL");
  expect((await find(String(0x40084c01)))[0]).toBe("LAMP_SET_LEVEL");
});

test("text: stems, every word, and scripts without spaces", async () => {
  const find = site();
  expect(await find("dims")).toEqual(["Dimming", "Lamps"]);
  expect(await find("dimmed flick")).toEqual(["Dimming"]);
  expect(await find("constructor")).toEqual(["Dimming"]);
  expect(await find("亮度的")).toEqual(["灯"]);
  expect(await find("調整")).toEqual(["ランプ"]);
  expect(await find("absent")).toEqual([]);
  expect(await find("<>")).toEqual([]);
});

test("postings come back as they were written", () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat()), (numbers) => {
      const postings = numbers.toSorted((a, b) => a - b);
      expect(decodePostings(encodePostings(postings))).toEqual(postings);
    }),
    fuzzOptions,
  );
});
