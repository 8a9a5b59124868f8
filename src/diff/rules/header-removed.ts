import { counted } from "../../text/counted.js";
import { listed } from "../../text/listed.js";
import { worstOf } from "../verdict.js";
import { describeContents } from "./contents.js";
import type { Rule } from "./rule.js";

export const headerRemoved: Rule = {
  name: "header-removed",
  explanation:
    "A header that is gone is one finding, with all that it defined: an `abi-break` if ioctls " +
    "went with it, and otherwise a `source-break`.",
  header({ change, contents }) {
    if (change !== "removed") return undefined;
    const verdict = worstOf([...contents, { verdict: "source-break" }]);
    const gone = contents.filter((inner) => inner.change === "removed");
    const moved = contents.filter((inner) => inner.change !== "removed");
    const homes = listed([...new Set(moved.flatMap(({ header }) => header ?? []))]);
    const rest =
      moved.length > 0 ? `; ${counted(moved.length, "definition")} moved to ${homes}` : "";
    return { verdict, message: `removed${describeContents(gone)}${rest}` };
  },
};
