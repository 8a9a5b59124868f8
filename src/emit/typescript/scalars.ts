// Many ioctls pass a pointer to a bare integer. Each width gets a record of one member, `value`,
// so that it has a codec and a type like any other argument.
import type { ApiRecord, Storage } from "../../model/model.js";

/** Stands where the name of a header would. */
export const scalarsHeader = "<scalars>";

export const scalarRecords: readonly ApiRecord[] = [1, 2, 4, 8].flatMap((size) =>
  [false, true].map((signed) => {
    const name = nameOf(size, signed);
    const storage = { kind: "integer", size, signed } as const;
    const value = {
      name: "value",
      type: `__${name}`,
      dimensions: [],
      offset: 0,
      size,
      storage,
      description: "",
    };
    return {
      name,
      kind: "struct",
      untagged: true,
      header: scalarsHeader,
      description: `An integer of ${size * 8} bits, ${signed ? "" : "un"}signed, as an ioctl's argument.`,
      size,
      align: size,
      fields: [value],
      defined: null,
      documented: null,
      mentionedIn: [],
      usedBy: [],
    };
  }),
);

/** Not for a pointer: `_IOW(…, struct x *)` is most often a slip for `struct x`. */
export function scalarRecordFor(storage: Storage): ApiRecord | undefined {
  if (!("signed" in storage) || "byteOrder" in storage) return undefined;
  const name = nameOf(storage.size, storage.signed);
  return scalarRecords.find((record) => record.name === name);
}

function nameOf(size: number, signed: boolean): string {
  return `${signed ? "s" : "u"}${size * 8}`;
}
