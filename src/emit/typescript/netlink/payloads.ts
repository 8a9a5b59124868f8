// What each attribute and field of a family holds: its TypeScript type, and its row in the tables
// by which templates/runtime/netlink-attributes.ts reads and writes it.
import type { NetlinkFamily, NetlinkGroup, NetlinkMember } from "../../../model/model.js";
import { Scope } from "../names.js";
import { block, quoted } from "../syntax.js";

export interface Payload {
  readonly type: string;
  readonly row: string;
}

/** A fixed header, attributes, or the one and then the other. */
export type Format = Pick<NetlinkMember, "struct" | "nested">;

/** What the specification does not describe well enough stays as it comes. */
const bytes: Payload = { type: "Uint8Array", row: '"bytes"' };

const plain: ReadonlyMap<string, Payload> = new Map([
  ["flag", { type: "boolean", row: '"flag"' }],
  ["string", { type: "string", row: '"string"' }],
  ["nul-string", { type: "string", row: '"string"' }],
  ["pad", { type: "Uint8Array", row: '"pad"' }],
  ["bitfield32", { type: "$netlink.Bitfield32", row: '"bitfield32"' }],
]);

/** The members of a set or struct by their keys. A subset may list an attribute twice. */
export function keyed(members: readonly NetlinkMember[]): [key: string, member: NetlinkMember][] {
  const distinct = new Map(members.map((member) => [member.name, member]));
  const scope = Scope.ofMembers(distinct.keys());
  return Array.from(distinct, ([name, member]) => [scope.claim(name), member]);
}

export class Payloads {
  private readonly sizes = new Map<NetlinkGroup, number | undefined>();

  constructor(
    private readonly family: NetlinkFamily,
    private readonly nameOf: (group: NetlinkGroup) => string,
  ) {}

  ofAttribute(attribute: NetlinkMember, set: NetlinkGroup): Payload {
    const { nested, levels } = attribute;
    const [outer, element = ""] = (attribute.type ?? "").split(" of ");
    const nest = this.nest(nested);
    if (outer === "nest") return nest ?? bytes;
    if (outer === "sub-message") return this.subMessage(attribute, set);
    if (outer === "nest-type-value") {
      return nest && levels ? Array.from({ length: levels }).reduce(keyedBy, nest) : bytes;
    }
    // Older specifications call an array of nests `array-nest`.
    if (outer === "indexed-array" || outer === "array-nest") {
      const inner = nest ?? this.ofValue({ ...attribute, type: element }, true);
      const type = nest ? `$netlink.Indexed<${nest.type}>` : inner.type;
      return { type: `${type}[]`, row: `{ indexed: ${inner.row} }` };
    }
    return this.ofValue(attribute, true);
  }

  /** A struct that is `alone` in an attribute may be cut short by an older kernel. */
  ofValue({ type = "", struct, bigEndian }: NetlinkMember, isAlone: boolean): Payload {
    const held = this.struct(struct);
    if (held && type === "binary") {
      const name = this.nameOf(held);
      return { type: isAlone ? `Partial<${name}>` : name, row: `{ struct: ${quoted(name)} }` };
    }
    const element = scalar(type.replace(/^binary of /, ""), bigEndian);
    if (!element) return plain.get(type) ?? bytes;
    if (!type.startsWith("binary")) return element;
    return type.endsWith(" u8")
      ? bytes
      : { type: `${element.type}[]`, row: `{ packed: ${element.row} }` };
  }

  /** Undefined if it names a struct or a set that is not known. */
  ofFormat({ struct, nested }: Format, isAlone = false): Payload | undefined {
    const [header, set] = [this.struct(struct), this.set(nested)];
    if ((struct !== undefined && !header) || (nested !== undefined && !set)) return undefined;
    const setName = set && this.nameOf(set);
    const ofSet = setName ? [`set: ${quoted(setName)}`] : [];
    if (!header) return { type: setName ?? "$netlink.Attributes", row: `{ ${ofSet.join("")} }` };
    const name = this.nameOf(header);
    const fixed = `{ $header: ${isAlone && !set ? `Partial<${name}>` : name} }`;
    const rest = setName ?? (isAlone ? undefined : "$netlink.Attributes");
    return {
      type: rest ? `${rest} & ${fixed}` : fixed,
      row: `{ ${[`header: ${quoted(name)}`, ...ofSet].join(", ")} }`,
    };
  }

  /** A struct may hold one that is defined after it, whose size the model does not give. */
  sizeOf(field: NetlinkMember): number | undefined {
    const held = this.struct(field.struct);
    return field.size ?? (held && this.sizes.get(held));
  }

  /** Undefined too if its layout is not known. */
  struct(name: string | undefined): NetlinkGroup | undefined {
    const struct = this.family.structs.find((one) => one.name === name);
    if (!struct) return undefined;
    if (!this.sizes.has(struct)) {
      // Set first, since a struct may claim to hold itself.
      this.sizes.set(struct, undefined);
      const total = struct.members.reduce((sum, one) => sum + (this.sizeOf(one) ?? Number.NaN), 0);
      if (!Number.isNaN(total)) this.sizes.set(struct, total);
    }
    return this.sizes.get(struct) === undefined ? undefined : struct;
  }

  private set(name: string | undefined): NetlinkGroup | undefined {
    return this.family.attributeSets.find((one) => one.name === name);
  }

  private nest(name: string | undefined): Payload | undefined {
    const set = this.set(name);
    return set && { type: this.nameOf(set), row: `{ set: ${quoted(this.nameOf(set))} }` };
  }

  private subMessage({ nested, selector }: NetlinkMember, set: NetlinkGroup): Payload {
    const { subMessages, enums } = this.family;
    const message = subMessages.find(({ name }) => name === nested);
    if (!message || selector === undefined) return bytes;
    // A selector that is an integer chooses by the names of its enum.
    const chooser = set.members.find(({ name }) => name === selector);
    const enumerators = enums.find(({ name }) => name === chooser?.checks?.enum)?.members;
    const formats = message.members.flatMap((format) => {
      const payload = this.ofFormat(format, true);
      const value = enumerators?.find(({ name }) => name === format.name)?.value ?? format.name;
      return payload
        ? [{ type: payload.type, row: `[${quoted(String(value))}, ${payload.row}],` }]
        : [];
    });
    const types = new Set([...formats.map(({ type }) => type), bytes.type]);
    const key = Scope.ofMembers([]).claim(selector);
    return {
      type: [...types].map((type) => `\n  | ${type.includes("&") ? `(${type})` : type}`).join(""),
      row: block(
        `{ selector: ${quoted(key)}, formats: [`,
        formats.map(({ row }) => row),
        "] }",
      ),
    };
  }
}

function scalar(type: string, bigEndian: true | undefined): Payload | undefined {
  if (!/^[us](?:8|16|32|64|int)$/.test(type)) return undefined;
  return {
    type: /64|int/.test(type) ? "bigint" : "number",
    row: quoted(bigEndian ? `${type}be` : type),
  };
}

function keyedBy({ type, row }: Payload): Payload {
  return { type: `{ [key: number]: ${type} }`, row: `{ keyed: ${row} }` };
}
