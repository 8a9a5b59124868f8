// The module of a netlink family: its enums, a type for each struct and attribute set, the tables
// that describe those to the runtime, and an object for each operation and notification.
import type { Model, NetlinkFamily, NetlinkGroup, NetlinkMember } from "../../../model/model.js";
import type { Module } from "../module.js";
import { Scope } from "../names.js";
import { block, docComment, lineComment, list, quoted } from "../syntax.js";
import { integerLiteral } from "../values.js";
import { keyed, type Payload, Payloads } from "./payloads.js";

export const errorNamesModule = "netlink-errors";

/** `NETLINK_GENERIC` */
const genericProtocol = 16;
/** `GENL_ID_CTRL` */
const nlctrlId = 16;

/** What every such module declares or relies on. */
const ownNames = ["familyName", "protocol", "multicastGroups", "messages", "Partial"];

/** The numbers of errors differ between architectures. */
export function errorNamesCode({ constants }: Model): string {
  const errors = constants.filter(
    ({ header, name, expression = "" }) =>
      /^asm(?:-generic)?\/errno(?:-base)?\.h$/.test(header ?? "") &&
      /^E[A-Z\d]+$/.test(name) &&
      /^\d+$/.test(expression),
  );
  const names = new Map(errors.map(({ value, name }) => [Number(value), name]));
  const rows = [...names].sort(([a], [b]) => a - b).map(([value, name]) => `${value}: "${name}",`);
  return block("export const errorNames: Readonly<Record<number, string>> = {", rows, "};");
}

export function familyCode(family: NetlinkFamily, model: Model, module: Module): string {
  return new FamilyWriter(family, module).code(model.byteOrder === "little");
}

class FamilyWriter {
  private readonly names = new Map<NetlinkGroup | NetlinkMember, string>();
  private readonly payloads: Payloads;
  private readonly isGeneric: boolean;

  constructor(
    private readonly family: NetlinkFamily,
    private readonly module: Module,
  ) {
    const { operations, attributeSets, structs, enums } = family;
    // Of two with one name, the earlier in this list keeps it.
    const named = [...operations, ...attributeSets, ...structs, ...enums];
    const scope = Scope.ofModule(named.map(({ name }) => name));
    for (const name of ownNames) scope.claim(name);
    for (const one of named) this.names.set(one, scope.claim(one.name));
    this.payloads = new Payloads(family, (group) => this.nameOf(group));
    this.isGeneric = family.protocol !== "netlink-raw";
  }

  code(littleEndian: boolean): string {
    const { family, module } = this;
    const imports = [
      `import * as $netlink from ${module.specifier("netlink")};`,
      `import { errorNames as $errorNames } from ${module.specifier(errorNamesModule)};`,
    ];
    return [
      imports.join("\n"),
      ...this.identity(),
      ...family.enums.map((one) => this.enumeration(one)),
      ...family.structs.map((struct) => this.struct(struct)),
      ...family.attributeSets.map((set) => this.attributeSet(set)),
      this.tables(littleEndian),
      docComment(
        ["Splits a datagram into its messages, without decoding them."],
        [],
        "export const messages = (datagram: Uint8Array): $netlink.Message[] =>\n  $netlink.messagesIn(datagram, $family);",
      ),
      ...family.operations.map((operation) => this.operation(operation)),
    ].join("\n\n");
  }

  private nameOf(named: NetlinkGroup | NetlinkMember): string {
    return this.names.get(named) ?? "";
  }

  private identity(): string[] {
    const { family, isGeneric } = this;
    const protocol = isGeneric ? genericProtocol : family.protocolNumber;
    const groups = keyed(family.multicastGroups).map(([key, { name, value }]) =>
      isGeneric || value === null ? `${key}: ${quoted(name)},` : `${key}: ${Number(value)},`,
    );
    const ofGroups = isGeneric
      ? "The names under which `nlctrl` tells the ids of its multicast groups."
      : "The numbers of its multicast groups, or the name of one whose number is not given.";
    return [
      docComment(
        [family.description],
        this.module.since("netlink", family),
        `export const familyName = ${quoted(family.name)};`,
      ),
      protocol === undefined
        ? lineComment("protocol has no known value.")
        : docComment(
            ["The last argument of `socket`."],
            [],
            `export const protocol = ${protocol};`,
          ),
      docComment([ofGroups], [], block("export const multicastGroups = {", groups, "} as const;")),
    ];
  }

  private enumeration(group: NetlinkGroup): string {
    const members = keyed(group.members).map(([key, { value, description }]) => {
      const literal = integerLiteral(value);
      if (literal === undefined) return lineComment(`${key} has no known value.`);
      return docComment([description], [], `${key}: ${literal},`);
    });
    return block(`export const ${this.nameOf(group)} = {`, members, "} as const;");
  }

  private struct(struct: NetlinkGroup): string {
    const name = this.nameOf(struct);
    if (!this.payloads.struct(struct.name)) {
      return lineComment(`${name} is left out: the specification does not give its layout.`);
    }
    const members = keyed(struct.members)
      .filter(([, { type }]) => type !== "pad")
      .map(([key, field]) => this.member(key, field, this.payloads.ofValue(field, false)));
    return block(`export interface ${name} extends $netlink.Struct {`, members);
  }

