import type { Definitions } from "../model/definitions.js";
import { ownGroupsOf } from "../model/interfaces/netlink-groups.js";
import type { NetlinkFamily } from "../model/model.js";
import type { DriftReport } from "./rule.js";
import { isSameValue } from "./same-value.js";

/** Where the numbers of a specification are not those of the headers. */
export function checkFamilies(
  families: readonly NetlinkFamily[],
  definitions: Definitions,
  report: DriftReport,
): void {
  for (const family of families) checkFamily(family, definitions, report);
}

function checkFamily(family: NetlinkFamily, { values }: Definitions, report: DriftReport): void {
  for (const { members } of ownGroupsOf(family)) {
    // The header of a modern family is made from its specification. An older one has its own names.
    const isGenerated =
      family.protocol === "genetlink" && members.some(({ symbol = "" }) => values.has(symbol));
    for (const { name, symbol, value, type, defined } of members) {
      if (symbol === undefined || type === "unused") continue;
      // Where a specification numbers bits, its header may use the plain names for their masks.
      const namesakes = [symbol, `${symbol}_BIT`].flatMap((one) => values.get(one) ?? []);
      const [other] = namesakes;
      if (other && namesakes.every((one) => one.value !== null && !isSameValue(one.value, value))) {
        const where = other.defined?.file ?? family.uapiHeader;
        const message = `${name} is ${value} here, but ${other.name} is ${other.value} in ${where}`;
        report("drift-netlink", defined, message, other.defined);
      } else if (!other && isGenerated) {
        report("drift-netlink", defined, `${family.uapiHeader} has no ${symbol} for ${name}`);
      }
    }
  }
}
