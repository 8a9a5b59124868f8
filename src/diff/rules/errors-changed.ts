import { groupBy } from "../../collections/order.js";
import type { Ioctl } from "../../model/model.js";
import { areDescribedAlike } from "../basis.js";
import { describeNewText, describeRewording, type Rewording } from "../rewording.js";
import type { Finding, Rule } from "./rule.js";

export const errorsChanged: Rule = {
  name: "errors-changed",
  explanation:
    "The page of an ioctl gained or lost an error code, or explains one differently: `docs`.",
  ioctl(pair, apis) {
    if (!areDescribedAlike(pair, apis)) return undefined;
    const before = errorsOf(pair.before);
    const after = errorsOf(pair.after);
    return [...new Set([...after.keys(), ...before.keys()])].flatMap((code): Finding[] => {
      const change = describe(code, before.get(code), after.get(code));
      return change ? [{ verdict: "docs", field: code, ...change }] : [];
    });
  },
};

/** A page may list one code several times, once for each cause. */
function errorsOf({ errors }: Ioctl): Map<string, string> {
  const byCode = [...groupBy(errors, ({ code }) => code)];
  return new Map(byCode.map(([code, all]) => [code, all.map((one) => one.description).join(" ")]));
}

function describe(
  code: string,
  old: string | undefined,
  now: string | undefined,
): Rewording | undefined {
  if (now === undefined) return { message: `error ${code} is no longer documented` };
  if (old === undefined) return describeNewText(`error ${code} is newly documented`, now);
  return describeRewording(`description of error ${code}`, old, now);
}
