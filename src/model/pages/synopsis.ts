import { parseDeclaration, parseType, pointerTo } from "../../c/tolerant/plain.js";
import type { Place } from "../../diagnostics/place.js";
import { plainText } from "../../text/typography.js";
import type { Node } from "../../tree/nodes.js";
import { textOf } from "../../tree/text.js";
import type { DocumentedIoctl } from "./documented.js";
import { isConstantName } from "./spelling.js";

export type Argument = Pick<DocumentedIoctl, "argument" | "passing" | "direction">;

/** A prototype of `ioctl()`. */
export interface Synopsis extends Argument {
  /** Absent where it says just `int request`. */
  request: string | undefined;
  at: Place | undefined;
}

export const unknownArgument: Argument = { argument: null, passing: null, direction: null };

const prototype = /\bint ioctl ?\(([^()]*)\)/g;

const includes = /^(?:#include ?[<"][^>"]*[>"] ?)+/;

/** The prototypes in a block that holds nothing before them but `#include` lines. */
export function synopsesIn(block: Node): Synopsis[] {
  if (!/^\s*(?:int|#include)/.test(firstWords(block))) return [];
  // The DVB chapters draw the asterisk as a star operator.
  const text = plainText(textOf(block)).replaceAll("⋆", "*").replace(includes, "");
  if (!text.startsWith("int ioctl")) return [];
  return Array.from(text.matchAll(prototype), ([, parameters = ""]) => {
    const [, request = "", argument = ""] = parameters.split(",").map((part) => part.trim());
    return {
      request: request.split(/[ =]/).find(isConstantName),
      ...argumentOf(argument),
      at: block.at,
    };
  });
}

function firstWords(node: Node): string {
  if ("value" in node) return node.value;
  const first = "children" in node ? node.children[0] : undefined;
  return first ? firstWords(first) : "";
}

function argumentOf(parameter: string): Argument {
  if (parameter === "" || parameter === "NULL") {
    return { argument: null, passing: "nothing", direction: "none" };
  }
  const [written = "", ...brackets] = parameter.replaceAll("\\", "").split("[");
  const type = parseType(written) ?? parseDeclaration(written)?.type;
  if (type === undefined) return unknownArgument;
  const bare = type.replace(/^const /, "");
  // The kernel can only read what a pointer to const points to.
  const direction = bare === type ? null : "write";
  if (brackets.length > 0) {
    return { argument: [bare, ...brackets].join("["), passing: "pointer", direction };
  }
  const [pointee = "", stars] = bare.split(/ (?=\*)/);
  if (stars === undefined) return { argument: bare, passing: "value", direction: null };
  if (bare === "void *") return unknownArgument;
  return { argument: pointerTo(pointee, stars.length - 1), passing: "pointer", direction };
}
