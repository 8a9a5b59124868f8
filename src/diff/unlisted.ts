// Pairs what two versions of a header give a program besides their entries.
import { once } from "../collections/once.js";
import { groupBy } from "../collections/order.js";
import type { Header, Unlisted } from "../model/model.js";
import type { Api, Pair } from "./api.js";

/** What only the old version has under one name, and what only the new one has. */
export interface UnlistedChange extends Pair<readonly Unlisted[]> {
  readonly name: string;
  /** Whether a program that includes the header has an entry for the name, in each version. */
  readonly isDefined: Pair<boolean>;
  /** Whether other headers define the name than before. */
  readonly hasMoved: boolean;
  /** Whether the old version had anything of this kind under the name. */
  readonly existed: boolean;
  /** "line 12", in the new version unless that has nothing. */
  readonly where: string;
}

/** Nothing for a model that was saved without such lists. A move to or from an include is no change. */
export function unlistedChanges(
  kind: Unlisted["kind"],
  headers: Pair<Header>,
  apis: Pair<Api>,
): UnlistedChange[] {
  if (!headers.before.unlisted || !headers.after.unlisted) return [];
  const byName = (header: Header | undefined) =>
    groupBy(header?.unlisted?.filter((one) => one.kind === kind) ?? [], ({ name }) => name);
  const [old, now] = [byName(headers.before), byName(headers.after)];
  const header = headers.after.name;
  const included = (api: Api) => {
    const lists = once(() => Array.from(api.includedBy(header), (one) => byName(api.header(one))));
    // An include's guard or packing says nothing of this header's.
    return (name: string): Unlisted[] =>
      kind === "directive" ? [] : lists().flatMap((list) => list.get(name) ?? []);
  };
  const [oldIncluded, nowIncluded] = [included(apis.before), included(apis.after)];
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((name) => {
    const before = without(old.get(name) ?? [], now.get(name) ?? nowIncluded(name));
    const after = without(now.get(name) ?? [], old.get(name) ?? oldIncluded(name));
    const shown = after[0] ?? before[0];
    if (!shown) return [];
    const isDefined = {
      before: defines(apis.before, header, name),
      after: defines(apis.after, header, name),
    };
    const file =
      shown.file === (after[0] ? headers.after : headers.before).file ? "" : ` of ${shown.file}`;
    const where = `${after[0] ? "" : "formerly "}line ${shown.line}${file}`;
    const hasMoved =
      apis.before.headersDefining(name).join() !== apis.after.headersDefining(name).join();
    return [{ name, before, after, isDefined, hasMoved, existed: old.has(name), where }];
  });
}

function without(list: readonly Unlisted[], others: readonly Unlisted[]): Unlisted[] {
  const keyOf = ({ condition, code }: Unlisted): string => `${condition}\n${code}`;
  const known = new Set(others.map(keyOf));
  return list.filter((one) => !known.has(keyOf(one)));
}

/** A member goes by its record, and an `#include` by the header that it names. */
export function defines(api: Api, header: string, path: string): boolean {
  const included = /^#include <(.*)>$/.exec(path)?.[1];
  if (included !== undefined) return api.includes(header, included);
  const [name = path] = path.split(".");
  return api.definitionsNamed(name).some(({ entry }) => api.sees(header, entry));
}
