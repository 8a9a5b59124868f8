import { counted } from "../../text/counted.js";
import type { Coded } from "../code.js";
import type { Rule } from "./rule.js";

export const parametersChanged: Rule = {
  name: "parameters-changed",
  explanation:
    "A macro or function takes another number of arguments: `source-break`. A function whose " +
    "types changed is for `review`.",
  code({ before, after }) {
    const [old, now] = [before, after].map(arityOf);
    if (old === now) return undefined;
    return { verdict: "source-break", message: `took ${old}, and now takes ${now}` };
  },
  function({ before, after }) {
    const isOtherwiseTold = before.parameters.length !== after.parameters.length;
    if (isOtherwiseTold || before.signature === after.signature) return undefined;
    const message = `its type changed from ${before.signature} to ${after.signature}`;
    return { verdict: "review", message };
  },
};

function arityOf({ parameters }: Coded): string {
  if (!parameters) return "no list of arguments";
  const last = parameters.at(-1);
  const isVariadic = typeof last === "string" && last.endsWith("...");
  const count = counted(parameters.length - Number(isVariadic), "argument");
  return isVariadic ? `${count} or more` : count;
}
