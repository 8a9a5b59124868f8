// An answer as a document: for each match a title, a table of facts, and then what describes it.
import { formatPlace } from "../diagnostics/place.js";
import { formatNumber } from "../diff/ioctls.js";
import { formatValue } from "../diff/values.js";
import { arrivalText, isOnlyDocumented, type Lifetime, whenText } from "../history/history.js";
import { spellParameter } from "../model/declaration.js";
import { kinds } from "../model/kinds.js";
import type { Constant, Ioctl, NetlinkFamily, NetlinkMember } from "../model/model.js";
import { counted } from "../text/counted.js";
import { decodeIoctl, encodingOf, spellIoctl } from "../text/ioctl-number.js";
import { listed } from "../text/listed.js";
import { type Cell, headedTable, heading, paragraph, prose, table } from "../tree/blocks.js";
import type { Block } from "../tree/nodes.js";
import { literal } from "../tree/text.js";
import type { Answer, CommentMatch, EntryMatch, UnknownNumber } from "./answer.js";
import { layoutTable, sinceText, tableOfValues, valueTable } from "./members.js";

/** A fact without a value is left out. */
type Fact = readonly [label: string, value: string | null | undefined | false];

/** What differs between the kinds. */
interface KindDetails {
  readonly title?: string;
  readonly facts?: readonly Fact[];
  readonly code?: string | undefined;
  readonly body?: readonly Block[];
}

export function answerBlocks({ matches, unknown }: Answer): Block[] {
  const all = matches.map((one) =>
    one.kind === "comment" ? commentBlocks(one) : entryBlocks(one),
  );
  if (unknown) all.push(unknownBlocks(unknown));
  return all.flatMap((blocks, n): Block[] =>
    n > 0 ? [{ type: "transition" }, ...blocks] : blocks,
  );
}

function factTable(facts: readonly Fact[]): Block {
  const rows = facts.flatMap(([label, value]) => (value ? [[`${label}:`, value]] : []));
  return { type: "blockQuote", children: [table(rows)] };
}

function lifetimeFacts(lifetime: Lifetime | undefined, label = "Since"): Fact[] {
  if (!lifetime) return [];
  const { gone, goneAfter } = lifetime;
  return [
    [label, arrivalText(lifetime)],
    ["Gone", gone && whenText(goneAfter, gone)],
  ];
}

function commentBlocks({ name, declares, at, release, lifetime, blocks }: CommentMatch): Block[] {
  return [
    heading(declares === "unparsed" ? name : `${declares} ${name}`),
    factTable([
      ["Defined", `${formatPlace(at)}, in ${release}`],
      ...lifetimeFacts(lifetime, "Documented since"),
    ]),
    ...blocks,
  ];
}

function entryBlocks(match: EntryMatch): Block[] {
  const { entry, kind, release, member, earlier = [], usedBy = [], unknownIn = [] } = match;
  const {
    title = `${kinds[kind].noun} ${entry.name}`,
    facts = [],
    code,
    body = [],
  } = detailsOf(match);
  const spell =
    kind === "ioctl" ? (value: number | string) => formatNumber(Number(value)) : formatValue;
  const past = earlier.map(({ value, until }) => `${spell(value)} until ${until}`);
  const lifetime = (member !== undefined && match.members?.[member]) || match.lifetime;
  const description = member === undefined ? (match.blocks ?? prose(entry.description)) : [];
  const users = [...new Set(usedBy.map(({ name }) => name))];
  return [
    heading(member === undefined ? title : `${member}, of ${title}`),
    ...match.notes.map((note) => paragraph(note)),
    factTable([
      ...facts,
      ["Unknown", entry.unknown?.reason],
      ["Before", listed(past.toReversed(), 4)],
      ...lifetimeFacts(lifetime, isOnlyDocumented(kind) ? "Documented since" : "Since"),
      ["Not known in", listed(unknownIn, 4)],
      ["Header", entry.header && `<${entry.header}>`],
      ["Defined", entry.defined && `${formatPlace(entry.defined)}, in ${release}`],
      ["Documented", entry.documented && formatPlace(entry.documented)],
      ["Used by", listed(users, 8)],
    ]),
    ...(code ? [{ type: "codeBlock", value: code } as const] : []),
    ...description,
    ...body,
  ];
}

function detailsOf(match: EntryMatch): KindDetails {
  const { kind, entry, name, arch } = match;
  switch (kind) {
    case "record": {
      const { size, align } = entry;
      const extent = size !== null && `${counted(size, "byte")}, aligned to ${align}, on ${arch}`;
      const body = layoutTable(entry, match);
      return { title: `${entry.kind} ${name}`, facts: [["Size", extent]], body };
    }
    case "enum":
      return { body: valueTable(entry, match) };
    case "ioctl":
      return ioctlDetails(entry, match);
    case "constant":
      return { facts: [...constantFacts(entry), ["In", match.enum && `enum ${match.enum}`]] };
    case "typedef": {
      const size = entry.storage?.size;
      const extent = size ? `${counted(size, "byte")}, on ${arch}` : undefined;
      return {
        facts: [
          ["Type", entry.type],
          ["Size", extent],
        ],
      };
    }
    case "macro": {
      const parameters = entry.parameters ? `(${entry.parameters.join(", ")})` : "";
      return { body: [paragraph(literal(`#define ${name}${parameters} ${entry.body}`))] };
    }
    case "function":
      return { code: prototypeOf(`${entry.returns} ${name}`, entry.parameters) };
    case "variable":
      return { facts: [["Type", entry.body]] };
    case "syscall": {
      const state = entry.unimplemented && "reserved; a call gives ENOSYS";
      return {
        facts: [
          ["Number", entry.number !== null && `${entry.number}, on ${arch}`],
          ["State", state],
        ],
        code: entry.parameters && prototypeOf(`long ${name}`, entry.parameters),
      };
    }
    case "attribute":
      return { title: name, facts: [["Stability", entry.stability]] };
    case "netlink":
      return netlinkDetails(entry, match);
  }
}

