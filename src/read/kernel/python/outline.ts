// The outline of a Python module, read as text: its classes, functions and variables, with
// their docstrings or `#:` comments. Sphinx imports the module instead, which runs it.
import type { Place } from "../../../diagnostics/place.js";
import { dedent, type SourceLine, splitLines } from "../../rst/lines.js";

export interface PythonObject {
  readonly kind: "module" | "class" | "function" | "attribute";
  readonly name: string;
  /** What stands in the parentheses after the name: parameters, or base classes. */
  readonly parameters: string;
  /** Their names, without the `@`. */
  readonly decorators: readonly string[];
  /** What is assigned to a variable, as it is written. */
  readonly value?: string | undefined;
  docstring: readonly SourceLine[];
  readonly members: PythonObject[];
  readonly at: Place;
}

/** A logical line, without comments. A `#:` comment on a line of its own is a statement too. */
interface Statement {
  readonly text: string;
  readonly indent: number;
  /** A `#:` comment at its end, without the mark. */
  readonly remark: string | undefined;
  readonly at: Place;
}

const DEFINITION = /^(?:async +)?(class|def) +(\w+)/;
const ASSIGNMENT = /^(self\.)?(\w+) *(?::[^=]+)?(?:=(?!=)\s*(.*))?$/s;
/** `else: x = 1` looks like a variable with a type. */
const BLOCK_KEYWORDS = new Set(["else", "try", "except", "finally"]);
const STRING = /^([rRuU]?)("""|'''|"|')/;

export function pythonOutline(source: string, file: string): PythonObject {
  const module = pythonObject("module", "", "", { file, line: 1 });
  const open = [{ object: module, indent: -1 }];
  /** What a string documents, should one come next. */
  let previous: PythonObject | undefined = module;
  let comment: SourceLine[] = [];
  let decorators: string[] = [];
  for (const statement of statements(source, file)) {
    const { text, indent, at } = statement;
    if (text.startsWith("#:")) {
      comment.push(...splitLines(`${text.slice(2)}\n`, at));
      continue;
    }
    if (text.startsWith("@")) {
      decorators.push(text.slice(1));
      continue;
    }
    while (indent <= (open.at(-1)?.indent ?? -1)) open.pop();
    if (previous && STRING.test(text)) previous.docstring = docstringLines(text, at);
    const definition = definitionIn(text, at);
    if (definition) {
      previous = { ...definition, decorators };
      open.at(-1)?.object.members.push(previous);
      open.push({ object: previous, indent });
    } else {
      previous = addVariable(
        statement,
        comment,
        open.map(({ object }) => object),
      );
    }
    comment = [];
    decorators = [];
  }
  return module;
}

/** `owners` are the definitions around the statement, outermost first. */
function addVariable(
  { text, remark, at }: Statement,
  comment: readonly SourceLine[],
  owners: readonly PythonObject[],
): PythonObject | undefined {
  const [, self, name, value] = ASSIGNMENT.exec(text) ?? [];
  if (!name || name === text || BLOCK_KEYWORDS.has(name)) return undefined;
  const docstring = dedent(remark === undefined ? comment : splitLines(remark, at));
  // What `__init__` sets belongs to the class, if it has a comment. Its value is the instance's.
  if (self && (owners.at(-1)?.name !== "__init__" || docstring.length === 0)) return undefined;
  const variable = {
    ...pythonObject("attribute", name, "", at),
    docstring,
    value: self ? undefined : value,
  };
  owners.at(self ? -2 : -1)?.members.push(variable);
  return variable;
}

function pythonObject(
  kind: PythonObject["kind"],
  name: string,
  parameters: string,
  at: Place,
): PythonObject {
  return { kind, name, parameters, decorators: [], docstring: [], members: [], at };
}

function definitionIn(text: string, at: Place): PythonObject | undefined {
  const [, keyword, name] = DEFINITION.exec(text) ?? [];
  if (!name) return undefined;
  const start = text.indexOf("(");
  const parameters = start < 0 ? "" : text.slice(start + 1, text.lastIndexOf(")"));
  const kind = keyword === "class" ? "class" : "function";
  return pythonObject(kind, name, parameters.trim(), at);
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
  let remark: string | undefined;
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
      if (indent >= 0) yield { text: text.trim(), indent, remark, at: { file, line: first } };
      text = "";
      remark = undefined;
      first = line;
    } else if (token.startsWith("#")) {
      if (!token.startsWith("#:") || depth > 0) continue;
      if (text.trim() === "") text += token;
      else remark = token.slice(2);
    } else {
      if ("([{".includes(token)) depth++;
      else if (")]}".includes(token) && depth > 0) depth--;
      text += token;
    }
  }
}

/** A token is a comment, a string, an escaped character, or else one character. */
export function tokenEnd(source: string, start: number): number {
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
