// The shapes of the interfaces in a saved model; entries.ts says what each property means.
import { z } from "zod";
import { limits } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";
import type { Entry, IntegerValue } from "../model.js";
import { stabilities } from "./reader.js";

/** The shapes that interfaces share with the other entries. */
interface Shared<Shape extends z.ZodRawShape> {
  entry: z.ZodObject<Shape> & z.ZodType<Entry>;
  place: z.ZodType<Place>;
  integerValue: z.ZodType<IntegerValue | null>;
}

export function interfaceShapes<Shape extends z.ZodRawShape>(shared: Shared<Shape>) {
  const { entry, place, integerValue } = shared;
  const flag = z.literal(true).exactOptional();
  const text = z.string().exactOptional();
  const count = z.int().nonnegative();
  const member = z
    .object({
      name: z.string(),
      description: z.string(),
      defined: place,
      value: integerValue,
      symbol: text,
      type: text,
      size: count.exactOptional(),
      bigEndian: flag,
      multiple: flag,
      nested: text,
      struct: text,
      selector: text,
      levels: count.max(limits.nestingDepth).exactOptional(),
      asFlags: flag,
      restated: flag,
      notify: text,
      group: text,
      checks: z.record(z.string(), z.string()).exactOptional(),
      reply: count.exactOptional(),
      dumpValue: count.exactOptional(),
      dumpReply: count.exactOptional(),
      messages: z.record(z.string(), z.array(z.string())).exactOptional(),
    })
    .meta({ id: "netlinkMember" });
  const group = z
    .object({ name: z.string(), subsetOf: text, members: z.array(member) })
    .meta({ id: "netlinkGroup" });
  const syscall = entry.extend({
    number: count.nullable(),
    parameters: z
      .array(z.object({ name: z.string().nullable(), type: z.string() }))
      .exactOptional(),
    unimplemented: flag,
  });
  const family = entry.extend({
    protocol: z.string(),
    protocolNumber: count.exactOptional(),
    version: count.exactOptional(),
    uapiHeader: z.string(),
    attributeSets: z.array(group),
    operations: z.array(member),
    enums: z.array(group),
    structs: z.array(group),
    subMessages: z.array(group),
    multicastGroups: z.array(member),
  });
  return {
    syscalls: z.array(syscall).exactOptional(),
    netlink: z.array(family).exactOptional(),
    attributes: z.array(entry.extend({ stability: z.enum(stabilities) })).exactOptional(),
  };
}
