import { groupBy } from "../../collections/order.js";
import type { Ioctl } from "../../model/model.js";
import { listed } from "../../text/listed.js";
import type { Api } from "../api.js";
import { commandOf, describeCommand, interfaceOf, numberOf } from "./numbers.js";
import type { AdviceRule } from "./rule.js";

/** A header that uses this many sequence numbers twice is taken to serve several devices. */
const repeatsOfSeveralDevices = 4;

export const ioctlNumberTaken: AdviceRule = {
  name: "ioctl-number-taken",
  explanation:
    "A new ioctl has the same type and sequence number as another in its header, or in an " +
    "included header. A second name for the same request is allowed. If the full numbers differ, " +
    "a getter and its setter may share a sequence number, and so may two versions of one " +
    "request. So may any two ioctls in a header that already repeats four sequence numbers, " +
    "because such a header serves several devices.",
  ioctl(ioctl, { before, after }) {
    const command = commandOf(ioctl);
    if (!command) return [];
    const all = interfaceOf(ioctl.header, command.type, after).filter(({ aliasOf }) => !aliasOf);
    const bySequence = groupBy(all, (one) => commandOf(one)?.sequence);
    const repeated = [...bySequence.values()].filter((group) =>
      group.some((one) => group[0] && clash(one, group[0])),
    );
    const rivals = (bySequence.get(command.sequence) ?? [])
      .filter((other) => clash(ioctl, other) && cameFirst(other, ioctl, before))
      .filter(
        (other) => repeated.length < repeatsOfSeveralDevices || numberOf(other) === numberOf(ioctl),
      );
    if (rivals.length === 0) return [];
    const names = listed(rivals.map(({ name }) => name));
    const remedy = "take a free number, or define it as that name if it is the same request";
    return [{ message: `takes the number of ${names} (${describeCommand(command)}): ${remedy}` }];
  },
};

/** Of two new ioctls, only the later gets the advice. */
function cameFirst(other: Ioctl, ioctl: Ioctl, before: Api): boolean {
  if (other.header !== ioctl.header) return true;
  const isOld = before.entriesIn(other.header, "ioctl").some(({ name }) => name === other.name);
  return isOld || (other.defined?.line ?? 0) < (ioctl.defined?.line ?? 0);
}

/** The two have one type and sequence number. */
function clash(a: Ioctl, b: Ioctl): boolean {
  if (a.name === b.name) return false;
  if (numberOf(a) === numberOf(b)) return !isRestated(a, b);
  const isGetterAndSetter = [a.direction, b.direction].sort().join() === "read,write";
  return !isGetterAndSetter && withoutVersion(a.name) !== withoutVersion(b.name);
}

/** A header may give a general request its own prefix, as `BTRFS_IOC_SHUTDOWN` does. */
function isRestated(a: Ioctl, b: Ioctl): boolean {
  const request = ({ name }: Ioctl): string => name.slice(name.indexOf("_") + 1);
  return a.header !== b.header && a.argument === b.argument && request(a) === request(b);
}

function withoutVersion(name: string): string {
  return name.replace(/(_?V?\d+|_(OLD|NEW|EXT?|COMPAT))$/, "");
}
