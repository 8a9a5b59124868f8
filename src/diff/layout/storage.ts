import { baseName } from "../../model/declaration.js";
import type { EntryName, Field, Storage } from "../../model/model.js";
import type { Api, Pair } from "../api.js";

/** Whether the same bits are read the same way. Sizes are another rule's concern. */
export function readsAlike({ before, after }: Pair<Storage>, byteOrder: "little" | "big"): boolean {
  if (before.kind === "integer" && after.kind === "integer") {
    const sameOrder = (before.byteOrder ?? byteOrder) === (after.byteOrder ?? byteOrder);
    return sameOrder && before.signed === after.signed;
  }
  if (before.kind === "pointer" && after.kind === "pointer") {
    return !before.to || !after.to || before.to.name === after.to.name;
  }
  if (before.kind === "array" && after.kind === "array" && before.element && after.element) {
    const elements = { before: before.element, after: after.element };
    return before.length === after.length && readsAlike(elements, byteOrder);
  }
  if (before.kind === "record" && after.kind === "record") return before.name === after.name;
  return before.kind === after.kind;
}

/** Whether two types of unknown storage go by one name. Pages write `struct ca_msg` for `ca_msg_t`. */
export function areNamedAlike(type: string, other: string): boolean {
  return baseName(type).replace(/_t$/, "") === baseName(other).replace(/_t$/, "");
}

/** The definition that gives two fields of one type their storage: where it changed, if it did. */
export function sharedType(
  { before, after }: Pair<Pick<Field, "type" | "storage">>,
  api: Api,
): EntryName | undefined {
  const old = before.storage;
  const now = after.storage;
  const isNamed = now?.kind === "record" || now?.kind === "enum";
  if (isNamed && old?.kind === now.kind && old.name === now.name && now.name !== null) {
    return { kind: now.kind, name: now.name, header: now.header };
  }
  if (before.type !== after.type) return undefined;
  const [typedef] = api.named("typedef", after.type.replace(/^const /, ""));
  return typedef && { kind: "typedef", name: typedef.name, header: typedef.header };
}

/** The size of one element in each version, if both are known and they differ. */
export function elementResize({ before, after }: Pair<Field>): Pair<number> | undefined {
  const old = before.storage?.size ?? null;
  const now = after.storage?.size ?? null;
  return old === null || now === null || old === now ? undefined : { before: old, after: now };
}