/** With each parameter on a line of its own, where they would not fit on one. */
function prototypeOf(start: string, parameters: readonly { name: string | null; type: string }[]) {
  const all = parameters.map(spellParameter);
  const line = `${start}(${all.join(", ") || "void"});`;
  return line.length <= 72 ? line : `${start}(\n    ${all.join(",\n    ")});`;
}

function constantFacts({ value, text, expression }: Constant): Fact[] {
  const integer = value === null ? undefined : BigInt(value);
  const hexadecimal = integer !== undefined && integer > 9n ? ` (0x${integer.toString(16)})` : "";
  const shown =
    text === undefined ? integer !== undefined && `${integer}${hexadecimal}` : JSON.stringify(text);
  const isPlain = expression === undefined || /^(\d\w*|".*")$/.test(expression);
  return [
    ["Value", shown],
    ["Written", !isPlain && expression],
  ];
}

const directions = {
  none: "",
  read: ", which the kernel fills in",
  write: ", which the kernel reads",
  "read-write": ", which the kernel reads and fills in",
};

function ioctlDetails(ioctl: Ioctl, { arch, argument, onItsPage = [] }: EntryMatch): KindDetails {
  const { name, number, parameters, statedArgument: stated, errors, summary } = ioctl;
  // The ioctls that are older than `_IOC` are plain numbers, with no direction.
  const parts = number !== null && ioctl.direction && decodeIoctl(number, encodingOf(arch));
  const spelling = parts ? ` = ${spellIoctl(parts)}` : "";
  const type = ioctl.argument ?? stated?.type;
  const direction = directions[(ioctl.argument ? ioctl.direction : stated?.direction) ?? "none"];
  const errorRows = errors.map(({ code, description }): Cell[] => [
    literal(code),
    prose(description),
  ]);
  const constants = onItsPage.filter((one) => one.kind === "constant");
  return {
    title: `ioctl ${name}${parameters ? `(${parameters.join(", ")})` : ""}${summary ? ` - ${summary}` : ""}`,
    facts: [
      ["Number", number === null ? ioctl.body : `${formatNumber(number)}${spelling}, on ${arch}`],
      ["Argument", type && `${type}${direction}`],
      ["Same as", ioctl.aliasOf],
    ],
    body: [
      ...(errors.length > 0 ? [heading("Errors"), table(errorRows)] : []),
      ...[argument ?? [], onItsPage].flat().flatMap(typeBlocks),
      ...(constants.length > 0 ? [heading("Constants"), ...tableOfValues(constants)] : []),
    ],
  };
}

function typeBlocks(match: EntryMatch): Block[] {
  const { kind, entry, name, arch } = match;
  if (kind === "enum") return [heading(`enum ${name}`), ...valueTable(entry, match)];
  if (kind !== "record") return [];
  return [heading(`${entry.kind} ${name}, on ${arch}`), ...layoutTable(entry, match)];
}

function netlinkDetails(
  family: NetlinkFamily,
  { member, members: lifetimes }: EntryMatch,
): KindDetails {
  const section = (title: string, members: readonly NetlinkMember[], prefix = ""): Block[] => {
    const rows = members
      .filter(({ name }) => member === undefined || member === prefix + name)
      .map(({ name, value, type = "", description }): Cell[] => [
        literal(name),
        `${value ?? ""}`,
        type,
        sinceText(lifetimes?.[prefix + name]),
        prose(description),
      ]);
    const tables = headedTable(rows, ["name", "value", "type", "documented since", "description"]);
    return tables.length > 0 ? [heading(title), ...tables] : [];
  };
  const groups = {
    Attributes: family.attributeSets,
    Enum: family.enums,
    Struct: family.structs,
    "Sub-message": family.subMessages,
  };
  return {
    facts: [
      ["Protocol", family.protocol],
      ["Header", `<${family.uapiHeader}>`],
    ],
    body: [
      ...section("Operations", family.operations),
      ...section("Multicast groups", family.multicastGroups),
      ...Object.entries(groups).flatMap(([noun, all]) =>
        all.flatMap(({ name, members }) => section(`${noun} ${name}`, members, `${name}.`)),
      ),
    ],
  };
}

function unknownBlocks({ number, arch, decoded, nearest, unread }: UnknownNumber): Block[] {
  const encoding = encodingOf(arch);
  const rows = nearest.map(({ name, header, number: own, differs }): Cell[] => {
    const parts = decodeIoctl(own, encoding);
    return [
      literal(name),
      parts ? spellIoctl(parts) : formatNumber(own),
      differs.includes("serial") ? "serial" : listed(differs),
      header ?? "",
    ];
  });
  const isOtherSize = nearest[0]?.differs.join() === "size";
  const hint = `An ioctl that differs only in size is mostly the same one, from a program that was built for another word size or with other headers.`;
  const has = unread.length > 0 ? "is known to have" : "has";
  return [
    heading(`No ioctl ${has} the number ${formatNumber(number)} on ${arch}`),
    factTable(decoded.map((parts) => [`On ${parts.on}`, spellIoctl(parts)])),
    ...(rows.length === 0
      ? [paragraph(`No ioctl ${has} its type either. It may belong to a driver outside the tree.`)]
      : headedTable(rows, ["nearest", "number", "differs in", "header"])),
    ...(isOtherSize ? [paragraph(hint)] : []),
    ...(unread.length > 0
      ? [paragraph(`It may be in what was not read: ${unread.join("; ")}.`)]
      : []),
  ];
}
