// Where a release's pages and netlink specifications disagree with its headers.
import { checkDrift } from "../../check/index.js";
import { checkFamilies } from "../../check/netlink.js";
import type { DriftReport } from "../../check/rule.js";
import { type Diagnostic, diagnosticAt } from "../../diagnostics/diagnostic.js";
import type { Lazy } from "../../engine/values.js";
import { Definitions } from "../../model/definitions.js";
import { mergeHeaderFacts } from "../../model/headers/facts.js";
import { parseArch } from "../arches.js";
import type { ModelParts } from "../assembly.js";
import { loadInterfaces } from "../interfaces.js";
import type { ReleasePages } from "../pages.js";
import type { Pipeline, PipelineQuery } from "../pipeline.js";

interface Drift {
  readonly diagnostic: Diagnostic;
  /** The file of the header that the documentation disagrees with, if there is one. */
  readonly against: string | undefined;
}

interface DriftInput extends Pick<ModelParts, "arch" | "facts" | "interfaces"> {
  readonly definitions: Lazy<Definitions>;
}

const drift: PipelineQuery<DriftInput, Drift[]> = {
  name: "drift",
  parallel: false,
  run(input, { values }) {
    const found: Drift[] = [];
    const facts = input.facts.flatMap((one) => values.getShared(one));
    const definitions = input.definitions.get();
    const report: DriftReport = (code, at, message, against) => {
      found.push({ diagnostic: diagnosticAt(code, at, message), against: against?.file });
    };
    checkDrift({ arch: parseArch(input.arch), facts, definitions, report });
    const specs = { netlink: input.interfaces?.stored.netlink ?? [] };
    checkFamilies(loadInterfaces(specs, values).netlink ?? [], definitions, report);
    return found;
  },
};

/**
 * Gives the way to find the drift. While that is kept, so are the headers' definitions, and the
 * build that follows an edit of a page need not index them again.
 */
export function driftFinder({ api }: ReleasePages, pipeline: Pipeline): () => Promise<Drift[]> {
  const { engine, noRelease } = pipeline;
  // Without headers there is nothing to hold the pages against.
  if (!api.parts?.headers) return async () => [];
  const { arch, facts, interfaces, headers } = api.parts;
  const definitions = engine.lazy("definitions", headers, (all) => {
    return new Definitions(mergeHeaderFacts(all.map((one) => engine.values.getShared(one.facts))));
  });
  return () => engine.memo(drift, { arch, facts, interfaces, definitions }, noRelease);
}

export async function driftFaults(read: ReleasePages, pipeline: Pipeline): Promise<Diagnostic[]> {
  return (await driftFinder(read, pipeline)()).map(({ diagnostic }) => diagnostic);
}
