// A diff takes three steps. Entries are paired across the releases (pairing.ts), and so are the
// members of each record (layout/). Every pair is shown to the rules (rules/), which alone give
// verdicts. Last, changes are tied to their causes and to their headers.

import { headerKinds, interfaceKinds } from "../model/kinds.js";
import type { Model } from "../model/model.js";
import { Api, type Pair } from "./api.js";
import { basisNotes, checkSameArch } from "./basis.js";
import { blameCauses } from "./causes.js";
import { unreadIn } from "./coverage.js";
import type { Diff } from "./diff.js";
import { diffEntries } from "./entries.js";
import { foldChanges } from "./folding.js";
import { diffHeaders } from "./headers.js";
import { diffInterfaces } from "./interfaces/index.js";
import { compareChanges } from "./order.js";
import { traceReach } from "./reach.js";

/** What changed in the userspace API from `before` to `after`, each change with its verdict. */
export function diffModels(before: Model, after: Model): Diff {
  return diffApis({ before: new Api(before), after: new Api(after) });
}

export function diffApis(apis: Pair<Api>): Diff {
  const [before, after] = [apis.before.model, apis.after.model];
  checkSameArch(before, after);
  const changes = headerKinds.flatMap((kind) => diffEntries(kind, apis));
  blameCauses(changes, apis);
  traceReach(changes, apis.after);
  const interfaces = interfaceKinds.flatMap((kind) => diffInterfaces(kind, apis));
  const all = [...changes, ...interfaces, ...diffHeaders(changes, apis)].sort(compareChanges);
  foldChanges(all, apis);
  const unread = unreadIn(apis);
  return {
    schema: 1,
    old: before.label,
    new: after.label,
    arches: [after.arch],
    notes: basisNotes({ before, after }),
    changes: all,
    ...(unread.length > 0 && { unread }),
  };
}
