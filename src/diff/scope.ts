// What a comparison covers.

import { allEntries, hasList, interfaceKinds } from "../model/kinds.js";
import type { Model } from "../model/model.js";
import type { Pair } from "./api.js";

export interface Scope {
  /** Those of either release. */
  readonly headers: readonly string[];
  /** Why it covers nothing, if so. */
  readonly empty: string | undefined;
}

/** Each release has a model for every architecture. */
export function scopeOf(before: readonly Model[], after: readonly Model[]): Scope {
  return joinScopes(
    before.map((old, index) => {
      const now = after[index] ?? old;
      const headers = [...old.headers, ...now.headers].map(({ name }) => name);
      return { headers, empty: whyIncomparable({ before: old, after: now }) };
    }),
  );
}

export function joinScopes(scopes: readonly Scope[]): Scope {
  return {
    headers: [...new Set(scopes.flatMap(({ headers }) => headers))],
    empty: scopes.every(({ empty }) => empty) ? scopes[0]?.empty : undefined,
  };
}

/** Why nothing of two releases can be compared; undefined if something can. */
function whyIncomparable({ before, after }: Pair<Model>): string | undefined {
  if (before.basis.headers !== after.basis.headers) {
    const old = new Set(allEntries(before).map(({ name }) => name));
    if (allEntries(after).some(({ name }) => old.has(name))) return undefined;
    const [bare, other] = before.basis.headers ? [after, before] : [before, after];
    return `${bare.label} has no headers, and describes nothing that ${other.label} defines`;
  }
  const blank = [before, after].find(
    (model) =>
      !model.basis.headers &&
      !model.basis.documents &&
      !interfaceKinds.some((kind) => hasList(model, kind)),
  );
  if (blank) return `${blank.label} has neither headers nor documents`;
  const both = [before, after];
  if (both.some(({ headers }) => headers.length > 0)) return undefined;
  if (both.some((model) => allEntries(model).length > 0)) return undefined;
  return "no header was read, and no page describes an API";
}
