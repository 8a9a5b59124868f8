// A netlink specification as a family, with every number worked out as
// Documentation/userspace-api/netlink describes. A specification with a fault is unknown as a whole.
import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../diagnostics/input-error.js";
import { Fields } from "../../read/kernel/netlink/fields.js";
import { integerValue } from "../integer.js";
import type { NetlinkFamily, NetlinkGroup, NetlinkMember } from "./entries.js";
import { interfaceEntry, type ReaderContext } from "./reader.js";

export function readFamily(file: string, { source }: ReaderContext): NetlinkFamily {
  return new FamilyReader(Fields.parse(source.text(file) ?? "", file)).family();
}

class FamilyReader {
  private readonly name: string;
  private readonly definitions: Fields[];
  private readonly structSizes = new Map<string, number | undefined>();

  constructor(private readonly spec: Fields) {
    this.name = spec.required("name");
    this.definitions = spec.list("definitions");
  }

  family(): NetlinkFamily {
    const { spec, name } = this;
    const defined = (...types: string[]): Fields[] =>
      this.definitions.filter((one) => types.includes(one.text("type") ?? "const"));
    const structs = defined("struct").map((struct) => this.struct(struct));
    return {
      ...interfaceEntry(name, spec.at, descriptionOf(spec)),
      protocol: spec.text("protocol") ?? "genetlink",
      ...present({ protocolNumber: spec.number("protonum"), version: spec.number("version") }),
      uapiHeader: spec.text("uapi-header") ?? `linux/${name.replaceAll("-", "_")}.h`,
      attributeSets: spec.list("attribute-sets").map((set) => this.attributeSet(set)),
      operations: this.operations(spec.mapping("operations")),
      enums: defined("enum", "flags").map((one) => this.enumeration(one)),
      structs,
      subMessages: spec.list("sub-messages").map(subMessage),
      multicastGroups: (spec.mapping("mcast-groups")?.list("list") ?? []).map((group) =>
        member(group, group.number("value") ?? null),
      ),
    };
  }

  private attributeSet(set: Fields): NetlinkGroup {
    const name = set.required("name");
    const subsetOf = set.text("subset-of");
    if (subsetOf === undefined) return { name, members: this.attributes(set) };
    const whole = this.spec.list("attribute-sets").find((one) => one.text("name") === subsetOf);
    if (!whole) throw new InputError(`there is no attribute set ${subsetOf}`, set.at);
    const [items, all] = [whole.list("attributes"), this.attributes(whole)];
    const members = set.list("attributes").map((item) => {
      const position = all.findIndex((one) => one.name === item.required("name"));
      const [original, written] = [all[position], items[position]];
      if (!original || !written) {
        throw new InputError(`${subsetOf} has no ${item.text("name")}`, item.at);
      }
      // A subset may state any property again, but for the number.
      const format = this.format(item.over(written));
      const restated = !isDeepStrictEqual(format, this.format(written)) || undefined;
      const own = this.checks(item);
      const checks = own ? { ...original.checks, ...own } : original.checks;
      const symbol = original.symbol;
      return member(written, original.value, { symbol, ...format, checks, restated });
    });
    return { name, subsetOf, members };
  }

  private attributes(set: Fields): NetlinkMember[] {
    const name = set.required("name");
    const prefix =
      set.text("name-prefix") ?? `${this.name}-a-${name === this.name ? "" : `${name}-`}`;
    let value = 0;
    return set.list("attributes").map((item) => {
      value = item.number("value") ?? value + 1;
      return member(item, value, {
        symbol: symbolOf(item.text("name-prefix") ?? prefix, item),
        ...this.format(item),
        checks: this.checks(item),
      });
    });
  }

  /** All that says how an attribute is written in a message. */
  private format(item: Fields): Optional<NetlinkMember> {
    const enumeration = this.definitions.find((one) => one.text("name") === item.text("enum"));
    const asFlags = item.text("enum-as-flags") === "True" || enumeration?.text("type") === "flags";
    return {
      ...this.payload(item),
      multiple: item.text("multi-attr") === "True" || undefined,
      nested: item.text("nested-attributes") ?? item.text("sub-message"),
      levels: item.list("type-value").length || undefined,
      selector: item.text("selector"),
      asFlags: asFlags || undefined,
    };
  }

  private payload(item: Fields): Optional<NetlinkMember> {
    const [type, element] = [item.required("type"), item.text("sub-type")];
    const bits = /^[us](8|16|32|64)$/.exec(type)?.[1];
    return {
      type: element ? `${type} of ${element}` : type,
      size: bits ? Number(bits) / 8 : fixedSizes.get(type),
      bigEndian: item.text("byte-order") === "big-endian" || undefined,
      struct: item.text("struct"),
    };
  }

  private checks(item: Fields): Record<string, string> | undefined {
    const checks = item.mapping("checks");
    const limits = (checks?.keys ?? []).map((key) => [key, this.constant(checks?.text(key) ?? "")]);
    const enumeration = item.text("enum");
    const all = enumeration ? [...limits, ["enum", enumeration]] : limits;
    return all.length > 0 ? Object.fromEntries(all) : undefined;
  }

  /** A limit or a length may be the name of one of the specification's constants. */
  private constant(written: string): string {
    return this.definitions.find((one) => one.text("name") === written)?.text("value") ?? written;
  }

