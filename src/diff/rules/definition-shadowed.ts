import { kinds } from "../../model/kinds.js";
import { type Api, isSelfDefined } from "../api.js";
import { describeValueChange } from "../values.js";
import type { Rule } from "./rule.js";

export const definitionShadowed: Rule = {
  name: "definition-shadowed",
  explanation:
    "A header now redefines a name that it used to get from an include or an enum. A different " +
    "value is an `abi-break`, and different code is for `review`. A new macro that hides a type " +
    "or a member is also for `review`.",
  added(definition, apis) {
    const { kind, entry } = definition;
    const { name, header } = entry;
    const { before: api } = apis;
    const replacesEveryUse =
      kind === "macro"
        ? !entry.parameters && !isSelfDefined(definition)
        : kind === "constant" && !entry.enumerator;
    const hidden = replacesEveryUse && typeOrMemberNamed(name, header, api);
    if (hidden && hidden === typeOrMemberNamed(name, header, apis.after)) {
      return { verdict: "review", message: `is a macro that hides ${hidden}` };
    }
    if (kind === "macro") {
      const old = api
        .definitionsNamed(name)
        .find((one) => kinds[one.kind].namespace === "ordinary" && api.sees(header, one.entry));
      const isSame = old?.kind === "macro" && old.entry.meaning === entry.meaning;
      if (!old || isSame || entry.body === name) return undefined;
      const message = `replaces the ${kinds[old.kind].noun} of ${old.entry.header}`;
      return { verdict: "review", message };
    }
    if (kind !== "constant" && kind !== "ioctl") return undefined;
    const before = api.valuesNamed(name).find((one) => api.sees(header, one));
    const after = kind === "ioctl" ? { ...entry, value: entry.number } : entry;
    const change = before && describeValueChange({ before, after });
    if (!change) return undefined;
    return { verdict: "abi-break", message: `replaces that of ${before.header}, and so ${change}` };
  },
};

/** Describes the type that `header` sees, or the member of one of its own records, by that name. */
function typeOrMemberNamed(name: string, header: string | null, api: Api): string | undefined {
  const kind = (["record", "enum", "typedef"] as const).find((one) =>
    api.named(one, name).some((type) => api.sees(header, type)),
  );
  if (kind) return `the ${kinds[kind].noun} of that name`;
  const owner = api
    .entriesIn(header, "record")
    .find(({ fields }) => fields.some((one) => one.name === name));
  return owner && `a member of ${owner.name}`;
}
