import { expect, test } from "vitest";
import { ApiHistory, arrivalText } from "../../src/history/history.js";
import { historyOf } from "../../src/history/symbol.js";
import { withSeries } from "../../src/pipeline/history/series.js";
import { modelOf } from "../diff/releases.js";
import { taggedReleases } from "../support/releases.js";

test("a series answers by name, by ioctl type and with whole models", async () => {
  const ioctl = `#define _IOC(dir, type, nr, size) ((type) << 8 | (nr))
    #define LAMP_ON _IOC(0, 'L', 1, 0)`;
  const { folder } = taggedReleases({
    "5.0": { "lamp.h": "struct lamp { int a; };" },
    "5.1": { "lamp.h": `struct lamp { int a; int b; };\n${ioctl}` },
    "5.4": { "lamp.h": "struct lamp { int b; int c; }; enum hue { RED };" },
  });
  const options = { sources: [`${folder}#..`], arches: undefined, only: [], cache: false, jobs: 1 };
  await withSeries(options, (series) => {
    const lamp = { kind: "record", name: "lamp", header: "linux/lamp.h" } as const;
    expect(series.labels).toEqual(["5.0", "5.1", "5.4"]);
    expect(series.definitionsNamed("RED", 2)).toMatchObject([{ kind: "constant" }]);
    expect(series.ioctlsOfType(0x4c, 1)).toMatchObject([{ entry: { name: "LAMP_ON" } }]);
    expect(series.ioctlsOfType(0x4d, 1)).toEqual([]);
    expect(series.names()).toEqual(expect.arrayContaining(["lamp", "LAMP_ON", "RED"]));
    expect(series.modelAt(2).enums).toHaveLength(1);
    expect(series.lifetime(lamp, 1, "b")).toEqual({ since: "5.1", exact: true });
    expect(series.lifetime(lamp, 2, "c")).toEqual({ since: "5.4", exact: false, after: "5.1" });
    expect(series.lifetime(lamp, 0, "a")).toMatchObject({ gone: "5.4", goneAfter: "5.1" });
  });
});

test("a release without headers hides nothing that its neighbours prove", () => {
  const table =
    "Demo\n====\n\n.. flat-table:: struct frame\n\n    * - __u32\n      - ``a``\n      - A.\n";
  const models = [
    modelOf("4.1", "struct frame { __u32 a; __u32 b; };"),
    modelOf("4.2", { "demo.rst": table }),
    modelOf("4.3", "struct frame { __u32 a; __u32 b; __u32 c; }; struct other { __u32 a; };"),
  ];
  const history = new ApiHistory(models);
  const stepsOf = (symbol: string) =>
    historyOf(symbol, models).symbols[0].releases.map(({ change, presence, after }) =>
      [change ?? presence, after ?? []].flat().join(" after "),
    );
  expect(stepsOf("frame.b")).toEqual(["present", "unknown", "present"]);
  expect(stepsOf("frame.c")).toEqual(["absent", "unknown", "added after 4.1"]);
  const lifetime = (name: string, position: number, member?: string) =>
    history.lifetime({ kind: "record", name, header: "linux/demo.h" }, position, member);
  expect(arrivalText(lifetime("frame", 2, "b"))).toBe("at or before 4.1");
  expect(lifetime("frame", 0, "b").gone).toBeUndefined();
  expect(arrivalText(lifetime("frame", 2, "c"))).toBe("after 4.1, by 4.3");
  expect(arrivalText(lifetime("other", 2))).toBe("after 4.1, by 4.3");
});
