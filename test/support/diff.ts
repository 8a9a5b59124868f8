import { mergeDiffs } from "../../src/diff/arches.js";
import { diffModels } from "../../src/diff/index.js";
import type { Model } from "../../src/model/model.js";

/** What `pipeline/diff.ts` gives, from whole models: one for each architecture on either side. */
export function diffArches(before: readonly Model[], after: readonly Model[]) {
  return mergeDiffs(before.map((old, n) => diffModels(old, after[n])));
}