  private attributeSet(set: NetlinkGroup): string {
    const members = attributesOf(set)
      .filter(([, { type }]) => type !== "pad")
      .map(([key, one]) => this.member(`${key}?`, one, this.payloads.ofAttribute(one, set)));
    const unnumbered = keyed(set.members)
      .filter(([, { value }]) => value === null)
      .map(([key]) => lineComment(`${key} has no known number, so it comes in $unknown.`));
    const open = `export interface ${this.nameOf(set)} extends $netlink.Attributes {`;
    return block(open, [...members, ...unnumbered]);
  }

  private member(key: string, member: NetlinkMember, { type }: Payload): string {
    const { description, symbol, checks, selector, multiple } = member;
    const values = this.family.enums.find(({ name }) => name === checks?.enum);
    const facts = [
      `${symbol ? `\`${symbol}\`, ` : ""}${member.type}${member.bigEndian ? ", big-endian" : ""}.`,
      values && `Its values are in \`${this.nameOf(values)}\`.`,
      selector && `Its format is chosen by \`${selector}\`.`,
    ];
    const one = multiple && type.includes("|") ? `(${type})` : type;
    return docComment(
      [description, facts.filter(Boolean).join(" ")],
      [],
      `${key}:${one.startsWith("\n") ? "" : " "}${one}${multiple ? "[]" : ""};`,
    );
  }

  private tables(littleEndian: boolean): string {
    const { family, payloads } = this;
    const sets = family.attributeSets.map((set) => {
      const rows = attributesOf(set).map(([key, one]) => {
        const { row } = payloads.ofAttribute(one, set);
        return `${key}: [${Number(one.value)}, ${row}${one.multiple ? ", true" : ""}],`;
      });
      return block(`${this.nameOf(set)}: {`, rows, "},");
    });
    const structs = family.structs
      .filter(({ name }) => payloads.struct(name))
      .map((struct) => {
        const rows = keyed(struct.members).map(
          ([key, one]) => `${key}: [${payloads.sizeOf(one)}, ${payloads.ofValue(one, false).row}],`,
        );
        return block(`${this.nameOf(struct)}: {`, rows, "},");
      });
    const id = family.name === "nlctrl" ? `, id: ${nlctrlId}` : "";
    const lines = [
      `name: ${quoted(family.name)},`,
      ...(this.isGeneric ? [`generic: { version: ${family.version ?? 1}${id} },`] : []),
      `littleEndian: ${littleEndian},`,
      "errorNames: $errorNames,",
      block("sets: {", sets, "},"),
      block("structs: {", structs, "},"),
    ];
    return block("const $family: $netlink.Family = {", lines, "};");
  }

  private operation(operation: NetlinkMember): string {
    const { family } = this;
    const { value, reply = value, dumpValue, messages = {}, group } = operation;
    const name = this.nameOf(operation);
    // A notification may be the reply of another operation, sent unasked.
    const like = family.operations.find((one) => one.name === operation.notify);
    const format = this.payloads.ofFormat({ ...like, ...operation });
    if (!format || value === null) {
      return lineComment(`${name} is left out: the specification does not give its format.`);
    }
    const options =
      this.isGeneric && family.name !== "nlctrl" ? "OptionsWithFamily" : "OptionalOptions";
    const typeAs = (kind: string) => `$netlink.${kind}<${format.type}, $netlink.${options}>`;
    const modes = ["Do", "Dump"].filter((mode) => `${mode.toLowerCase()} request` in messages);
    const given = ["$family", quoted(name), format.row];
    const commands = [value, reply, dumpValue ?? []].flat().map(Number).join(", ");
    const [type, make, numbers] =
      modes.length > 0
        ? [modes.map(typeAs).join(" &\n  "), "operation", `[${commands}]`]
        : [typeAs("MessageCodec"), "notification", `${Number(value)}`];
    const listed = Object.entries(messages)
      .filter(([, attributes]) => attributes.length > 0)
      .map(
        ([message, attributes]) =>
          `In its ${message}: ${attributes.join(", ").replaceAll("-", "_")}.`,
      );
    const demands = Object.keys(operation.checks ?? {}).filter((check) =>
      check.endsWith("admin-perm"),
    );
    const facts = [
      `\`${operation.symbol}\`.`,
      demands.length > 0 && "It needs `CAP_NET_ADMIN`.",
      group && `It is sent to the group \`${group}\`.`,
    ];
    return docComment(
      [operation.description, facts.filter(Boolean).join(" "), ...listed],
      [],
      list(
        `export const ${name}: ${type} = /* @__PURE__ */ $netlink.${make}(`,
        [...given, numbers],
        ");",
      ),
    );
  }
}

/** One that is `unused` only keeps its number from others, so it counts as unknown. */
function attributesOf(set: NetlinkGroup): [key: string, attribute: NetlinkMember][] {
  return keyed(set.members).filter(([, { type, value }]) => type !== "unused" && value !== null);
}
