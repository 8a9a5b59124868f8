// The error codes under "Return Value", and which of a page's ioctls each belongs to.
import type { Block, Node } from "../../tree/nodes.js";
import { walk } from "../../tree/walk.js";
import type { IoctlError } from "../model.js";
import { rowsOf } from "./grid.js";
import { namedIn, type Owners, singledOut } from "./owners.js";
import { definitionOf, joinProse, labelKey, lineOf, proseOf, termsOf } from "./prose.js";

const errorCode = /\bE[A-Z0-9]{2,}\b/g;
/** "EINVAL: The index is too high", or with a dash. */
const listedError = /^(-?E[A-Z0-9]{2,})(?::| -+)\s(.*)$/s;

/** Gives the errors of each of `ioctls`: one for each code, however often it is listed. */
export function readErrors(
  blocks: readonly Block[],
  ioctls: readonly string[],
): (ioctl: string) => IoctlError[] {
  const all: Owners = new Set(ioctls.map(labelKey));
  const listed: (IoctlError & { owners: Owners })[] = [];
  let introduced = all;

  const add = (term: string, description: string) => {
    if (term.replace(/^-/, "").search(errorCode) !== 0) return;
    const owners = singledOut(description, all) ?? introduced;
    for (const [code] of term.matchAll(errorCode)) listed.push({ code, description, owners });
  };
  const visit = (node: Node) => {
    switch (node.type) {
      case "paragraph": {
        // "The FOO_SET ioctl can return the following:" holds until the next such line.
        const line = lineOf(node);
        if (line.endsWith(":")) introduced = namedIn(line, all) ?? all;
        return "skip";
      }
      case "definitionItem":
        for (const term of termsOf(node)) add(term, definitionOf(node));
        return "skip";
      case "listItem": {
        const [, code, description = ""] = listedError.exec(proseOf(node.children)) ?? [];
        if (code) add(code, description);
        return code ? "skip" : undefined;
      }
      case "table":
        for (const { cells } of rowsOf(node)) {
          const [term = "", ...description] = cells.map((cell) => cell.text);
          add(term, joinProse(...description));
        }
        return "skip";
      default:
        return undefined;
    }
  };
  for (const block of blocks) walk(block, visit);

  return (ioctl) => {
    const key = labelKey(ioctl);
    const byCode = new Map<string, string>();
    for (const { code, description, owners } of listed) {
      if (owners.has(key)) byCode.set(code, joinProse(byCode.get(code) ?? "", description));
    }
    return Array.from(byCode, ([code, description]) => ({ code, description }));
  };
}
