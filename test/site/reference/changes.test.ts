import { expect, test } from "vitest";
import { joinSteps, stepsAmong, stepsWithin } from "../../../src/site/reference/changes/span.js";
import type { ChangeLine, Changes } from "../../../src/site/reference/changes/view.js";

/** A line is "VERDICT CHANGE KIND NAME", and perhaps "moved". */
function step(to: number, ...lines: string[]): Changes {
  const lineOf = (text: string) => {
    const [verdict, change, kind, name, moved] = text.split(" ");
    const remarks = [`remark ${to}`];
    return { group: "a.h", verdict, change, kind, name, url: "", remarks, moved: moved && true };
  };
  const ends = { from: `${to - 1}`, to: `${to}` };
  return {
    ...ends,
    arches: ["arm"],
    notes: [],
    gaps: [],
    lines: lines.map(lineOf) as ChangeLine[],
  };
}

const net = (...steps: [Changes, ...Changes[]]) =>
  joinSteps(steps).lines.map((one) => `${one.verdict} ${one.change} ${one.name} ${one.releases}`);

test("a release without headers is stepped over, unless it is one of the two", () => {
  const steps = stepsAmong([true, false, false, true, true]);
  const path = (from: number, to: number) =>
    stepsWithin({ from, to }, steps).map((one) => `${one.from}${one.to}`);
  expect(steps).toHaveLength(5);
  expect(path(0, 4)).toEqual(["03", "34"]);
  expect(path(0, 2)).toEqual(["01", "12"]);
  expect(path(2, 4)).toEqual(["23", "34"]);
  expect(path(3, 3)).toEqual([]);
});

test("an entry's changes in several steps are one line", () => {
  expect(
    net(
      step(2, "compatible added record fresh", "compatible added constant BRIEF"),
      step(3, "abi-break changed record fresh", "review changed record old", "docs changed enum e"),
      step(4, "source-break removed constant BRIEF", "docs changed record old"),
      step(5, "source-break removed enum e"),
    ),
  ).toEqual(["source-break removed e 5", "review changed old 3,4", "compatible added fresh 2"]);
});

test("what went and came back is a change, with the remarks of both steps", () => {
  const steps = [step(2, "abi-break removed ioctl GET"), step(3, "compatible added ioctl GET")];
  expect(joinSteps(steps as [Changes]).lines).toMatchObject([
    { verdict: "abi-break", change: "changed", remarks: ["2: remark 2", "3: remark 3"] },
  ]);
});

test("later changes in a new header are left out, unless it took entries from another", () => {
  const later = step(3, "abi-break changed record r");
  expect(net(step(2, "compatible added header a.h"), later)).toEqual(["compatible added a.h 2"]);
  expect(net(step(2, "compatible added header a.h moved"), later)).toHaveLength(2);
});

test("a table against a header is no change, however the steps are joined", () => {
  const differs = step(2, "abi-break differs record r");
  expect(net(differs, step(3, "review differs record r"))).toEqual(["abi-break differs r 2,3"]);
  expect(net(differs, step(3, "docs changed record r"))).toEqual(["docs changed r 2,3"]);
});

test("what was added to a header that is removed later is left out", () => {
  const steps = [step(2, "compatible added ioctl GET"), step(3, "abi-break removed header a.h")];
  expect(net(...(steps as [Changes]))).toEqual(["abi-break removed a.h 3"]);
});
