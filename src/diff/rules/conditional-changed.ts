import { groupBy } from "../../collections/order.js";
import type { Unlisted } from "../../model/model.js";
import { listed } from "../../text/listed.js";
import { describeEdit } from "../code.js";
import { type UnlistedChange, unlistedChanges } from "../unlisted.js";
import type { Finding, Rule } from "./rule.js";

export const conditionalChanged: Rule = {
  name: "conditional-changed",
  explanation:
    "Code that a program can switch on, as with `#ifdef WANT_X`, has changed, or its condition " +
    "has: `review`. A new name or include there is `compatible`. Code for the kernel, for other " +
    "architectures or under `#if 0` is not compared.",
  keptHeader(pair, apis) {
    const judged = unlistedChanges("conditional", pair, apis).flatMap((change) => {
      const judgement = judgementOf(change);
      return judgement ? [{ ...change, ...judgement }] : [];
    });
    // One edit of a condition reaches every name under it.
    const groups = groupBy(judged, ({ what }) => what);
    return [...groups.values()].flatMap(([first, ...more]): Finding[] => {
      if (!first) return [];
      const { name, verdict, what, where } = first;
      const names = listed([name, ...more.map((one) => one.name)], 3);
      return [{ verdict, field: name, message: `${names}: ${what} (${where})` }];
    });
  },
};

type Judgement = Pick<Finding, "verdict"> & { what: string };

function judgementOf(change: UnlistedChange): Judgement | undefined {
  const { name, before, after, isDefined, existed } = change;
  // An entry that went has a finding of its own.
  if (after.length === 0 && isDefined.before && !isDefined.after) return undefined;
  const [oldCode, newCode] = [codeOf(before), codeOf(after)];
  if (oldCode === newCode) return conditionChange(change);
  if (!existed && !isDefined.before && !restrictingDirective.test(name)) {
    return { verdict: "compatible", what: `new if ${conditionsOf(after)}` };
  }
  const coded = (newCode ? after : before).filter(({ code }) => code !== "");
  const what = `changed ${describeEdit(oldCode, newCode)} if ${conditionsOf(coded)}`;
  return { verdict: "review", what };
}

function conditionChange(change: UnlistedChange): Judgement | undefined {
  const { name, before, after, isDefined, hasMoved } = change;
  const [old, now] = [conditionsOf(before), conditionsOf(after)];
  if (old && now) return { verdict: "review", what: `depended on ${old}, and now on ${now}` };
  if (!isDefined.before || !isDefined.after) return undefined;
  // `#ifndef NAME` around its definition lets a program choose the value.
  const isDefault = (old || now) === `\`!defined(${name})\``;
  if (now) return isDefault ? undefined : { verdict: "review", what: `now given only if ${now}` };
  if (hasMoved) return undefined;
  return { verdict: isDefault ? "review" : "compatible", what: `no longer given only if ${old}` };
}

/** These give a program nothing, and may take something from it. */
const restrictingDirective = /^(#(error|undef|pragma|line)|_Static_assert|static_assert)/;

function conditionsOf(list: readonly Unlisted[]): string {
  return listed([...new Set(list.map(({ condition }) => `\`${condition}\``))], 3);
}

function codeOf(list: readonly Unlisted[]): string {
  return list
    .map(({ code }) => code)
    .join(" ")
    .trim();
}
