// The shapes that the package ships as JSON Schemas. diff.ts says what each property means.
import { z } from "zod";
import { entryKinds, interfaceKinds } from "../model/kinds.js";
import { adviceRules } from "./advice/rules.js";
import type { Acceptance, Diff } from "./diff.js";
import { rules } from "./rules/index.js";
import { verdicts } from "./verdict.js";

const verdict = z.enum(verdicts);
const kind = z.enum([...entryKinds, "header"]);
const header = z.string().nullable();
const arches = z.array(z.string());
const count = z.int().nonnegative();
const entryName = z.object({ kind: z.enum(entryKinds), name: z.string(), header });

const acceptance = {
  name: z.string().min(1).describe("The name of the definition or header."),
  kind: kind.exactOptional(),
  header: z.string().exactOptional().describe("Only its definition in this header."),
  rule: z
    .enum([...rules, ...adviceRules].map(({ name }) => name))
    .exactOptional()
    .describe("Only what this rule finds."),
  field: z.string().exactOptional().describe("Only this field, enumerator or error code."),
  verdict: verdict.exactOptional().describe("Nothing worse than this."),
  reason: z.string().regex(/\S/, "say why it is accepted").describe("Why it may pass."),
};

export const acceptedSchema: z.ZodType<{ accepted: Acceptance[] }> = z
  .strictObject({
    $schema: z.string().optional(),
    schema: z.literal(1),
    accepted: z.array(z.strictObject(acceptance)),
  })
  .meta({ title: "kerndoc accepted changes", description: "Known changes that may pass." });

const detail = z.object({
  rule: z.string(),
  verdict,
  field: z.string().exactOptional(),
  message: z.string(),
  edits: z.array(z.object({ lost: z.string(), gained: z.string() })).exactOptional(),
  subject: z.string().exactOptional(),
  cause: entryName.exactOptional(),
  renamedTo: z.string().exactOptional(),
  arches: arches.exactOptional(),
  accepted: z.string().exactOptional(),
});

const cell = z
  .object({ declaration: z.string(), offset: count.nullable(), bitOffset: count.exactOptional() })
  .nullable();

const change = z.object({
  kind,
  name: z.string(),
  header,
  change: z.enum(["added", "removed", "changed"]),
  verdict,
  details: z.array(detail).min(1),
  at: z.object({ file: z.string(), line: count }).exactOptional(),
  withHeader: z.string().exactOptional(),
  foldedInto: z.object({ kind, name: z.string(), header }).exactOptional(),
  movedFrom: z.string().exactOptional(),
  reaches: z.array(entryName).exactOptional(),
  reachesMore: z.literal(true).exactOptional(),
  members: z.array(z.object({ old: cell, new: cell, changed: z.boolean() })).exactOptional(),
  arches: arches.exactOptional(),
});

const unread = z.object({
  release: z.string(),
  file: z.string(),
  header: z.string().exactOptional(),
  kind: z.enum(interfaceKinds).exactOptional(),
  reason: z.string(),
});

export const diffSchema: z.ZodType<Diff> = z
  .object({
    schema: z.literal(1),
    totals: z.record(z.enum([...verdicts, "accepted"]), count).exactOptional(),
    old: z.string(),
    new: z.string(),
    arches,
    notes: z.array(z.string()),
    filter: z
      .object({ headers: z.array(z.string()).exactOptional(), atLeast: verdict.exactOptional() })
      .exactOptional(),
    changes: z.array(change),
    stale: z.array(z.object(acceptance)).exactOptional(),
    unread: z.array(unread).exactOptional(),
  })
  .meta({ title: "kerndoc diff", description: "How the userspace API changed." });
