import { expect, test } from "vitest";
import { withTimeline } from "../../../src/pipeline/site/history.js";

/** A shown release is `LABEL` or `LABEL=VERSION`, and has a star in the result. */
function order(shown: string, timeline: string) {
  const releases = (list: string, isShown: boolean) =>
    list.split(" ").map((one) => {
      const [label = "", version] = one.split("=");
      return { label, version, isShown };
    });
  return withTimeline(releases(shown, true), releases(timeline, false))
    .map(({ label, isShown }) => (isShown ? `${label}*` : label))
    .join(" ");
}

test.each([
  ["6.1", "6.0 6.1 6.2", "6.0 6.1* 6.2"],
  ["v6.1", "6.0 6.1 6.2", "6.0 v6.1* 6.2"],
  ["6.1.5", "6.0 6.1 6.2", "6.0 6.1 6.1.5* 6.2"],
  ["6.2-rc3", "6.0 6.1 6.2", "6.0 6.1 6.2-rc3* 6.2"],
  ["vendor=6.1.5", "6.0 6.1 6.2", "6.0 6.1 vendor* 6.2"],
  ["2.6.39 next", "6.0 6.1", "2.6.39* 6.0 6.1 next*"],
  ["b", "a b c", "a b* c"],
  ["6.2 6.0", "6.0 6.1 6.2", "6.1 6.2* 6.0*"],
])("%s among %s", (shown, timeline, expected) => {
  expect(order(shown, timeline)).toBe(expected);
});
