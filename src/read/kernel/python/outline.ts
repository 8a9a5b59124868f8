// The outline of a Python module, read as text: its classes, functions and `#:`-commented
// variables, with their docstrings. Sphinx imports the module instead, which runs it.
import type { Place } from "../../../diagnostics/place.js";
import { dedent, type SourceLine, splitLines } from "../../rst/lines.js";

export interface PythonObject {
  readonly kind: "module" | "class" | "function" | "attribute";
  readonly name: string;
  /** What stands in the parentheses after the name: parameters, or base classes. */
  readonly parameters: string;
  docstring: readonly SourceLine[];
  readonly members: PythonObject[];
  readonly at: Place;
}

/** A logical line, without comments. A `#:` comment on a line of its own is a statement too. */
interface Statement {
  readonly text: string;
  readonly indent: number;
  readonly at: Place;
}

const DEFINITION = /^(?:async +)?(class|def) +(\w+)/;
const ASSIGNMENT = /^(\w+) *[:=]/;
const STRING = /^([rRuU]?)("""|'''|"|')/;

export function pythonOutline(source: string, file: string): PythonObject {
  const module = pythonObject("module", "", "", { file, line: 1 });
  const open = [{ object: module, indent: -1 }];
  let undocumented: PythonObject | undefined = module;
  let comment: SourceLine[] = [];
  for (const { text, indent, at } of statements(source, file)) {
    if (text.startsWith("#:")) {
      comment.push(...splitLines(`${text.slice(2)}\n`, at));
      continue;
    }
    while (indent <= (open.at(-1)?.indent ?? -1)) open.pop();
    const parent = open.at(-1)?.object ?? module;
    if (undocumented === parent && STRING.test(text)) parent.docstring = docstringLines(text, at);
    undocumented = definitionIn(text, at);
    const variable = ASSIGNMENT.exec(text)?.[1];
    if (undocumented) {
      parent.members.push(undocumented);
      open.push({ object: undocumented, indent });
    } else if (variable && comment.length > 0) {
      const attribute = pythonObject("attribute", variable, "", at);
      parent.members.push({ ...attribute, docstring: dedent(comment) });
    }
    comment = [];
  }
  return module;
}

function pythonObject(
  kind: PythonObject["kind"],
  name: string,
  parameters: string,
  at: Place,
): PythonObject {
  return { kind, name, parameters, docstring: [], members: [], at };
}

function definitionIn(text: string, at: Place): PythonObject | undefined {
  const [, keyword, name] = DEFINITION.exec(text) ?? [];
  if (!name) return undefined;
  const start = text.indexOf("(");
  const parameters = start < 0 ? "" : text.slice(start + 1, text.lastIndexOf(")"));
  const kind = keyword === "class" ? "class" : "function";
  return pythonObject(kind, name, parameters.replace(/\s+/g, " ").trim(), at);
}

/** PEP 257: the first line starts at the quotes, and the others share an indentation. */
function docstringLines(literal: string, at: Place): SourceLine[] {
  const [opening = "", prefix = "", quotes = ""] = STRING.exec(literal) ?? [];
  const body = literal.slice(opening.length, literal.endsWith(quotes) ? -quotes.length : undefined);
  const value = prefix.toLowerCase() === "r" ? body : body.replace(/\\([\\"'])/g, "$1");
  const lines = splitLines(value, at);
  return [...dedent(lines.slice(0, 1)), ...dedent(lines.slice(1))];
}

function* statements(source: string, file: string): Generator<Statement> {
  let text = "";
  let depth = 0;
  let line = 1;
  let first = 1;
  for (let index = 0; index <= source.length; ) {
    const end = tokenEnd(source, index);
    const token = source.slice(index, end);
    index = end;
    if (token.includes("\n")) line += token.split("\n").length - 1;
    if (token === "" || (token === "\n" && depth === 0)) {
      const indent = text.search(/\S/);
      if (indent >= 0) yield { text: text.trim(), indent, at: { file, line: first } };
      text = "";
      first = line;
    } else if (token.startsWith("#")) {
      if (token.startsWith("#:") && depth === 0 && text.trim() === "") text += token;
    } else {
      if ("([{".includes(token)) depth++;
      else if (")]}".includes(token) && depth > 0) depth--;
      text += token;
    }
  }
}

/** A token is a comment, a string, an escaped character, or else one character. */
function tokenEnd(source: string, start: number): number {
  const first = source.charAt(start);
  if (first === "\\") return Math.min(start + 2, source.length);
  if (first !== "#" && first !== '"' && first !== "'") return start + 1;
  if (first === "#") {
    const end = source.indexOf("\n", start);
    return end < 0 ? source.length : end;
  }
  const quotes = source.startsWith(first.repeat(3), start) ? first.repeat(3) : first;
  for (let index = start + quotes.length; index < source.length; index++) {
    if (source.startsWith(quotes, index)) return index + quotes.length;
    if (source[index] === "\n" && quotes === first) return index;
    if (source[index] === "\\") index++;
  }
  return source.length;
}
