// The changes among system calls, netlink families and ABI attributes.
import { type Definition, type EntryOf, hasList, type InterfaceKind } from "../../model/kinds.js";
import type { Entry } from "../../model/model.js";
import type { Api, Pair } from "../api.js";
import type { Change, Detail } from "../diff.js";
import { changeOf } from "../entries.js";
import { aboutPart, judge } from "../judge.js";
import { isSame } from "../sameness.js";
import { pairMembers } from "./netlink.js";
import { counterpartOf, knowsAll } from "./pairing.js";

const comparers: { [K in InterfaceKind]: (pair: Pair<EntryOf[K]>, apis: Pair<Api>) => Detail[] } = {
  syscall: (pair, apis) => judge("syscall", pair, apis),
  attribute: (pair, apis) => judge("attribute", pair, apis),
  netlink: (pair, apis) => [
    ...judge("family", pair, apis),
    ...pairMembers(pair)
      .filter(({ before, after }) => !isSame(before, after))
      .flatMap((member) =>
        aboutPart(
          `${member.noun} ${member.path}`,
          judge("netlinkMember", member, apis, member.path),
        ),
      ),
  ],
};

export function diffInterfaces<K extends InterfaceKind>(kind: K, apis: Pair<Api>): Change[] {
  if (!hasList(apis.before.model, kind) || !hasList(apis.after.model, kind)) return [];
  const changes: Change[] = [];
  const add = (entry: Entry, change: Change["change"], details: Detail[]): void => {
    if (details.length > 0) changes.push(changeOf(kind, entry, change, { details }, "abi-break"));
  };
  const differing = apis.before.differingFrom(apis.after, kind);
  const paired = new Set<string>();
  for (const before of differing.before) {
    const after = counterpartOf(kind, before, apis.before, apis.after);
    if (after) {
      paired.add(after.name);
      const pair = { before, after };
      const details = [...comparers[kind](pair, apis), ...judge("entry", pair, apis)];
      // Several attributes may have become one, and each change needs a name of its own.
      add(kind === "attribute" ? { ...after, name: before.name } : after, "changed", details);
    } else if (knowsAll(apis.after, kind)) {
      const definition = { kind, entry: before } as Definition;
      add(before, "removed", judge("interfaceRemoved", definition, apis));
    }
  }
  for (const entry of knowsAll(apis.before, kind) ? differing.after : []) {
    if (paired.has(entry.name)) continue;
    add(entry, "added", judge("interfaceAdded", { kind, entry } as Definition, apis));
  }
  return changes;
}
