// The kinds of value that a directive's option can take.
import type { Node } from "../../tree/nodes.js";
import { type DirectiveCall, MarkupError, type OptionParser, type Parser } from "./directive.js";
import { makeId } from "./names.js";

export function flag(text: string): true {
  if (text !== "") throw new MarkupError(`it takes no value, but has "${text}"`);
  return true;
}

export function anyText(text: string): string {
  return text;
}

export function requiredText(text: string): string {
  if (text === "") throw new MarkupError("it needs a value");
  return text;
}

export function integer(text: string): number {
  if (!/^[-+]?\d{1,15}$/.test(text)) throw new MarkupError(`"${text}" is not a whole number`);
  return Number(text);
}

export function nonNegativeInteger(text: string): number {
  const value = integer(text);
  if (value < 0) throw new MarkupError(`${value} is negative`);
  return value;
}

/** Set apart by commas or by spaces. */
export function integerList(text: string): number[] {
  return requiredText(text)
    .split(/[\s,]+/)
    .map(nonNegativeInteger);
}

export function choice<const Word extends string>(...words: Word[]): OptionParser<Word> {
  return (text) => {
    const word = words.find((candidate) => candidate === text.toLowerCase());
    if (word === undefined) throw new MarkupError(`"${text}" is not one of ${words.join(", ")}`);
    return word;
  };
}

const LENGTH = /^(\d+(?:\.\d*)?|\.\d+) *(r?em|ex|ch|v[wh]|vmin|vmax|px|in|cm|mm|Q|pt|pc|%)?$/;

/** A CSS length or percentage. A bare number counts pixels. */
export function length(text: string): string {
  const [, amount, unit] = LENGTH.exec(text) ?? [];
  if (amount === undefined) throw new MarkupError(`"${text}" is not a length`);
  return `${Number(amount)}${unit ?? "px"}`;
}

/** A decimal or hexadecimal code. Any other word stands for itself. */
export function characterOf(code: string): string {
  const hex = /^(?:0x|x|\\x|U\+?|\\u|&#x)([0-9a-f]+);?$/i.exec(code)?.[1];
  if (hex === undefined && !/^\d+$/.test(code)) return code;
  const value = hex === undefined ? Number(code) : Number.parseInt(hex, 16);
  if (value > 0x10ffff) throw new MarkupError(`${code} is no Unicode character`);
  return String.fromCodePoint(value);
}

export function classNames(text: string): string[] {
  return requiredText(text)
    .split(/\s+/)
    .map((word) => {
      const name = makeId(word);
      if (name === "") throw new MarkupError(`"${word}" cannot be a class name`);
      return name;
    });
}

/** The options that nearly every directive takes. `applyCommonOptions` acts on them. */
export const commonOptions = { class: classNames, name: anyText };

export function applyCommonOptions<Named extends Node>(
  node: Named,
  { options, at }: Pick<DirectiveCall<typeof commonOptions>, "options" | "at">,
  parser: Parser,
): Named {
  if (options.class) addClasses(node, options.class);
  if (options.name) parser.anchors.name(node, options.name, at);
  return node;
}

export function addClasses(node: Node, classes: readonly string[]): void {
  node.classes = [...(node.classes ?? []), ...classes];
}
