// The members of a struct, from the rows of its table.
//
// A member's row is its type, its name and its description, with any number of empty cells around
// them. An inline union or struct opens with a row that says just `union` or `struct`, and is drawn
// in one of two ways, which one table may mix:
//
//     union   | m                         union { | m
//             | __u32 | offset            __u32   | offset
//     __u32   | length                    }
//
// The first lasts while rows start further right than its own. Any other row, such as a remark that
// spans the table or a small table drawn in the last columns, goes on describing the member above.

import {
  type Declarator,
  parseDeclaration,
  parseDeclarator,
  parseType,
  pointerTo,
} from "../../c/tolerant/plain.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import { limits } from "../../diagnostics/limits.js";
import type { Place } from "../../diagnostics/place.js";
import type { Node } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import type { DocumentedField } from "./documented.js";
import type { Cell, Row } from "./grid.js";
import { joinProse } from "./prose.js";
import { inUsualOrder } from "./record-columns.js";
import { isSurelyType } from "./spelling.js";

interface Group {
  fields: DocumentedField[];
  /** Of the row that opened it. */
  column: number;
  braced: boolean;
  /** Where its members start, once one is seen. */
  memberColumn?: number;
}

export interface Members {
  fields: DocumentedField[];
  /** Rows that start as a member's would, and are not one. */
  unread: { text: string; at: Place }[];
}

