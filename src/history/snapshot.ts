import type { MemberCell } from "../diff/diff.js";
import { formatNumber } from "../diff/ioctls.js";
import { membersOf } from "../diff/layout/members.js";
import { cellOf, isShown } from "../diff/layout/rows.js";
import { formatValue } from "../diff/values.js";
import type { Definition } from "../model/kinds.js";
import type { IntegerValue } from "../model/model.js";
import { counted } from "../text/counted.js";

/** What a symbol is in one release. */
export interface Snapshot {
  /** In a few words: "64 bytes". */
  summary: string;
  size?: number | null;
  fields?: MemberCell[];
  enumerators?: { name: string; value: IntegerValue | null }[];
  /** A constant's value, or an ioctl's number. */
  value?: IntegerValue | null;
}

export function snapshotOf({ kind, entry }: Definition): Snapshot {
  switch (kind) {
    case "record": {
      const { size } = entry;
      const fields = membersOf(entry).filter(isShown).map(cellOf);
      return { summary: size === null ? "size unknown" : counted(size, "byte"), size, fields };
    }
    case "ioctl": {
      const { number, direction, argument } = entry;
      const facts = [
        number === null ? "number unknown" : formatNumber(number),
        direction,
        argument,
      ];
      return { summary: facts.filter((fact) => fact && fact !== "none").join(", "), value: number };
    }
    case "enum": {
      const enumerators = entry.members.map(({ name, value }) => ({ name, value }));
      return { summary: counted(enumerators.length, "enumerator"), enumerators };
    }
    case "constant": {
      const { value, text } = entry;
      if (text !== undefined) return { summary: JSON.stringify(text), value: text };
      return { summary: value === null ? "value unknown" : `value ${formatValue(value)}`, value };
    }
    case "typedef":
      return { summary: entry.type, size: entry.storage?.size ?? null };
    case "macro": {
      const parameters = entry.parameters ? `(${entry.parameters.join(", ")})` : "";
      return { summary: `${entry.name}${parameters} ${entry.body}`.trim() };
    }
    case "syscall": {
      const { number, parameters, unimplemented } = entry;
      const types = parameters?.map(({ type }) => type).join(", ");
      const takes = types === undefined ? "parameters unknown" : `(${types || "void"})`;
      const summary = `number ${number ?? "unknown"}, ${unimplemented ? "not implemented" : takes}`;
      return { summary, value: number };
    }
    case "netlink": {
      const sets = counted(entry.attributeSets.length, "attribute set");
      return { summary: `${counted(entry.operations.length, "operation")}, ${sets}` };
    }
    case "attribute":
      return { summary: entry.stability };
    case "variable":
      return { summary: entry.body };
    case "function": {
      const parameters = entry.parameters.map(({ type }) => type).join(", ");
      return { summary: `${entry.returns} ${entry.name}(${parameters || "void"})` };
    }
  }
}
