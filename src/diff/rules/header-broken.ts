import type { Header, HeaderFault } from "../../model/model.js";
import { counted } from "../../text/counted.js";
import type { Api, Pair } from "../api.js";
import type { Rule } from "./rule.js";

export const headerBroken: Rule = {
  name: "header-broken",
  explanation:
    "A header no longer compiles, or has a new fault: `source-break`. Headers that merely " +
    "include it are not reported. It is for `review` if the header is new, or if it never " +
    "compiled alone and now needs one more include.",
  keptHeader({ before, after }, apis) {
    const faults = before.faults ? newFaults(before, after, apis) : [];
    if (!faults[0]) return undefined;
    if (before.faults?.length === 0) {
      return { verdict: "source-break", message: `no longer compiles: ${describe(faults, after)}` };
    }
    const verdict = faults.every(({ needsInclude }) => needsInclude) ? "review" : "source-break";
    return { verdict, message: `has a new fault: ${describe(faults, after)}` };
  },
  header({ change, header }) {
    const faults = header.faults?.filter((fault) => fault.header === header.name) ?? [];
    if (change !== "added" || !faults[0]) return undefined;
    return { verdict: "review", message: `does not compile alone: ${describe(faults, header)}` };
  },
};

/** A fault that is new in an included header too is left out, since it is reported for that one. */
function newFaults(before: Header, after: Header, apis: Pair<Api>): HeaderFault[] {
  const has = (header: Header | undefined, { message }: HeaderFault): boolean =>
    header?.faults?.some((fault) => fault.message === message) ?? false;
  const isToldElsewhere = (fault: HeaderFault): boolean =>
    after.includes.some((name) => {
      const old = apis.before.header(name);
      // Of two headers that include each other, neither may leave it to the other.
      const isMutual = apis.after.includes(name, after.name) && fault.header !== name;
      const isOwn = fault.header === after.name;
      return old && !isOwn && !isMutual && has(apis.after.header(name), fault) && !has(old, fault);
    });
  return (after.faults ?? []).filter((fault) => !has(before, fault) && !isToldElsewhere(fault));
}

function describe([first, ...more]: HeaderFault[], { file }: Header): string {
  const place = `line ${first?.line}${first?.file === file ? "" : ` of ${first?.header}`}`;
  const rest = more.length > 0 ? `, and ${counted(more.length, "more fault")}` : "";
  return `${first?.message} (${place})${rest}`;
}