const opener = /^(union|struct) ?(\{)? ?(?:\(anonymous\))? ?(\{)?$/;
const closer = /^\} ?([^;]*);?$/;
const columnTitle = /^(?:type|id|name|field|member|element)$/i;

export function readMembers(rows: readonly Row[], tableAt: Place): Members {
  const top: Group = { fields: [], column: -1, braced: true };
  const open: Group[] = [];
  const unread: Members["unread"] = [];
  const untyped = hasNoTypeColumn(rows);
  let last: DocumentedField | undefined;

  for (const [index, row] of inUsualOrder(rows).entries()) {
    const [first] = row.cells;
    if (!first || row.header || (index === 0 && columnTitle.test(first.text))) continue;
    const at = row.at ?? tableAt;
    if (closer.test(first.text)) {
      closeBrace(open, top, row);
      continue;
    }
    const field = openerOf(row, at) ?? (untyped ? untypedMember(row, at) : memberOf(row, at));
    if (field) closeIndented(open, first.column);
    const group = open.at(-1) ?? top;
    const aligned = first.column <= (group.memberColumn ?? first.column);
    if (field && aligned && open.length < limits.nestingDepth) {
      group.memberColumn = first.column;
      if (row.offset !== undefined) field.offset = row.offset;
      addField(group.fields, field);
      last = field;
      if (field.fields) {
        open.push({ fields: field.fields, column: first.column, braced: hasBrace(row) });
      }
    } else if (aligned ? startsAsMember(row, group) : lacksOnlyType(row, group)) {
      unread.push({ text: row.cells.map((cell) => cell.text).join(" | "), at });
    } else if (last) {
      last.description = joinProse(last.description, row.cells.map((cell) => cell.text).join(" "));
    }
  }
  return { fields: top.fields, unread };
}

export function reportUnread(name: string, { unread }: Members, report: Report): void {
  for (const { text, at } of unread) {
    const row = text.length > 60 ? `${text.slice(0, 60)}…` : text;
    report("unread-member-row", at, `"${row}" is not a type and a name, so ${name} has no layout`);
  }
}

function startsAsMember({ cells }: Row, group: Group): boolean {
  const [first, second] = cells;
  if (!first) return false;
  if (second) return first.column === (group.memberColumn ?? first.column);
  return isSurelyType(parseType(first.text) ?? "");
}

/** A small table in a description lists constants or numbers, and not names in small letters. */
function lacksOnlyType({ cells: [name, description] }: Row, { memberColumn = 0 }: Group): boolean {
  if (name?.column !== memberColumn + 1 || !description) return false;
  return /^[a-z*]/.test(name.text) && parseDeclarator(name.text) !== undefined;
}

function hasNoTypeColumn(rows: readonly Row[]): boolean {
  const titles = rows[0]?.cells.map((cell) => cell.text) ?? [];
  return titles.length === 2 && /^(?:id|name|field|member) description$/i.test(titles.join(" "));
}

function hasBrace({ cells }: Row): boolean {
  return cells.slice(0, 2).some((cell) => cell.text.includes("{"));
}

function closeIndented(open: Group[], column: number): void {
  for (let group = open.at(-1); group && !group.braced; group = open.at(-1)) {
    if (group.column < column) return;
    open.pop();
  }
}

/** As in C, a name may follow the brace. */
function closeBrace(open: Group[], top: Group, { cells }: Row): void {
  const braced = open.findLastIndex((group) => group.braced);
  open.length = Math.max(braced, 0);
  const field = (open.at(-1) ?? top).fields.at(-1);
  const declared = parseDeclarator(closer.exec(cells[0]?.text ?? "")?.[1] || cells[1]?.text || "");
  if (field?.fields && field.name === null && declared) {
    field.name = declared.name;
    field.dimensions = declared.dimensions;
  }
}

function openerOf({ cells }: Row, at: Place): DocumentedField | undefined {
  const [first, ...rest] = cells;
  const type = opener.exec(first?.text ?? "")?.[1];
  if (!first || !type) return undefined;
  const label = rest[0]?.column === first.column + 1 ? rest[0].text.replace(/ ?\{$/, "") : "";
  const declared = parseDeclarator(label);
  if (declared || /^\((?:anonymous|unnamed)\)$/.test(label)) rest.shift();
  return {
    name: declared?.name ?? null,
    type,
    dimensions: declared?.dimensions ?? [],
    description: describe(rest),
    fields: [],
    at,
  };
}

function memberOf({ cells }: Row, at: Place): DocumentedField | undefined {
  const [first, second, ...rest] = cells;
  if (!first) return undefined;
  const type = parseType(first.text);
  const whole = type === undefined ? parseDeclaration(first.text) : undefined;
  if (whole && (isSurelyType(whole.type) || (second && isCode(first)))) {
    return fieldOf(whole.type, whole, describe(cells.slice(1)), at);
  }
  if (!second) return undefined;
  const declared = parseDeclarator(second.text + footnoteMarks(second));
  if (declared && type !== undefined) return fieldOf(type, declared, describe(rest), at);
  // Broken markup in a type's cell costs the layout at most, and not the member.
  if (declared && isCode(second) && !isCode(first)) {
    const mended = parseType(first.text.replace(/:\w[\w:]*:|`/g, ""));
    return fieldOf(mended ?? first.text, declared, describe(rest), at);
  }
  // A forgotten cell marker leaves the description in the name's cell.
  const [name = "", ...words] = second.text.split(/\s/);
  const leading = isCode(second) || /^[a-z*]/.test(name) ? parseDeclarator(name) : undefined;
  if (!leading || type === undefined || !isSurelyType(type)) return undefined;
  return fieldOf(type, leading, describe(rest) || words.join(" ").trim(), at);
}

function untypedMember({ cells }: Row, at: Place): DocumentedField | undefined {
  const declared = parseDeclarator(cells[0]?.text ?? "");
  return declared && fieldOf("", declared, describe(cells.slice(1)), at);
}

/** Whether a cell's words start in code type. */
function isCode({ node }: Cell): boolean {
  let at: Node | undefined = node;
  while (at && at.type !== "literal" && "children" in at) {
    at = at.children.find((child) => "children" in child || child.type === "text");
  }
  return at?.type === "literal";
}

/**
 * The conversion from DocBook turned some `start[2]` into a reference to footnote 2, which a
 * reader of the page still sees as `start[2]`.
 */
function footnoteMarks({ node, text }: Cell): string {
  let marks = "";
  walk(node, (inline) => {
    if (inline.type === "footnoteReference") marks += `[${inline.label}]`;
    return undefined;
  });
  return text.endsWith("]") ? "" : marks;
}

function fieldOf(
  type: string,
  declared: Declarator,
  description: string,
  at: Place,
): DocumentedField {
  const { name, pointers, dimensions, bitWidth } = declared;
  return {
    name,
    type: pointerTo(type, pointers),
    dimensions,
    ...(bitWidth !== undefined && { bitWidth }),
    description,
    at,
  };
}

function describe(cells: readonly Cell[]): string {
  return joinProse(...cells.map((cell) => cell.text));
}

/** Rows named `mv.joint` and `mv.sign` draw an inline struct `mv`. */
function addField(fields: DocumentedField[], field: DocumentedField): void {
  const [outer, ...inner] = field.name?.split(".") ?? [];
  if (outer === undefined || inner.length === 0) {
    fields.push(field);
    return;
  }
  const previous = fields.at(-1);
  const members = (previous?.name === outer && previous.fields) || [];
  if (members !== previous?.fields) {
    const { at } = field;
    fields.push({
      name: outer,
      type: "struct",
      dimensions: [],
      description: "",
      fields: members,
      at,
    });
  }
  field.name = inner.join(".");
  addField(members, field);
}
