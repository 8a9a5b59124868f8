import type { Header, Unlisted } from "../../model/model.js";
import type { Api } from "../api.js";
import { describeEdit } from "../code.js";
import { unlistedChanges } from "../unlisted.js";
import type { Rule } from "./rule.js";

export const traitsChanged: Rule = {
  name: "traits-changed",
  explanation:
    "A declaration or a member gained or lost `static`, `extern`, `inline`, an `asm` label or an " +
    "attribute such as `weak`: `review`. It is a `source-break` if it became `unavailable`. Hints " +
    "such as `unused` and `always_inline` do not count.",
  keptHeader: (pair, apis) =>
    unlistedChanges("traits", pair, apis)
      .filter(({ isDefined }) => isDefined.before && isDefined.after)
      .filter(
        ({ name }) =>
          formOf(name, pair.before, apis.before) === formOf(name, pair.after, apis.after),
      )
      .map(({ name, before, after, where }) => {
        const edit = describeEdit(before[0]?.code ?? "", after[0]?.code ?? "");
        const message = `what ${name} is declared with changed ${edit} (${where})`;
        const breaks = after.some(isUnavailable) && !before.some(isUnavailable);
        return { verdict: breaks ? "source-break" : "review", field: name, message };
      }),
};

function isUnavailable({ code }: Unlisted): boolean {
  return code.split(" ").includes("unavailable");
}

/** Other rules tell of a macro that became a function, and of a function that gained or lost its body. */
function formOf(name: string, header: Header, api: Api): string {
  const seen = api.named("function", name).find((one) => api.sees(header.name, one));
  if (!seen) return "other";
  return seen.body === undefined ? "declared" : "defined";
}