  private enumeration(definition: Fields): NetlinkGroup {
    const name = definition.required("name");
    const prefix = definition.text("name-prefix") ?? `${this.name}-${name}-`;
    const isFlags = definition.text("type") === "flags";
    let position = (definition.integer("value-start") ?? 0n) - 1n;
    const members = definition.list("entries").map((item) => {
      position = item.integer("value") ?? position + 1n;
      if (isFlags && (position < 0n || position > 63n)) {
        throw new InputError(`a flag's value is the number of its bit, not ${position}`, item.at);
      }
      const value = integerValue(isFlags ? 1n << position : position);
      return member(item, value, { symbol: symbolOf(prefix, item) });
    });
    return { name, members };
  }

  /** A specification writes its padding out, so each field follows the one before at once. */
  private struct(definition: Fields): NetlinkGroup {
    const name = definition.required("name");
    let end: number | undefined = 0;
    const members = definition.list("members").map((item) => {
      const payload = this.payload(item);
      const length = this.constant(item.text("len") ?? "");
      const stated = /^\d{1,9}$/.test(length) ? Number(length) : undefined;
      const size = payload.size ?? stated ?? this.structSizes.get(payload.struct ?? "");
      const offset = end ?? null;
      end = end === undefined || size === undefined ? undefined : end + size;
      return member(item, offset, { ...payload, size });
    });
    this.structSizes.set(name, end);
    return { name, members };
  }

  private operations(operations: Fields | undefined): NetlinkMember[] {
    if (!operations) return [];
    const prefix = operations.text("name-prefix") ?? `${this.name}-cmd-`;
    const isDirectional = operations.text("enum-model") === "directional";
    const last = { request: 0, reply: 0 };
    const next = (direction: keyof typeof last, stated: number | undefined): number => {
      last[direction] = stated ?? last[direction] + 1;
      return last[direction];
    };
    /** Directional operations count messages to the kernel and from it apart. */
    const numbersOf = (item: Fields): { value: number; reply?: number } => {
      if (!isDirectional) return { value: next("request", item.number("value")) };
      const mode = item.mapping("do") ?? item.mapping("dump");
      if (!mode) return { value: next("reply", item.number("value")) };
      const value = next("request", mode.mapping("request")?.number("value"));
      const reply = mode.mapping("reply");
      return reply ? { value, reply: next("reply", reply.number("value")) } : { value };
    };
    return operations.list("list").map((item) => {
      const { value, reply } = numbersOf(item);
      const ofDump = (direction: string, ofDo: number): number | undefined => {
        const stated = item.mapping("dump")?.mapping(direction)?.number("value");
        return stated === ofDo ? undefined : stated;
      };
      const isEvent = item.keys.includes("notify") || item.keys.includes("event");
      const flags = item.list("flags").map((flag) => [flag.required("name"), "True"]);
      return member(item, value, {
        symbol: symbolOf((isEvent ? operations.text("async-prefix") : undefined) ?? prefix, item),
        nested: item.text("attribute-set"),
        struct: item.text("fixed-header") ?? operations.text("fixed-header"),
        checks: flags.length > 0 ? Object.fromEntries(flags) : undefined,
        notify: item.text("notify"),
        group: item.text("mcgrp"),
        reply,
        dumpValue: ofDump("request", value),
        dumpReply: ofDump("reply", reply ?? value),
        messages: messagesOf(item),
      });
    });
  }
}

const fixedSizes = new Map([
  ["flag", 0],
  ["bitfield32", 8],
]);

function messagesOf(operation: Fields): Record<string, string[]> {
  const namesIn = (message: Fields | undefined): string[] =>
    (message?.list("attributes") ?? []).map((item) => item.required("name"));
  const messages: Record<string, string[]> = {};
  for (const name of ["do", "dump"]) {
    const mode = operation.mapping(name);
    if (!mode) continue;
    messages[`${name} request`] = namesIn(mode.mapping("request"));
    messages[`${name} reply`] = namesIn(mode.mapping("reply"));
  }
  const event = operation.mapping("event");
  return event ? { ...messages, event: namesIn(event) } : messages;
}

function subMessage(message: Fields): NetlinkGroup {
  const members = message.list("formats").map((format) => ({
    name: format.required("value"),
    description: "",
    defined: format.at,
    value: null,
    ...present({ nested: format.text("attribute-set"), struct: format.text("fixed-header") }),
  }));
  return { name: message.required("name"), members };
}

type Optional<T> = { [K in keyof T]?: T[K] | undefined };

function member(
  item: Fields,
  value: NetlinkMember["value"],
  rest: Optional<NetlinkMember> = {},
): NetlinkMember {
  const name = item.required("name");
  return { name, description: descriptionOf(item), defined: item.at, value, ...present(rest) };
}

function present<T extends object>(properties: T): { [K in keyof T]?: Exclude<T[K], undefined> } {
  const entries = Object.entries(properties).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as ReturnType<typeof present<T>>;
}

/** Most are written as YAML's literal blocks. A line break stays only before a bullet or an indent. */
function descriptionOf(item: Fields): string {
  return (item.text("doc")?.trim() ?? "").replace(/(?<=\S)\n(?![-*] |\s)/g, " ");
}

function symbolOf(prefix: string, item: Fields): string {
  return `${prefix}${item.required("name")}`.toUpperCase().replaceAll("-", "_");
}
