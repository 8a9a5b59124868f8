// The shape of a saved model; model.ts says what each property means. Unknown properties are
// dropped, not refused: a later kerndoc may have added them within the same schema number.
import { z } from "zod";
import { interfaceShapes } from "./interfaces/schema.js";
import { entryKinds, interfaceKinds } from "./kinds.js";
import type { Field, Model, Storage } from "./model.js";

const count = z.int().nonnegative();
const knownCount = count.nullable();
const header = z.string().nullable();
const flag = z.literal(true).exactOptional();
const byteOrder = z.enum(["little", "big"]);
const recordKind = z.enum(["struct", "union"]);
const integerValue = z.union([z.int(), z.string().regex(/^-?\d+$/, "expected digits")]).nullable();
const place = z.object({ file: z.string(), line: count });
const pagePlace = place.extend({ page: z.string(), anchor: z.string(), passage: flag });
const direction = z.enum(["none", "read", "write", "read-write"]).nullable();
const names = z.array(z.string());
const unknown = z.object({ reason: z.string(), tokens: z.string() }).exactOptional();

const entry = z.object({
  name: z.string(),
  header,
  description: z.string(),
  defined: place.nullable(),
  documented: pagePlace.nullable(),
  mentionedIn: names,
  unknown,
});

const entryName = z
  .object({
    kind: z.enum(entryKinds),
    name: z.string(),
    header,
  })
  .meta({ id: "entryName" });

const computation = z
  .union([
    z.object({
      steps: z.string(),
      result: z.enum(["32-bit", "64-bit", "varying"]),
      records: z.array(entryName.nullable()).exactOptional(),
    }),
    z.object({ reason: z.string() }),
  ])
  .meta({ id: "computation" });

const code = {
  body: z.string(),
  meaning: z.string(),
  exposed: names.exactOptional(),
  computation: computation.exactOptional(),
};
const optionalCode = {
  ...code,
  body: code.body.exactOptional(),
  meaning: code.meaning.exactOptional(),
};

const storage: z.ZodType<Storage> = z
  .discriminatedUnion("kind", [
    z.object({
      kind: z.literal("integer"),
      size: count,
      signed: z.boolean(),
      byteOrder: byteOrder.exactOptional(),
      character: flag,
    }),
    z.object({ kind: z.literal("boolean"), size: count }),
    z.object({ kind: z.literal("float"), size: count }),
    z.object({
      kind: z.literal("pointer"),
      size: count,
      to: entryName.exactOptional(),
      target: z.string().exactOptional(),
    }),
    z.object({
      kind: z.literal("enum"),
      size: count,
      signed: z.boolean(),
      name: z.string().nullable(),
      header,
    }),
    z.object({ kind: z.literal("record"), size: knownCount, name: z.string(), header }),
    z.object({ kind: z.literal("inline"), size: knownCount, record: recordKind }),
    z.object({
      kind: z.literal("array"),
      size: knownCount,
      length: count,
      element: z.lazy(() => storage).nullable(),
    }),
  ])
  .meta({ id: "storage" });

const field: z.ZodType<Field> = z
  .object({
    name: z.string().nullable(),
    type: z.string(),
    dimensions: z.array(knownCount),
    flexible: flag,
    countedBy: z.string().exactOptional(),
    offset: knownCount,
    size: knownCount,
    bitWidth: count.exactOptional(),
    bitOffset: count.exactOptional(),
    storage: storage.nullable(),
    description: z.string(),
    fields: z.array(z.lazy(() => field)).exactOptional(),
  })
  .meta({ id: "field" });

const record = entry.extend({
  kind: recordKind,
  untagged: flag,
  size: knownCount,
  align: knownCount,
  fields: z.array(field),
  usedBy: z.array(entryName),
});

const ioctl = entry.extend({
  ...optionalCode,
  number: knownCount,
  direction,
  argument: z.string().nullable(),
  argumentStorage: storage.nullable(),
  argumentSize: knownCount,
  statedArgument: z
    .object({
      type: z.string(),
      storage: storage.nullable(),
      passing: z.enum(["value", "pointer"]).nullable(),
      direction,
    })
    .exactOptional(),
  aliasOf: z.string().exactOptional(),
  parameters: z.array(z.string()).exactOptional(),
  formula: z
    .object({
      base: z.int().nonnegative(),
      steps: z.array(z.int()),
      most: z.array(z.int().nonnegative()).exactOptional(),
    })
    .exactOptional(),
  summary: z.string(),
  errors: z.array(z.object({ code: z.string(), description: z.string() })),
});

const enumeration = entry.extend({
  untagged: flag,
  size: knownCount,
  members: z.array(
    z.object({
      name: z.string(),
      value: integerValue,
      expression: z.string().exactOptional(),
      description: z.string(),
      documented: pagePlace.exactOptional(),
      unknown,
    }),
  ),
  usedBy: z.array(entryName),
});

const constant = entry.extend({
  value: integerValue,
  type: z.string().exactOptional(),
  text: z.string().exactOptional(),
  expression: z.string().exactOptional(),
  enumerator: z.enum(["last", "inner"]).exactOptional(),
  enumeration: z.string().exactOptional(),
  position: count.exactOptional(),
});

const macro = entry.extend({ ...code, parameters: names.exactOptional() });

const apiFunction = entry.extend({
  ...optionalCode,
  returns: z.string(),
  parameters: z.array(z.object({ name: z.string().nullable(), type: z.string() })),
  signature: z.string(),
});

const unreadable = z.object({
  file: z.string(),
  header: z.string().exactOptional(),
  kind: z.enum(interfaceKinds).exactOptional(),
  reason: z.string(),
});

const fault = place.extend({ header: z.string(), message: z.string(), needsInclude: flag });
const unlisted = place.extend({
  kind: z.enum(["untagged", "traits", "declaration", "directive", "conditional"]),
  name: z.string(),
  code: z.string(),
  condition: z.string().exactOptional(),
});
const partial = z.object({
  gaps: z.array(place.extend({ reason: z.string() })),
  digest: z.string(),
});

export const modelSchema: z.ZodType<Model> = z
  .object({
    schema: z.literal(1),
    label: z.string(),
    arch: z.string(),
    byteOrder,
    basis: z.object({
      headers: z.boolean(),
      documents: z.boolean(),
      passages: flag,
      unread: names.exactOptional(),
      unreadable: z.array(unreadable).exactOptional(),
    }),
    headers: z.array(
      z.object({
        name: z.string(),
        file: z.string(),
        license: z.string().nullable(),
        notice: z.string().exactOptional(),
        includes: names,
        faults: z.array(fault).exactOptional(),
        partial: partial.exactOptional(),
        undefines: names.exactOptional(),
        unlisted: z.array(unlisted).exactOptional(),
      }),
    ),
    records: z.array(record),
    ioctls: z.array(ioctl),
    enums: z.array(enumeration),
    constants: z.array(constant),
    typedefs: z.array(
      entry.extend({ type: z.string(), align: count.exactOptional(), storage: storage.nullable() }),
    ),
    macros: z.array(macro).exactOptional(),
    functions: z.array(apiFunction).exactOptional(),
    variables: z.array(entry.extend(code)).exactOptional(),
    ...interfaceShapes({ entry, place, integerValue }),
  })
  .meta({ title: "kerndoc model", description: "One release's userspace API." });
