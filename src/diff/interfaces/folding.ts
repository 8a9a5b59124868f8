// The numbers of system calls and netlink families are in headers too. One change is one finding.
import { groupBy } from "../../collections/order.js";
import { ownGroupsOf } from "../../model/interfaces/netlink-groups.js";
import type { Api, Pair } from "../api.js";
import type { Change } from "../diff.js";
import { pairMembers } from "./netlink.js";
import { counterpartOf } from "./pairing.js";

/** Each changed interface, followed by the changes in headers that say the same. */
export function seenInHeaders(changes: readonly Change[], apis: Pair<Api>): Change[][] {
  const constants = groupBy(
    changes.filter(({ kind }) => kind === "constant"),
    ({ name }) => name,
  );
  return changes.flatMap((change) => {
    const { kind, name } = change;
    if (kind === "netlink") return [withItsHeader(change, changes, apis)];
    if (kind !== "syscall") return [];
    return [
      [change, ...[`__NR_${name}`, `__NR3264_${name}`].flatMap((one) => constants.get(one) ?? [])],
    ];
  });
}

function withItsHeader(family: Change, changes: readonly Change[], apis: Pair<Api>): Change[] {
  if (family.change === "added") {
    const name = apis.after.named("netlink", family.name)[0]?.uapiHeader;
    const header = changes.find((one) => one.kind === "header" && one.name === name);
    // The header leads, since all that it defines is folded into it.
    if (header?.change === "added") return [header, family];
  }
  const symbols = changedSymbols(family, apis);
  const said = changes.filter((change) => saysOnly(change, symbols, apis));
  const headers = new Set(said.map(({ header }) => header));
  const counts = changes.filter(
    ({ header, details }) => headers.has(header) && details.every(isOfCount),
  );
  return [family, ...said, ...counts];
}

/** The C names of the members that the change of a family tells of. */
function changedSymbols({ name, change, details }: Change, apis: Pair<Api>): Set<string> {
  const [own, other] = change === "removed" ? [apis.before, apis.after] : [apis.after, apis.before];
  const [family] = own.named("netlink", name);
  if (!family) return new Set();
  const before = counterpartOf("netlink", family, own, other);
  const paths = new Set(details.map(({ field }) => field));
  const members = before
    ? pairMembers({ before, after: family })
        .filter(({ path }) => paths.has(path))
        .flatMap((pair) => [pair.before, pair.after])
    : ownGroupsOf(family).flatMap((group) => group.members);
  return new Set(members.flatMap((member) => member?.symbol ?? []));
}

/** An enum that changed in other ways too stays a finding of its own. */
function saysOnly(change: Change, symbols: ReadonlySet<string>, apis: Pair<Api>): boolean {
  const { kind, name, details } = change;
  if (kind !== "enum") return kind === "constant" && symbols.has(name);
  if (change.change !== "changed") {
    const [entry] = (change.change === "added" ? apis.after : apis.before).named(kind, name);
    return entry?.members.some((member) => symbols.has(member.name)) ?? false;
  }
  const told = details.filter(({ field = "" }) => symbols.has(field));
  return told.length > 0 && details.every((detail) => told.includes(detail) || isOfCount(detail));
}

function isOfCount({ rule }: { rule: string }): boolean {
  return rule === "sentinel-moved";
}
