import type { Arch } from "../../src/c/arch.js";
import {
  entriesOfHeader,
  modelHead,
  unreadablePages,
  wholeModel,
} from "../../src/model/assemble.js";
import {
  documentedEntries,
  entriesNamed,
  mentionedIn,
  mentionedNames,
  planJoin,
} from "../../src/model/documented-entries.js";
import type { PageFacts } from "../../src/model/facts.js";
import { type HeaderFacts, splitByHeader } from "../../src/model/headers/facts.js";
import type { Model } from "../../src/model/model.js";
import { compareHeaderNames } from "../../src/model/order.js";
import { outlinesOf } from "../../src/model/outline.js";

interface Parts {
  label: string;
  arch: Arch;
  facts: readonly PageFacts[];
  /** Undefined if the source has no headers. */
  headers: HeaderFacts | undefined;
  /** Exported headers that `--only` left out. */
  unread?: readonly string[] | undefined;
}

/** The steps of `pipeline/assembly.ts` without the engine, for facts that are in memory. */
export function assembleModel({ label, arch, facts, headers, unread = [] }: Parts): Model {
  const defined = headers && splitByHeader(headers);
  const outlines = headers ? outlinesOf(headers) : [];
  outlines.sort((a, b) => compareHeaderNames(a.name, b.name));
  const wanted = mentionedIn(outlines, mentionedNames(facts));
  const mentioned = new Map(
    outlines.map(({ name }, n) => [
      name,
      entriesNamed(entriesOfHeader(name, defined?.get(name), undefined), wanted[n] ?? []),
    ]),
  );
  const documented = new Map(
    planJoin([...mentioned.values()], facts, arch).map((plan) => [
      plan.name,
      documentedEntries(plan, mentioned.get(plan.name), facts),
    ]),
  );
  const names = [...new Set([...(defined?.keys() ?? []), ...documented.keys()])];
  const basis = {
    headers: headers !== undefined,
    documents: facts.length > 0,
    unread,
    unreadable: [...(headers?.unreadable ?? []), ...unreadablePages(facts)],
  };
  return wholeModel(
    modelHead(label, arch, basis),
    names
      .sort(compareHeaderNames)
      .map((name) => entriesOfHeader(name, defined?.get(name), documented.get(name))),
  );
}
